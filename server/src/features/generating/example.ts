import { posix } from 'node:path';
import type { Index, Scope } from '../../model/index.ts';
import { isSafePrivateValue } from '../../secrets/disclosure.ts';
import { addKeys, addKeysBeside, type NewKey } from '../../sources/dotenv/additions.ts';
import { parseEnvDocument, type Assignment } from '../../sources/dotenv/document.ts';
import { writeValue } from '../../sources/dotenv/edits.ts';
import type { LoaderName } from '../../sources/dotenv/loaders.ts';
import { applyEdits } from '../../text/edit.ts';
import { lineEndOf } from '../../text/line-index.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';
import { matchesName } from '../../text/name-patterns.ts';
import { baseName, folderOf, joinPath } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import type { Rewrite } from '../editing/rewrite.ts';
import { scopeAt, variablesAt } from '../inspecting/inventory.ts';
import {
  NOTHING_COPIED,
  originalOf,
  safeCopyOf,
  type CopiedKey,
  type Original,
  type SafeCopy,
} from '../syncing/safe-copy.ts';
import { fieldsOf, hiddenCommentsOf, type GeneratedField } from './fields.ts';

export interface ExampleOptions {
  /** Stands where there is no safe default. `{name}` and `{type}` are filled in. */
  placeholder?: string;
}

export interface TemplateKey extends NewKey {
  value: string;
  /** What the generator says of it, which is the end of its `comment`. */
  notes: string[];
  hasHiddenComment: boolean;
}

const MOST_FILES_NAMED = 3;
/** Of an env file's values only these are everyone's. Any other may be one person's, or one environment's. */
const SHARED_VALUE =
  /^(true|false|yes|no|on|off|\d{1,5}|(\w+:\/\/)?(localhost|127\.0\.0\.1|0\.0\.0\.0)(:\d+)?(\/[\w/-]{0,40})?)$/i;

/** The template of the folder's scope, with every key that it lacked. */
export function generateExample(
  folder: string,
  index: Index,
  options: ExampleOptions = {},
): Rewrite & Pick<SafeCopy, 'hiddenComments'> {
  const file = templateFileAt(folder, index);
  const before = index.textOf(file);
  if (before === undefined && index.exists(file))
    throw new UserError(`${baseName(file)} is there, but envls cannot read it.`);
  refuseMergeConflict(file, before);
  const { text, hiddenComments } = templateText(before, folder, index, options);
  return { file, before, after: text, hiddenComments };
}

/** It need not exist. */
export function templateFileAt(folder: string, index: Index): string {
  const scope = scopeAt(folder, index);
  const templates = scope?.files.filter(({ role, environment }) => role === 'template' && environment === '') ?? [];
  const template = templates.find(({ file }) => file === scope?.reference) ?? templates[0];
  return template?.file ?? joinPath(scope?.folder ?? folder, '.env.example');
}

/** `before` keeps every character. A new template starts as a copy of .env, for its comments and grouping. */
export function templateText(
  before: string | undefined,
  folder: string,
  index: Index,
  options: ExampleOptions,
): SafeCopy {
  const keys = templateKeys(folder, index, options);
  const local = localFile(scopeAt(folder, index), index);
  const loader = loaderAt(folder, index);
  const copy = before === undefined ? copyOf(local, keys, loader, index) : NOTHING_COPIED;
  const start = parseEnvDocument(before ?? copy.text);
  const present = new Set([...start.assignments, ...start.commentedOut].map(({ name }) => name));
  const lacking = keys.filter(({ name }) => !present.has(name));

  const order = local.document.assignments.map(({ name }) => name);
  const hasNeighbour = new Set(order.some((name) => present.has(name)) ? order : []);
  const text = applyEdits(
    start.text,
    addKeysBeside(
      start,
      lacking.filter(({ name }) => hasNeighbour.has(name)),
      order,
      loader,
    ),
  );
  const alone = lacking.filter(({ name }) => !hasNeighbour.has(name));
  return { text: withParagraphs(text, alone, loader), hiddenComments: copy.hiddenComments + hiddenCommentsOf(lacking) };
}

export function templateKeys(folder: string, index: Index, options: ExampleOptions): TemplateKey[] {
  const scope = scopeAt(folder, index);
  const home = scope?.folder ?? folder;
  const loader = loaderAt(folder, index);
  const local = new Map(localFile(scope, index).document.assignments.map(({ name, written }) => [name, written]));
  return fieldsOf(variablesAt(home, index), index)
    .map((field) => {
      const notes = [
        ...(field.description?.split('\n') ?? []),
        ...usedIn(field, folderOf(templateFileAt(folder, index))),
      ];
      const value = valueFor(field, local.get(field.name), loader, index, options);
      // A blank is a value too, and would take the place of the code's own default.
      const commentedOut = field.requirement === 'optional' && !local.has(field.name) && value !== field.fallback;
      const comment = [...new Set([...(field.comment?.split('\n') ?? []), ...notes])].join('\n');
      return { name: field.name, value, notes, comment, commentedOut, hasHiddenComment: field.hasHiddenComment };
    })
    .filter(({ name }) => /^[\w.-]+$/.test(name));
}

function valueFor(
  field: GeneratedField,
  local: string | undefined,
  loader: LoaderName | undefined,
  index: Index,
  { placeholder = '' }: ExampleOptions,
): string {
  const { name, constraint, fallback, example } = field;
  const filledIn = (text: string): string =>
    text.replace(/\{(name|type)\}/g, (_, part) => (part === 'name' ? name : (constraint.type ?? 'string')));
  const configured = [...index.config.placeholders].find(([pattern]) => matchesName(pattern, name))?.[1];
  if (configured !== undefined) return filledIn(configured);
  const isShared =
    local !== undefined &&
    (SHARED_VALUE.test(local) || constraint.choices?.includes(local)) &&
    isSafePrivateValue(name, local, index);
  return (
    [fallback, example, isShared ? local : undefined].find((value) => value && writeValue(value, loader)) ??
    filledIn(placeholder)
  );
}

function usedIn({ files }: GeneratedField, folder: string): string[] {
  const named = files
    .slice(0, MOST_FILES_NAMED)
    .map((file) => posix.relative(`/${folder}`, `/${file}`).replace(/\p{Cc}|[\u2028\u2029]/gu, '?'));
  const others = files.length - named.length;
  return named.length > 0 ? [`Used in ${named.join(', ')}${others > 0 ? ` and ${others} more` : ''}`] : [];
}

/** That of the file which people will copy the template to. */
function loaderAt(folder: string, index: Index): LoaderName | undefined {
  const file = scopeAt(folder, index)?.files[0]?.file;
  return file === undefined ? undefined : index.loaderOf(file);
}

function localFile(scope: Scope | undefined, index: Index): Original {
  const file = scope?.base.find((path) => index.envFile(path)?.role === 'values' && index.envFile(path)?.document);
  return (file !== undefined && originalOf(file, index)) || { document: parseEnvDocument(''), isPrivate: true };
}

function copyOf(local: Original, keys: TemplateKey[], loader: LoaderName | undefined, index: Index): SafeCopy {
  const uncopied = new Map(keys.map((key) => [key.name, key]));
  const copyKey = ({ name, commentedOut, comment }: Assignment): CopiedKey | undefined => {
    const key = commentedOut ? undefined : uncopied.get(name);
    if (!key || !uncopied.delete(name)) return undefined;
    return {
      written: writeValue(key.value, loader) ?? '',
      notes: key.notes.filter((note) => !comment?.includes(note)),
    };
  };
  return safeCopyOf(local, copyKey, index);
}

/** Each key after a blank line, so that its comment is not read as the one above's. */
function withParagraphs(text: string, keys: TemplateKey[], loader: LoaderName | undefined): string {
  if (keys.length === 0) return text;
  const lineEnd = lineEndOf(text);
  const paragraphs = keys.map((key) =>
    applyEdits('', addKeys(parseEnvDocument(''), [key], loader)).replaceAll('\n', lineEnd),
  );
  const gap =
    text === '' || text.endsWith(lineEnd + lineEnd) ? '' : text.endsWith(lineEnd) ? lineEnd : lineEnd + lineEnd;
  return text + gap + paragraphs.join(lineEnd);
}
