import { groupBy } from '../../group-by.ts';
import { onceEach } from '../../once-each.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Position, Range } from '../../text/position.ts';
import { assignmentAt, endOfLine, startOfNextLine, type Assignment, type Offsets } from './assignment.ts';
import { attachComments, commentedOutAt } from './comments.ts';
import { endOfArmour, isFragment } from './fragments.ts';

export type { Assignment, Offsets } from './assignment.ts';

/** One line that sets nothing. A `fragment` continues a value that was pasted without quotes, and may be a secret. */
export interface OtherLine extends Offsets {
  kind: 'blank' | 'comment' | 'invalid' | 'fragment';
}

export type Entry = Assignment | OtherLine;

export interface EnvDocument {
  text: string;
  lines: LineIndex;
  /** They cover the text from its first character to its last. */
  entries: Entry[];
  /** Those in effect, in the file's order, duplicates included. */
  assignments: Assignment[];
  commentedOut: Assignment[];
}

/** Never fails: what is no assignment stays as a line of another kind. */
export function parseEnvDocument(text: string): EnvDocument {
  const entries: Entry[] = [];
  let armourEnd = 0;
  for (let start = 0; start < text.length;) {
    const entry: Entry =
      start < armourEnd ? armourLineAt(text, start) : entryAt(text, start, entries[entries.length - 1]);
    if (start >= armourEnd) armourEnd = endOfArmour(text, entry);
    entries.push(entry);
    start = entry.end;
  }
  attachComments(text, entries);
  const all = entries.filter((entry) => entry.kind === 'assignment');
  return {
    text,
    lines: new LineIndex(text),
    entries,
    assignments: all.filter((assignment) => !assignment.commentedOut),
    commentedOut: all.filter((assignment) => assignment.commentedOut),
  };
}

export function rangeOf(document: EnvDocument, span: Offsets): Range {
  return document.lines.rangeOf(span.start, span.end);
}

/** The assignment, commented out or not, on whose lines the position lies. */
export function assignmentOn(document: EnvDocument, { line }: Position): Assignment | undefined {
  const offset = document.lines.offsetAt({ line, character: 0 });
  let [low, high] = [0, document.entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offset < document.entries[middle]!.end) high = middle;
    else low = middle + 1;
  }
  const entry = document.entries[low];
  return entry?.kind === 'assignment' ? entry : undefined;
}

const assignmentsByName = onceEach(({ assignments }: EnvDocument) => groupBy(assignments, ({ name }) => name));

export function assignmentsNamed(name: string, document: EnvDocument): readonly Assignment[] {
  return assignmentsByName(document).get(name) ?? [];
}

function entryAt(text: string, start: number, previous: Entry | undefined): Entry {
  const line = text.slice(start, endOfLine(text, start)).trim();
  const end = startOfNextLine(text, start);
  if (line === '') return { kind: 'blank', start, end };
  const isComment = line.startsWith('#');
  const assignment = isComment ? commentedOutAt(text, start) : assignmentAt(text, start);
  if (!assignment) return { kind: isComment ? 'comment' : 'invalid', start, end };
  if (isFragment(text, assignment, previous)) return { kind: isComment ? 'comment' : 'fragment', start, end };
  const isProse = assignment.separator[0] === ':' && /^[A-Z][a-z]+$/.test(assignment.name);
  return isProse ? { kind: 'invalid', start, end } : assignment;
}

function armourLineAt(text: string, start: number): OtherLine {
  const end = startOfNextLine(text, start);
  return { kind: text.slice(start, end).trimStart().startsWith('#') ? 'comment' : 'fragment', start, end };
}
