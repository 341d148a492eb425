import { hashesDownTo, specifierHashesAt } from './specifier-hashes.ts';
import { hashOf, IS_WORD_BYTE, PRIME } from './word-hash.ts';

/**
 * A Bloom filter of the words in one file: runs of ASCII letters, digits and `_`. It answers "may this file hold that
 * word?" without the text, so a new key or helper costs no search of the disk. It never misses a word that is there.
 * Each word sets three bits in each of two slots. What a script imports is entered too, under a mark.
 */
export type WordFilter = Int32Array;

const TEXT_BYTES_PER_SLOT = 32;
const FEWEST_SLOTS = 16;
const MOST_SLOTS = 1 << 15;
const SPREAD = 0x9e3779b1;

/**
 * A phrase that starts with one of these is looked for among the imports, or those that may be re-exports. After the
 * mark stand a module's name, or `/` and the path that a relative import leads to.
 */
export const IMPORTED = '\x01';
export const RE_EXPORTED = '\x02';

const [FROM, IMPORT, EXPORT, REQUIRE] = ['from', 'import', 'export', 'require'].map(hashOf);

/** `bytes` is text in UTF-8, or in any other encoding that extends ASCII. A script's folder is given, for its imports. */
export function wordFilterOf(bytes: Uint8Array, scriptFolder?: string): WordFilter {
  const { length } = bytes;
  const folders = scriptFolder === undefined ? undefined : hashesDownTo(scriptFolder);
  let slots = FEWEST_SLOTS;
  while (slots < MOST_SLOTS && slots * TEXT_BYTES_PER_SLOT < length) slots *= 2;
  const filter = new Int32Array(slots);
  let isInExport = false;
  for (let at = 0; at < length; at += 1) {
    if (IS_WORD_BYTE[bytes[at]!] === 0) continue;
    let hash = 0;
    do hash = Math.imul(hash ^ bytes[at++]!, PRIME);
    while (at < length && IS_WORD_BYTE[bytes[at]!] === 1);
    enter(hash, filter, slots - 1);
    if (hash === EXPORT) isInExport = true;
    else if (folders && (hash === FROM || hash === IMPORT || hash === REQUIRE)) {
      if (hash === IMPORT) isInExport = false;
      for (const imported of specifierHashesAt(bytes, at, length, folders)) {
        enter(marked(imported, IMPORTED), filter, slots - 1);
        if (isInExport || hash === REQUIRE) enter(marked(imported, RE_EXPORTED), filter, slots - 1);
      }
    }
  }
  return filter;
}

const marked = (hash: number, mark: string): number => Math.imul(hash ^ mark.charCodeAt(0), PRIME);

/** It repeats `slotAndBits`, since a command runs with no inlining. */
function enter(hash: number, filter: WordFilter, lastSlot: number): void {
  const first = Math.imul(hash ^ (hash >>> 15), SPREAD);
  const second = Math.imul(first ^ (first >>> 15), SPREAD);
  filter[(first >>> 2) & lastSlot]! |= (1 << (first >>> 27)) | (1 << (first >>> 22)) | (1 << (first >>> 17));
  filter[(second >>> 2) & lastSlot]! |= (1 << (second >>> 27)) | (1 << (second >>> 22)) | (1 << (second >>> 17));
}

const spread = (hash: number): number => Math.imul(hash ^ (hash >>> 15), SPREAD);

/** The slot is the one in a filter of the largest size. */
const slotAndBits = (mixed: number): number[] => [
  (mixed >>> 2) & (MOST_SLOTS - 1),
  (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17)),
];

/** Each slot that the phrase needs, and its bits there, in turn. */
function marksOf(phrase: string): number[] {
  const mark = [IMPORTED, RE_EXPORTED].find((one) => phrase.startsWith(one));
  const hashes =
    mark && phrase[1] === '/' ? hashesDownTo(phrase.slice(2)).slice(-1) : (phrase.match(/\w+/g) ?? []).map(hashOf);
  return hashes
    .map((hash) => spread(mark ? marked(hash, mark) : hash))
    .flatMap((first) => [...slotAndBits(first), ...slotAndBits(spread(first))]);
}

/** A test of whether a file may hold every word of one of these phrases. */
export function wordProbe(...phrases: string[]): (filter: WordFilter) => boolean {
  const alternatives = phrases.map(marksOf);
  return (filter) => {
    const last = filter.length - 1;
    for (let which = 0; which < alternatives.length; which += 1) {
      const marks = alternatives[which]!;
      let at = 0;
      while (at < marks.length && (~filter[marks[at]! & last]! & marks[at + 1]!) === 0) at += 2;
      if (at === marks.length) return true;
    }
    return false;
  };
}

/** The files that have a filter, laid out for a quick search. */
export interface FilterList {
  files: string[];
  filters: WordFilter[];
  /** Of each filter. Asking a typed array for its length is slow in a command, which runs with no inlining. */
  lastSlots: number[];
}

/** The files that may hold every word of the phrase. The first slot is tested in place, which spares most files a call. */
export function holdersAmong({ files, filters, lastSlots }: FilterList, phrase: string): string[] {
  const holders: string[] = [];
  const [slot = 0, bits = 0] = marksOf(phrase);
  const probe = wordProbe(phrase);
  for (let at = 0, count = files.length; at < count; at += 1) {
    if ((~filters[at]![slot & lastSlots[at]!]! & bits) === 0 && probe(filters[at]!)) holders.push(files[at]!);
  }
  return holders;
}
