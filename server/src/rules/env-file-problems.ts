import type { Finding, Fix, Problem } from '../facts/finding.ts';
import { ANSIBLE_TEMPLATE } from '../knowledge/folder-kinds.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import type { Dialect } from '../sources/dotenv/dialect.ts';
import { assignmentOn, rangeOf, type Assignment, type EnvDocument } from '../sources/dotenv/document.ts';
import { dialectOf } from '../sources/dotenv/loaders.ts';
import type { TextEdit } from '../text/edit.ts';
import type { Range } from '../text/position.ts';

/** The env file's assignments that a finding may name. */
export function nameableIn(document: EnvDocument): Assignment[] {
  return document.assignments.filter(({ name }) => isShowableName(name));
}

export function problemInDocument(
  file: string,
  document: EnvDocument,
  assignment: Assignment,
  message: string,
): Problem {
  return { file, range: rangeOf(document, assignment.nameSpan), name: assignment.name, message };
}

/** Where a finding about an absent key goes. It has no width, so that a report's excerpt marks no value. */
export function lastLineOf({ text, lines }: EnvDocument): Range {
  const { line } = lines.positionAt(text.trimEnd().length);
  return { start: { line, character: 0 }, end: { line, character: 0 } };
}

export function assignmentOf(
  { file, range }: Finding,
  index: Index,
): { document: EnvDocument; assignment: Assignment } | undefined {
  const document = index.envFile(file)?.document;
  const assignment = document && assignmentOn(document, range.start);
  return assignment && { document, assignment };
}

/** No fix where there is nothing to change. */
export function fixIn(file: string, title: string, edits: TextEdit[], safe = false): Fix[] {
  return edits.length === 0 ? [] : [{ title, safe, edits: [{ file, edits }] }];
}

/** Those of the loaders that may read the file. A warning must hold for each of them. */
export function dialectsOf(file: string, index: Index): Dialect[] {
  return index.loadersOf(file).map(dialectOf);
}

/** Such a file may hold commands and branches besides its assignments. */
export function isShellScript(file: string, document: EnvDocument, index: Index): boolean {
  return document.text.startsWith('#!') || index.loadersOf(file).includes('shell');
}

/** A tool such as envsubst, `op inject` or Jinja may fill it in, so its references are not the loader's. */
export function isRendered(file: string): boolean {
  return /[._-](template|tpl|tmpl|j2)(\.[^/]*)?$/.test(file) || ANSIBLE_TEMPLATE.test(file);
}
