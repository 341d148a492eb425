import { FETCHES_SETTINGS, loadsEnvFiles } from '../../knowledge/loader-packages.ts';
import type { Service } from '../../sources/deployment/deployment-facts.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { baseName, isWithin, joinPath } from '../../text/path.ts';
import type { Queries } from '../queries.ts';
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
    ...built!.stages.map(({ opaque, definitions }) => (opaque ? undefined : definitions.map(({ name }) => name))),
    ...loadedByProgram(linked, home, queries),
    service.platform === 'kubernetes' ? queries.loads.deployments().patched : [],
  ];
  return sources.every((names) => names !== undefined) ? sources.flat() : undefined;
}

function keysOf(envFile: string, { facts }: ServiceQueries): Given {
  return facts.envFactsOf(envFile)?.definitions.flatMap(({ name, commentedOut }) => (commentedOut ? [] : name));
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
  const envFiles = [...layer.envFiles.map(({ path }) => path), ...layer.mounts.filter((path) => envFileNameOf(path))];
  return [layer.definitions.map(({ name }) => name), ...envFiles.map((path) => keysOf(path, queries)), ...fromStores];
}

function loadedByProgram({ layers, built }: LinkedService, home: string, queries: ServiceQueries): Given[] {
  const { inputs, packages, loads, variables } = queries;
  const dependencies = [...packages.dependenciesAt(home)];
  const loadsItself =
    loads.all().some(({ by, reach }) => !reach && isWithin(by, home)) ||
    dependencies.some((name) => name.includes('dotenv') || loadsEnvFiles(name));
  if (dependencies.some((name) => FETCHES_SETTINGS.test(name))) return [undefined];
  if (!loadsItself) return [];

  const textOf = (file: string): string => inputs.files.textOf(file) ?? '';
  const staysOut =
    /^(\*\*\/)?\*?\.env\*?[ \t]*$/m.test(textOf(joinPath(built!.context, '.dockerignore'))) &&
    !textOf(built!.dockerfile).includes('.env') &&
    !layers.some(({ mounts }) => mounts.some((path) => isWithin(home, path)));
  const envFiles = variables.scopesOf(`${home}/`).flatMap((scope) => scope.files);
  const shipped = envFiles.filter(({ standsFor }) => !staysOut || baseName(standsFor) !== '.env');
  const isSeen = staysOut || shipped.some(({ role }) => role === 'values');
  return isSeen ? shipped.map(({ file }) => keysOf(file, queries)) : [undefined];
}
