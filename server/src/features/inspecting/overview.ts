import type { Definition } from '../../facts/definition.ts';
import type { Index, Scope, Variable } from '../../model/index.ts';
import { isShowableName, shownValueOf, type Reveal } from '../../secrets/disclosure.ts';
import type { Place } from '../../text/position.ts';
import type { CheckedWorkspace } from '../editing/checked-workspace.ts';
import { requiredNamesMissingIn } from '../editing/missing-keys.ts';
import { oneLine } from '../reading/markup.ts';
import { distinctPlaces } from '../reading/occurrences.ts';
import { useCountOf, type UseCount } from '../reading/use-count.ts';
import { describeReason, reasonsForUnread } from './reasons-to-keep.ts';

const LONGEST_VALUE = 200;

export interface KeyState {
  state: 'set' | 'empty' | 'absent';
  group?: 'missing' | 'commentedOut' | 'defined' | 'unused';
  place?: Place;
  value?: string;
}

export interface VariableRow extends Partial<UseCount> {
  name: string;
  required: boolean;
  reads: Place[];
  usedBy?: string;
  /** One for each of the scope's files. */
  cells: KeyState[];
}

export function variablesOfScope(index: Index, scope: Scope): Variable[] {
  return index.variables(scope.files[0]?.file ?? scope.target).filter(({ name }) => isShowableName(name));
}

export function variableRowsOf(
  workspace: CheckedWorkspace,
  scope: Scope,
  reveal: Reveal,
  withUses: boolean,
): VariableRow[] {
  const columns = scope.files.map(({ file }) => columnOf(workspace, file, reveal));
  return variablesOfScope(workspace.index, scope)
    .map((variable) => ({
      name: variable.name,
      required: variable.requirement !== 'optional',
      reads: distinctPlaces(variable.reads),
      ...(withUses && useCountOf(variable, workspace.index)),
      usedBy: reasonsForUnread(variable, workspace.index, 1)?.map(describeReason)[0],
      cells: columns.map((stateOf) => stateOf(variable.name)),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function columnOf(workspace: CheckedWorkspace, file: string, reveal: Reveal): (name: string) => KeyState {
  const { index } = workspace;
  const keys = new Map<string, Definition>();
  for (const key of index.definitionsIn(file)) if (!key.commentedOut || !keys.has(key.name)) keys.set(key.name, key);
  // A dead key that the file took from its template is reported there.
  const findings = [
    file,
    ...(index.scopesOf(file)[0]?.files ?? []).filter(({ role }) => role === 'template').map((one) => one.file),
  ]
    .flatMap((one) => workspace.findingsIn(one))
    .filter(
      (finding) =>
        finding.rule === 'unused' && [finding, ...(finding.related ?? [])].some((place) => place.file === file),
    );
  const unused = new Set(findings.map(({ name }) => name));
  const missing = new Set(requiredNamesMissingIn(index, file));
  return (name) => {
    const key = keys.get(name);
    if (!key) return { state: 'absent', group: missing.has(name) ? 'missing' : undefined };
    if (key.commentedOut) return { state: 'absent', group: 'commentedOut', place: key };
    const value = shownValueOf(key, reveal, index);
    return {
      state: key.value === '' ? 'empty' : 'set',
      group: unused.has(name) ? 'unused' : 'defined',
      place: key,
      value: value && oneLine(value, LONGEST_VALUE),
    };
  };
}
