// `%env(int:PORT)%` and its processors: https://symfony.com/doc/current/configuration/env_var_processors.html
import type { Constraint } from '../../../facts/constraint.ts';
import type { Read } from '../../../facts/read.ts';
import { isWithin, joinPath } from '../../../text/path.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { packagesAround } from './composer.ts';

export const via = 'symfony';

/** The files that Symfony's kernel imports, now and in the layout of version 3, and those of a bundle. */
export const SETTINGS_FILE =
  /(^|\/)(config\/((packages|routes|services)\/.+|(services|routes|parameters)([._-][\w.-]+)?)|(app|Resources)\/config\/.+|DependencyInjection\/[^/]+)\.(ya?ml|xml)$/;

export interface Placeholder {
  name: string;
  /** Of the name. */
  start: number;
  /** The outermost first, with their own arguments among them. */
  processors: string[];
}

/** `expression` is what stands in `env(…)`, from the offset `start`. */
export function placeholderOf(expression: string, start: number): Placeholder {
  const processors = expression.split(':');
  const name = processors.pop()!;
  return { name, start: start + expression.length - name.length, processors };
}

/** `%%` is a percent sign. An expression writes `env('NAME')`. */
const PLACEHOLDER = /%%(?!env\([^()]*\)%(?!%))|%env\(([\w:.\\-]*\w)\)%|\benv\(\\?['"]([\w:.\\-]*\w)\\?['"]\)/dg;

export function placeholdersIn(text: string): Placeholder[] {
  return [...text.matchAll(PLACEHOLDER)].flatMap(({ 1: plain, 2: inExpression, indices }) => {
    const isExpression =
      inExpression !== undefined &&
      /(@=|expression["']?>)[^\n]*$/.test(text.slice(Math.max(indices![0]![0] - 200, 0), indices![0]![0]));
    if (plain === undefined && !isExpression) return [];
    const placeholder = placeholderOf(plain ?? inExpression!, (indices![1] ?? indices![2]!)[0]);
    return hasOwnProcessor(placeholder.processors) && /[a-z]/.test(placeholder.name) ? [] : placeholder;
  });
}

const PROCESSORS = new Set(
  `base64 bool const csv default defined enum file float int json key not query_string require resolve shuffle string trim url
  urlencode`.split(/\s+/),
);
const TAKES_ARGUMENT = ['default', 'key', 'enum'];

/** A bundle's or the project's own processor may get the value anywhere, as from a table of settings. */
const hasOwnProcessor = (processors: string[]): boolean =>
  processors.some((one, at) => !PROCESSORS.has(one) && !TAKES_ARGUMENT.includes(processors[at - 1] ?? ''));

/** By the processor that gets the variable's own text. `bool` and `csv` take anything. */
const CONSTRAINTS = new Map<string, Constraint>([
  // `int` takes a fraction too, and cuts it.
  ['int', { type: 'number', dialect: via }],
  ['float', { type: 'number', dialect: via }],
  ['json', { type: 'json', dialect: via }],
]);

/** The value of a parameter `env(NAME)` in any file of the package's configuration. Null where it is no plain text. */
function defaultOf(name: string, file: string, files: WorkspaceFiles): string | null | undefined {
  const home = packagesAround(file, files).at(-1) ?? '';
  const parameter = new RegExp(
    String.raw`^[ \t]*['"]?env\(${name}\)['"]?[ \t]*:[ \t]*(?:['"]([^'"\r\n]*)['"]|([\w.:/-]+))?|key="env\(${name}\)"|['"]env\(${name}\)['"]\s*(?:,|=>)`,
    'm',
  );
  for (const other of files.holdersOf(`env ${name}`)) {
    const isConfiguration =
      isWithin(other, home) && /\.(ya?ml|xml|php)$/.test(other) && !/(^|\/|_)tests?[/.]/.test(other);
    const found = isConfiguration && parameter.exec(files.textOf(other) ?? '');
    if (found) return found[2] === 'null' ? null : (found[1] ?? found[2] ?? null);
  }
  return undefined;
}

/** Symfony's vault has a file for each secret, and a list of them: config/secrets/prod/prod.list.php. */
function isInVault(name: string, file: string, files: WorkspaceFiles): boolean {
  const vaults = joinPath(packagesAround(file, files).at(-1) ?? '', 'config/secrets');
  return files
    .holdersOf(name)
    .some(
      (other) => isWithin(other, vaults) && other.endsWith('.list.php') && files.textOf(other)?.includes(`'${name}'`),
    );
}

type Demands = Pick<Read, 'via' | 'requirement' | 'fallback' | 'constraint' | 'provided'>;

/** `environment` is the only one that the place is part of, where there is such. */
export function demandsOf(
  { name, processors }: Placeholder,
  environment: string | undefined,
  file: string,
  files: WorkspaceFiles,
): Demands {
  const fallback = defaultOf(name, file, files);
  const isOptional =
    fallback !== undefined ||
    hasOwnProcessor(processors) ||
    processors.includes('default') ||
    processors.at(-1) === 'defined';
  const needed = environment === undefined ? 'required' : environment === 'prod' ? 'production' : 'optional';
  // In `default:some.parameter:NAME` and `key:int:NAME` the last word is an argument.
  const isArgument = TAKES_ARGUMENT.includes(processors.at(-2) ?? '');
  const constraint = CONSTRAINTS.get(processors.at(isArgument ? -3 : -1) ?? '');
  return {
    via,
    requirement: isOptional ? 'optional' : needed,
    ...(isInVault(name, file, files) && { provided: true }),
    ...(typeof fallback === 'string' && { fallback }),
    ...(constraint &&
      processors.at(-2) !== 'key' && { constraint: { ...constraint, ...(isArgument && { allowsEmpty: true }) } }),
  };
}

/** `prod` for config/packages/prod/a.yaml, config/services_prod.yaml and app/config/config_prod.yml. */
export const environmentOfFile = (file: string): string | undefined =>
  /(?:^|\/)config\/(?:(?:packages|routes|services)\/|\w+_)(dev|test|prod|staging)(?:\/|\.\w+$)/.exec(file)?.[1];
