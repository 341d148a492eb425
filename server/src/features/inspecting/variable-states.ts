// What one state of a project asks of its environment, as plain data that outlives that state.
import type { Read, Requirement } from '../../facts/read.ts';
import { strictest } from '../../facts/read.ts';
import { isTestFile } from '../../code/file-kinds.ts';
import type { ValueType } from '../../facts/constraint.ts';
import { groupBy } from '../../group-by.ts';
import { roleOfTask } from '../../knowledge/file-roles.ts';
import type { Index, Variable } from '../../model/index.ts';
import { isSafeDefault, isSecretVariable } from '../../secrets/disclosure.ts';
import { matchesName } from '../../text/name-patterns.ts';
import { isWithin } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { typeHintOf } from '../../values/type-hint.ts';
import { variableWithin } from './inventory.ts';
import { trimmedLinesOf } from './new-findings.ts';
import { surroundingsOf, type Surroundings } from './renamed-variables.ts';

export interface VariableState {
  name: string;
  /** Empty for a template's key that only a library or an image uses. */
  reads: Read[];
  /** Its first read, or else its key in a template. */
  place: Place;
  requirement: Requirement;
  /** The packages whose code requires it. */
  requiredIn: string[];
  /** What a schema or a conversion says. A guess from the name does not count. */
  type: ValueType;
  /** These and the defaults may be secrets. */
  choices: string[];
  defaults: string[];
  isSecret: boolean;
  /** Those of its choices and defaults that may be shown. */
  harmless: string[];
  /** False for what nobody is asked to set: a platform's name, a script's own, one that the program sets. */
  isSetting: boolean;
  /** Of each place in a changed file that has the name. */
  surroundings: Surroundings[];
}

export type VariableStates = ReadonlyMap<string, VariableState>;

/** The variables in use at or below the folder. What only tests read is not among them. */
export function variableStatesOf(folder: string, changedFiles: ReadonlySet<string>, index: Index): VariableStates {
  const files = index.files().filter((file) => changedFiles.has(file));
  const lines = new Map(files.map((file) => [file, trimmedLinesOf(file, index)]));
  const states = index.names().flatMap((name) => {
    const isIgnored = index.config.ignore.some((pattern) => matchesName(pattern, name));
    const variable = isIgnored ? undefined : variableWithin(name, folder, index);
    return (variable && stateOf(variable, folder, lines, index)) ?? [];
  });
  return new Map(states.map((state) => [state.name, state]));
}

function stateOf(
  variable: Variable,
  folder: string,
  changedLines: ReadonlyMap<string, string[]>,
  index: Index,
): VariableState | undefined {
  const { name, definitions } = variable;
  const allReads = variable.reads.filter((read) => isOfProject(read, index));
  // A read that accepts several names is listed under its own.
  const reads = allReads.filter((read) => read.name === name);
  const keys = definitions.filter(({ source, file }) => source === 'template' && isWithin(file, folder));
  const usedKey = (): Place | undefined => keys.find((key) => !index.reasonsToKeep(key)[Symbol.iterator]().next().done);
  const place =
    reads.find(({ via }) => via !== 'interpolation') ??
    reads[0] ??
    (variable.reads.length === 0 ? usedKey() : undefined);
  if (!place) return undefined;

  const deciding = decidingReadsOf(reads, index);
  const { type, from, constraint } = typeHintOf({ name, reads: deciding });
  const choices = [...new Set(constraint?.choices)].sort();
  const defaults = [...new Set(deciding.flatMap(({ fallback }) => fallback || []))].sort();
  const byPackage = [...groupBy(reads, ({ file }) => index.packageOf(file))].map(([home, its]) => ({
    home,
    requirement: strictestOf(its, index),
  }));
  return {
    name,
    reads,
    place: { file: place.file, range: place.range },
    requirement: strictest(byPackage.map(({ requirement }) => requirement)),
    requiredIn: byPackage.filter(({ requirement }) => requirement !== 'optional').map(({ home }) => home),
    type: from === 'name' ? 'string' : type,
    choices,
    defaults,
    isSecret: isSecretVariable(variable, index),
    harmless: [...choices, ...defaults].filter((value) => isSafeDefault(name, value, index)),
    isSetting: keys.length > 0 || isSetting(variable, reads, index),
    surroundings: [...reads, ...keys].flatMap((one) => {
      const lines = changedLines.get(one.file);
      return lines ? surroundingsOf(one, lines) : [];
    }),
  };
}

/** A reference in an env file's value, and a file that git ignores, are one person's own affair. */
function isOfProject({ file, via }: Read, index: Index): boolean {
  const isForTests = isTestFile(file) || (via === 'interpolation' && roleOfTask(file) === 'test');
  return via !== 'reference' && !isForTests && index.gitStatus(file) !== 'ignored';
}

/** Following a read may parse other files, so this stops at the first that is required. */
function strictestOf(reads: readonly Read[], index: Index): Requirement {
  return reads.some((read) => index.routeIn(read)) ? 'required' : strictest(reads.map(index.requirementOf));
}

/** For the type and the default, a schema outranks the application's code, and that a tool's. */
function decidingReadsOf(reads: Read[], index: Index): Read[] {
  if (reads.length < 2) return reads;
  const own = reads.filter((read) => ['application', 'build'].includes(index.roleOf(read)));
  const candidates = own.length > 0 ? own : reads;
  return candidates.some(({ declared }) => declared) ? candidates.filter(({ declared }) => declared) : candidates;
}

/**
 * Code that copies a value into the environment, as from a database or for a library, and that elsewhere allows for its
 * absence, still takes one from outside. A constant leaves nothing to set, and nor does a script that prepares a launch.
 */
function isSetByProgram({ definitions }: Variable, reads: readonly Read[], index: Index): boolean {
  const own = definitions.filter(({ source, file }) => source === 'program' && !isTestFile(file));
  return (
    own.some(({ value, file }) => value !== undefined || file.endsWith('sh')) ||
    (own.length > 0 && strictestOf(reads, index) !== 'optional')
  );
}

function isSetting(variable: Variable, reads: readonly Read[], index: Index): boolean {
  if (reads.some(({ declared }) => declared)) return true;
  if (index.isPlatformVariable(variable) || isSetByProgram(variable, reads, index)) return false;
  // A script's own variables look the same as optional reads.
  return reads.some((read) => read.via !== 'shell' || read.fallback || index.requirementOf(read) !== 'optional');
}
