import type { TextEdit } from '../../text/edit.ts';
import { lineEndOf } from '../../text/line-index.ts';
import type { Offsets } from './assignment.ts';
import { rangeOf, type Assignment, type EnvDocument } from './document.ts';
import type { LoaderName } from './loaders.ts';
import { writeValue, writtenOrRefused } from './quoting.ts';

export { writeValue };

export function commentOut(document: EnvDocument, assignment: Assignment): TextEdit[] {
  if (assignment.commentedOut) return [];
  return lineStartsOf(document, assignment).map((start) => replace(document, { start, end: start }, '# '));
}

export function uncomment(document: EnvDocument, assignment: Assignment): TextEdit[] {
  if (!assignment.commentedOut) return [];
  return lineStartsOf(document, assignment).map((start) => {
    const marker = start === assignment.start ? /\s*#+\s*/y : /\s*# ?/y;
    marker.lastIndex = start;
    return replace(document, { start, end: marker.test(document.text) ? marker.lastIndex : start }, '');
  });
}

/** The comment above it stays, since it may head the keys below as well. */
export function removeAssignment(document: EnvDocument, assignment: Assignment): TextEdit[] {
  return [replace(document, assignment, '')];
}

export function setValue(
  document: EnvDocument,
  assignment: Assignment,
  value: string,
  loader?: LoaderName,
): TextEdit[] {
  return setWritten(document, assignment, writtenOrRefused(assignment.name, value, loader));
}

/**
 * Quotes the value so that the loader takes it letter for letter. No edits where no quotes can do that. They only add
 * quotes and backslashes, so they carry no part of the value.
 */
export function quoteValue(document: EnvDocument, assignment: Assignment, loader?: LoaderName): TextEdit[] {
  const { quote, written, valueSpan } = assignment;
  const value = quote ? written.slice(1, -1) : written;
  const quoted = writeValue(value, loader);
  if (quoted === undefined || quoted === written || quoted === value) return [];
  const edits = wrapValue(document, assignment, quoted[0]!);
  const start = valueSpan.start + (quote ? 1 : 0);
  let kept = 0;
  for (const character of quoted.slice(1, -1).split('')) {
    if (character === value[kept]) kept += 1;
    else if (character !== '\\') return [];
    else edits.splice(-1, 0, replace(document, { start: start + kept, end: start + kept }, character));
  }
  return edits;
}

/** Puts `mark` at both ends of the value, in place of the `width` characters that quote it now. */
export function wrapValue(
  document: EnvDocument,
  { valueSpan: { start, end }, quote }: Assignment,
  mark: string,
  width = quote ? 1 : 0,
): TextEdit[] {
  return [replace(document, { start, end: start + width }, mark), replace(document, { start: end - width, end }, mark)];
}

export function setWritten(document: EnvDocument, assignment: Assignment, written: string): TextEdit[] {
  if (written === assignment.written) return [];
  const gap = assignment.trailer.startsWith('#') ? ' ' : '';
  return [replace(document, assignment.valueSpan, written.replace(/\r\n?|\n/g, lineEndOf(document.text)) + gap)];
}

function lineStartsOf({ lines }: EnvDocument, { start, valueSpan }: Assignment): number[] {
  const [first, last] = [lines.positionAt(start).line, lines.positionAt(valueSpan.end).line];
  return Array.from({ length: last - first + 1 }, (_, below) => lines.offsetAt({ line: first + below, character: 0 }));
}

export function replace(document: EnvDocument, span: Offsets, newText: string): TextEdit {
  return { range: rangeOf(document, span), newText };
}
