import { LIMITS } from '../../limits.ts';
import type { Assignment, EnvDocument } from './document.ts';
import { expandedValue, TOO_LARGE, type Expanded } from './expansion.ts';
import { dialectOf, type LoaderName } from './loaders.ts';

export interface EnvValue extends Expanded {
  assignment: Assignment;
}

/** Many keys that each stay under the limit could still fill the memory together. */
const LONGEST_TOTAL = 16 * LIMITS.expandedValueLength;
const LONGEST_FORWARD_CHAIN = 100;

/**
 * The value that wins for each name. Documents are in the order of layering, so a later one wins. `outside` is the
 * real environment, which references see first; its own names are not in the result.
 */
export function valuesOf(
  documents: EnvDocument | readonly EnvDocument[],
  loader?: LoaderName,
  outside?: ReadonlyMap<string, string>,
): Map<string, EnvValue> {
  const layers = [documents].flat();
  const values = assignedValues(layers, loader, outside);
  return new Map([...winners(layers, loader)].map(([name, assignment]) => [name, values.get(assignment)!]));
}

/** The value of every assignment, the duplicates that lose included. */
export function assignedValues(
  documents: readonly EnvDocument[],
  loader?: LoaderName,
  outside?: ReadonlyMap<string, string>,
): Map<Assignment, EnvValue> {
  const dialect = dialectOf(loader);
  const winning = winners(documents, loader);
  const above = new Map<string, EnvValue>();
  const values = new Map<Assignment, EnvValue>();
  const underway = new Set<Assignment>();
  let total = 0;

  function evaluate(assignment: Assignment): EnvValue {
    const known = values.get(assignment);
    if (known) return known;
    underway.add(assignment);
    let expanded = expandedValue(assignment, dialect, (name) => lookUp(name, assignment));
    underway.delete(assignment);
    const growth = expanded.value.length - assignment.written.length;
    if (growth > 0 && total + growth > LONGEST_TOTAL) expanded = TOO_LARGE;
    else total += Math.max(growth, 0);
    const value = { ...expanded, assignment };
    values.set(assignment, value);
    return value;
  }

  function lookUp(name: string, from: Assignment): Expanded | undefined {
    const real = outside?.get(name);
    if (real !== undefined) return { value: real };
    const target = winning.get(name);
    if (!target || !dialect.expansion?.forward || name === from.name) return above.get(name);
    if (underway.has(target)) return { value: '', doubt: 'cycle' };
    return underway.size > LONGEST_FORWARD_CHAIN ? { value: '', doubt: 'unresolved' } : evaluate(target);
  }

  for (const { assignments } of documents) {
    for (const assignment of assignments) {
      const value = evaluate(assignment);
      if (dialect.duplicates === 'last' || winning.get(assignment.name) === assignment)
        above.set(assignment.name, value);
    }
  }
  return values;
}

/** One assignment by itself, be it commented out: its references find nothing. */
export function valueOf(assignment: Assignment, loader?: LoaderName): EnvValue {
  return { ...expandedValue(assignment, dialectOf(loader), () => undefined), assignment };
}

function winners(documents: readonly EnvDocument[], loader: LoaderName | undefined): Map<string, Assignment> {
  const { duplicates, quotedNames } = dialectOf(loader);
  const firstWins = duplicates === 'first';
  const winning = new Map<string, Assignment>();
  for (const { assignments } of documents) {
    const seen = new Set<string>();
    for (const assignment of assignments) {
      if (assignment.quotedName && !quotedNames) continue;
      if (!firstWins || !seen.has(assignment.name)) winning.set(assignment.name, assignment);
      seen.add(assignment.name);
    }
  }
  return winning;
}
