// The side bar's two trees, as rows made from the server's overview.
import { Range, ThemeColor, ThemeIcon, type TreeItem, TreeItemCollapsibleState, Uri } from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { OverviewCell, OverviewScope, OverviewVariable } from '../../../server/src/lsp/protocol.ts';
import { count, shortPath } from './messages.ts';

/** The `id` keeps a row open while the overview changes. */
export interface Row extends TreeItem {
  id: string;
  children?: () => Row[];
}

const { Collapsed, Expanded, None } = TreeItemCollapsibleState;
const WARNING = new ThemeColor('list.warningForeground');

const GROUPS = [
  { group: 'missing', label: 'Missing', icon: new ThemeIcon('warning', WARNING) },
  { group: 'commentedOut', label: 'Commented out', icon: new ThemeIcon('comment') },
  { group: 'defined', label: 'Defined', icon: new ThemeIcon('check') },
  { group: 'unused', label: 'Unused', icon: new ThemeIcon('circle-slash') },
] as const;

const STATES = {
  set: { mark: '●', icon: new ThemeIcon('circle-filled') },
  empty: { mark: '○', icon: new ThemeIcon('circle-outline') },
  absent: { mark: '–', icon: new ThemeIcon('dash') },
};

export const LEGEND = Object.entries(STATES)
  .map(([state, { mark }]) => `${mark} ${state}`)
  .join(', ');

function goTo(location: Location | undefined): TreeItem['command'] {
  if (!location) return undefined;
  const { start, end } = location.range;
  const selection = new Range(start.line, start.character, end.line, end.character);
  return { command: 'vscode.open', title: 'Go to Line', arguments: [Uri.parse(location.uri), { selection }] };
}

function keyRow(parent: string, variable: OverviewVariable, cell: OverviewCell): Row {
  const { name, reads, uses = [], neverUsed, required } = variable;
  const id = `${parent}/${name}`;
  const notes = [
    neverUsed ? 'declared, never used' : count(reads.length, 'read'),
    ...(uses.length > 0 ? [count(uses.length, 'use')] : []),
    ...(reads.length > 0 && !required ? ['optional'] : []),
  ];
  return {
    id,
    label: name,
    description: [...(cell.value ? [`= ${cell.value}`] : []), ...notes].join(' · '),
    command: goTo(cell.location ?? reads[0]),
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
  const groups = GROUPS.map(({ group, label, icon }): Row => {
    const id = `${uri}/${group}`;
    const members = scope.variables.filter(({ cells }) => cells[column]?.group === group);
    return {
      id: `${id}/${members.length > 0}`,
      label,
      description: String(members.length),
      iconPath: members.length > 0 ? icon : new ThemeIcon(icon.id, new ThemeColor('disabledForeground')),
      collapsibleState: members.length > 0 ? Expanded : None,
      children: () => members.map((variable) => keyRow(id, variable, variable.cells[column]!)),
    };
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

function variableRow(scope: OverviewScope, { name, cells, reads }: OverviewVariable): Row {
  const id = `${scope.uri}/${name}`;
  const labelOf = (column: number) => scope.files[column]?.label;
  return {
    id,
    label: name,
    description: cells.map(({ state }) => STATES[state].mark).join(' '),
    tooltip: cells.map(({ state }, column) => `${labelOf(column)}: ${state}`).join('\n'),
    iconPath: scope.missing.includes(name) ? GROUPS[0].icon : new ThemeIcon('symbol-variable'),
    command: goTo(cells.find(({ location }) => location)?.location ?? reads[0]),
    collapsibleState: cells.length > 0 ? Collapsed : None,
    children: () =>
      cells.map(({ state, value, location }, column) => ({
        id: `${id}/${column}`,
        label: labelOf(column),
        description: value ? `= ${value}` : state,
        iconPath: STATES[state].icon,
        command: goTo(location),
      })),
  };
}

/** A scope's variables; those that share a prefix stand under it. */
export function scopeRow(scope: OverviewScope): Row {
  const byPrefix = new Map<string, OverviewVariable[]>();
  for (const variable of scope.variables) {
    const prefix = /^_*[^_]+_/.exec(variable.name)?.[0] ?? variable.name;
    if (!byPrefix.has(prefix)) byPrefix.set(prefix, []);
    byPrefix.get(prefix)!.push(variable);
  }
  const prefixRow = (prefix: string, members: OverviewVariable[]): Row => ({
    id: `${scope.uri}/${prefix}*`,
    label: `${prefix}*`,
    description: String(members.length),
    iconPath: new ThemeIcon('symbol-namespace'),
    collapsibleState: Expanded,
    children: () => members.map((variable) => variableRow(scope, variable)),
  });
  return {
    id: scope.uri,
    label: scope.label,
    description: scope.files.map(({ label }) => label).join(' · '),
    tooltip: 'Each variable has a mark for each of these files, in this order.',
    iconPath: new ThemeIcon('folder'),
    collapsibleState: Expanded,
    children: () =>
      [...byPrefix].map(([prefix, members]) =>
        members.length > 1 ? prefixRow(prefix, members) : variableRow(scope, members[0]!),
      ),
  };
}
