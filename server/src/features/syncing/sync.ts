import type { Index, Variable } from '../../model/index.ts';
import { isSecretVariable, isShowableName, shownName } from '../../secrets/disclosure.ts';
import { nameKind } from '../../secrets/names.ts';
import { addKeysBeside } from '../../sources/dotenv/additions.ts';
import { parseEnvDocument, type Assignment, type EnvDocument } from '../../sources/dotenv/document.ts';
import { commentOut, setValue, setWritten } from '../../sources/dotenv/edits.ts';
import type { LoaderName } from '../../sources/dotenv/loaders.ts';
import { sortedLike } from '../../sources/dotenv/sorting.ts';
import { valuesOf } from '../../sources/dotenv/values.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { applyEdits, type TextEdit } from '../../text/edit.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';
import { baseName } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import type { Rewrite } from '../editing/rewrite.ts';
import { safeCopyOf, type Original } from './safe-copy.ts';
import { modelFor } from './sync-model.ts';

export interface SyncOptions {
  /** In place of the file's own template. */
  template?: Original;
  /** Values for keys that would be left blank. */
  answers?: ReadonlyMap<string, string>;
  sort?: boolean;
  commentOrphans?: boolean;
  /** Replace values that differ from the template's defaults. */
  force?: boolean;
}

export interface Sync extends Rewrite {
  added: string[];
  /** Added as comments, since the code seems to do without them. */
  leftUnset: string[];
  replaced: string[];
  commentedOut: string[];
  reordered: boolean;
  /** How many of the template's comments a new file lacks, because they may hold a secret. */
  hiddenComments: number;
  /** Required, and still without a value. */
  blank: { name: string; secret: boolean; comment?: string }[];
}

/** Brings an env file, which need not exist, up to its template and schema. */
export function sync(file: string, index: Index, options: SyncOptions = {}): Sync {
  const before = textBefore(file, index);
  const loader = index.loaderOf(file);
  const { text, hiddenComments } = modelFor(file, index, options.template);
  const model = parseEnvDocument(text);
  const wanted = new Map(model.assignments.map((key) => [key.name, key]));
  const order = model.entries.flatMap((entry) => (entry.kind === 'assignment' ? entry.name : []));
  const isRequired = ({ name }: Assignment): boolean => wanted.has(name) && needsValue(index.variable(name, file));
  // A blank is a value too, and would take the place of the code's own default.
  const staysUnset = (key: Assignment): boolean => key.written === '' && !isRequired(key);

  const inherited = inheritedBy(file, index);
  const isOwn = ({ name }: Assignment): boolean => !inherited.has(name);
  const ownKey = (key: Assignment): Assignment | undefined => (isOwn(key) ? key : undefined);
  let document = parseEnvDocument(before ?? safeCopyOf({ document: model, isPrivate: false }, ownKey, index).text);
  function edit(keys: Assignment[], editsOf: (key: Assignment) => TextEdit[]): string[] {
    document = parseEnvDocument(applyEdits(document.text, keys.flatMap(editsOf)));
    return namesOf(keys);
  }

  const known = new Set(before === undefined ? [] : namesOf([...document.assignments, ...document.commentedOut]));
  const leftUnset = namesOf(model.assignments.filter((key) => isOwn(key) && staysUnset(key) && !known.has(key.name)));
  if (before === undefined) edit(document.assignments.filter(staysUnset), (key) => commentOut(document, key));
  const had = new Set(before === undefined ? [] : namesOf(document.assignments));
  const keys = model.assignments.filter(isOwn).map((key) => ({ ...key, commentedOut: staysUnset(key) }));
  document = parseEnvDocument(applyEdits(document.text, addKeysBeside(document, keys, order, loader)));

  const defaultOf = ({ name, written }: Assignment): string => wanted.get(name)?.written || written;
  const differing = options.force ? document.assignments.filter((key) => key.written !== defaultOf(key)) : [];
  const replaced = edit(differing, (key) => setWritten(document, key, defaultOf(key)));

  const answered = blankIn(document, loader).filter(({ name }) => options.answers?.get(name));
  edit(answered, (key) => setValue(document, key, options.answers!.get(key.name)!, loader));

  const orphans = options.commentOrphans ? orphansIn(document, order, file, index) : [];
  const commentedOut = edit(orphans, (key) => commentOut(document, key));

  const after = options.sort ? sorted(document, model, loader) : document.text;
  return {
    file,
    before,
    after,
    added: namesOf(document.assignments).filter((name) => !had.has(name)),
    leftUnset,
    replaced,
    commentedOut,
    reordered: after !== document.text,
    hiddenComments: before === undefined ? hiddenComments : 0,
    blank: blankIn(document, loader)
      .filter(isRequired)
      .map(({ name }) => ({
        name,
        secret: mayBeSecret(index.variable(name, file), index),
        comment: wanted.get(name)!.comment,
      })),
  };
}

function textBefore(file: string, index: Index): string | undefined {
  const [name, text] = [baseName(file), index.textOf(file)];
  if (envFileNameOf(file)?.role === 'template') {
    throw new UserError(`${name} is a template. "envls generate example" updates those.`);
  }
  if (index.exists(file) && (text === undefined || !index.envFile(file)?.document)) {
    throw new UserError(`${name} is there, but envls cannot read it as an env file.`);
  }
  refuseMergeConflict(file, text);
  return text;
}

function namesOf(keys: Assignment[]): string[] {
  return [...new Set(keys.map(({ name }) => name))].filter(isShowableName);
}

/** A template key that no code reads is taken at the template's word. */
function needsValue({ reads, requirement }: Variable): boolean {
  return reads.length === 0 || requirement !== 'optional';
}

/** Before it is typed there is little but the name to go by, and the address of a store often holds its password. */
function mayBeSecret(variable: Variable, index: Index): boolean {
  const isConnection = /(DB|DATABASE|SQL|POSTGRES|MONGO|REDIS|AMQP|BROKER|SMTP)\w{0,20}_UR[LI]$|DSN$|CONNECTION/i.test(
    variable.name,
  );
  return isConnection || nameKind(variable.name) !== 'plain' || isSecretVariable(variable, index);
}

/** The names that an overlay gets from the files beneath it. Repeating one would hide its value. */
function inheritedBy(file: string, index: Index): Set<string> {
  const scope = index.scopesOf(file)[0];
  const { environment, overlay } = envFileNameOf(file) ?? {};
  const layers =
    (environment ? scope?.environments.find(({ name }) => name === environment)?.files : scope?.base) ?? [];
  const beneath = overlay ? layers.slice(0, layers.includes(file) ? layers.indexOf(file) : undefined) : [];
  const keys = beneath.flatMap((layer) => index.definitionsIn(layer));
  return new Set(keys.filter((key) => key.source === 'env-file' && !key.commentedOut).map(({ name }) => name));
}

function blankIn(document: EnvDocument, loader: LoaderName | undefined): Assignment[] {
  const winners = [...valuesOf(document, loader).values()].map(({ assignment }) => assignment);
  return winners.filter(({ written }) => /^(""|'')?$/.test(written));
}

/** A key that another value in the file refers to is no orphan. */
function orphansIn(document: EnvDocument, known: string[], file: string, index: Index): Assignment[] {
  const kept = new Set([...known, ...index.readsIn(file).map(({ name }) => name)]);
  return document.assignments.filter(({ name }) => !kept.has(name));
}

function sorted(document: EnvDocument, model: EnvDocument, loader: LoaderName | undefined): string {
  const text = sortedLike(document, model);
  const after = valuesOf(parseEnvDocument(text), loader);
  const [changed] = [...valuesOf(document, loader)].find(([name, { value }]) => after.get(name)?.value !== value) ?? [];
  if (changed === undefined) return text;
  throw new UserError(`Sorting would change the value of ${shownName(changed)}, which depends on the lines' order.`);
}
