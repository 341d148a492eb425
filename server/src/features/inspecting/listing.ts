// How each variable stands, in the one word that a line of `envls list` has room for.
import type { Definition } from '../../facts/definition.ts';
import type { Finding } from '../../facts/finding.ts';
import { groupBy } from '../../group-by.ts';
import type { Index, Variable } from '../../model/index.ts';
import { isSecretVariable } from '../../secrets/disclosure.ts';
import { matchesName } from '../../text/name-patterns.ts';

/** Where several apply, the first is the one that is shown. */
export const STATES = ['missing', 'empty', 'unused', 'set', 'unset'] as const;
export const TRAITS = ['required', 'optional', 'secret'] as const;

export type State = (typeof STATES)[number];
export type Selector = State | (typeof TRAITS)[number];

export type StatesOf = (variable: Variable) => [State, ...State[]];

/** `missing`, `empty` and `unused` follow the findings, so that `list` and `check` agree. */
export function statesFrom(findings: readonly Finding[]): StatesOf {
  const byName = groupBy(findings, ({ name }) => name);
  return (variable) => {
    const rules = new Set(byName.get(variable.name)?.map(({ rule }) => rule));
    const reported = (['missing', 'empty', 'unused'] as const).filter((rule) => rules.has(rule));
    const states: State[] = [...reported, settersOf(variable).length > 0 ? 'set' : 'unset'];
    return states as ReturnType<StatesOf>;
  };
}

/** The definitions that give it a value, with those of env files first. A template gives none. */
export function settersOf({ definitions }: Variable): Definition[] {
  return definitions
    .filter(({ source, commentedOut, value }) => source !== 'template' && !commentedOut && value !== '')
    .sort((a, b) => Number(b.source === 'env-file') - Number(a.source === 'env-file'));
}

export function isSelected(variable: Variable, selector: Selector, statesOf: StatesOf, index: Index): boolean {
  switch (selector) {
    case 'required':
      return variable.requirement !== 'optional';
    case 'optional':
      return variable.reads.length > 0 && variable.requirement === 'optional';
    case 'secret':
      return isSecretVariable(variable, index);
    default:
      return statesOf(variable).includes(selector);
  }
}

/** Letter case is ignored, and a pattern with no `*` may stand anywhere in the name. */
export function fitsPattern(name: string, pattern: string): boolean {
  return matchesName((pattern.includes('*') ? pattern : `*${pattern}*`).toUpperCase(), name.toUpperCase());
}
