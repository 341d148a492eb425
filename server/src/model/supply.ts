import { isTestFile } from '../code/file-kinds.ts';
import { isInEnvFile, type Definition } from '../facts/definition.ts';
import { accepts } from '../facts/name-matching.ts';
import type { Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { isProductionEnvironment } from '../sources/env-file-names.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../text/path.ts';
import { comparePositions } from '../text/position.ts';
import type { Inputs } from './inputs.ts';
import type { Loads } from './loads.ts';
import type { Platforms } from './platforms.ts';
import type { Scopes } from './scopes.ts';
import type { Variables, Wanted } from './variables.ts';
import type { Visibility } from './visibility.ts';

/** Whether reads get a value. Where an environment is undefined, any of a scope's files will do. */
export interface Supply {
  /** The scope's files that count, the templates that stand in included. */
  filesInEffect(scope: string, environment: string | undefined): ReadonlySet<string>;
  /** The definitions that give the read its value. */
  suppliersOf(read: Wanted, environment: string | undefined): Definition[];
  /** By a definition or by the caller. */
  isSet(read: Wanted, environment: string | undefined): boolean;
  /** Set in the chosen environment, or the platform's own. */
  isDefined(read: Wanted): boolean;
  /** The schema files that reach the code. */
  schemasOf(file: string): readonly string[];
  /** Whether an env file or a schema file reaches the code, and all of those can be read. */
  isCovered(file: string): boolean;
  /** How badly an undefined read is missed. Undefined where it is defined, or envls cannot be sure. */
  lackOf(read: Read): 'required' | 'optional' | undefined;
}

/** What can set a variable for the command that starts Compose. */
const CALLERS_OF_COMPOSE = ['direnv', 'shell', 'package-script', 'github-actions', 'gitlab-ci', 'systemd'];
const SCRIPT = /\.(ba|z|k)?sh$/;
const CARGO_CONFIG = /(^|\/)\.cargo\/config(\.toml)?$/;
const PATH_SUFFIX = '_FILE';
const ANY = '*';

export function supplyOver(
  inputs: Inputs,
  loads: Loads,
  scopes: Scopes,
  visibility: Visibility,
  variables: Variables,
  { isPlatformName }: Platforms,
): Supply {
  const { choices, options, skipReasons, files } = inputs;
  const callersNames = Object.keys(options.processEnv ?? {});

  const inEffect = memo((folder: string, environment: string): ReadonlySet<string> => {
    const { files: all, base, environments } = scopes.at(folder)!;
    const values = all.filter(({ role }) => role === 'values').map(({ file }) => file);
    const named = environments.find(({ name }) => name === environment)?.files;
    const wanted = environment === ANY ? [...values, ...environments.flatMap((one) => one.files)] : (named ?? base);
    const isWhole = named !== undefined && base.some((file) => !named.includes(file));
    const hasLocal = all.some(({ local }) => local);
    const standIns = all.filter(({ role, environment: its, standsFor }) => {
      if (role !== 'template') return false;
      if (values.includes(standsFor) && files.discovery.gitStatus(standsFor) !== 'tracked') return false;
      if (environment !== ANY && its !== '') return its === environment;
      return !hasLocal && !isWhole;
    });
    return new Set([...wanted.map((file) => loads.fileOrTemplate(file) ?? file), ...standIns.map(({ file }) => file)]);
  });
  const filesInEffect: Supply['filesInEffect'] = (scope, environment) => inEffect(scope, environment ?? ANY);

  /** Compose interpolates from the .env beside its file, and from no other unless the command names one. */
  const filesForCompose = memo((folder: string): string[] => {
    const isBeside = (file: string): boolean => inputs.envNames.get(file)?.standsFor === joinPath(folder, '.env');
    const beside = scopes.at(folder) ? [...inEffect(folder, ANY)].filter(isBeside) : [];
    const named = loads.all().filter(({ library, reach }) => library === 'compose' && !reach);
    const others = [
      ...named.flatMap(({ paths }) => paths.map((path) => loads.fileOrTemplate(path)!)),
      ...(options.envFiles ?? []),
    ];
    return beside.length > 0 ? [...beside, ...others] : [];
  });

  function suppliersOf(read: Wanted, environment: string | undefined): Definition[] {
    if (read.via === 'interpolation') {
      const envFiles = filesForCompose(folderOf(read.file));
      const supplies = ({ file, source }: Definition): boolean =>
        envFiles.includes(file) || CALLERS_OF_COMPOSE.includes(source);
      return inputs.definitions
        .near(read.name)
        .filter((one) => one.name === read.name && !one.commentedOut && supplies(one));
    }
    return variables.liveDefinitionsFor(read).filter((definition) => {
      const { file, source } = definition;
      if (isInEnvFile(definition))
        return visibility.scopesOf(read.file).some((scope) => filesInEffect(scope, environment).has(file));
      return source !== 'program' || file === read.file || !isTestFile(file);
    });
  }

  const isSet: Supply['isSet'] = (read, environment) =>
    suppliersOf(read, environment).length > 0 || callersNames.some((name) => accepts(read, name));
  const isDefined: Supply['isDefined'] = (read) =>
    (read.via !== 'schema' &&
      [read.name, ...(read.alternatives ?? [])].some((name) => isPlatformName(name, read.file))) ||
    isSet(read, choices.get('environment'));

  const schemasFor = memo((folder: string) => {
    const above = foldersUpFrom(folder);
    return inputs.schemaFolders
      .entries()
      .flatMap(([file, served]) => (above.includes(visibility.homeOf(served)) ? file : []));
  });
  const schemasOf = (file: string): readonly string[] =>
    inputs.schemaFolders.get(file) === undefined ? schemasFor(folderOf(file)) : [file];
  const isCovered = memo((file: string): boolean => {
    const schemas = schemasOf(file);
    const envFiles = variables.scopesOf(file).flatMap((scope) => scope.files.map((envFile) => envFile.file));
    const isReached = schemas.length > 0 || visibility.scopesReaching(file).length > 0;
    return isReached && [...schemas, ...envFiles].every((path) => skipReasons.get(path) === undefined);
  });

  /** Scripts that source each other share their own variables, which look like the environment's. */
  const assigningFiles = memo((name: string): string[] => {
    const assignment = new RegExp(`(^|[\\s;])${name.replace(/\W/g, '')}=`);
    return files
      .holdersOf(name)
      .filter((file) => !inputs.envNames.get(file) && assignment.test(files.textOf(file) ?? ''));
  });
  const isSharedWith = (script: string, name: string): boolean =>
    assigningFiles(name).some(
      (other) => other !== script && (SCRIPT.test(other) || isSourcedBy(files.textOf(script) ?? '', other)),
    );

  /** By a build script's `cargo:rustc-env=X=…`, by the vergen crate that prints such lines, or by Cargo's `[env]`. */
  const isSetByCargo = memo((name: string): boolean => {
    const word = name.replace(/\W/g, '');
    const printed = new RegExp(`rustc-env=${word}=`);
    const listed = new RegExp(`^${word} *=`, 'm');
    const sets = (file: string): boolean =>
      file.endsWith('.rs')
        ? printed.test(files.textOf(file) ?? '')
        : CARGO_CONFIG.test(file) && listed.test(files.textOf(file) ?? '');
    return name.startsWith('VERGEN_') || files.holdersOf(name).some(sets);
  });

  /** One call that reads both `X` and `X_FILE`, the path of a mounted secret, needs either, and `X` speaks for the two. */
  function isCoveredByTwin({ file, name, range }: Read): boolean {
    const isPath = name.endsWith(PATH_SUFFIX);
    const twin = inputs.reads
      .near(isPath ? name.slice(0, -PATH_SUFFIX.length) : name + PATH_SUFFIX)
      .find((other) => other.file === file && comparePositions(other.range.start, range.start) === 0);
    return twin !== undefined && (isPath || isDefined(twin));
  }

  function lackOf(read: Read): 'required' | 'optional' | undefined {
    const { file, via, name } = read;
    if (via === 'reference' || isTestFile(file) || !isCovered(file) || isDefined(read)) return undefined;
    if (read.provided || read.unlessSet?.some((other) => isDefined({ ...read, name: other }))) return undefined;
    if (via === 'interpolation' && filesForCompose(folderOf(file)).length === 0) return undefined;
    if (via === 'shell' && isSharedWith(file, name)) return undefined;
    if (isCoveredByTwin(read) || (file.endsWith('.rs') && isSetByCargo(name))) return undefined;
    const requirement = variables.requirementOf(read);
    const isRequired =
      requirement === 'required' ||
      (requirement === 'production' && isProductionEnvironment(choices.get('environment') ?? ''));
    return isRequired ? 'required' : isPlatformName(name, file) ? undefined : 'optional';
  }

  return { filesInEffect, suppliersOf, isSet, isDefined, schemasOf, isCovered, lackOf };
}

function isSourcedBy(script: string, file: string): boolean {
  const commands = script.match(/(^|[\s;])(source|\.) .*/g) ?? [];
  return commands.some((command) => command.includes(baseName(file)));
}
