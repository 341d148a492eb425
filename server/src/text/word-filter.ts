/**
 * A Bloom filter of the words in one file: runs of ASCII letters, digits and `_`. It answers "may this file hold that
 * word?" without the text, so a new key or helper costs no search of the disk. It never misses a word that is there.
 */
export type WordFilter = Uint8Array;

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const TEXT_BYTES_PER_FILTER_BYTE = 16;
const SMALLEST = 64;
const LARGEST = 1 << 16;

const PRIME = 0x01000193;
const SPREAD = 0x9e3779b1;

/** `bytes` is text in UTF-8, or in any other encoding that extends ASCII. */
export function wordFilterOf(bytes: Uint8Array): WordFilter {
  let size = SMALLEST;
  while (size < LARGEST && size * TEXT_BYTES_PER_FILTER_BYTE < bytes.length) size *= 2;
  const filter = new Uint8Array(size);
  const mask = size * 8 - 1;
  for (let at = 0; at < bytes.length; at += 1) {
    if (IS_WORD_BYTE[bytes[at]!] === 0) continue;
    let hash = 0;
    do hash = Math.imul(hash ^ bytes[at++]!, PRIME);
    while (at < bytes.length && IS_WORD_BYTE[bytes[at]!] === 1);
    const first = (hash >>> 6) & mask;
    const second = (Math.imul(hash, SPREAD) >>> 12) & mask;
    filter[first >> 3]! |= 1 << (first & 7);
    filter[second >> 3]! |= 1 << (second & 7);
  }
  return filter;
}

function bitsOf(word: string): number[] {
  let hash = 0;
  for (let at = 0; at < word.length; at += 1) hash = Math.imul(hash ^ word.charCodeAt(at), PRIME);
  return [hash >>> 6, Math.imul(hash, SPREAD) >>> 12];
}

/** A test of whether a file may hold every word of one of these phrases. */
export function wordProbe(...phrases: string[]): (filter: WordFilter) => boolean {
  const alternatives = phrases.map((phrase) => (phrase.match(/\w+/g) ?? []).flatMap(bitsOf));
  return (filter) => mayHoldAny(filter, alternatives);
}

function mayHoldAny(filter: WordFilter, alternatives: number[][]): boolean {
  const mask = filter.length * 8 - 1;
  for (let which = 0; which < alternatives.length; which += 1) {
    const bits = alternatives[which]!;
    let at = 0;
    while (at < bits.length && (filter[(bits[at]! & mask) >> 3]! & (1 << (bits[at]! & 7))) !== 0) at += 1;
    if (at === bits.length) return true;
  }
  return false;
}
