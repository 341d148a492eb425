/**
 * A Bloom filter of the words in one file: runs of ASCII letters, digits and `_`. It answers "may this file hold that
 * word?" without the text, so a new key or helper costs no search of the disk. It never misses a word that is there.
 * Each word sets four bits of one slot.
 */
export type WordFilter = Int32Array;

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const TEXT_BYTES_PER_SLOT = 32;
const FEWEST_SLOTS = 16;
const MOST_SLOTS = 1 << 15;

const PRIME = 0x01000193;
const SPREAD = 0x9e3779b1;

/** `bytes` is text in UTF-8, or in any other encoding that extends ASCII. */
export function wordFilterOf(bytes: Uint8Array): WordFilter {
  const { length } = bytes;
  let slots = FEWEST_SLOTS;
  while (slots < MOST_SLOTS && slots * TEXT_BYTES_PER_SLOT < length) slots *= 2;
  const filter = new Int32Array(slots);
  for (let at = 0; at < length; at += 1) {
    if (IS_WORD_BYTE[bytes[at]!] === 0) continue;
    let hash = 0;
    do hash = Math.imul(hash ^ bytes[at++]!, PRIME);
    while (at < length && IS_WORD_BYTE[bytes[at]!] === 1);
    // As in `marksOf`, spelt out since a command runs with no inlining.
    const spread = Math.imul(hash, SPREAD);
    filter[(hash ^ (hash >>> 15)) & (slots - 1)]! |=
      (1 << (spread >>> 27)) | (1 << (spread >>> 22)) | (1 << (spread >>> 17)) | (1 << (spread >>> 12));
  }
  return filter;
}

/** The word's slot in a filter of the largest size, and its bits. */
function marksOf(word: string): number[] {
  let hash = 0;
  for (let at = 0; at < word.length; at += 1) hash = Math.imul(hash ^ word.charCodeAt(at), PRIME);
  const spread = Math.imul(hash, SPREAD);
  return [
    (hash ^ (hash >>> 15)) & (MOST_SLOTS - 1),
    (1 << (spread >>> 27)) | (1 << (spread >>> 22)) | (1 << (spread >>> 17)) | (1 << (spread >>> 12)),
  ];
}

/** A test of whether a file may hold every word of one of these phrases. */
export function wordProbe(...phrases: string[]): (filter: WordFilter) => boolean {
  const alternatives = phrases.map((phrase) => (phrase.match(/\w+/g) ?? []).flatMap(marksOf));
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
