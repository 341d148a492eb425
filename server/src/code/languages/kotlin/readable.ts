// Mends what the grammar cannot parse, in the text that it is given. No offset moves.
import type { Fragment } from '../language.ts';

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const STRING = String.raw`\$*(?:"""[^]*?(?:"{3,}|$)|"(?:[^"\\\r\n]|\\.)*"?)|'(?:[^'\\]|\\.)'`;
const TOKEN = new RegExp(String.raw`${COMMENT}|(?<!\$)${STRING}|(?<=\S) \}|\bfun interface\b|\.\.<`, 'g');

const SPELLINGS = new Map([
  // A class's last member must end its line.
  [' }', '\n}'],
  ['fun interface', '    interface'],
  ['..<', '.. '],
]);

function mended(token: string): string {
  // In `$$"${NAME}"`, one `$` is plain text.
  return token.startsWith('$$') ? token.replaceAll('$', ' ') : (SPELLINGS.get(token) ?? token);
}

export const readableKotlin = (text: string): Fragment[] => [
  { start: 0, end: text.length, text: text.replace(TOKEN, mended) },
];
