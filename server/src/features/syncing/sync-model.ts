import type { Read } from '../../facts/read.ts';
import type { Index } from '../../model/index.ts';
import {
  isDevelopmentValue,
  isLocalDefault,
  isSafeDefault,
  isSafePrivateValue,
  shownComment,
} from '../../secrets/disclosure.ts';
import { isPlaceholder } from '../../secrets/stand-ins.ts';
import { addKeys, type NewKey } from '../../sources/dotenv/additions.ts';
import { parseEnvDocument, type Assignment } from '../../sources/dotenv/document.ts';
import { writeValue } from '../../sources/dotenv/edits.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { applyEdits } from '../../text/edit.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';
import { baseName } from '../../text/path.ts';
import { comparePlaces } from '../../text/position.ts';
import { UserError } from '../../user-error.ts';
import { NOTHING_COPIED, originalOf, safeCopyOf, type Original, type SafeCopy } from './safe-copy.ts';
import { isForDevelopment, templateOf, templatesFor } from './template-choice.ts';

/** What an env file should hold: its template with only the safe defaults, and then what the schema adds to that. */
export function modelFor(file: string, index: Index, given: Original | undefined): SafeCopy {
  const reference = given ? undefined : templateOf(file, index);
  if (reference && !reference.document)
    throw new UserError(`${baseName(reference.file)} cannot be read as an env file.`);
  const template = given ?? (reference && originalOf(reference.file, index));
  const choices = template ? [] : templatesFor(file, index).map(baseName);
  if (choices.length > 1) {
    throw new UserError(
      `${baseName(file)} could follow any of ${choices.join(', ')}. Choose one with "envls sync --from FILE".`,
    );
  }
  const counts = (read: Read): unknown => (template ? read.via === 'schema' : read.declared);
  const declared = index.variables(file).flatMap(({ reads }) => reads.filter(counts));
  for (const schema of new Set(declared.map((read) => read.file))) refuseMergeConflict(schema, index.textOf(schema));
  const schemaKeys = new Map(declared.sort(comparePlaces).map((read) => [read.name, keyOf(read, index)]));
  if (!template && schemaKeys.size === 0) {
    throw new UserError(`There is no template or schema for ${baseName(file)}. "envls generate example" writes one.`);
  }

  const { asTemplate } = template ?? {};
  const isOwnTemplate = asTemplate && (asTemplate.standsFor === file || !envFileNameOf(file)?.environment);
  // A file that exists may hold real secrets, which --force must not replace with made-up ones.
  const isFirstFile = isOwnTemplate && isForDevelopment(asTemplate) && index.textOf(file) === undefined;
  const isLocal = isFirstFile ? isDevelopmentValue : isLocalDefault;
  function withDefault({ name, written, quote }: Assignment): { written: string } {
    const value = quote ? written.slice(1, -1) : written;
    const isSafe = template?.isPrivate ? isSafePrivateValue : isSafeDefault;
    const isFit = isSafe(name, value, index) || (isOwnTemplate && isLocal(name, value, index));
    const isKept = value !== '' && !isPlaceholder(value) && isFit;
    return { written: isKept ? written : (schemaKeys.get(name)?.written ?? '') };
  }
  const { text, hiddenComments } = template ? safeCopyOf(template, withDefault, index) : NOTHING_COPIED;
  return { text: applyEdits(text, addKeys(parseEnvDocument(text), [...schemaKeys.values()])), hiddenComments };
}

function keyOf({ name, fallback, description }: Read, index: Index): NewKey {
  const written = fallback && isSafeDefault(name, fallback, index) ? writeValue(fallback) : undefined;
  return { name, written, comment: shownComment(description, 'safe', index) };
}
