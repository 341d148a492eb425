import type { Finding } from '../../facts/finding.ts';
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

/** A selection may hold hundreds of findings, and a menu of their fixes would help nobody. */
const MOST_FINDINGS = 8;

export interface Action {
  title: string;
  edits: FileEdit[];
  /** What it mends. */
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
  const findings = (touched.length > 0 ? touched : onLines).slice(0, MOST_FINDINGS);
  if (findings.length === 0) return [];

  const missing = findings.filter(({ rule }) => rule === 'missing');
  const addAll = missing.length > 0 && addAllMissing(workspace, workspace.index.scopesOf(file).slice(0, 1));
  const mendsOthers = workspace.findingsIn(file).some(({ rule }) => rule !== 'missing');
  const all = mendsOthers && fixAllIn(workspace, file, 2);
  const actions = [
    ...findings.flatMap((finding) => fixesOf(workspace, finding)),
    ...(addAll && addAll.count > 1 ? [{ title: ADD_ALL_MISSING, edits: addAll.edits, findings: missing }] : []),
    ...(all ? [all] : []),
    ...findings.flatMap((finding) => waysToIgnore(workspace, finding)),
  ];
  const seen = new Set<string>();
  return actions.filter(({ title, edits }) => seen.size < seen.add(JSON.stringify([title, edits])).size);
}

/** Undefined where the file has fewer than `fewest` safe fixes. */
export function fixAllIn(workspace: CheckedWorkspace, file: string, fewest = 1): Action | undefined {
  const { edits, fixes } = fixAll(workspace.findingsIn(file), (finding) => workspace.fixesFor(finding));
  return fixes.length < fewest ? undefined : { title: 'Apply all safe envls fixes for this file', edits, findings: [] };
}

function fixesOf(workspace: CheckedWorkspace, finding: Finding): Action[] {
  return workspace
    .fixesFor(finding)
    .map(({ title, edits, safe }, rank) => ({ title, edits, findings: [finding], isPreferred: safe && rank === 0 }));
}

function waysToIgnore({ index, focus }: CheckedWorkspace, finding: Finding): Action[] {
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
    ...(comment
      ? [{ title: `Ignore ${rule} on this line`, edits: [{ file, edits: [comment] }], findings: [finding] }]
      : []),
    ...(setting ? [{ title: inProject, edits: [setting], findings: [finding] }] : []),
  ];
}
