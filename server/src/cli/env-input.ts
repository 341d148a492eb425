import { readExistingFile } from '../host/regular-file.ts';
import { LIMITS } from '../limits.ts';
import { addKeys } from '../sources/dotenv/additions.ts';
import { parseEnvDocument, type EnvDocument } from '../sources/dotenv/document.ts';
import type { LoaderName } from '../sources/dotenv/loaders.ts';
import { valuesOf } from '../sources/dotenv/values.ts';
import { exportedValues, looksLikeJson } from '../sources/exported-values.ts';
import { decode } from '../text/decode.ts';
import { applyEdits } from '../text/edit.ts';
import { UserError } from '../user-error.ts';
import { readStandardInput, STANDARD_INPUT } from './standard-input.ts';

/** An env file that the user named, or what was piped in for one. */
export interface EnvInput {
  /** What to call it in a message. */
  label: string;
  text: string;
  /** Present where the text is JSON, whose values need no loader. */
  exported?: Map<string, string>;
  /** As an env file, for the loader given. */
  document(loader?: LoaderName): EnvDocument;
}

export async function readEnvInput(file: string): Promise<EnvInput> {
  const [label, bytes] =
    file === STANDARD_INPUT
      ? ['standard input', await readStandardInput()]
      : [file, readExistingFile(file, LIMITS.envFileBytes)];
  const text = decode(bytes)?.text;
  if (/^(age-encryption\.org\/|-----BEGIN AGE )/.test(bytes.toString('latin1', 0, 32))) {
    throw new UserError(`${label} is encrypted. "envls decrypt" turns it back.`);
  }
  if (text === undefined) throw new UserError(`${label} is not text.`);
  const exported = looksLikeJson(text) ? exportedValues(text, label) : undefined;
  if (file === STANDARD_INPUT && !exported && !isManifest(text) && setsNothing(parseEnvDocument(text))) {
    throw new UserError('Standard input is neither an env file nor plain JSON.');
  }
  return {
    label,
    text,
    exported,
    document: (loader) => parseEnvDocument(exported ? asEnvText(exported, loader) : text),
  };
}

/** `outside` is what references see first. */
export function valuesOfInput(
  input: EnvInput,
  loader?: LoaderName,
  outside?: ReadonlyMap<string, string>,
): Map<string, string> {
  if (input.exported) return input.exported;
  const values = [...valuesOf(input.document(), loader, outside)];
  if (values.some(([, { doubt }]) => doubt === 'too-large')) {
    throw new UserError(
      `The references in ${input.label} expand to more than ${LIMITS.expandedValueLength / 2 ** 20} MB.`,
    );
  }
  return new Map(values.map(([name, { value }]) => [name, value]));
}

function asEnvText(values: Map<string, string>, loader: LoaderName | undefined): string {
  const keys = [...values].filter(([name]) => /^[\w.-]+$/.test(name)).map(([name, value]) => ({ name, value }));
  return applyEdits('', addKeys(parseEnvDocument(''), keys, loader));
}

/** Compose or Kubernetes, which `diff` takes too. */
export function isManifest(text: string): boolean {
  return /^(apiVersion|services):/m.test(text);
}

/** As with a manager's table or its error message, which must not pass for an empty environment. */
function setsNothing({ assignments, entries }: EnvDocument): boolean {
  return assignments.length === 0 && entries.some(({ kind }) => kind === 'invalid');
}
