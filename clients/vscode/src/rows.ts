// The side bar's two trees, as rows made from the server's overview.
import { Range, ThemeColor, ThemeIcon, type TreeItem, TreeItemCollapsibleState, Uri } from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { OverviewCell, OverviewScope, OverviewVariable, StatusProblem } from '../../../server/src/lsp/protocol.ts';
import { count, shortPath } from './messages.ts';
import { countNeedingAttention, needsAttention } from './overview-feed.ts';

/** The `id` keeps a row open while the overview changes. */
export interface Row extends TreeItem {
  id: string;
  children?: () => Row[];
}

const { Collapsed, Expanded, None } = TreeItemCollapsibleState;
const WARNING = new ThemeColor('list.warningForeground');

const ATTENTION = new ThemeIcon('warning', WARNING);
/** A longer list of unused keys would bury the headings below it. */
const MOST_UNFOLDED = 10;
/** A larger scope with nothing to fill in starts folded. */
const MOST_VARIABLES_UNFOLDED = 50;

/** The side bar is narrow, so the whole sentence goes in the tooltip. */
const PROBLEM_WORDS: Record<string, string> = { 'invalid-value': 'invalid', 'weak-secret': 'weak' };
const wordFor = ({ rule }: StatusProblem): string => PROBLEM_WORDS[rule] ?? rule;

/** Each starts unfolded where it has at most `unfolded` keys. */
const GROUPS = [
  { group: 'toFill', label: 'To fill in', icon: new ThemeIcon('edit', WARNING), unfolded: Infinity },
  { group: 'missing', label: 'Missing', icon: ATTENTION, unfolded: Infinity },
  { group: 'unused', label: 'Unused', icon: new ThemeIcon('circle-slash'), unfolded: MOST_UNFOLDED },
  { group: 'commentedOut', label: 'Commented out', icon: new ThemeIcon('comment'), unfolded: 0 },
  { group: 'defined', label: 'Defined', icon: new ThemeIcon('check'), unfolded: 0 },
] as const;

const STATE_ICONS = {
  set: new ThemeIcon('circle-filled'),
  empty: new ThemeIcon('circle-outline'),
  absent: new ThemeIcon('dash'),
};

function goTo(location: Location | undefined): TreeItem['command'] {
  if (!location) return undefined;
  const { start, end } = location.range;
  const selection = new Range(start.line, start.character, end.line, end.character);
  return { command: 'vscode.open', title: 'Go to Line', arguments: [Uri.parse(location.uri), { selection }] };
}

/** A key stands under "To fill in" in the file that has its faulty line, or else in the one that new keys go to. */
function groupOf(scope: OverviewScope, column: number, { problem, cells }: OverviewVariable): string | undefined {
  const home = problem && (scope.files.find(({ uri }) => uri === problem.location.uri)?.uri ?? scope.target);
  return home === scope.files[column]?.uri ? 'toFill' : cells[column]?.group;
}

function notesOn({ reads, uses = [], neverUsed, required, usedBy }: OverviewVariable): string[] {
  if (usedBy) return [usedBy.replace(/^It (is )?|\.$/g, '')];
  return [
    neverUsed ? 'declared, never used' : count(reads.length, 'read'),
    ...(uses.length > 0 ? [count(uses.length, 'use')] : []),
    ...(reads.length > 0 && !required ? ['optional'] : []),
  ];
}

function keyRow(parent: string, variable: OverviewVariable, cell: OverviewCell, problem?: StatusProblem): Row {
  const { name, reads, uses = [], usedBy } = variable;
  const id = `${parent}/${name}`;
  const notes = problem ? [wordFor(problem)] : notesOn(variable);
  return {
    id,
    label: name,
    description: [...(cell.value ? [`= ${cell.value}`] : []), ...notes].join(' · '),
    tooltip: problem ? `${name} ${problem.message}.` : usedBy,
    command: goTo(problem?.location ?? cell.location ?? reads[0]),
    collapsibleState: reads.length > 0 ? Collapsed : None,
    children: () =>
      [...reads, ...uses].map((place, position) => ({
        id: `${id}/${position}`,
        label: `${shortPath(place.uri)}:${place.range.start.line + 1}`,
        description: position < reads.length ? undefined : 'use',
        command: goTo(place),
      })),
  };
}

/** An env file with its keys under their headings; none for a file that no scope has. */
export function fileRows(scopes: OverviewScope[], uri: string, pinned: boolean): Row[] {
  const scope = scopes.find(({ files }) => files.some((file) => file.uri === uri));
  if (!scope) return [];
  const column = scope.files.findIndex((file) => file.uri === uri);
  const groups = GROUPS.flatMap(({ group, label, icon, unfolded }): Row[] => {
    const id = `${uri}/${group}`;
    const members = scope.variables.filter((variable) => groupOf(scope, column, variable) === group);
    if (members.length === 0) return [];
    return [
      {
        id,
        label,
        description: String(members.length),
        iconPath: icon,
        collapsibleState: members.length <= unfolded ? Expanded : Collapsed,
        children: () =>
          members.map((variable) =>
            keyRow(id, variable, variable.cells[column]!, group === 'toFill' ? variable.problem : undefined),
          ),
      },
    ];
  });
  return [
    {
      id: uri,
      label: shortPath(uri),
      resourceUri: Uri.parse(uri),
      iconPath: pinned ? new ThemeIcon('pinned') : ThemeIcon.File,
      contextValue: pinned ? 'pinned' : 'followed',
      collapsibleState: Expanded,
      children: () => groups,
    },
  ];
}

function summaryOf(scope: OverviewScope, variable: OverviewVariable): string {
  if (needsAttention(scope, variable)) return variable.problem ? wordFor(variable.problem) : 'missing';
  const setIn = scope.files.filter(({ template }, column) => !template && variable.cells[column]?.state === 'set');
  if (setIn.length === 0) return 'not set';
  return `set in ${setIn.length === 1 ? setIn[0]!.label : count(setIn.length, 'file')}`;
}

function variableRow(scope: OverviewScope, variable: OverviewVariable): Row {
  const { name, cells, reads, problem, usedBy } = variable;
  const remark = problem ? `${name} ${problem.message}.` : usedBy;
  const id = `${scope.uri}/${name}`;
  const labelOf = (column: number) => scope.files[column]?.label;
  return {
    id,
    label: name,
    description: summaryOf(scope, variable),
    tooltip: [remark ?? [], cells.map(({ state }, column) => `${labelOf(column)}: ${state}`)].flat().join('\n'),
    iconPath: needsAttention(scope, variable) ? ATTENTION : new ThemeIcon('symbol-variable'),
    command: goTo(cells.find(({ location }) => location)?.location ?? reads[0]),
    collapsibleState: cells.length > 0 ? Collapsed : None,
    children: () =>
      cells.map(({ state, value, location }, column) => ({
        id: `${id}/${column}`,
        label: labelOf(column),
        description: value ? `= ${value}` : state,
        iconPath: STATE_ICONS[state],
        command: goTo(location),
      })),
  };
}

/** A scope starts unfolded where it needs attention, or is small and the only one. */
export function variableRoots(scopes: OverviewScope[]): Row[] {
  return scopes.map((scope) => {
    const toFill = countNeedingAttention(scope);
    return {
      id: scope.uri,
      label: scope.label,
      description: [count(scope.variables.length, 'variable'), ...(toFill > 0 ? [`${toFill} to fill in`] : [])].join(
        ' · ',
      ),
      iconPath: new ThemeIcon('folder'),
      collapsibleState:
        toFill > 0 || (scopes.length === 1 && scope.variables.length <= MOST_VARIABLES_UNFOLDED) ? Expanded : Collapsed,
      children: () => variableRows(scope),
    };
  });
}

/** Those that need attention come first. Of the rest, those that share a prefix are folded under it. */
function variableRows(scope: OverviewScope): Row[] {
  const urgent = scope.variables.filter((variable) => needsAttention(scope, variable));
  const byPrefix = new Map<string, OverviewVariable[]>();
  for (const variable of scope.variables.filter((one) => !urgent.includes(one))) {
    const prefix = /^_*[^_]+_/.exec(variable.name)?.[0] ?? variable.name;
    if (!byPrefix.has(prefix)) byPrefix.set(prefix, []);
    byPrefix.get(prefix)!.push(variable);
  }
  const prefixRow = (prefix: string, members: OverviewVariable[]): Row => ({
    id: `${scope.uri}/${prefix}*`,
    label: `${prefix}*`,
    description: String(members.length),
    iconPath: new ThemeIcon('symbol-namespace'),
    collapsibleState: Collapsed,
    children: () => members.map((variable) => variableRow(scope, variable)),
  });
  return [
    ...urgent.map((variable) => variableRow(scope, variable)),
    ...[...byPrefix].map(([prefix, members]) =>
      members.length > 1 ? prefixRow(prefix, members) : variableRow(scope, members[0]!),
    ),
  ];
}
