import { commentSyntaxOf } from '../knowledge/comment-syntaxes.ts';

/**
 * The start and end of each comment and docstring, in order. In doubt, text is not a comment: a mark counts only where
 * it starts a word, which leaves out URLs, globs and `$#`, and a block must be closed.
 */
export function* commentsIn(file: string, text: string): Generator<[start: number, end: number]> {
  const syntax = commentSyntaxOf(file, text);
  if (!syntax) return;
  const { line, block = [], quotes = [], longQuotes = [], docstrings } = syntax;
  const closers = new Map(block);
  const marks = [...closers.keys(), ...line, ...longQuotes, ...quotes];
  const scanner = new RegExp(marks.map((mark) => mark.replace(/[*[{]/g, '\\$&')).join('|'), 'g');

  for (let match; (match = scanner.exec(text));) {
    const { 0: mark, index: start } = match;
    const [after, before] = [start + mark.length, text[start - 1] ?? ' '];
    if (quotes.includes(mark) || longQuotes.includes(mark)) {
      const end = stringEnd(text, after, mark, longQuotes.includes(mark));
      if (docstrings && longQuotes.includes(mark) && standsAlone(text, start, end)) yield [start, end];
      scanner.lastIndex = end;
    } else if (closers.has(mark) && (/[\s{(,;>]/.test(before) || mark === '<!--')) {
      const close = text.indexOf(closers.get(mark)!, after);
      if (close < 0) closers.delete(mark);
      else yield [start, (scanner.lastIndex = close + closers.get(mark)!.length)];
    } else if (line.includes(mark) && /[\s;]/.test(before)) {
      yield [start, (scanner.lastIndex = stringEnd(text, after, '\n', false))];
    }
  }
}

function stringEnd(text: string, from: number, quote: string, spansLines: boolean): number {
  for (let at = from; at < text.length; at += 1) {
    if (!spansLines && (text[at] === '\n' || text[at] === '\r')) return at;
    if (text[at] === '\\' && quote !== '\n') at += 1;
    else if (text.startsWith(quote, at)) return at + quote.length;
  }
  return text.length;
}

const LOOK_AROUND = 200;

/** A statement of its own, not an argument, an operand or an item of a list. */
function standsAlone(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - LOOK_AROUND), start).replace(/[ru]$/, '');
  const code = before.trimEnd();
  const startsLine = code === '' || /[\r\n]/.test(before.slice(code.length));
  return startsLine && !/[([{,\\=+%]$/.test(code) && !/^\s*[)\]},.%+]/.test(text.slice(end, end + LOOK_AROUND));
}
