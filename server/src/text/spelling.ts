import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 100;

/** The candidate that `word` is probably a misspelling of. */
export function nearestTo(
  word: string,
  candidates: Iterable<string>,
  isWanted: (candidate: string) => boolean = () => true,
): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const upper = word.toUpperCase();
  let allowed = word.length < 4 ? 0 : word.length < 12 ? 1 : 2;
  // Two edits leave one of its thirds whole, and that is far quicker to test.
  const third = Math.floor(upper.length / 3);
  const thirds = [upper.slice(0, third), upper.slice(third, 2 * third), upper.slice(2 * third)];
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const other = candidate.toUpperCase();
    if (!other.startsWith(thirds[0]!) && !other.endsWith(thirds[2]!) && !other.includes(thirds[1]!)) continue;
    const edits = distance(upper, other);
    const slips = edits === 2 && swapsNeighbours(upper, other) ? 1 : edits;
    const isNearer = slips < allowed || (slips === allowed && nearest === undefined);
    if (isNearer && isWanted(candidate)) [nearest, allowed] = [candidate, slips];
  }
  return nearest;
}

/**
 * False for names that are near on purpose: they differ in a number, in half of a word, as `HOST` and `PORT` do, or in
 * the first letter of an abbreviation, as `SMS` and `MMS` do.
 */
export function isSlipBetween(a: string, b: string): boolean {
  if (a.replace(/_?\d+/g, '') === b.replace(/_?\d+/g, '')) return a.replaceAll('_', '') === b.replaceAll('_', '');
  const [ours, theirs] = [a.toUpperCase().split('_'), b.toUpperCase().split('_')];
  const isMisspelt = (word: string, other: string): boolean => {
    if (word === other || swapsNeighbours(word, other)) return true;
    const isOtherAbbreviation = word.length <= 3 && word.length === other.length && word[0] !== other[0];
    return !isOtherAbbreviation && 2 * distance(word, other) < Math.max(word.length, other.length);
  };
  return ours.length !== theirs.length || ours.every((word, at) => isMisspelt(word, theirs[at]!));
}

/** The candidate that has the same words in another order. */
export function reorderingOf(name: string, candidates: readonly string[]): string | undefined {
  const sorted = (text: string): string => text.split('_').sort().join('_');
  const words = sorted(name);
  return candidates.find((other) => other.length === name.length && other !== name && sorted(other) === words);
}

function swapsNeighbours(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at += 1;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** What follows a message that has no full stop of its own; '' where no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const nearest = nearestTo(word, candidates);
  return nearest === undefined ? '' : `. Did you mean "${nearest}"?`;
}
