import { assignmentAt, endOfLine, startOfNextLine, type Assignment } from './assignment.ts';
import type { Entry } from './document.ts';
import { headingLengthOf } from './headings.ts';

const MARKER = /[^\S\r\n]*#+/y;
/** Rulers, directives, and the lines of a certificate. */
const SAYS_NOTHING = /^[^\p{L}\p{N}]*$|^envls-ignore\b|^-----(?:BEGIN|END) |^[\w+/-]{40}[\w+/=-]*$|^[\w+/-]+=+["']?$/u;

/** `# KEY=value`, as opposed to prose that holds an equals sign. */
export function commentedOutAt(text: string, start: number): Assignment | undefined {
  MARKER.lastIndex = start;
  if (!MARKER.test(text)) return undefined;
  const assignment = assignmentAt(text, MARKER.lastIndex);
  if (!assignment || !looksLikeKey(assignment)) return undefined;
  const commentedOut = { ...assignment, start, commentStart: start, commentedOut: true };
  if (!/[\r\n]/.test(assignment.written)) return commentedOut;

  const [, ...rest] = assignment.written.split(/\r\n?|\n/);
  if (rest.every((line) => line.trimStart().startsWith('#'))) {
    return { ...commentedOut, written: assignment.written.replace(/([\r\n])[^\S\r\n]*# ?/g, '$1') };
  }
  // The quote is closed by a line that is in effect, which a comment cannot take in.
  const valueSpan = { start: assignment.valueSpan.start, end: endOfLine(text, start) };
  const written = text.slice(valueSpan.start, valueSpan.end);
  const end = startOfNextLine(text, start);
  return { ...commentedOut, end, valueSpan, written, quote: undefined, fault: 'unclosed-quote', trailer: '' };
}

function looksLikeKey({ name, separator, written, quote }: Assignment): boolean {
  if (separator.startsWith(':') || !/^[A-Za-z_]/.test(name)) return false;
  const isOneWord = quote !== undefined || !/\s/.test(written);
  return /^[A-Z0-9_]{3,}$/.test(name) || (isOneWord && (separator === '=' || name.includes('_')));
}

/** A comment belongs to the next key, be that commented out. It passes on only to another line for the same key. */
export function attachComments(text: string, entries: readonly Entry[]): void {
  let above: Entry[] = [];
  let previous: Entry | undefined;
  let inherited: string | undefined;
  let heading: string | undefined;
  for (const [at, entry] of entries.entries()) {
    if (entry.kind === 'assignment') {
      const isAlternative = previous?.kind === 'assignment' && previous.name === entry.name;
      if (!isAlternative) {
        const lines = above.map(({ start, end }) => text.slice(start, end));
        const next = entries[at + 1];
        const headsSeveral = next?.kind === 'assignment' && next.name !== entry.name;
        inherited = joined(lines.map(wordsOf));
        heading = joined(lines.slice(0, headingLengthOf(lines, headsSeveral)).map(wordsOf));
      }
      entry.comment = joined([inherited ?? '', commentBeside(entry)]);
      if (heading !== undefined) entry.heading = heading;
      entry.commentStart = above[0]?.start ?? entry.start;
    }
    if (entry.kind === 'comment') above.push(entry);
    else above = [];
    previous = entry;
  }
}

/** In `pass #word` the rest may be a part of the password. */
function commentBeside({ trailer, quote }: Assignment): string {
  return quote || /^\s*#+\s/.test(trailer) ? wordsOf(trailer) : '';
}

function wordsOf(comment: string): string {
  const words = comment.replace(/^\s*#*/, '').trim();
  return SAYS_NOTHING.test(words) ? '' : words;
}

function joined(lines: string[]): string | undefined {
  return lines.filter(Boolean).join('\n') || undefined;
}
