import { isSourceFile } from '../code/file-kinds.ts';
import type { Definition } from '../facts/definition.ts';
import { accepts, asMatched } from '../facts/name-matching.ts';
import type { ImplicitUse } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { consumerOf, isNamedAfter, type Installed } from '../knowledge/consumers.ts';
import { isExampleOrTestFolder, isFixtureFolder } from '../knowledge/folder-kinds.ts';
import type { Config } from '../sources/config.ts';
import { importsIn } from '../sources/imports.ts';
import { canMention, mentions } from '../sources/mentions.ts';
import { baseName, folderOf, isWithin } from '../text/path.ts';
import type { OtherUses } from './index.ts';
import type { Inputs } from './inputs.ts';
import type { Loads } from './loads.ts';
import type { Packages } from './packages.ts';
import type { Platforms } from './platforms.ts';
import type { Visibility } from './visibility.ts';

export interface Usage {
  /** True only where envls is sure that nothing uses it. */
  isUnused(definition: Definition): boolean;
  otherUsesOf(name: string, envFile: string): OtherUses;
}

export function usageOver(
  inputs: Inputs,
  packages: Packages,
  loads: Loads,
  visibility: Visibility,
  { isPlatformName }: Platforms,
): Usage {
  const { files, envNames, options } = inputs;

  const mentionsIn = memo((file: string, name: string) => mentions(file, files.textOf(file) ?? '', name));
  const holdersOf = memo((name: string) =>
    files.holdersOf(name).filter((file) => canMention(file) && !envNames.get(file) && !inputs.configs.get(file)),
  );
  /** `counts` is asked first, since it reads nothing. */
  const isMentioned = (name: string, counts: (file: string) => boolean): boolean =>
    holdersOf(options.textFilter === false ? '' : name).some((file) => counts(file) && mentionsIn(file, name));

  const importsOf = memo((file: string) => importsIn(file, files.textOf(file) ?? ''));

  function installedFor(counts: (file: string) => boolean): ReadonlySet<string> {
    const named = inputs.manifests.entries().flatMap(([file, { dependencies }]) => (counts(file) ? dependencies : []));
    // Only files that read the environment are parsed, so a project of loose scripts is searched for its imports.
    const loose = named.length > 0 ? [] : ['import', 'require'].flatMap((word) => files.holdersOf(word));
    const searched = loose.filter((file) => isSourceFile(file) && counts(file)).flatMap((file) => importsOf(file));
    const parsed = inputs.imports.entries().flatMap(([file, imports]) => (counts(file) ? imports : []));
    return new Set([...named, ...searched, ...parsed]);
  }

  /** By anything but a read of its very name. */
  function isTaken(name: string, counts: (file: string) => boolean, packageNames: () => ReadonlySet<string>): boolean {
    const fits = ({ prefix, suffix }: { prefix: string; suffix: string }): boolean =>
      name.startsWith(prefix) && name.endsWith(suffix);
    const installed: Installed = {
      get packages() {
        return packageNames();
      },
      hasFileNamed: (base) => files.filesNamed(base).length > 0,
    };
    return (
      inputs.affixes.entries().some(([file, affixes]) => affixes.some(fits) && counts(file)) ||
      inputs.implicitUses
        .entries()
        .some(
          ([file, implicitUses]) => implicitUses.some((implicitUse) => covers(implicitUse, name)) && counts(file),
        ) ||
      inputs.configs.entries().some(([file, { config }]) => isRequiredBy(config, name) && counts(file)) ||
      consumerOf(name, installed) !== undefined ||
      isMentioned(name, counts)
    );
  }

  /** The folders whose code the env file is for, one on each line: its own, and those that link to it. */
  const servedFoldersOf = memo((file: string) => [...new Set([file, ...files.linksOf(file)].map(folderOf))].join('\n'));
  const countsFor = (servedFolders: string) => (file: string) =>
    servedFolders.split('\n').some((folder) => !visibility.isForeign(file, folder));
  const installedAround = memo((servedFolders: string) => installedFor(countsFor(servedFolders)));

  /** Loaders look for such a file unasked, while `agent.env` is for whatever names it. */
  const hasUsualName = (file: string): boolean => baseName(envNames.get(file)!.standsFor).startsWith('.env');

  const hasCodeToUseIt = memo((file: string): boolean => {
    const [folder, loadsOfFile] = [folderOf(file), loads.of(file)];
    const isFed = (envFile: string): boolean => loads.of(envFile).some(({ feedsOtherCode }) => feedsOtherCode);
    // An overlay or a template holds the keys of the base.
    const related = envNames
      .filesIn(folder)
      .filter((other) => other === file || baseName(envNames.get(other)!.standsFor) === '.env');
    const isOwnFile =
      envNames.get(file)!.environment === '' && baseName(envNames.get(file)!.standsFor) !== '.env.local';
    if (isFixtureFolder(folder) || files.targetOf(file) !== undefined || (isOwnFile ? [file] : related).some(isFed))
      return false;
    const around = packages.around(folder);
    const couldServePackage =
      hasUsualName(file) && !isExampleOrTestFolder(folder) && visibility.scopesOf(`${around}/`).includes(folder);
    const served = [
      visibility.homeOf(folder),
      ...(couldServePackage ? [around] : []),
      ...loadsOfFile.flatMap(({ reach, by }) => reach ?? folderOf(by)),
    ];
    if (options.envFiles?.includes(file)) return inputs.codeBelow.has('') || inputs.scriptsBelow.has('');
    return served.some((one) => inputs.codeBelow.has(one)) || isForScripts(file, served);
  });

  /** Scripts with no other code beside them mostly start other people's programs, and hand an env file on. */
  function isForScripts(file: string, served: readonly string[]): boolean {
    const isSourced = loads.of(file).some(({ library }) => library === 'shell');
    if (!isSourced && !hasUsualName(file)) return false;
    const handsOn = (other: string): boolean =>
      served.some((one) => isWithin(other, one)) && mentionsIn(other, 'env-file');
    return served.some((one) => inputs.scriptsBelow.has(one)) && !holdersOf('env-file').some(handsOn);
  }

  const isKeyUsed = memo((name: string, servedFolders: string): boolean => {
    const counts = countsFor(servedFolders);
    const isOwnValue = (file: string, line: number): boolean =>
      inputs.definitions
        .near(name)
        .some((one) => one.file === file && one.name === name && one.range.start.line === line);
    const isRead = inputs.reads
      .near(name)
      .some(
        (read) =>
          accepts(read, name) &&
          counts(read.file) &&
          !(read.via === 'reference' && isOwnValue(read.file, read.range.start.line)),
      );
    return isRead || isTaken(name, counts, () => installedAround(servedFolders));
  });

  /** Only the code that the service is built from can use its keys, and its own command line. */
  function isServiceKeyUsed(definition: Definition): boolean {
    const { name } = definition;
    const behind = new Set(loads.deployments().filesBehind(definition));
    const reach = loads.deployments().reachOf(definition);
    const folders = reach.flatMap((folder) => [folder, ...packages.suppliersOf(packages.around(folder))]);
    if (!folders.some((folder) => inputs.codeBelow.has(folder))) return true;
    const counts = (file: string): boolean => !behind.has(file) && folders.some((folder) => isWithin(file, folder));
    const [reads, definitions] = [inputs.reads.near(name), inputs.definitions.near(name)];
    const installed = (): ReadonlySet<string> =>
      installedFor((file) => counts(file) || folders.some((folder) => isWithin(folder, folderOf(file))));
    const ownIn = (file: string) => [...reads, ...definitions].flatMap((one) => (one.file === file ? one.range : []));
    return (
      reads.some((read) => accepts(read, name) && read.via !== 'interpolation' && counts(read.file)) ||
      [...behind].some((file) => mentions(file, files.textOf(file) ?? '', name, ownIn(file))) ||
      isTaken(name, counts, installed) ||
      isNamedAfter(name, installed())
    );
  }

  return {
    otherUsesOf(name, envFile) {
      const counts = countsFor(servedFoldersOf(envFile));
      const hasFileNamed = (base: string): boolean => files.filesNamed(base).length > 0;
      return {
        implicitUses: inputs.implicitUses
          .entries()
          .flatMap(([file, all]) => all.filter((one) => covers(one, name) && counts(file))),
        consumer: consumerOf(name, { packages: installedAround(servedFoldersOf(envFile)), hasFileNamed }),
        mentions: holdersOf(name).filter((file) => counts(file) && mentionsIn(file, name)),
      };
    },
    isUnused(definition) {
      const { name, file, source, commentedOut } = definition;
      if (commentedOut || options.singleFiles || !inputs.choices.get('scanned') || isPlatformName(name, file))
        return false;
      if (envNames.get(file)) return hasCodeToUseIt(file) && !isKeyUsed(name, servedFoldersOf(file));
      return source === 'compose' && loads.deployments().canBeUnused(definition) && !isServiceKeyUsed(definition);
    },
  };
}

function isRequiredBy({ environments }: Config, name: string): boolean {
  return [...environments.values()].some(({ required }) => required.includes(name));
}

function covers(implicitUse: ImplicitUse, name: string): boolean {
  const matched = asMatched(name, implicitUse.matching);
  return 'name' in implicitUse
    ? matched === asMatched(implicitUse.name, implicitUse.matching)
    : matched.startsWith(asMatched(implicitUse.prefix, implicitUse.matching));
}
