/**
 * A Bloom filter of the words in one file: runs of ASCII letters, digits and `_`. It answers "may this file hold that
 * word?" without the text, so a new key or helper costs no search of the disk. It never misses a word that is there.
 * Each word sets four bits of one slot. The module's name in an import's quotes is entered again under a mark, since a name
 * such as `utils` or `client` is in far more files than import it.
 */
export type WordFilter = Int32Array;

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/\w/.test(String.fromCharCode(byte))));
const TEXT_BYTES_PER_SLOT = 32;
const FEWEST_SLOTS = 16;
const MOST_SLOTS = 1 << 15;

const PRIME = 0x01000193;
const SPREAD = 0x9e3779b1;

/** A phrase that starts with one of these is looked for in the quotes of an import, or of one that may be a re-export. */
export const IMPORTED = '\x01';
export const RE_EXPORTED = '\x02';
/** Stands for a specifier with no word in it, such as `..`. */
export const NO_WORD = '_';

const [FROM, IMPORT, EXPORT, REQUIRE, INDEX] = ['from', 'import', 'export', 'require', 'index'].map(hashOf);
const IS_SPECIFIER_END = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('\'"`\n'.includes(String.fromCharCode(byte))),
);
const SLASH = 0x2f;

/** `bytes` is text in UTF-8, or in any other encoding that extends ASCII. */
export function wordFilterOf(bytes: Uint8Array): WordFilter {
  const { length } = bytes;
  let slots = FEWEST_SLOTS;
  while (slots < MOST_SLOTS && slots * TEXT_BYTES_PER_SLOT < length) slots *= 2;
  const filter = new Int32Array(slots);
  let isInExport = false;
  for (let at = 0; at < length; at += 1) {
    if (IS_WORD_BYTE[bytes[at]!] === 0) continue;
    let hash = 0;
    do hash = Math.imul(hash ^ bytes[at++]!, PRIME);
    while (at < length && IS_WORD_BYTE[bytes[at]!] === 1);
    // As in `enter`, spelt out since a command runs with no inlining.
    const spread = Math.imul(hash, SPREAD);
    filter[(hash ^ (hash >>> 15)) & (slots - 1)]! |=
      (1 << (spread >>> 27)) | (1 << (spread >>> 22)) | (1 << (spread >>> 17)) | (1 << (spread >>> 12));
    if (hash === EXPORT) isInExport = true;
    else if (hash === FROM || hash === IMPORT || hash === REQUIRE) {
      if (hash === IMPORT) isInExport = false;
      enterSpecifier(bytes, at, filter, isInExport || hash === REQUIRE);
    }
  }
  return filter;
}

/** Enters the string that follows `from`, `import` or `require`, if one does. */
function enterSpecifier(bytes: Uint8Array, at: number, filter: WordFilter, mayReExport: boolean): void {
  while (at < bytes.length && (bytes[at]! <= 0x20 || bytes[at] === 0x28 || bytes[at]! >= 0x80)) at += 1;
  if (IS_SPECIFIER_END[bytes[at]!] !== 1) return;
  const isScoped = bytes[at + 1] === 0x40 && bytes[at + 2] !== SLASH;
  // A package's or an alias's name comes first, and the module's last or before `index`. The folders between name nothing.
  let segmentsOfPackage = isScoped ? 2 : 1;
  const words: number[] = [];
  let [kept, lastSegment] = [0, 0];
  for (at += 1; at < bytes.length && IS_SPECIFIER_END[bytes[at]!] === 0;) {
    if (IS_WORD_BYTE[bytes[at]!] === 1) {
      let hash = 0;
      do hash = Math.imul(hash ^ bytes[at++]!, PRIME);
      while (IS_WORD_BYTE[bytes[at]!] === 1);
      if (words.length === lastSegment && lastSegment > kept && hash !== INDEX) words.length = kept;
      lastSegment = -1;
      words.push(hash);
    } else if (bytes[at++] === SLASH) {
      if (segmentsOfPackage-- > 0) kept = words.length;
      lastSegment = words.length;
    }
  }
  if (words.length === 0) words.push(hashOf(NO_WORD));
  for (const hash of words) {
    enter(marked(hash, IMPORTED), filter);
    if (mayReExport) enter(marked(hash, RE_EXPORTED), filter);
  }
}

function hashOf(word: string): number {
  let hash = 0;
  for (let at = 0; at < word.length; at += 1) hash = Math.imul(hash ^ word.charCodeAt(at), PRIME);
  return hash;
}

const marked = (hash: number, mark: string): number => Math.imul(hash ^ mark.charCodeAt(0), PRIME);

/** In a filter of the largest size. */
const slotOf = (hash: number): number => (hash ^ (hash >>> 15)) & (MOST_SLOTS - 1);

function bitsOf(hash: number): number {
  const spread = Math.imul(hash, SPREAD);
  return (1 << (spread >>> 27)) | (1 << (spread >>> 22)) | (1 << (spread >>> 17)) | (1 << (spread >>> 12));
}

function enter(hash: number, filter: WordFilter): void {
  filter[slotOf(hash) & (filter.length - 1)]! |= bitsOf(hash);
}

/** The slot and the bits of each word, in turn. */
function marksOf(phrase: string): number[] {
  const mark = [IMPORTED, RE_EXPORTED].find((one) => phrase.startsWith(one));
  return (phrase.match(/\w+/g) ?? [])
    .map((word) => (mark ? marked(hashOf(word), mark) : hashOf(word)))
    .flatMap((hash) => [slotOf(hash), bitsOf(hash)]);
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

/** The files that may hold every word of the phrase. The first word is tested in place, which spares most files a call. */
export function holdersAmong({ files, filters, lastSlots }: FilterList, phrase: string): string[] {
  const holders: string[] = [];
  const [slot = 0, bits = 0] = marksOf(phrase);
  const probe = wordProbe(phrase);
  for (let at = 0, count = files.length; at < count; at += 1) {
    if ((~filters[at]![slot & lastSlots[at]!]! & bits) === 0 && probe(filters[at]!)) holders.push(files[at]!);
  }
  return holders;
}
