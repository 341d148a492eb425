import { groupBy } from '../group-by.ts';

/** A test for the names in a list that white space separates. A `*` at the start or the end of one stands for any text. */
export function anyOf(list: string): (name: string) => boolean {
  const patterns = list.trim().split(/\s+/);
  const exact = new Set(patterns);
  const starts = patterns.filter((pattern) => pattern.endsWith('*')).map((pattern) => pattern.slice(0, -1));
  const startsByInitial = groupBy(starts, (start) => start.charAt(0));
  const ends = patterns.filter((pattern) => pattern.startsWith('*')).map((pattern) => pattern.slice(1));
  return (name) =>
    exact.has(name) ||
    startsByInitial.get(name.charAt(0))?.some((start) => name.startsWith(start)) === true ||
    ends.some((end) => name.endsWith(end));
}
