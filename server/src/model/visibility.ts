import { isTestFile } from '../code/file-kinds.ts';
import { groupBy } from '../group-by.ts';
import { memo } from '../incremental/memo.ts';
import { isExampleOrTestFolder, isSettingsFolderName } from '../knowledge/folder-kinds.ts';
import { isManifest } from '../sources/manifests/manifests.ts';
import { folderOf, foldersUpFrom, isWithin, joinPath, pathIn } from '../text/path.ts';
import type { Inputs } from './inputs.ts';
import type { Loads, ResolvedLoad } from './loads.ts';
import type { Packages } from './packages.ts';
import type { Scopes } from './scopes.ts';

/** Which scopes each file sees. A scope is named by its folder. */
export interface Visibility {
  /** The file's own scope first. */
  scopesOf(file: string): readonly string[];
  /** Those of `scopesOf` that are meant for the file. The scope of an example that only depends on its package is not. */
  scopesReaching(file: string): readonly string[];
  /** The folder whose code the scope is for: the one around `docker/` or `config/`, or else its own. */
  homeOf(scope: string): string;
  /** Whether the file lies in a sibling of the folder that has env files of its own and is not linked to it. */
  isForeign(file: string, folder: string): boolean;
}

export function visibilityOver(inputs: Inputs, packages: Packages, loads: Loads, scopes: Scopes): Visibility {
  const homeOf = memo((scope: string): string => {
    const around = packages.around(scope);
    const parts = pathIn(around, scope).split('/');
    const at = parts.findIndex(isSettingsFolderName);
    return at < 0 || isExampleOrTestFolder(pathIn(around, scope)) ? scope : joinPath(around, ...parts.slice(0, at));
  });

  const inside = (): string[] => scopes.folders().filter((scope) => !scope.startsWith('..'));
  const byHome = memo(() =>
    groupBy(
      inside().filter((scope) => homeOf(scope) !== scope),
      homeOf,
    ),
  );
  const byPackage = memo(() => {
    const real = inside().filter((scope) => !isExampleOrTestFolder(pathIn(packages.around(scope), scope)));
    return groupBy(real, packages.around);
  });

  /** The nearest scope, after those in a folder like `config/` that is nearer still; or else any of the package's. */
  const ownScopes = memo((folder: string): string[] => {
    const nearest = scopes.nearest(folder);
    const nearer = foldersUpFrom(folder).filter((above) => nearest === undefined || above.length > nearest.length);
    const beside = nearer.flatMap((home) => byHome().get(home) ?? []);
    if (nearest !== undefined) return [...beside, nearest];
    return beside.length > 0 ? beside : (byPackage().get(packages.around(folder)) ?? []);
  });

  /** The code in one package and one scope is taken for one program. */
  const programAt = (folder: string): string => `${packages.around(folder)}\0${scopes.nearest(folder)}`;

  /** A deployment serves its reach, a script all below its package, and code the program that it is a part of. */
  function servedBy({ by, reach }: ResolvedLoad, scope: string): readonly string[] {
    const from = folderOf(by);
    return reach ?? [isManifest(by) && isWithin(from, homeOf(scope)) ? from : programAt(from)];
  }

  const links = memo(() => {
    const explicit = loads.all().filter((load) => load.explicit && !isTestFile(load.by));
    const pairs = explicit.flatMap((load) =>
      [...new Set(load.paths.map(folderOf))]
        .filter((scope) => scopes.nearest(scope) === scope)
        .flatMap((scope) => servedBy(load, scope).map((served) => ({ served, scope }))),
    );
    return groupBy(pairs, ({ served }) => served);
  });
  const directScopes = memo((folder: string): string[] => {
    const loaded = [programAt(folder), ...foldersUpFrom(folder)].flatMap((served) => links().get(served) ?? []);
    return [...new Set([...ownScopes(folder), ...loaded.map(({ scope }) => scope)])];
  });

  /** All that code anywhere in the package sees directly. */
  const scopesOfPackage = memo((folder: string): string[] => [
    ...new Set([folder, ...(byPackage().get(folder) ?? [])].flatMap((one) => directScopes(one))),
  ]);
  const throughDependants = memo((folder: string) => {
    const dependants = packages.isPackage(folder) ? packages.dependantsOf(folder) : [];
    const real = dependants.filter((dependant) => !isExampleOrTestFolder(dependant) || isExampleOrTestFolder(folder));
    return {
      reaching: [...new Set(real.flatMap(scopesOfPackage))],
      all: [...new Set(dependants.flatMap(scopesOfPackage))],
    };
  });
  const seenIn = memo((folder: string) => {
    const { reaching, all } = throughDependants(packages.around(folder));
    const direct = directScopes(folder);
    return { reaching: [...new Set([...direct, ...reaching])], all: [...new Set([...direct, ...reaching, ...all])] };
  });

  const placeOf = (file: string): string => inputs.schemaFolders.get(file) ?? folderOf(file);
  const scopesOfEnvFile = (file: string): string[] => {
    if (inputs.options.envFiles?.includes(file)) return [...scopes.folders()];
    return scopes.at(folderOf(file)) ? [folderOf(file)] : [];
  };
  /** An included Compose file is filled in from env files that may lie anywhere. */
  const interpolatedFrom = (file: string): string[] => {
    if (!inputs.deployments.get(file)?.reads.length) return [];
    const { own, borrowed } = loads.deployments().interpolationOf(file);
    return [...own, ...borrowed].map(folderOf).filter((folder) => scopes.at(folder));
  };
  const withInterpolated = (seen: readonly string[], file: string): readonly string[] =>
    interpolatedFrom(file).length === 0 ? seen : [...new Set([...seen, ...interpolatedFrom(file)])];
  const scopesOf = memo((file: string): readonly string[] =>
    inputs.envNames.get(file) ? scopesOfEnvFile(file) : withInterpolated(seenIn(placeOf(file)).all, file),
  );

  function isForeign(file: string, folder: string): boolean {
    const from = placeOf(file);
    const [own] = ownScopes(from);
    if (own === undefined || withInterpolated(seenIn(from).all, file).includes(folder)) return false;
    const [theirs, ours] = [homeOf(own), homeOf(folder)];
    if (isWithin(theirs, ours) || isWithin(ours, theirs) || isWithin(from, ours)) return false;
    // A monorepo's loose scripts only borrow a scope that lies somewhere else.
    if (!isWithin(from, theirs) && isWithin(ours, packages.around(from))) return false;
    return !packages.suppliersOf(packages.around(folder)).includes(packages.around(from));
  }

  return {
    scopesOf,
    scopesReaching: (file) =>
      inputs.envNames.get(file) ? scopesOfEnvFile(file) : withInterpolated(seenIn(placeOf(file)).reaching, file),
    homeOf,
    isForeign,
  };
}
