// Which files a fix or a generator takes its text from, so that none of them may have a merge conflict.
import { isInEnvFile } from '../facts/definition.ts';
import type { FileEdit } from '../text/edit.ts';
import { hasMergeConflict, refuseMergeConflict } from '../text/merge-conflict.ts';
import type { Index, Variable } from '../model/index.ts';

export function touchesMergeConflict(edits: readonly FileEdit[], index: Index): boolean {
  return edits.some(({ file }) => hasMergeConflict(index.textOf(file)));
}

/** Whether the edits that mend a finding would change such a file, or could copy from one. */
export function fixInvolvesMergeConflict(
  { file, name }: { file: string; name: string },
  edits: readonly FileEdit[],
  index: Index,
): boolean {
  const models = edits.flatMap((edit) => (edit.create && index.scopesOf(edit.file)[0]?.reference) || []);
  const sources = new Set([file, ...models, ...(name === '' ? [] : sourcesOf(index.variable(name, file)))]);
  return touchesMergeConflict(edits, index) || [...sources].some((source) => hasMergeConflict(index.textOf(source)));
}

/** Before generating from these variables. */
export function refuseMergeConflictsIn(variables: readonly Variable[], index: Index): void {
  const files = variables.flatMap((variable) => [...sourcesOf(variable), ...variable.reads.map(({ file }) => file)]);
  for (const file of new Set(files)) refuseMergeConflict(file, index.textOf(file));
}

/** The files that give it a value, a default or a description. */
function sourcesOf({ reads, definitions }: Variable): string[] {
  const described = reads.filter(({ declared, fallback }) => declared || fallback !== undefined);
  return [...definitions.filter(isInEnvFile), ...described].map(({ file }) => file);
}
