// Which key a name in code may be a misspelling of.
import type { Definition } from '../facts/definition.ts';
import type { Fix } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { isSlipBetween, nearestTo, reorderingOf } from '../text/spelling.ts';
import { fixIn } from './env-file-problems.ts';

/** Each missing name is compared with each key, which must not grow with the square of a generated file. */
const MOST_KEYS_COMPARED = 1000;

/** A name that the template lists is no slip. */
function nearestKey({ name, file }: Read, index: Index, isWanted: (key: string) => boolean): string | undefined {
  const lists = index.scopesOf(file).map((scope) => index.keysOf(scope));
  const keys = lists.filter(({ length }) => length <= MOST_KEYS_COMPARED).flat();
  if (keys.includes(name)) return undefined;
  const fits = (key: string): boolean => isShowableName(key) && isWanted(key);
  const nearest = nearestTo(name, keys, (key) => isSlipBetween(name, key) && fits(key));
  // `EUR_TO_USD` is no slip for `USD_TO_EUR`.
  const reordered = nearest === undefined && !name.includes('_TO_') ? reorderingOf(name, keys) : undefined;
  return reordered !== undefined && fits(reordered) ? reordered : nearest;
}

/** A key with nearly the read's name, which would give it a value. */
export function suggestionFor(read: Read, index: Index): string | undefined {
  return nearestKey(read, index, (name) => index.suppliersOf({ ...read, name }).length > 0);
}

/** Each line that has a key with nearly the read's name, where nothing uses that key. Empty if there is no such key. */
export function unusedKeysLike(read: Read, index: Index): Definition[] {
  const isSeen = ({ file }: Definition): boolean =>
    index.scopesOf(read.file).some(({ files }) => files.some((envFile) => envFile.file === file));
  // A template's commented key is an offer to set it, while any other file's is a former setting.
  const linesOf = (name: string): Definition[] =>
    index.definitionsOf(name).filter((key) => isSeen(key) && (!key.commentedOut || key.source === 'template'));
  const isUnused = (name: string): boolean =>
    linesOf(name).length > 0 && linesOf(name).every((key) => index.isUnused({ ...key, commentedOut: false }));
  const nearest = nearestKey(read, index, isUnused);
  return nearest === undefined ? [] : linesOf(nearest);
}

/** Makes the code read `name`. There is no fix where the name is not written out at one place. */
export function respellingFix(read: Read, name: string): Fix[] {
  const spelling = read.spelling ?? { kind: 'text', place: read };
  if (spelling.kind === 'fixed' || (spelling.kind === 'text' && spelling.inLowerCase)) return [];
  const { file, range } = spelling.place;
  const fixWith = (newText: string): Fix[] => fixIn(file, `Change to ${name}`, [{ range, newText }]);
  if (spelling.kind === 'shorthand') return fixWith(name + spelling.separator + read.name);
  const { prefix = '', suffix = '' } = spelling;
  if (!name.startsWith(prefix) || !name.endsWith(suffix)) return [];
  const part = name.slice(prefix.length, name.length - suffix.length);
  return fixWith(read.matching === 'sections' ? part.replaceAll('__', ':') : part);
}
