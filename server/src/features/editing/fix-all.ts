import type { Finding, Fix } from '../../facts/finding.ts';
import type { FileEdit, TextEdit } from '../../text/edit.ts';
import { TakenEdits } from './taken-edits.ts';

export interface FixAll {
  /** One for each file. */
  edits: FileEdit[];
  /** The fixes that they carry out. */
  fixes: Fix[];
}

/**
 * The first safe fix of each finding, as one set of edits. A fix that would collide with an earlier one is left out, so
 * a caller that wants them all checks again and repeats until there are none.
 */
export function fixAll(findings: readonly Finding[], fixesOf: (finding: Finding) => Fix[]): FixAll {
  const byFile = new Map<string, { first: FileEdit; taken: TakenEdits }>();
  const seen = new Set<TextEdit[]>();
  const fixes: Fix[] = [];
  const done = new Set<string>();
  for (const finding of findings) {
    const fix = fixesOf(finding).find(({ safe }) => safe);
    // Findings may share a fix.
    if (!fix || fix.edits.every(({ edits }) => seen.has(edits))) continue;
    for (const { edits } of fix.edits) seen.add(edits);

    const effects = fix.edits.flatMap(({ file, edits }) => edits.map((edit) => effectOf(file, edit, finding)));
    const collides = ({ file, edits: next }: FileEdit): boolean =>
      next.some((edit) => byFile.get(file)?.taken.collidesWith(edit));
    if (effects.length === 0 || effects.some((effect) => done.has(effect)) || fix.edits.some(collides)) continue;

    fixes.push(fix);
    for (const effect of effects) done.add(effect);
    for (const fileEdit of fix.edits) {
      if (!byFile.has(fileEdit.file)) byFile.set(fileEdit.file, { first: fileEdit, taken: new TakenEdits() });
      for (const edit of fileEdit.edits) byFile.get(fileEdit.file)!.taken.add(edit);
    }
  }
  return { edits: [...byFile.values()].map(({ first, taken }) => ({ ...first, edits: taken.edits })), fixes };
}

/** Two rules may each add the same key to a file, in different places and words. */
function effectOf(file: string, { range, newText }: TextEdit, { name }: Finding): string {
  const addsKey = name !== '' && newText.includes(`${name}=`);
  return JSON.stringify(addsKey ? [file, name] : [file, range, newText]);
}
