import type { Index } from '../../model/index.ts';
import type { Place, Range } from '../../text/position.ts';
import { distinctPlaces } from './occurrences.ts';
import { keysIn } from './symbols.ts';

export interface Lens {
  range: Range;
  title: string;
  reads: Place[];
}

export function lensesIn(index: Index, file: string): Lens[] {
  if (!index.envFile(file) || !index.complete) return [];
  return keysIn(index, file).map(({ name, range }) => {
    const reads = distinctPlaces(index.variable(name, file).reads);
    return { range, title: countOfReads(reads.length), reads };
  });
}

export function countOfReads(count: number): string {
  return count === 1 ? '1 read' : `${count || 'no'} reads`;
}
