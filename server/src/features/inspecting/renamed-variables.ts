// Which of the added variables took the place of a removed one.
import { wordsOf } from '../../secrets/names.ts';
import type { Place } from '../../text/position.ts';
import { nearestTo } from '../../text/spelling.ts';

/** The text around one occurrence of a name, without the name. It may hold a secret. */
export interface Surroundings {
  file: string;
  line: string;
  /** The lines above and below. */
  neighbours: string;
  /** The line says what the value is for, as `connect(process.env.URL)` does, and `URL: z.string()` does not. */
  showsPurpose: boolean;
}

interface Candidate {
  name: string;
  surroundings: readonly Surroundings[];
}

export function surroundingsOf(
  { file, range, name }: Place & { name: string },
  lines: readonly string[],
): Surroundings {
  const at = range.start.line;
  const parts = (lines[at] ?? '').split(name);
  return {
    file,
    line: parts.join('\0'),
    neighbours: `${lines[at - 1] ?? ''}\n${lines[at + 1] ?? ''}`,
    showsPurpose: parts.length === 2 && /\w/.test(parts[0]!),
  };
}

/** The former name of each variable that was renamed. Where two pairs are as likely, neither is taken. */
export function formerNamesOf(added: readonly Candidate[], removed: readonly Candidate[]): Map<string, string> {
  // The names on neighbouring lines may have been changed too.
  const names = new Set([...added, ...removed].map(({ name }) => name));
  const withoutNames = (text: string): string => text.replace(/\w+/g, (word) => (names.has(word) ? '\0' : word));
  let pairs = added
    .flatMap((to) =>
      removed.map((from) => ({ from: from.name, to: to.name, likeness: likenessOf(from, to, withoutNames) })),
    )
    .filter(({ likeness }) => likeness > 0)
    .sort((a, b) => b.likeness - a.likeness);
  const formerNames = new Map<string, string>();
  for (let best; (best = pairs.shift());) {
    const { from, to, likeness } = best;
    const isRival = (other: { from: string; to: string }): boolean => other.from === from || other.to === to;
    if (!pairs.some((other) => isRival(other) && other.likeness === likeness)) formerNames.set(to, from);
    pairs = pairs.filter((other) => !isRival(other));
  }
  return formerNames;
}

/** More than any place can show. */
const SURE = 5;

const lettersOf = ({ name }: Candidate): string => name.replace(/[_.-]/g, '').toUpperCase();

/** The less alike the names are, the more the place must show. Only the same letters need no line in common. */
function likenessOf(from: Candidate, to: Candidate, withoutNames: (text: string) => string): number {
  if (lettersOf(from) === lettersOf(to)) return SURE;
  const sameLines = from.surroundings.flatMap((before) =>
    to.surroundings
      .filter(({ file, line }) => file === before.file && line === before.line)
      .map((after) => ({ before, after })),
  );
  if (sameLines.length === 0) return 0;
  const inPlace = sameLines.filter(
    ({ before, after }) => withoutNames(before.neighbours) === withoutNames(after.neighbours),
  );
  const isReplacedEverywhere = from.surroundings.every((one) => inPlace.some(({ before }) => before === one));
  const [ours, theirs] = [new Set(wordsOf(from.name)), new Set(wordsOf(to.name))];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  const isRespelt = shared === Math.min(ours.size, theirs.size) || nearestTo(from.name, [to.name]) !== undefined;
  const isLikely =
    isRespelt || (shared > 0 && isReplacedEverywhere) || inPlace.some(({ before }) => before.showsPurpose);
  return isLikely ? 1 + Math.sign(inPlace.length) + (2 * shared) / Math.max(ours.size, theirs.size) : 0;
}
