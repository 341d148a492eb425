// What a script's import is filed under in its word filter. A name such as `utils` is in far more files than import it.
import { hashOf, IS_WORD_BYTE, PRIME } from './word-hash.ts';

/** Stands for a specifier with no word in it, such as `@/`. */
export const NO_WORD = '_';

const [SLASH, DOT, STAR, AT, BRACKET, NEWLINE] = [...'/.*@(\n'].map((mark) => mark.charCodeAt(0));
const IS_SPECIFIER_END = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number('\'"`\n'.includes(String.fromCharCode(byte))),
);
const INDEX = hashOf('index');
/** An import may leave these out of a path, or write one for another. */
const UNSPOKEN = new Set('index js jsx mjs cjs ts tsx mts cts'.split(' ').map(hashOf));

/** The hashes of the root, of each folder on the way to this path, and of the path. */
export function hashesDownTo(path: string): number[] {
  const bytes = Buffer.from(path);
  return follow([0], bytes, 0, bytes.length);
}

/**
 * Of the string that follows `from`, `import` or `require`, if one does: the hash of the path that a relative one leads
 * to, or else of the words that name the module. `folders` are `hashesDownTo` the script's folder.
 */
export function specifierHashesAt(bytes: Uint8Array, at: number, length: number, folders: number[]): number[] {
  const start = pastBlanks(bytes, at, length) + 1;
  if (IS_SPECIFIER_END[bytes[start - 1]!] !== 1) return [];
  let end = start;
  while (end < length && IS_SPECIFIER_END[bytes[end]!] === 0) end += 1;
  return bytes[start] === DOT ? follow(folders.slice(), bytes, start, end).slice(-1) : namesIn(bytes, start, end);
}

/** Past brackets and comments too. */
function pastBlanks(bytes: Uint8Array, at: number, length: number): number {
  for (; at < length; at += 1) {
    const byte = bytes[at]!;
    if (byte === SLASH && bytes[at + 1] === SLASH) while (at < length && bytes[at] !== NEWLINE) at += 1;
    else if (byte === SLASH && bytes[at + 1] === STAR)
      for (at += 3; at < length && (bytes[at - 1] !== STAR || bytes[at] !== SLASH);) at += 1;
    else if (byte > 0x20 && byte !== BRACKET && byte < 0x80) break;
  }
  return at;
}

function follow(folders: number[], bytes: Uint8Array, at: number, end: number): number[] {
  for (; at < end; at += 1) {
    const start = at;
    let path = folders[folders.length - 1]!;
    while (at < end && bytes[at] !== SLASH) {
      let word = 0;
      while (at < end && IS_WORD_BYTE[bytes[at]!] === 1) word = Math.imul(word ^ bytes[at++]!, PRIME);
      if (word === 0) at += 1;
      else if (!UNSPOKEN.has(word)) path = Math.imul(path ^ (path >>> 13) ^ word, PRIME);
    }
    const isDots = at - start <= 2 && bytes[start] === DOT && bytes[at - 1] === DOT;
    if (isDots && at - start === 2 && folders.length > 1) folders.pop();
    else if (!isDots && at > start) folders.push(path);
  }
  return folders;
}

/** A package's or an alias's name comes first, and the module's last or before `index`. The folders between name nothing. */
function namesIn(bytes: Uint8Array, at: number, end: number): number[] {
  let segmentsOfPackage = bytes[at] === AT && bytes[at + 1] !== SLASH ? 2 : 1;
  const words: number[] = [];
  let kept = 0;
  let lastSegment = 0;
  while (at < end) {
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
  return words.length > 0 ? words : [hashOf(NO_WORD)];
}
