import type { Finding, Fix } from '../../facts/finding.ts';
import { applyEdits } from '../../text/edit.ts';
import type { CheckedWorkspace } from './checked-workspace.ts';
import { fixAll } from './fix-all.ts';
import type { Rewrite } from './rewrite.ts';

/** Each round mends every finding whose fix collides with no other, so a few are enough. */
const MOST_ROUNDS = 20;

export interface SettledFixes {
  rewrites: Rewrite[];
  fixes: Fix[];
}

/** Applies safe fixes in buffers until none is left, then closes those. The workspace ends as it began. */
export async function settleFixes(
  workspace: CheckedWorkspace,
  findings: () => Finding[] = () => workspace.findings(),
  mayEdit: (file: string) => boolean = () => true,
): Promise<SettledFixes> {
  const { pathsOf, textOf } = workspace.index;
  const rewrites = new Map<string, Rewrite>();
  const fixes: Fix[] = [];
  const fixesOf = (finding: Finding): Fix[] =>
    workspace
      .fixesFor(finding)
      .filter(({ edits }) => edits.every(({ file }) => mayEdit(file)))
      // Packages may share one file through links, and it is written once.
      .map((fix) => ({ ...fix, edits: fix.edits.map((edit) => ({ ...edit, file: pathsOf(edit.file)[0]! })) }));

  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    const all = fixAll(findings(), fixesOf);
    if (all.fixes.length === 0) break;
    fixes.push(...all.fixes);
    for (const { file, edits } of all.edits) {
      const before = textOf(file);
      const rewrite = rewrites.get(file) ?? { file, before, after: before ?? '' };
      rewrites.set(file, { ...rewrite, after: applyEdits(rewrite.after, edits) });
    }
    for (const { file } of all.edits)
      for (const path of pathsOf(file)) workspace.setBuffer(path, rewrites.get(file)!.after);
    await workspace.settle();
  }

  for (const path of [...rewrites.keys()].flatMap(pathsOf)) workspace.closeBuffer(path);
  await workspace.settle();
  return { rewrites: [...rewrites.values()], fixes };
}
