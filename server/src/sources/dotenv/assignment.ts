/** Offsets into the document's text. */
export interface Offsets {
  start: number;
  end: number;
}

export type Quote = '"' | "'" | '`';

/** `KEY=value` as it looks, whichever loader reads it. Its span is its whole lines, the last line end included. */
export interface Assignment extends Offsets {
  kind: 'assignment';
  name: string;
  nameSpan: Offsets;
  /** The name stands in single quotes, which `nameSpan` and `separator` leave out. */
  quotedName?: true;
  exported: boolean;
  /** From the name to the value: `=` or `:`, with any white space around it. */
  separator: string;
  /** The value as it is written, with its quotes and without a comment. It may be a secret. */
  written: string;
  valueSpan: Offsets;
  /** The quote that both opens and closes the value. */
  quote?: Quote;
  /** The value opens a quote that never closes, or one that closes before the value ends. */
  fault?: 'unclosed-quote' | 'early-quote';
  /** What follows the value on its last line: white space, and perhaps a comment. */
  trailer: string;
  /** The comment above or beside it, without its markers. It may hold a secret too. */
  comment?: string;
  /** The first lines of that comment, where they head a section. */
  heading?: string;
  /** Where the comment lines directly above it start; its own start where there are none. */
  commentStart: number;
  commentedOut: boolean;
}

const HEAD = /[^\S\r\n]*(export[ \t]+)?([\w.-]+|'[\w.-]+'(?=[ \t]*=))([^\S\r\n]*=|:(?=[ \t]+\S))([^\S\r\n]*)/y;
const VALUE_ENDS = /[^\S\r\n]*(?:[#\r\n]|$)/y;
const LINE_END = /[\r\n]/g;

/** Where the line that holds `offset` ends, before its line end. */
export function endOfLine(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(end + (text.startsWith('\r\n', end) ? 2 : 1), text.length);
}

export function assignmentAt(text: string, start: number): Assignment | undefined {
  HEAD.lastIndex = start;
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const [, exported, key = '', sign = '', gap = ''] = head;
  const quotedName = key.startsWith("'");
  const name = quotedName ? key.slice(1, -1) : key;
  const keyEnd = HEAD.lastIndex - gap.length - sign.length;
  const nameEnd = quotedName ? keyEnd - 1 : keyEnd;
  const { end, quote, fault } = valueAt(text, HEAD.lastIndex);
  // The gap before a comment belongs to the comment, so that a value can be put in front of it.
  const valueSpan =
    end === HEAD.lastIndex ? { start: end - gap.length, end: end - gap.length } : { start: HEAD.lastIndex, end };
  return {
    kind: 'assignment',
    start,
    end: startOfNextLine(text, end),
    name,
    nameSpan: { start: nameEnd - name.length, end: nameEnd },
    ...(quotedName && { quotedName }),
    exported: exported !== undefined,
    separator: text.slice(keyEnd, valueSpan.start),
    written: text.slice(valueSpan.start, valueSpan.end),
    valueSpan,
    quote,
    fault,
    trailer: text.slice(valueSpan.end, endOfLine(text, end)),
    commentStart: start,
    commentedOut: false,
  };
}

function valueAt(text: string, start: number): { end: number } & Pick<Assignment, 'quote' | 'fault'> {
  const first = text[start];
  const quote = first === '"' || first === "'" || first === '`' ? first : undefined;
  const closing = quote ? closingQuote(text, start, quote) : -1;
  if (closing >= 0) return { end: closing + 1, quote };

  const line = text.slice(start, endOfLine(text, start));
  const startsWithComment = line[0] === '#' && (/\s/.test(text[start - 1]!) || /^#+(\s|$)/.test(line));
  const comment = startsWithComment ? 0 : line.search(/\s#/);
  const written = (comment < 0 ? line : line.slice(0, comment)).trimEnd();
  const end = start + written.length;
  if (!quote) return { end };
  if (!written.replaceAll(`\\${quote}`, '').includes(quote, 1)) return { end, fault: 'unclosed-quote' };
  return { end, quote: written.endsWith(quote) ? quote : undefined, fault: 'early-quote' };
}

/** A quote closes only at the end of a line or before a comment. One after a backslash does so if no later one can. */
function closingQuote(text: string, opening: number, quote: Quote): number {
  let closing = -1;
  for (let at = text.indexOf(quote, opening + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    VALUE_ENDS.lastIndex = at + 1;
    if (VALUE_ENDS.test(text)) closing = at;
    if (text[at - 1] !== '\\') break;
  }
  return closing;
}
