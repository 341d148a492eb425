import type { Rewrite } from '../features/editing/rewrite.ts';
import { readRegularFile } from '../host/regular-file.ts';
import { OWNER_ONLY, writeBytes, writeText } from '../host/write.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { decode } from '../text/decode.ts';
import { refuseMergeConflict } from '../text/merge-conflict.ts';
import { UserError } from '../user-error.ts';

export interface WritingOptions {
  dryRun?: boolean;
  force?: boolean;
}

/** Undefined where the file is absent. */
export function readText(file: string): string | undefined {
  const bytes = readRegularFile(file);
  const text = bytes && decode(bytes)?.text;
  if (bytes && text === undefined) throw new UserError(`${file} is not a text file.`);
  return text;
}

/** The path is the user's. A new file that holds values is readable by its owner only. */
export function save({ file, before, after }: Rewrite, holdsValues = envFileNameOf(file)?.role === 'values'): void {
  if (before !== after) writeText(file, before, after, holdsValues ? OWNER_ONLY : undefined);
}

/** Keeps nothing of the old file, and so picks no side where that has a merge conflict. */
export function saveAnew({ file, after }: Rewrite): void {
  writeBytes(file, Buffer.from(after), { before: readRegularFile(file) });
}

/** Only an empty file, or envls's own earlier output, is replaced without `--force`. */
export function refuseToReplace(
  { file, before, after }: Rewrite,
  isOwn: (text: string) => boolean,
  { force }: WritingOptions,
): void {
  if (force || !before || before === after) return;
  refuseMergeConflict(file, before);
  if (isOwn(before)) return;
  throw new UserError(`${file} exists, and envls did not write it. --force replaces it.`);
}
