import { isTestFile } from '../../code/file-kinds.ts';
import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import type { Index, Variable } from '../../model/index.ts';
import { isOpaque, isPlaceholder } from '../../secrets/stand-ins.ts';
import { weaknessOf } from '../../secrets/strength.ts';
import { isProductionEnvironment } from '../../sources/env-file-names.ts';
import { matchesName } from '../../text/name-patterns.ts';
import { checkValue, validatesBlank } from '../../values/check-value.ts';
import { variablesAt } from './inventory.ts';

/** Why a program should not start. It holds no value. */
export interface Fault {
  rule: 'missing' | 'empty' | 'placeholder' | 'invalid-value' | 'weak-secret';
  name: string;
  /** Follows the name. */
  message: string;
  /** What asks for it, unless the user did. */
  read?: Read;
}

export interface ValidateOptions {
  /** Beyond what the code, the schemas and the configuration require. */
  required: readonly string[];
  fileExists(path: string): boolean;
}

/** What a program asks for at one place. */
type Demand = Pick<Read, 'name' | 'matching' | 'alternatives' | 'constraint' | 'declared' | 'unlessSet'> & {
  isRequired: boolean;
  read?: Read;
};

/** Judges a whole environment against the program in this folder, with at most one fault for each variable. */
export function validate(
  folder: string,
  values: ReadonlyMap<string, string>,
  index: Index,
  options: ValidateOptions,
): { faults: Fault[]; checked: number } {
  const environment = index.environment ?? values.get('NODE_ENV') ?? '';
  const listed = [...options.required, ...(index.config.environments.get(index.environment ?? '')?.required ?? [])];
  const demands: Demand[] = [
    ...variablesAt(folder, index).flatMap((variable) =>
      demandsOf(variable, isProductionEnvironment(environment), setsItself(variable, values, index), index),
    ),
    ...listed.map((name) => ({ name, isRequired: true })),
  ];

  const faults = new Map<string, Fault>();
  for (const demand of demands) {
    const isReplaced = demand.unlessSet?.some((name) => valueFor({ ...demand, name }, values) !== undefined);
    const isRequired = demand.isRequired && !isReplaced;
    const fault = !faults.has(demand.name) && faultOf({ ...demand, isRequired }, valueFor(demand, values), options);
    if (fault) faults.set(demand.name, { ...fault, name: demand.name, read: demand.read });
  }
  return { faults: [...faults.values()], checked: new Set(demands.map(({ name }) => name)).size };
}

/** References and Compose's interpolation are resolved before the program starts, and are not its own. */
function demandsOf({ name, reads }: Variable, isProduction: boolean, isSetByProgram: boolean, index: Index): Demand[] {
  const own = reads.filter(({ file, via }) => !isTestFile(file) && via !== 'reference' && via !== 'interpolation');
  const deciding = own.some(({ declared }) => declared)
    ? own.filter((read) => read.declared || read.outranksSchema)
    : own;
  if (index.config.ignore.some((pattern) => matchesName(pattern, name))) return [];
  return deciding.map((read) => {
    const requirement = index.requirementOf(read);
    const isNeeded = requirement === 'required' || (requirement === 'production' && isProduction);
    const isGiven = isSetByProgram || read.provided || (index.isPlatformName(name, read.file) && read.via !== 'schema');
    return { ...read, isRequired: isNeeded && !isGiven, read };
  });
}

/** A test sets nothing for the program, and code that fills `X` from the file at `X_FILE` needs that path. */
function setsItself({ name, definitions }: Variable, values: ReadonlyMap<string, string>, index: Index): boolean {
  const path = `${name}_FILE`;
  const lacksPath = (file: string): boolean =>
    !values.get(path) && index.readsOf(path).some((read) => read.file === file);
  return definitions.some(({ source, file }) => source === 'program' && !isTestFile(file) && !lacksPath(file));
}

function valueFor(demand: Demand, values: ReadonlyMap<string, string>): string | undefined {
  if (values.has(demand.name) || !(demand.matching || demand.alternatives)) return values.get(demand.name);
  return [...values].find(([name]) => accepts(demand, name))?.[1];
}

function faultOf(
  { name, isRequired, declared, constraint = {} }: Demand,
  value: string | undefined,
  { fileExists }: ValidateOptions,
): Pick<Fault, 'rule' | 'message'> | undefined {
  if (value === undefined) return isRequired ? { rule: 'missing', message: 'is required but not set' } : undefined;
  if (value === '' && isRequired) {
    const isRefused = declared ? checkValue('', constraint) !== undefined : !constraint.allowsEmpty;
    return isRefused ? { rule: 'empty', message: 'is required but empty' } : undefined;
  }
  if (value === '' && !validatesBlank(constraint)) return undefined;
  if (isRequired && isPlaceholder(value)) return { rule: 'placeholder', message: 'is still a placeholder' };
  const weakness = constraint.strong && !isOpaque(value) && weaknessOf(value, true);
  if (weakness) return { rule: 'weak-secret', message: `is a weak secret: ${weakness}` };
  const isBadPort = name === 'PORT' && Object.keys(constraint).length === 0 && !/^(.*:)?\d+$/.test(value.trim());
  const message = isBadPort ? 'must be a port number' : checkValue(value, constraint, fileExists);
  return message === undefined ? undefined : { rule: 'invalid-value', message };
}
