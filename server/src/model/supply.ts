import { isTestFile } from '../code/file-kinds.ts';
import { isGivenToFunction, isInEnvFile, kindOfSource, type Definition } from '../facts/definition.ts';
import { accepts } from '../facts/name-matching.ts';
import { memo } from '../incremental/memo.ts';
import { isComposeEnvironment, isTestEnvironment } from '../sources/env-file-names.ts';
import { folderOf } from '../text/path.ts';
import type { Inputs } from './inputs.ts';
import type { Loads } from './loads.ts';
import type { Programs } from './need/programs.ts';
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
  /** The env files that fill in the `${NAME}`s of this deployment file, the likeliest first. */
  filesToInterpolate(file: string): string[];
}

/** Whether it can set a variable for the command that starts Compose or a deployment. */
function isCaller({ source }: Definition): boolean {
  return source === 'systemd' || ['launcher', 'ci'].includes(kindOfSource(source));
}

const ANY = '*';

export function supplyOver(
  inputs: Inputs,
  loads: Loads,
  scopes: Scopes,
  visibility: Visibility,
  variables: Variables,
  { isPlatformName }: Platforms,
  programs: Programs,
): Supply {
  const { choices, options, files } = inputs;
  const callersNames = Object.keys(options.processEnv ?? {});

  const inEffect = memo((folder: string, environment: string): ReadonlySet<string> => {
    const { files: all, base, environments } = scopes.at(folder)!;
    const values = all
      .filter(({ role, file }) => role === 'values' && !loads.isPassedOver(file))
      .map(({ file }) => file);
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

  /** In any of the file's scopes. A shared package has one for each application. */
  const inEffectFor = memo(
    (file: string, environment: string) =>
      new Set(visibility.scopesOf(file).flatMap((scope) => [...inEffect(scope, environment)])),
  );

  const inEffectAs = (path: string): string[] =>
    scopes.at(folderOf(path))
      ? [...inEffect(folderOf(path), ANY)].filter(
          (file) => file === path || inputs.envNames.get(file)?.standsFor === path,
        )
      : [];

  /** A file such as `.env.docker` or its template, while it stands in for the `.env` beside it. */
  const templatesForCompose = (path: string): string[] =>
    scopes.at(folderOf(path))
      ? [...inEffect(folderOf(path), ANY)].filter((file) => {
          const { environment = '' } = inputs.envNames.get(file) ?? {};
          return isComposeEnvironment(environment) && !inputs.envNames.get(path);
        })
      : [];

  /** Compose interpolates from its project's .env, and from no other unless the command names one. */
  const filesToInterpolate = memo((file: string): string[] => {
    if (inputs.deployments.get(file)?.takesAnyEnvFile)
      return scopes.at(folderOf(file)) ? [...inEffect(folderOf(file), ANY)] : [];
    const { own, borrowed } = loads.deployments().interpolationOf(file);
    const found = own.flatMap(inEffectAs);
    const named = loads.all().filter(({ library, reach }) => library === 'compose' && !reach);
    const others = [
      ...named.flatMap(({ paths }) => paths.map((path) => loads.fileOrTemplate(path)!)),
      ...(options.envFiles ?? []),
      ...own.flatMap(templatesForCompose),
    ];
    return found.length > 0 ? [...found, ...borrowed.flatMap(inEffectAs), ...others] : [];
  });

  function suppliersOf(read: Wanted, environment: string | undefined): Definition[] {
    if (read.via === 'interpolation') {
      const envFiles = filesToInterpolate(read.file);
      const supplies = (definition: Definition): boolean => envFiles.includes(definition.file) || isCaller(definition);
      return inputs.definitions
        .near(read.name)
        .filter((one) => one.name === read.name && !one.commentedOut && supplies(one));
    }
    const inLaunch = variables
      .liveDefinitionsFor(read)
      .filter((one) => !isInEnvFile(one) || inEffectFor(read.file, environment ?? ANY).has(one.file))
      .filter((one) => !isGivenToFunction(one) || !runsBesideFunctions(read));
    const forAll = inLaunch.filter((one) => one.file === read.file || !isForTestsOrTools(one, environment));
    return forAll.length === inLaunch.length || isApplicationsOwn(read.file) ? forAll : inLaunch;
  }

  const runsBesideFunctions = ({ file, via }: Wanted): boolean =>
    via === 'shell' || (via !== 'cloudflare-workers' && programs.roleOfFile(file) === 'tool');

  const isApplicationsOwn = (file: string): boolean =>
    !inputs.code.get(file) || programs.roleOfFile(file) === 'application';

  /** Such a value never gets to the application. */
  function isForTestsOrTools({ file, source, isForTests }: Definition, environment: string | undefined): boolean {
    const ofFile = inputs.envNames.get(file)?.environment;
    if (ofFile !== undefined) return environment === undefined && isTestEnvironment(ofFile);
    if (source === 'program') return ['test', 'tool'].includes(programs.roleOfFile(file));
    return isForTests === true || ((source === 'shell' || source === 'cdk') && isTestFile(file));
  }

  const isSet: Supply['isSet'] = (read, environment) =>
    suppliersOf(read, environment).length > 0 || // On Windows the real environment answers to a name in any letter case.
    Object.hasOwn(options.processEnv ?? {}, read.name) ||
    callersNames.some((name) => accepts(read, name));
  const isDefined: Supply['isDefined'] = (read) =>
    (read.via !== 'schema' &&
      [read.name, ...(read.alternatives ?? [])].some((name) => isPlatformName(name, read.file))) ||
    isSet(read, choices.get('environment'));

  return { filesInEffect, filesToInterpolate, suppliersOf, isSet, isDefined };
}
