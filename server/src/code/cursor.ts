// Completion asks what the file would read if a name stood at the cursor, so it works wherever a read does.

/** No real name holds it, and every language and change of case leaves it recognisable. */
export const MARKER = 'ENVLSCURSOR';

/** Where a variable's name starts at the cursor, and what the code puts before it. */
export interface NameStart {
  start: number;
  prefix: string;
  /** The code writes `:` for the name's `__`, and in any letter case. */
  hasSections?: boolean;
}

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const MAY_PRECEDE_NAME = /(?:[.'"`:]|[{,]\s*|\$\{?\??|%env\()$/;
/** Symfony's placeholder, in a string that is still open. */
const OPEN_PLACEHOLDER = /(['"]?)[^'"]*%env\([\w:.]*$/;
const LOOK_BEHIND = 200;
const FEWEST_TO_CLOSE = 8;

function closersFor(text: string): string {
  const open: string[] = [];
  for (const letter of text.replace(/"[^"\n]*"|'[^'\n]*'/g, '')) {
    if (CLOSERS.has(letter)) open.push(CLOSERS.get(letter)!);
    else if (letter === open.at(-1)) open.pop();
  }
  return open.slice(-FEWEST_TO_CLOSE).reverse().join('');
}

/** Where the word at the cursor starts, and the text with the marker in its place: as it is, then with brackets closed. */
export function markedTexts(text: string, offset: number): { start: number; texts: string[] } {
  const start = offset - /\w*$/.exec(text.slice(Math.max(offset - LOOK_BEHIND, 0), offset))![0].length;
  if (!MAY_PRECEDE_NAME.test(text.slice(Math.max(start - LOOK_BEHIND, 0), start))) return { start, texts: [] };
  const before = text.slice(0, start) + MARKER;
  const after = text.slice(offset).replace(/^\w+/, '');
  const quote = /['"`]/.test(text[start - 1]!) ? text[start - 1]! : '';
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1) + quote;
  const rest = after.slice(after.search(/[\r\n]|$/));
  const closed = before + quote + closersFor(line);
  const ended = `${before + quote + closersFor(line).replace(/\}|$/, ';$&')}${rest}`;
  const placeholder = OPEN_PLACEHOLDER.exec(line.slice(-LOOK_BEHIND));
  const texts = placeholder
    ? [before + after, `${before})%${after}`, `${before})%${placeholder[1]}${rest}`]
    : [before + after, closed + rest, ended, before + quote + closersFor(before + quote)];
  return { start, texts: [...new Set(texts)] };
}
