import { isUtf8 } from 'node:buffer';
import { UserError } from '../user-error.ts';

/** `-bom`: the bytes start with a byte-order mark, which the text does not hold. `mixed`: see `MIXED_ENCODING`. */
export type Encoding =
  'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16le-bom' | 'utf-16be' | 'utf-16be-bom' | 'windows-1252' | 'mixed';

/** Completes "the file …". */
export const MIXED_ENCODING = 'is UTF-8 with lines in UTF-16, as ">>" adds them in Windows PowerShell';

export interface Decoded {
  text: string;
  encoding: Encoding;
}

/** As much as git looks at to tell text from binary. */
const SNIFFED_BYTES = 8000;
const MARK = '\ufeff';
/** Bytes 0x80 to 0x9f, from the WHATWG Encoding Standard's index. Every other byte is its own code point. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undefined for a binary file. `encode` gives the same bytes back, unless the encoding is mixed. */
export function decode(bytes: Uint8Array): Decoded | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return decodeUtf16(buffer.subarray(2), 'utf-16le-bom');
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return decodeUtf16(buffer.subarray(2), 'utf-16be-bom');
  const head = buffer.subarray(0, SNIFFED_BYTES);
  const mixed = head.includes(0) || buffer.at(-1) === 0 ? decodeMixed(buffer) : undefined;
  if (mixed !== undefined) return { text: mixed, encoding: 'mixed' };
  if (head.includes(0)) {
    const encoding = unmarkedUtf16(head);
    if (encoding) return decodeUtf16(buffer, encoding);
    // Source code now and then has a NUL in a string literal.
    if (!isMostlyPrintable(head) || !isUtf8(buffer)) return undefined;
  }
  if (isUtf8(buffer)) {
    const marked = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
    return { text: buffer.toString('utf8', marked ? 3 : 0), encoding: marked ? 'utf-8-bom' : 'utf-8' };
  }
  if (!isMostlyPrintable(head)) return undefined;
  const text = buffer.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  return { text, encoding: 'windows-1252' };
}

/** Refuses a text that the encoding cannot hold, rather than losing a character. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'mixed') throw new UserError(`The file ${MIXED_ENCODING}. Save it as UTF-8 first.`);
  if (encoding === 'windows-1252') return Buffer.from(text.replace(/[\x80-\x9f\u0100-\uffff]/g, byteOf), 'latin1');
  const marked = encoding.endsWith('-bom') ? MARK + text : text;
  if (encoding.startsWith('utf-8')) return Buffer.from(marked, 'utf8');
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding.startsWith('utf-16be') ? bytes.swap16() : bytes;
}

function byteOf(character: string): string {
  const at = WINDOWS_1252.indexOf(character);
  if (at >= 0) return String.fromCharCode(0x80 + at);
  throw new UserError('The file is saved as Windows-1252, which cannot hold the new text. Save it as UTF-8 first.');
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): Decoded | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const units = encoding.startsWith('utf-16be') ? Buffer.from(bytes).swap16() : bytes;
  return units.toString('utf16le', 0, SNIFFED_BYTES).includes('\0')
    ? undefined
    : { text: units.toString('utf16le'), encoding };
}

/** Undefined unless the bytes start as UTF-8 text, and each zero in them lies in a whole line of UTF-16. */
function decodeMixed(bytes: Buffer): string | undefined {
  let [text, at] = ['', 0];
  for (let zero = bytes.indexOf(0); zero >= 0; zero = bytes.indexOf(0, at)) {
    const start = zero - 1;
    const end = bytes.indexOf('\n\0', start) + 2;
    if (start < Math.max(at, 1) || end < 2 || (end - start) % 2 === 1) return undefined;
    const isMarked = bytes[start - 2] === 0xff && bytes[start - 1] === 0xfe;
    const narrow = bytes.subarray(at, isMarked ? start - 2 : start);
    const wide = bytes.toString('utf16le', start, end);
    if (!isUtf8(narrow) || !isMostlyPrintable(narrow) || [...wide].some((one) => isControl(one.charCodeAt(0))))
      return undefined;
    text += narrow.toString('utf8') + wide;
    at = end;
  }
  const rest = bytes.subarray(at);
  return isUtf8(rest) ? (text + rest.toString('utf8')).replace(/^\ufeff/, '') : undefined;
}

/** Code and keys are ASCII, so without a mark UTF-16 shows as text with a zero beside most letters. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  let [little, big] = [0, 0];
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (head[at + 1] === 0 && !isControl(head[at]!)) little += 1;
    if (head[at] === 0 && !isControl(head[at + 1]!)) big += 1;
  }
  if (Math.max(little, big) * 4 < head.length) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

function isMostlyPrintable(head: Buffer): boolean {
  let controls = 0;
  for (let at = 0; at < head.length && controls * 100 <= head.length; at += 1) if (isControl(head[at]!)) controls += 1;
  return controls * 100 <= head.length;
}

function isControl(byte: number): boolean {
  return byte < 0x09 || (byte > 0x0d && byte < 0x20);
}
