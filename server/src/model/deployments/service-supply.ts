import { FETCHES_SETTINGS, loadsEnvFiles } from '../../knowledge/loader-packages.ts';
import type { Definition } from '../../facts/definition.ts';
import type { Service } from '../../sources/deployment/deployment-facts.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { isWithin, joinPath } from '../../text/path.ts';
import type { Queries } from '../queries.ts';
import { isKeptOut } from './built-images.ts';
import type { LinkedService } from './deployments.ts';

export type ServiceQueries = Pick<
  Queries,
  'inputs' | 'packages' | 'platforms' | 'loads' | 'facts' | 'variables' | 'needs'
>;

/** The names that one source gives; undefined where envls cannot see into it. */
type Given = string[] | undefined;

/** Every name that the service starts with. Undefined unless all its sources can be seen. */
export function namesGivenTo(linked: LinkedService, home: string, queries: ServiceQueries): Given {
  const { service, layers, built } = linked;
  const sources = [
    ...layers.flatMap((layer) => givenByLayer(layer, layers, queries)),
    namesOf(linked.definitions),
    ...linked.envFiles.map(({ path }) => keysOf(path, queries)),
    ...built!.stages.map(({ opaque, definitions, assignments }) =>
      opaque ? undefined : namesOf([...definitions, ...assignments]),
    ),
    ...loadedByProgram(linked, home, queries),
    service.platform === 'kubernetes' ? queries.loads.deployments().patched : [],
  ];
  return sources.every((names) => names !== undefined) ? sources.flat() : undefined;
}

const namesOf = (named: Pick<Definition, 'name'>[]): string[] => named.map(({ name }) => name);

function keysOf(envFile: string, { facts }: ServiceQueries): Given {
  const keys = facts.envFactsOf(envFile)?.definitions.filter(({ commentedOut }) => !commentedOut);
  return keys && namesOf([...keys, ...facts.bareKeysOf(envFile)]);
}

function givenByLayer(layer: Service, layers: Service[], queries: ServiceQueries): Given[] {
  const base = layer.extends;
  const lacksBase = base && !layers.some(({ file, name }) => file === base.file && name === base.service);
  if (layer.opaque || lacksBase) return [undefined];
  const fromStores = layer.storeReferences.flatMap((reference) => {
    if (reference.key !== undefined) return [];
    const stores = queries.loads.deployments().storesFor(layer, reference);
    if (stores.length === 0 || stores.some(({ opaque }) => opaque)) return [undefined];
    const lists = stores.flatMap(({ keys, envFiles }) => [keys, ...envFiles.map(({ path }) => keysOf(path, queries))]);
    return lists.map((keys) => keys?.map((key) => reference.prefix + key));
  });
  const mounted = layer.mounts.filter((path) => envFileNameOf(path));
  return [namesOf(layer.assignments ?? []), ...mounted.map((path) => keysOf(path, queries)), ...fromStores];
}

function loadedByProgram({ layers, built }: LinkedService, home: string, queries: ServiceQueries): Given[] {
  const { inputs, packages, loads, variables } = queries;
  const dependencies = [...packages.dependenciesAt(home)];
  const loadsItself =
    loads.all().some(({ by, reach }) => !reach && isWithin(by, home)) ||
    dependencies.some((name) => name.includes('dotenv') || loadsEnvFiles(name));
  if (dependencies.some((name) => FETCHES_SETTINGS.test(name))) return [undefined];
  if (!loadsItself) return [];

  const textOf = (file: string): string | undefined => inputs.files.textOf(file);
  const usual = joinPath(home, '.env');
  // A pattern for the context's `.env` lets a package's own into the build, but the last stage may not take it along.
  const isLeftInBuilder = (file: string): boolean =>
    file === usual &&
    isKeptOut(joinPath(built!.context, '.env'), built!, textOf) &&
    built!.stages.length > 0 &&
    built!.stages.every(
      ({ copies, copiesFromStages = [] }) =>
        copies.length === 0 && copiesFromStages.every((path) => isBesideEnvFile(path, file)),
    );
  // The Dockerfile may make an env file, as from a template, and a mount brings in what the build left out.
  const staysOut = (file: string): boolean =>
    (isKeptOut(isWithin(file, built!.context) ? file : usual, built!, textOf) || isLeftInBuilder(file)) &&
    !textOf(built!.dockerfile)?.includes('.env') &&
    !layers.some(({ mounts }) => mounts.some((path) => isWithin(home, path) || isWithin(file, path)));
  const envFiles = variables.scopesOf(`${home}/`).flatMap((scope) => scope.files);
  const shipped = envFiles.filter(({ standsFor }) => !staysOut(standsFor));
  const isSeen = staysOut(usual) || shipped.some(({ role }) => role === 'values');
  return isSeen ? shipped.map(({ file }) => keysOf(file, queries)) : [undefined];
}

/** Whether a path in another stage is build output, dependencies or a manifest, and so does not hold the env file. */
function isBesideEnvFile(path: string, envFile: string): boolean {
  const name = /\/(dist|node_modules|packages|package\.json)\/?$/.exec(path)?.[1];
  return name !== undefined && !envFile.split('/').includes(name);
}
