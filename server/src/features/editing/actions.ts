import type { Finding, Fix } from '../../facts/finding.ts';
import { touchesMergeConflict } from '../../rules/merge-conflicts.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { CONFIG_FILE } from '../../sources/config.ts';
import type { FileEdit } from '../../text/edit.ts';
import { isWithin } from '../../text/path.ts';
import { comparePositions, type Range } from '../../text/position.ts';
import type { CheckedWorkspace } from './checked-workspace.ts';
import { configEdit } from './config-edits.ts';
import { fixAll } from './fix-all.ts';
import { ignoreCommentFor } from './ignore-comment.ts';
import { ADD_ALL_MISSING, addAllMissing } from './missing-keys.ts';
import { groupsOf, isShownInEditor, shownInEditor } from './shown-findings.ts';

/** A selection may hold hundreds of findings, and a menu of their fixes would help nobody. */
const MOST_FINDINGS = 8;

export interface Action {
  title: string;
  edits: FileEdit[];
  /** What it mends, as the editor shows it. */
  findings: Finding[];
  isPreferred?: boolean;
}

/** For the findings in the range or, failing those, on its lines. The best first. */
export function actionsAt(workspace: CheckedWorkspace, file: string, { start, end }: Range): Action[] {
  const onLines = workspace
    .findingsIn(file)
    .filter(({ range }) => range.start.line <= end.line && start.line <= range.end.line);
  const touched = onLines.filter(
    ({ range }) => comparePositions(range.start, end) <= 0 && comparePositions(start, range.end) <= 0,
  );
  const groups = groupsOf(touched.length > 0 ? touched : onLines).slice(0, MOST_FINDINGS);
  if (groups.length === 0) return [];

  const missing = shownInEditor(groups.flat().filter(({ rule }) => rule === 'missing'));
  const addAll = missing.length > 0 && addAllMissing(workspace, workspace.index.scopesOf(file).slice(0, 1));
  const mendsOthers = workspace.findingsIn(file).some(({ rule }) => rule !== 'missing');
  const all = mendsOthers && fixAllIn(workspace, file, 2);
  const actions = [
    ...groups.flatMap((group) => fixesOf(workspace, group)),
    ...(addAll && addAll.count > 1 ? [{ title: ADD_ALL_MISSING, edits: addAll.edits, findings: missing }] : []),
    ...(all ? [all] : []),
    ...groups.flatMap((group) => {
      const shown = group.filter(isShownInEditor);
      const findings = shownInEditor(shown);
      return shown
        .slice(0, MOST_FINDINGS)
        .flatMap((finding) => waysToIgnore(workspace, finding).map((way) => ({ ...way, findings })))
        .filter(({ edits }) => !touchesMergeConflict(edits, workspace.index));
    }),
  ];
  const seen = new Set<string>();
  return actions.filter(({ title, edits }) => seen.size < seen.add(JSON.stringify([title, edits])).size);
}

/** Undefined where the file has fewer than `fewest` safe fixes. */
export function fixAllIn(workspace: CheckedWorkspace, file: string, fewest = 1): Action | undefined {
  const { edits, fixes } = fixAll(workspace.findingsIn(file), (finding) => workspace.fixesFor(finding));
  return fixes.length < fewest ? undefined : { title: 'Apply all safe envls fixes for this file', edits, findings: [] };
}

/** One that mends the whole group, then those of its first members. A hint that is not shown keeps its fixes. */
function fixesOf(workspace: CheckedWorkspace, group: readonly Finding[]): Action[] {
  const findings = shownInEditor(group);
  const whole = fixOfWhole(workspace, group);
  const single = group
    .slice(0, MOST_FINDINGS)
    .flatMap((finding) =>
      workspace
        .fixesFor(finding)
        .map(({ title, edits, safe }, rank) => ({ title, edits, findings, isPreferred: !whole && safe && rank === 0 })),
    );
  return whole ? [{ title: whole.title, edits: whole.edits, findings, isPreferred: whole.safe }, ...single] : single;
}

/** Each member's best fix, where the rule has a title for them together. */
function fixOfWhole(workspace: CheckedWorkspace, group: readonly Finding[]): Fix | undefined {
  const title = group[0]!.plural?.fix;
  if (title === undefined || group.length === 1) return undefined;
  const best = new Map(group.map((finding) => [finding, workspace.fixesFor(finding).slice(0, 1)]));
  const { edits, fixes } = fixAll(group, (finding) => best.get(finding)!.map((fix) => ({ ...fix, safe: true })));
  return fixes.length > 1 ? { title, edits, safe: [...best.values()].flat().every(({ safe }) => safe) } : undefined;
}

function waysToIgnore({ index, focus }: CheckedWorkspace, finding: Finding): Pick<Action, 'title' | 'edits'>[] {
  const { file, name, rule } = finding;
  if (rule === 'config') return [];
  const comment = ignoreCommentFor(finding, index);
  const folder = focus.find((candidate) => isWithin(file, candidate)) ?? '';
  const isNamed = name !== '' && isShowableName(name) && !name.includes('*');
  const setting = isNamed
    ? configEdit(index, file, folder, rule === 'leaked-secret' ? ['secrets', 'allow', -1] : ['ignore', -1], () => name)
    : configEdit(index, file, folder, ['rules', rule], () => 'off');
  const inProject = `${isNamed ? `Ignore "${name}"` : `Turn off ${rule}`} in the project (${CONFIG_FILE})`;
  return [
    ...(comment ? [{ title: `Ignore ${rule} on this line`, edits: [{ file, edits: [comment] }] }] : []),
    ...(setting ? [{ title: inProject, edits: [setting] }] : []),
  ];
}
