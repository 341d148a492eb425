import type { NameStart } from '../../code/cursor.ts';
import { isSourceFile } from '../../code/file-kinds.ts';
import { asMatched } from '../../facts/name-matching.ts';
import type { Index, Variable } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { assignmentOn } from '../../sources/dotenv/document.ts';
import { writeValue } from '../../sources/dotenv/edits.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import type { Position, Range } from '../../text/position.ts';
import { checkValue } from '../../values/check-value.ts';
import { typeHintOf } from '../../values/type-hint.ts';
import { choicesOf } from '../reading/hover.ts';
import { byRelevance } from '../reading/occurrences.ts';
import { ADD_ALL_MISSING, keysMissingIn } from './missing-keys.ts';

export interface Completion {
  kind: 'name' | 'key' | 'all-keys' | 'value';
  label: string;
  /** It replaces `range`. */
  text: string;
  range: Range;
  detail?: string;
  variable?: Variable;
}

/** The cursor's line, split at the cursor. */
interface Cursor extends Position {
  before: string;
  after: string;
}

export type NameStartAt = (offset: number) => Promise<NameStart | undefined>;

/** The best first. */
export async function completionsAt(
  index: Index,
  file: string,
  position: Position,
  nameStartAt: NameStartAt,
): Promise<Completion[]> {
  const lines = new LineIndex(index.textOf(file) ?? '');
  const line = lines.lineText(position.line);
  const character = Math.min(position.character, line.length);
  const cursor = { line: position.line, character, before: line.slice(0, character), after: line.slice(character) };
  if (index.envFile(file)) return inEnvFile(index, file, cursor);

  const offset = lines.offsetAt(cursor);
  const name = await nameStartAt(offset);
  if (name) return names(index, file, wordRange(cursor, offset - name.start), name.prefix, name.hasSections);
  return !isSourceFile(file) && interpolates(file) ? inReference(index, file, cursor) : [];
}

/** Other formats have a `${…}` of their own, which is not the environment's. */
function interpolates(file: string): boolean {
  return /(^|\/)((docker-)?compose[^/]*\.ya?ml|\.envrc)$/.test(file);
}

function inEnvFile(index: Index, file: string, cursor: Cursor): Completion[] {
  const document = index.envFile(file)!.document;
  if (!document) return [];
  const assignment = assignmentOn(document, cursor);
  if (!assignment) return keys(index, file, cursor, lineEndOf(document.text));
  const typed = document.lines.offsetAt(cursor) - assignment.valueSpan.start;
  if (assignment.commentedOut || typed < 0 || typed > assignment.written.length) return [];
  if (cursor.before.includes('${'))
    return inReference(index, file, cursor).filter(({ label }) => label !== assignment.name);
  if (/[\r\n]/.test(assignment.written)) return [];

  const { start, end } = assignment.valueSpan;
  const quotes = assignment.quote ? 1 : 0;
  if (typed < quotes || typed > assignment.written.length - quotes) return [];
  const range = document.lines.rangeOf(start + quotes, end - quotes);
  return valuesOf(index, index.variable(assignment.name, file)).flatMap((label) => {
    const text = assignment.quote ? label : writeValue(label, index.loaderOf(file));
    return text === undefined ? [] : { kind: 'value', label, text, range };
  });
}

function keys(index: Index, file: string, cursor: Cursor, lineEnd: string): Completion[] {
  const [, exported = '', typed] = /^\s*(export +)?(\w*)$/.exec(cursor.before) ?? [];
  if (typed === undefined || !/^\w*\s*$/.test(cursor.after)) return [];
  const range = wordRange(cursor, typed.length);
  const missing = keysMissingIn(index, file);
  const single = missing.map(({ name, reader, isRequired }): Completion => ({
    kind: 'key',
    label: name,
    text: `${name}=`,
    range,
    detail: `${isRequired ? 'required' : 'optional'} in ${reader}`,
    variable: index.variable(name, file),
  }));
  const required = missing.filter(({ isRequired }) => isRequired);
  if (required.length === 0) return single;
  const text = required.map(({ name }) => `${name}=`).join(lineEnd + exported);
  return [...single, { kind: 'all-keys', label: ADD_ALL_MISSING, text, range, detail: `${required.length} required` }];
}

function inReference(index: Index, file: string, cursor: Cursor): Completion[] {
  const opened = cursor.before.lastIndexOf('${');
  const typed = cursor.before.slice(opened + 2);
  return opened >= 0 && /^\w*$/.test(typed) ? names(index, file, wordRange(cursor, typed.length), '') : [];
}

function names(index: Index, file: string, range: Range, prefix: string, hasSections = false): Completion[] {
  const matching = hasSections ? 'sections' : 'exact';
  return index.variables(file).flatMap((variable): Completion | [] => {
    const { name, definitions, reads } = variable;
    const source = definitions.toSorted(byRelevance)[0] ?? reads.find((read) => read.declared && read.file !== file);
    const fits = asMatched(name, matching).startsWith(asMatched(prefix, matching)) && name.length > prefix.length;
    if (!source || !fits || !isShowableName(name)) return [];
    const label = hasSections
      ? name.replaceAll(':', '__').slice(prefix.length).replaceAll('__', ':')
      : name.slice(prefix.length);
    return { kind: 'name', label, text: label, range, detail: source.file, variable };
  });
}

function valuesOf(index: Index, variable: Variable): string[] {
  const { type, constraint = {} } = typeHintOf(variable);
  if (type !== 'boolean' || constraint.choices) return choicesOf(index, variable);
  return ['true', 'false'].filter((value) => checkValue(value, constraint) === undefined);
}

/** From `typed` characters before the cursor to the end of the word. */
function wordRange({ line, character, after }: Cursor, typed: number): Range {
  const end = character + /^\w*/.exec(after)![0].length;
  return { start: { line, character: Math.max(character - typed, 0) }, end: { line, character: end } };
}
