import type { Fix } from '../../facts/finding.ts';
import type { EnvFile, Index } from '../../model/index.ts';
import { secretIn } from '../../secrets/detect.ts';
import { isAllowedSecret, isMarkedSecret } from '../../secrets/marks.ts';
import { shippedFoldersOf } from '../../sources/deployment/dockerfile-copies.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import { isWithin, joinPath } from '../../text/path.ts';
import type { Check } from '../checks.ts';

/** A committed file with a secret is `leaked-secret`. */
function holdsLocalSecret({ file, role }: EnvFile, index: Index): boolean {
  if (role !== 'values' || index.gitStatus(file) === 'tracked') return false;
  return index
    .definitionsIn(file)
    .some(
      ({ name, value = '' }) => secretIn(name, value, isMarkedSecret(name, index)) && !isAllowedSecret(name, index),
    );
}

export const shippedEnvFiles: Check = (file, index) => {
  const stages = index.deploymentFacts(file)?.stages;
  if (!stages || !index.complete) return [];
  const local = index.scopes().flatMap(({ files }) => files.filter((envFile) => holdsLocalSecret(envFile, index)));
  const reported = new Set<string>();
  return (local.length > 0 ? index.deployments().imagesBuiltBy(file) : []).flatMap((image) =>
    shippedFoldersOf(image.stages, stages).flatMap(({ folder, step }) =>
      local.flatMap(({ file: envFile }) => {
        const isCopied = isWithin(envFile, joinPath(image.context, folder));
        if (!isCopied || reported.has(envFile) || index.arrival.isKeptOut(envFile, image)) return [];
        reported.add(envFile);
        const own = `${file}.dockerignore`;
        const ignoreFile = index.exists(own) ? own : joinPath(image.context, '.dockerignore');
        const range = new LineIndex(index.textOf(file) ?? '').rangeOf(step.offset, step.offset + step.keyword.length);
        const message = `This ${step.keyword} puts ${envFile}, which holds a secret, into the image. Add it to ${ignoreFile}`;
        const path = envFile.slice(image.context === '' ? 0 : image.context.length + 1);
        return { problem: { file, range, name: '', message }, fixes: () => keepingOut(path, ignoreFile, index) };
      }),
    ),
  );
};

function keepingOut(path: string, file: string, index: Index): Fix[] {
  const text = index.exists(file) ? index.textOf(file) : '';
  if (text === undefined) return [];
  const end = new LineIndex(text).positionAt(text.length);
  const newText =
    (end.character > 0 ? lineEndOf(text) : '') + path.replace(/[\\*?[\]]|^[#!]/g, '\\$&') + lineEndOf(text);
  const edits = [{ file, create: !index.exists(file), edits: [{ range: { start: end, end }, newText }] }];
  return [{ title: `Add ${path} to ${file}`, safe: false, edits }];
}
