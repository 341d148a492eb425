import type { Requirement } from '../../facts/read.ts';
import type { Environment, Index, Scope, Variable } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { baseName, isWithin } from '../../text/path.ts';
import { scopeAt } from './inventory.ts';

/** Which of a scope's environments set which variable. It holds no value. */
export interface ScopeMatrix {
  folder: string;
  columns: string[];
  rows: { name: string; requirement: Requirement; states: ('set' | 'empty' | 'absent')[] }[];
}

export function matricesOf(folder: string, index: Index): ScopeMatrix[] {
  const own = scopeAt(folder, index)?.folder;
  return index
    .scopes()
    .filter((scope) => scope.folder === own || isWithin(scope.folder, folder))
    .map((scope) => matrixOf(scope, index));
}

/** The files in effect where none is chosen come first, as `default`. */
export function environmentsOf({ base, environments }: Scope): Environment[] {
  return [{ name: 'default', files: base }, ...environments];
}

function matrixOf(scope: Scope, index: Index): ScopeMatrix {
  const holdsValues = (file: string): boolean => index.envFile(file)?.role === 'values';
  const columns = [
    ...scope.files
      .filter(({ role }) => role === 'template')
      .map(({ file }) => ({ name: baseName(file), files: [file] })),
    ...environmentsOf(scope).map(({ name, files }) => ({ name, files: files.filter(holdsValues) })),
  ].filter(({ files }) => files.length > 0);
  const rows = index
    .variables(scope.target)
    .filter(({ name }) => isShowableName(name))
    .filter(
      (variable) =>
        !index.isPlatformVariable(variable, scope.target) ||
        columns.some(({ files }) => stateOf(variable, files) !== 'absent'),
    )
    .map((variable) => ({
      name: variable.name,
      requirement: variable.requirement,
      states: columns.map(({ files }) => stateOf(variable, files)),
    }));
  return {
    folder: scope.folder,
    columns: columns.map(({ name }) => name),
    rows: rows.sort((a, b) => (a.name < b.name ? -1 : 1)),
  };
}

function stateOf({ definitions }: Variable, files: string[]): 'set' | 'empty' | 'absent' {
  const winner = files.flatMap((file) => definitions.filter((key) => key.file === file && !key.commentedOut)).at(-1);
  return !winner ? 'absent' : winner.value === '' ? 'empty' : 'set';
}
