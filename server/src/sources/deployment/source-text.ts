import type { Definition, DefinitionSource } from '../../facts/definition.ts';
import { LineIndex } from '../../text/line-index.ts';
import { folderOf, joinPath } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import type { Word } from '../shell-words.ts';

export interface SourceSpan {
  start: number;
  end: number;
}

/** One deployment file, for turning offsets into places. */
export interface SourceText {
  file: string;
  text: string;
  lines: LineIndex;
}

/** A lone CR becomes LF, which moves no offset and spares every format the difference. */
export function sourceTextOf(file: string, original: string): SourceText {
  const text = original.replace(/\r(?!\n)/g, '\n');
  return { file, text, lines: new LineIndex(text) };
}

export function placeOf({ file, lines }: SourceText, { start, end }: SourceSpan): Place {
  return { file, range: lines.rangeOf(start, end) };
}

/** Wider than a shell's names, since containers take `discovery.type` too. */
export function isVariableName(name: string): boolean {
  return /^[A-Za-z_][\w.-]*$/.test(name);
}

/** `value.text` is absent where the value is written but cannot be known. */
export function definitionAt(
  source: SourceText,
  kind: DefinitionSource,
  name: SourceSpan & { text: string },
  value?: SourceSpan & { text?: string },
): Definition {
  const definition: Definition = { ...placeOf(source, name), name: name.text, source: kind };
  if (value) definition.valueRange = source.lines.rangeOf(value.start, value.end);
  if (value?.text !== undefined) definition.value = value.text.replaceAll('\r\n', '\n');
  const comment = commentAbove(source.lines, definition.range.start.line);
  if (comment !== '') definition.comment = comment;
  return definition;
}

/** The definition in a word such as `NAME=value` or `"NAME=a b"`. */
export function assignmentIn(source: SourceText, kind: DefinitionSource, word: Word): Definition | undefined {
  const name = /^[A-Za-z_]\w*(?==)/.exec(word.text)?.[0];
  const offset = name === undefined ? -1 : source.text.slice(word.start, word.end).indexOf(`${name}=`);
  if (name === undefined || offset < 0) return undefined;
  const start = word.start + offset;
  const end = start + name.length;
  const text = word.literal ? word.text.slice(name.length + 1) : undefined;
  const valueEnd = Math.max(end + 1, word.end - offset);
  return definitionAt(source, kind, { text: name, start, end }, { text, start: end + 1, end: valueEnd });
}

/** A path that the file gives, from the workspace's root. Undefined where it is computed, or leads outside. */
export function pathFrom(file: string, written: string): string | undefined {
  if (/^[/~]|^[A-Za-z]:|[$`]|:\/\/|^git@|\{\{/.test(written)) return undefined;
  const path = joinPath(folderOf(file), written.replaceAll('\\', '/'));
  return path === '..' || path.startsWith('../') ? undefined : path;
}

const LONGEST_COMMENT_LINES = 10;

function commentAbove(lines: LineIndex, line: number): string {
  const comment: string[] = [];
  for (let above = line - 1; above >= 0 && comment.length < LONGEST_COMMENT_LINES; above -= 1) {
    const text = lines.lineText(above).trim();
    if (!text.startsWith('#') || text.startsWith('#!')) break;
    comment.unshift(text.replace(/^#+ ?/, ''));
  }
  return comment.join('\n');
}
