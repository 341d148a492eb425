import { isInEnvFile } from '../facts/definition.ts';
import type { Fix } from '../facts/finding.ts';
import { groupBy } from '../group-by.ts';
import type { Index } from '../model/index.ts';
import { fixOf } from './key-fixes.ts';
import { respellingFix } from './slips.ts';

/** Renames the variable in its env files and its reads. There is no fix where anything else has the name, or the new one is taken. */
export function renamingFix(name: string, newName: string, seenFrom: string, index: Index): Fix[] {
  const { reads, definitions } = index.variable(name, seenFrom);
  const inCode = reads.map((read) => (read.declared ? undefined : respellingFix(read, newName)[0]?.edits));
  const isElsewhere = index.filesMentioning(name, seenFrom).some((file) => !reads.some((read) => read.file === file));
  const isTaken = index.variable(newName, seenFrom).definitions.length > 0;
  if (isElsewhere || isTaken || inCode.includes(undefined) || !definitions.every(isInEnvFile)) return [];
  const all = [
    ...inCode.flatMap((edits) => edits ?? []),
    ...definitions.map(({ file, range }) => ({ file, edits: [{ range, newText: newName }] })),
  ];
  const byFile = [...groupBy(all, ({ file }) => file)].map(([file, own]) => ({
    file,
    edits: own.flatMap(({ edits }) => edits),
  }));
  return fixOf(`Rename ${name} to ${newName}`, byFile);
}
