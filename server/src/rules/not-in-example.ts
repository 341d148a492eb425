import { posix } from 'node:path';
import type { Problem } from '../facts/finding.ts';
import { accepts } from '../facts/name-matching.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { baseName, folderOf } from '../text/path.ts';
import { comparisonFor } from './comparisons.ts';
import { lastLineOf } from './env-file-problems.ts';
import { additionTo, addToTemplate, canBeKey, fixOf, labelOf } from './key-fixes.ts';
import type { Rule } from './rule.ts';
import { suggestionFor, unusedKeysLike } from './slips.ts';
import { fileLacking } from './undefined-reads.ts';

export const notInExample: Rule = {
  name: 'not-in-example',
  severity: 'info',
  summary: 'The template lacks a local key, or a variable that the application reads.',
  explanation: `Whoever sets the project up next will not know of it.

\`\`\`js
const pageSize = process.env.PAGE_SIZE ?? 20; // and .env.example has no PAGE_SIZE
\`\`\`

A local key is reported at its line. Any other variable that the application or its build reads is reported at the end of
the code's nearest template, even if it is optional or a deployment file sets it. Left out are the reads of tools and
tests, the platform's names, names that the program sets itself, and names that \`missing\` already reports as absent from
that template.

A key counts as listed, commented out or not, in any template that the code sees and in a committed \`.env\`. The fix adds
the key with a placeholder or a harmless default, never with your value, and comments an optional one out.
\`envls generate example\` adds them all.`,

  check: (file, index) =>
    index.envFile(file)?.role === 'template' ? unlistedReads(file, index) : unlistedKeys(file, index),

  fixes({ file, name }, index) {
    if (index.envFile(file)?.role === 'template') {
      const reads = index.variable(name, file).reads;
      const mayBeSlip = reads.some((read) => suggestionFor(read, index) ?? unusedKeysLike(read, index).length > 0);
      return fixOf(`Add ${name} to ${baseName(file)}`, addToTemplate(name, file, undefined, index, true), !mayBeSlip);
    }
    const { scope, model } = comparisonFor(file, index) ?? {};
    if (!model) return [];
    const title = `Add ${name} to ${labelOf(model.file, scope)}`;
    if (model.role === 'values') return fixOf(title, additionTo(model.file, { name }, file, index));
    const isUsed = !index
      .definitionsOf(name)
      .some((definition) => definition.file === file && index.isUnused(definition));
    return fixOf(title, addToTemplate(name, model.file, file, index), isUsed);
  },
};

/** The keys of a local file that its template lacks. */
function unlistedKeys(file: string, index: Index): Problem[] {
  const comparison = comparisonFor(file, index);
  if (!comparison) return [];
  const { scope, model } = comparison;
  const models = model.role === 'template' ? index.listingFilesOf(scope) : [model];
  const listed = new Set(models.flatMap((other) => index.definitionsIn(other.file).map(({ name }) => name)));
  return index
    .definitionsIn(file)
    .filter(({ name, commentedOut }) => !commentedOut && isShowableName(name) && listed.size < listed.add(name).size)
    .map(({ name, range }) => ({
      file,
      range,
      name,
      message: `Environment variable "${name}" is in ${labelOf(file, scope)} but not in ${labelOf(model.file, scope)}`,
    }));
}

/** What the application reads and the template lacks, unless another finding says so already. */
function unlistedReads(file: string, index: Index): Problem[] {
  const document = index.envFile(file)?.document;
  const unlisted = document && index.complete ? index.unlistedIn(file) : [];
  if (!document || unlisted.length === 0) return [];
  const localKeys = index
    .scopesOf(file)
    .flatMap(({ files }) => files.flatMap((other) => unlistedKeys(other.file, index).map(({ name }) => name)));
  const label = baseName(file);
  const plural = { fault: `${label} does not list`, fix: `Add them all to ${label}` };
  return unlisted
    .filter(({ name }) => canBeKey(name) && isShowableName(name) && !isReported(name, file, localKeys, index))
    .map(({ name, reader }) => ({
      file,
      range: lastLineOf(document),
      name,
      message: `Environment variable "${name}" is read in ${posix.relative(`/${folderOf(file)}`, `/${reader}`)} but is not in ${label}`,
      plural,
    }));
}

function isReported(name: string, template: string, localKeys: readonly string[], index: Index): boolean {
  const reportsMissing = (read: Read): boolean =>
    index.configOf(read.file).rules.get('missing') !== 'off' &&
    index.lackOf(read) === 'required' &&
    fileLacking(read, index) === template;
  return index
    .variable(name, template)
    .reads.some((read) => localKeys.some((key) => accepts(read, key)) || reportsMissing(read));
}
