import { groupBy } from '../group-by.ts';

/** A test for the names in a list that white space separates. A `*` in one stands for any text. */
export function anyOf(list: string): (name: string) => boolean {
  const patterns = list.trim().split(/\s+/);
  const exact = new Set(patterns);
  const others = patterns.filter((pattern) => /.\*.|\*.*\*/.test(pattern));
  const starts = patterns.filter((pattern) => pattern.endsWith('*')).map((pattern) => pattern.slice(0, -1));
  const startsByInitial = groupBy(starts, (start) => start.charAt(0));
  const ends = patterns.filter((pattern) => pattern.startsWith('*')).map((pattern) => pattern.slice(1));
  return (name) =>
    exact.has(name) ||
    startsByInitial.get(name.charAt(0))?.some((start) => name.startsWith(start)) === true ||
    ends.some((end) => name.endsWith(end)) ||
    others.some((pattern) => matchesName(pattern, name));
}

/** Whether `name` fits `pattern`, in which `*` stands for any text. */
export function matchesName(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return name === first;
  let at = name.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const found = at < 0 ? -1 : name.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && at <= name.length - last.length && name.endsWith(last);
}
