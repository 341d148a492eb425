import type { Index, Variable } from '../../model/index.ts';
import type { Place, Range } from '../../text/position.ts';
import { distinctPlaces } from './occurrences.ts';
import { keysIn } from './symbols.ts';
import { useCountOf } from './use-count.ts';

export interface Lens {
  range: Range;
  title: string;
  reads: Place[];
}

/** One for each key of an env file. */
export function variablesWithLenses(index: Index, file: string): { range: Range; variable: Variable }[] {
  if (!index.envFile(file) || !index.complete) return [];
  return keysIn(index, file).map(({ name, range }) => ({ range, variable: index.variable(name, file) }));
}

export function lensesIn(index: Index, file: string): Lens[] {
  return variablesWithLenses(index, file).map(({ range, variable }) => {
    const reads = distinctPlaces(variable.reads);
    const { uses, neverUsed } = useCountOf(variable, index);
    const counts = [countOfReads(reads.length), ...(uses.length > 0 ? [countOfUses(uses.length)] : [])];
    return { range, title: neverUsed ? 'declared, never used' : counts.join(' · '), reads };
  });
}

const countOfUses = (count: number): string => (count === 1 ? '1 use' : `${count} uses`);

export function countOfReads(count: number): string {
  return count === 1 ? '1 read' : `${count || 'no'} reads`;
}
