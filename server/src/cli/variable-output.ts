import type { Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import { useCountOf } from '../features/reading/use-count.ts';
import type { Index, Variable } from '../model/index.ts';
import { isSecretVariable } from '../secrets/disclosure.ts';
import { typeHintOf } from '../values/type-hint.ts';
import { startOf } from './reports/report.ts';
import { relocated, type ScannedFolder } from './scanned-folder.ts';
import { printable, type Colours } from './terminal.ts';

export const REQUIREMENTS = {
  required: 'required',
  production: 'required in production',
  optional: 'optional',
} as const;

export const joinNotes = (...notes: (string | false | undefined)[]): string => notes.filter(Boolean).join(', ');

export function headingOf(variable: Variable, index: Index, { bold, dim }: Colours): string {
  const need = variable.reads.length > 0 ? REQUIREMENTS[variable.requirement] : 'not read';
  return `${bold(printable(variable.name))}  ${dim(joinNotes(typeHintOf(variable).type, need, isSecretVariable(variable, index) && 'secret'))}`;
}

export function readNote(read: Read, index: Index): string {
  const [requirement, { via }] = [index.requirementOf(read), read];
  return joinNotes(requirement !== 'required' && REQUIREMENTS[requirement], via !== 'direct' && `via ${via}`);
}

export function definitionNote({ source, commentedOut }: Definition): string {
  return joinNotes(source !== 'env-file' && source, commentedOut && 'commented out');
}

/** For JSON. It holds values only where `valueOf` gives them. */
export function variableData(
  variable: Variable,
  { index, shown }: ScannedFolder,
  valueOf?: (key: Definition) => string | undefined,
): object {
  return {
    name: variable.name,
    type: typeHintOf(variable).type,
    secret: isSecretVariable(variable, index),
    required: variable.requirement === 'required',
    reads: variable.reads.map((read) => ({
      ...startOf(relocated(read, shown)),
      via: read.via,
      required: index.requirementOf(read) === 'required',
    })),
    definitions: variable.definitions.map((key) => ({
      ...startOf(relocated(key, shown)),
      source: key.source,
      commentedOut: key.commentedOut === true,
      value: valueOf?.(key),
    })),
  };
}

/** For JSON. It parses each file that may use the variable. */
export function usesData(variable: Variable, { index, shown }: ScannedFolder): object {
  const { uses, neverUsed } = useCountOf(variable, index);
  return { uses: uses.map((use) => startOf(relocated(use, shown))), neverUsed };
}
