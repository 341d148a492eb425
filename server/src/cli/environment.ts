import fs from 'node:fs';
import { scopeAt } from '../features/inspecting/inventory.ts';
import { layersOf } from '../features/inspecting/to-fill.ts';
import { validate, type Fault } from '../features/inspecting/validate.ts';
import { startValues } from '../host/start-values.ts';
import { UserError } from '../user-error.ts';
import { readEnvInput, type EnvInput } from './env-input.ts';
import { notesOnAbsentEnvFiles } from './first-steps.ts';
import { placeText } from './reports/report.ts';
import { relocated, scanFolder, tellSkipped, type ScannedFolder, type ScanOptions } from './scanned-folder.ts';
import { count, lines, printable, table, type Colours } from './terminal.ts';

export interface EnvironmentOptions extends ScanOptions {
  require?: string[];
}

export interface Validation {
  /** The environment that the program would get. */
  values: Map<string, string>;
  /** The env files that went into it. */
  files: string[];
  /** How many variables were looked at. */
  checked: number;
  faults: Fault[];
  /** How to begin, where values are missing and there is no env file yet. */
  notes: string[];
}

export async function validateEnvironment(
  folder: string,
  options: EnvironmentOptions,
  command?: string[],
): Promise<Validation> {
  const inputs: EnvInput[] = [];
  for (const file of options.envFile ?? []) inputs.push(await readEnvInput(file));
  const scanned = await scanFolder(folder, { ...options, env: undefined, envFile: undefined });
  const { workspace, index, shown } = scanned;
  workspace.setEnvironment(options.env);
  await workspace.settle();
  // Production often has no file of its own, and a schema may still ask more of it.
  const fault = options.env === 'production' ? undefined : workspace.environmentFault();
  if (fault) throw new UserError(fault);
  tellSkipped(scanned);

  const { values, files } = load(scanned, inputs);
  const required =
    options.require
      ?.flatMap((names) => names.split(','))
      .map((name) => name.trim())
      .filter(Boolean) ?? [];
  const { faults, checked } = validate(scanned.folder, values, index, { required, command, fileExists: fs.existsSync });
  const isFreshClone = files.length === 0 && options.env === undefined && faults.some(({ rule }) => rule === 'missing');
  const notes = isFreshClone ? notesOnAbsentEnvFiles(scanned) : [];
  workspace.dispose();
  return {
    values,
    files,
    checked,
    notes,
    faults: faults.map((fault) => ({ ...fault, read: fault.read && relocated(fault.read, shown) })),
  };
}

/** The project's own files, then those that the user named, then the real environment: a later one wins. */
function load({ index, folder, shown }: ScannedFolder, inputs: EnvInput[]): Pick<Validation, 'values' | 'files'> {
  const scope = scopeAt(folder, index);
  const layered = scope ? layersOf(scope, index) : [];
  // Going on without a file would blame the wrong thing, or start the program on its defaults.
  const unread = inputs.length === 0 && layered.find(({ document }) => !document);
  if (unread)
    throw new UserError(`The environment is not known without ${shown(unread.file)}. "-f -" takes it from a pipe.`);
  const own = layered.filter(({ document }) => document);
  const loader = scope && index.loaderOf(own[0]?.file ?? scope.target);
  const layers = [own.map(({ document }) => document!), ...inputs.map((input) => input.exported ?? [input.document()])];
  return {
    values: startValues(layers, loader),
    files: [...own.map(({ file }) => shown(file)), ...inputs.map(({ label }) => label)],
  };
}

export function describeValidation({ faults, files, checked }: Validation, { bold, dim, red, green }: Colours): string {
  const sources = printable(['the environment', ...files].join(', '));
  if (faults.length === 0)
    return lines([
      `${green(checked === 1 ? 'The one variable is valid' : `All ${checked} variables are valid`)} ${dim(`(${sources})`)}`,
    ]);
  return lines([
    ...table(
      faults.map(({ name, message, read }) => [
        [name, bold],
        [message, red],
        [read ? placeText(read) : '', dim],
      ]),
    ),
    '',
    `${bold(count(faults.length, 'problem'))} ${dim(`(${sources})`)}`,
  ]);
}
