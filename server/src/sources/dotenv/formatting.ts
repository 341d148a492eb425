// Formatting changes only white space, and only where no loader takes that for a part of a value.
import { lineEndOf } from '../../text/line-index.ts';
import { endOfLine, type Assignment, type Offsets } from './assignment.ts';
import type { Dialect } from './dialect.ts';
import type { Entry, EnvDocument } from './document.ts';
import { FORMS, refusedForm, type Form } from './forms.ts';

export interface Respacing extends Offsets {
  newText: string;
}

/** A loader that cannot read one of these still agrees on where the line ends. */
const WITHIN_LINE: readonly Form[] = ['export', 'colon', 'spaced-equals', 'dash', 'dot'];

/** The changes that tidy the file for all of these dialects, in its order. Each is safe without the others. */
export function respacingsOf({ text, entries }: EnvDocument, dialects: readonly Dialect[]): Respacing[] {
  const lineEnds: string[] = text.match(/\r\n?/g) ?? [];
  if (dialects.some(({ misreadLineEnds }) => misreadLineEnds.some((end) => lineEnds.includes(end)))) return [];

  const doubtful = entries.findIndex((entry) => dialects.some((dialect) => mayRunOn(entry, text, dialect)));
  const lastFilled = entries.findLastIndex(({ kind }) => kind !== 'blank');
  const changes = entries.slice(0, doubtful < 0 ? undefined : doubtful).flatMap((entry, at): Respacing[] => {
    // A blank first line stays, since some loaders lose the line that follows a byte-order mark.
    const isSpare = entry.kind === 'blank' && (at > lastFilled || entries[at - 1]?.kind === 'blank');
    if (isSpare) return [{ start: entry.start, end: entry.end, newText: '' }];
    if (entry.kind !== 'assignment' || entry.commentedOut) return [lineEnding(entry, text)];
    if (dialects.some((dialect) => dialect.isVerbatim || refusedForm(entry, dialect))) return [];
    return [...beforeValue(entry, text), lineEnding(entry, text)];
  });
  return changes.filter(({ start, end, newText }) => text.slice(start, end) !== newText);
}

/** Whether the loader may take the lines below for a part of this one. */
function mayRunOn(entry: Entry, text: string, { refuses, quotes }: Dialect): boolean {
  if (entry.kind !== 'assignment') return entry.kind === 'invalid' || entry.kind === 'fragment';
  if (entry.commentedOut) return false;
  const { fault, quote, written, start, end } = entry;
  return (
    fault !== undefined ||
    (quote !== undefined && (!quotes.includes(quote) || written.endsWith(`\\${quote}`))) ||
    text.slice(start, end).trimEnd().endsWith('\\') ||
    refuses.some((form) => !WITHIN_LINE.includes(form) && FORMS[form].test(entry))
  );
}

/** No indentation, one space after `export`, and none around `=`. */
function beforeValue(
  { start, nameSpan, valueSpan, separator, exported, quotedName }: Assignment,
  text: string,
): Respacing[] {
  const nameStart = nameSpan.start - (quotedName ? 1 : 0);
  const head = { start, end: nameStart, newText: exported ? 'export ' : '' };
  const sign = { start: valueSpan.start - separator.length, end: valueSpan.start, newText: '=' };
  // Other kinds of white space, such as a no-break space, are text to some loaders.
  return [head, sign].filter((part) => /^[ \t]*(export|=)?[ \t]*$/.test(text.slice(part.start, part.end)));
}

/** No white space at the end of the line, and a line end after the last one. */
function lineEnding(entry: Entry, text: string): Respacing {
  const contentEnd = entry.kind === 'assignment' ? entry.valueSpan.end : entry.start;
  const end = endOfLine(text, contentEnd);
  let start = end;
  while (start > contentEnd && ' \t'.includes(text[start - 1]!)) start -= 1;
  return { start, end, newText: end === text.length ? lineEndOf(text) : '' };
}
