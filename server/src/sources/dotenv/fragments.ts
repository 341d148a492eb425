import { endOfLine, startOfNextLine, type Assignment, type Offsets } from './assignment.ts';
import type { Entry } from './document.ts';

// A certificate or key pasted without quotes runs over many lines, and base64 ends in `=`. Such a line looks like a
// key, but naming it anywhere would give away a part of the secret.

const ARMOUR_OPENS = /-----BEGIN [A-Z0-9 ]{1,40}-----(?:\\n)?\\?$/;
/** Base64, or a header of RFC 1421 or RFC 4880. */
const ARMOUR_LINE = /^(?:=?[\w+/-]*={0,2}(?:\\n)?\\?|[A-Z][a-z][\w-]*: .*)$/;
/** As in `TENANT_0b1f_7c3e_KEY`. */
const WORDS_AROUND_ID = /^[A-Z]{3,}(?:_[A-Z]+)*(?:[_-][a-f\d]+)+(?:_[A-Z]{2,})+$/;
const FULL_LINE = 48;
const BASE64_END = /[\w+/-]{16}\\?$/;

/** Where the PEM block ends that this entry opens and does not hold; 0 where it opens none. */
export function endOfArmour(text: string, entry: Offsets): number {
  if (!ARMOUR_OPENS.test(text.slice(entry.start, entry.end).trimEnd().slice(-64))) return 0;
  for (let start = entry.end; start < text.length; start = startOfNextLine(text, start)) {
    const line = text
      .slice(start, endOfLine(text, start))
      .replace(/^[\s#]+/, '')
      .trimEnd();
    if (line.startsWith('-----END ')) return startOfNextLine(text, start);
    if (!ARMOUR_LINE.test(line) || line.includes('-----BEGIN ')) break;
  }
  return 0;
}

export function isFragment(text: string, assignment: Assignment, previous: Entry | undefined): boolean {
  const { name, separator, written } = assignment;
  if (/^[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+$/.test(name) || WORDS_AROUND_ID.test(name)) return false;
  const isPadded = separator === '=' && /^=?["']?$/.test(written);
  if (isPadded && previous && endsWrappedBase64(text, assignment, previous)) return true;
  if (isPadded && /[a-z]/.test(name) && previous && isStrayBase64(text, previous)) return true;
  const continues = previous !== undefined && mayContinue(text, previous);
  if (isPadded && continues && (written !== '' || !isMadeOfWords(name))) return true;
  return name.length >= (continues ? 8 : 16) && !isMadeOfWords(name);
}

/** Below a full line of base64, what is padded to a multiple of four is its end, however short and pronounceable. */
function endsWrappedBase64(text: string, { name, written }: Assignment, previous: Entry): boolean {
  const above = text.slice(previous.start, previous.end).trimEnd().slice(-FULL_LINE);
  const isFull =
    above.length === FULL_LINE && /^[A-Za-z\d+/]+$/.test(above) && !isMadeOfWords(above) && /[g-z]/.test(above);
  const padding = written.startsWith('=') ? 2 : 1;
  return isFull && /^[A-Za-z\d]+$/.test(name) && (name.length + padding) % 4 === 0 && !/^[A-Z]{4,}$/.test(name);
}

function isStrayBase64(text: string, { kind, start, end }: Entry): boolean {
  return (kind === 'invalid' || kind === 'fragment') && /^[\w+/][\w+/-]{15,}$/.test(text.slice(start, end).trim());
}

function mayContinue(text: string, entry: Entry): boolean {
  if (entry.kind === 'invalid' || entry.kind === 'fragment') return true;
  if (entry.kind === 'assignment' && entry.fault === 'unclosed-quote') return true;
  return BASE64_END.test(text.slice(entry.start, entry.end).trimEnd().slice(-17));
}

/** People write names in words. Random text changes between case and digits every other character, and lacks vowels. */
function isMadeOfWords(name: string): boolean {
  const pieces = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  const joints = pieces.length - name.split(/[_.-]+/).filter(Boolean).length;
  if (joints === 0 || name.split('_').length > Math.max(2, joints)) return true;
  const inWords = pieces.filter((piece) => piece.length >= 3 && /[aeiouy]/i.test(piece)).join('').length;
  return name.length >= 3 * (joints + 1) - 1 && inWords * 2 >= pieces.join('').length;
}
