import { isTestFile } from '../code/file-kinds.ts';
import { memo } from '../incremental/memo.ts';
import { LOADS_ONE_FILE, LOCAL_FILE_WINS } from '../knowledge/loader-packages.ts';
import type { Config } from '../sources/config.ts';
import { layeringOrder, type LoaderName } from '../sources/dotenv/loaders.ts';
import { isProductionEnvironment, isTestEnvironment } from '../sources/env-file-names.ts';
import { isManifest } from '../sources/manifests/manifests.ts';
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath } from '../text/path.ts';
import type { Configs } from './configs.ts';
import type { FileFacts } from './file-facts.ts';
import type { EnvFile, Environment, Scope } from './index.ts';
import type { Inputs } from './inputs.ts';
import type { Loads, ResolvedLoad } from './loads.ts';
import type { Packages } from './packages.ts';

export interface Scopes {
  /** The scope of this folder's own env files, if it has any. */
  at(folder: string): Scope | undefined;
  /** The folder of the nearest scope at or above this one. */
  nearest(folder: string): string | undefined;
  /** The folders that make a scope. */
  folders(): readonly string[];
}

interface Surroundings {
  inputs: Inputs;
  configs: Configs;
  packages: Packages;
  loads: Loads;
  facts: FileFacts;
}

export function scopesOver({ inputs, configs, packages, loads, facts }: Surroundings): Scopes {
  const { envNames, options, choices } = inputs;
  const extras = options.envFiles ?? [];
  const envFilesOf = (paths: readonly string[]): EnvFile[] =>
    [...new Set(paths)].flatMap((path) => facts.envFile(path) ?? []);
  const namesIn = (folder: string): string[] => envNames.filesIn(folder).filter((file) => !extras.includes(file));

  const makesScope = memo((folder: string): boolean => {
    const own = namesIn(folder).map((file) => envNames.get(file)!);
    if (own.length === 0) return folder === '' && extras.length > 0;
    return own.some(({ environment }) => !isTestEnvironment(environment)) || above(folder) !== undefined;
  });
  const nearest: Scopes['nearest'] = memo((folder: string) =>
    (folder.startsWith('..') ? [folder] : foldersUpFrom(folder)).find(makesScope),
  );
  const above = (folder: string): string | undefined =>
    folder === '' || folder.startsWith('..') ? undefined : nearest(folderOf(folder));

  /** By a manifest beside the file. */
  const dependsOnAny = (names: readonly string[], file: string): boolean =>
    inputs.manifests
      .filesIn(folderOf(file))
      .some((manifest) => inputs.manifests.get(manifest)!.dependencies.some((name) => names.includes(name)));

  /** A load of one file, where neither another load nor a framework lays the base beneath it. */
  function isLoadedAlone(file: string, base: readonly string[]): boolean {
    if (dependsOnAny(LOADS_ONE_FILE, file) && /^\.env\.[\w-]+$/.test(baseName(file))) return true;
    const isByProgram = ({ reach }: { reach?: unknown }): boolean => reach === undefined;
    const own = loads.of(file).filter(isByProgram);
    // Each of a package's scripts starts a program of its own, and a run takes one branch of a choice.
    const isApart = (load: ResolvedLoad): boolean =>
      own.includes(load) ||
      [load, ...own].every(({ by, library, isChoice }) =>
        isManifest(by) ? library === load.library : isChoice && by === load.by,
      );
    const loadsBase = base.some((path) => loads.of(path).some((load) => isByProgram(load) && !isApart(load)));
    const loader = facts.loaderOf(file);
    if (loader === 'next' || loader === 'vite') return false;
    return own.length > 0 && own.every(({ alone }) => alone) && !loadsBase;
  }

  /** The files in the order of layering, where a later one wins. */
  function layered(files: readonly string[], environment: string): string[] {
    const [first = '', last = ''] = [files[0], files.at(-1)];
    const isLikeNext = dependsOnAny(LOCAL_FILE_WINS, first);
    const loader = environment === '' ? undefined : isLikeNext ? 'next' : facts.loaderOf(last);
    const ordered = inUsualOrder(files, environment, loader);
    // Code that lists the files says itself which wins.
    const listing = ordered.flatMap((file) => loads.of(file)).find(({ winner, by }) => winner && !isTestFile(by));
    if (!listing || isLikeNext || loader === 'next') return ordered;
    const listed = [...new Set(listing.winner === 'last' ? listing.paths.toReversed() : listing.paths)].filter((file) =>
      ordered.includes(file),
    );
    return ordered.map((file) => (listing.paths.includes(file) ? listed.pop()! : file));
  }

  function environmentsOf(folder: string, values: EnvFile[], base: string[], config: Config): Environment[] {
    const byName = new Map<string, string[]>();
    for (const { environment } of values) {
      if (environment === '' || byName.has(environment)) continue;
      const own = values.filter((other) => other.environment === environment).map((other) => other.file);
      const isWhole = own.every((path) => isLoadedAlone(path, base));
      byName.set(environment, layered(isWhole ? own : [...base, ...own], environment));
    }
    const isConfigsOwn = packages.around(folder) === packages.around(config.folder) || isWithin(config.folder, folder);
    for (const [name, { files }] of config.environments) {
      const isHere =
        files?.some((file) => folderOf(file) === folder) || (isConfigsOwn && nearest(config.folder) === folder);
      if (files && isHere) byName.set(name, files);
      else if (!files && isConfigsOwn && !byName.has(name)) byName.set(name, base);
    }
    return [...byName].map(([name, files]) => ({ name, files: [...files, ...extras] }));
  }

  const at: Scopes['at'] = memo((folder: string): Scope | undefined => {
    if (!makesScope(folder)) return undefined;
    const own = envFilesOf(namesIn(folder));
    const parentFolder = own.every(({ overlay }) => overlay) ? above(folder) : undefined;
    const parent = parentFolder === undefined ? undefined : at(parentFolder);
    const files = [...(parent?.files.filter(({ file }) => !extras.includes(file)) ?? []), ...own];

    const config = configs.at(folder);
    const values = files.filter(({ role, file }) => role === 'values' && !loads.isPassedOver(file));
    const base = layered(
      values.filter(({ environment }) => environment === '').map(({ file }) => file),
      '',
    );
    const environments = environmentsOf(folder, values, base, config);
    const configured = files.find(({ file }) => file === config.reference);
    const reference = configured ?? plainTemplateOf(files);
    const chosen = environments.find(({ name }) => name === choices.get('environment'));
    const ownOfChosen = chosen?.files.find((file) => !base.includes(file) && !extras.includes(file));
    return {
      folder,
      files: [...files, ...envFilesOf(extras)],
      ...(reference && { reference: reference.file }),
      base: [...base, ...extras],
      environments,
      target:
        ownOfChosen ??
        targetOf(own, base, parent?.target) ??
        (reference?.environment === '' ? reference.standsFor : joinPath(folder, '.env')),
    };
  });

  const folders = memo(() =>
    [...new Set(['', ...envNames.entries().map(([file]) => folderOf(file))])].filter(makesScope).sort(),
  );
  return { at, nearest, folders };
}

/** The loader's order for the names that it knows, an outer folder's first, with `.env.defaults` beneath all. */
function inUsualOrder(files: readonly string[], environment: string, loader?: LoaderName): string[] {
  const order = layeringOrder(environment, loader);
  const rankOf = (file: string): number => {
    const name = baseName(file);
    if (order.includes(name)) return order.indexOf(name);
    if (name === '.env.local') return NaN;
    if (environment !== '' && name.includes(environment)) return order.length;
    return /default|flaskenv/.test(name) ? -1 : 0.5;
  };
  return files
    .filter((file) => !Number.isNaN(rankOf(file)))
    .sort((a, b) => folderOf(a).length - folderOf(b).length || rankOf(a) - rankOf(b));
}

/** With no plain template, that of development serves, or else the only one. */
function plainTemplateOf(files: readonly EnvFile[]): EnvFile | undefined {
  const templates = files.filter(({ role }) => role === 'template');
  const usable = templates.filter(
    ({ environment }) => !isTestEnvironment(environment) && !isProductionEnvironment(environment),
  );
  return (
    usable.find(({ file }) => baseName(file) === '.env.example') ??
    usable.find(({ standsFor }) => baseName(standsFor) === '.env') ??
    usable.find(({ environment }) => environment === '') ??
    usable.find(({ environment }) => /^dev(elopment)?$/.test(environment)) ??
    (usable.length === 1 ? usable[0] : undefined)
  );
}

/** A local file before a committed one, since a new key's value may be a secret. */
function targetOf(own: readonly EnvFile[], base: readonly string[], inherited: string | undefined): string | undefined {
  const locals = own.filter(({ local }) => local).map(({ file }) => file);
  return locals[0] ?? inherited ?? base.find((file) => baseName(file) === '.env') ?? base.at(-1);
}
