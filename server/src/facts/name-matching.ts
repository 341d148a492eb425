import type { ImplicitUse, Matching, Read } from './read.ts';

/** What is left of a name under the loosest matching. */
export function relaxed(name: string): string {
  return name.toUpperCase().replace(/[._:-]/g, '');
}

export function asMatched(name: string, matching: Matching = 'exact'): string {
  if (matching === 'sections') return name.toUpperCase().replaceAll(':', '__');
  return matching === 'exact' ? name : matching === 'any-case' ? name.toUpperCase() : relaxed(name);
}

/** Whether a variable of this name satisfies the read. */
export function accepts(read: Pick<Read, 'name' | 'matching' | 'alternatives'>, name: string): boolean {
  const matched = asMatched(name, read.matching);
  const isIt = (wanted: string): boolean => asMatched(wanted, read.matching) === matched;
  return isIt(read.name) || (read.alternatives?.some(isIt) ?? false);
}

export function covers(implicitUse: ImplicitUse, name: string): boolean {
  const matched = asMatched(name, implicitUse.matching);
  return 'name' in implicitUse
    ? matched === asMatched(implicitUse.name, implicitUse.matching)
    : matched.startsWith(asMatched(implicitUse.prefix, implicitUse.matching));
}
