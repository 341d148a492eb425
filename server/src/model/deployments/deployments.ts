import type { Definition } from '../../facts/definition.ts';
import { groupBy } from '../../group-by.ts';
import type {
  DeploymentFacts,
  EnvFileReference,
  Service,
  Store,
  StoreReference,
} from '../../sources/deployment/deployment-facts.ts';
import { folderOf, foldersUpFrom, isWithin } from '../../text/path.ts';
import { contextOf } from './built-images.ts';
import { EVERYWHERE, linkServices, type LinkedService, type Reach } from './linked-services.ts';
import { storeFinder } from './stores.ts';

export type { LinkedService };

/** An env file that a deployment file loads. It may be absent. */
export interface DeploymentLoad extends EnvFileReference {
  reach: Reach;
  /** It also goes to a program that is not built here, such as a stock image, so none of its keys is unused. */
  feedsOtherCode: boolean;
}

/** What linking asks about the rest of the workspace. */
export interface DeploymentSurroundings {
  /** Whether the folder directly holds a package's manifest. */
  isPackage(folder: string): boolean;
  /** The packages of the workspace that this one depends on, and which so run wherever it does. */
  suppliersOf(folder: string): readonly string[];
}

/** The deployment files, linked to each other and to the code. */
export interface Deployments {
  /** The file's own definitions, and those that linking adds, as for an `envFrom` with a prefix. */
  definitionsIn(file: string): readonly Definition[];
  /** Of a deployment file's definition, or of a shell script's export. */
  reachOf(definition: Definition): Reach;
  /** Whether the definition applies to code in this file. */
  reaches(definition: Definition, file: string): boolean;
  /** True for a key of a Compose service that runs nothing but this workspace's code: that in its reach. */
  canBeUnused(definition: Definition): boolean;
  /** The files that say how the services with this key run: their Compose files and Dockerfiles. */
  filesBehind(definition: Definition): string[];
  loads: readonly DeploymentLoad[];
  servicesIn(file: string): readonly LinkedService[];
  servicesBuiltFrom(context: string): readonly LinkedService[];
  /** The names that kustomize patches add to containers unknown; undefined where they change ConfigMaps or Secrets too. */
  patched: string[] | undefined;
  /** The ConfigMaps or Secrets that the reference may mean. */
  storesFor(service: Service, reference: StoreReference): Store[];
}

/** It parses nothing, so link again whenever a deployment file's facts change or a manifest comes or goes. */
export function linkDeployments(
  unordered: ReadonlyMap<string, DeploymentFacts>,
  surroundings: DeploymentSurroundings,
): Deployments {
  const facts = new Map([...unordered].sort(([a], [b]) => (a < b ? -1 : 1)));
  const services = linkServices(facts, surroundings);
  const storesFor = storeFinder(facts);
  const reaches = new Map<Definition | EnvFileReference, Set<string>>();
  const forOtherCode = new Set<Definition | EnvFileReference>();
  const prefixed = new Map<string, Definition>();
  const extend = (target: Definition | EnvFileReference, reach: Reach): void =>
    void reaches.set(target, new Set([...(reaches.get(target) ?? []), ...reach]));

  function withPrefix(definition: Definition, prefix: string): Definition {
    if (prefix === '') return definition;
    const { file, range, name } = definition;
    const key = [file, range.start.line, range.start.character, prefix].join('\0');
    if (!prefixed.has(key)) prefixed.set(key, { ...definition, name: prefix + name, prefix });
    return prefixed.get(key)!;
  }

  for (const { service, layers, built, reach } of services) {
    for (const target of layers.flatMap((layer) => [...layer.definitions, ...layer.envFiles])) {
      extend(target, reach);
      if (!built?.runsOwnCode || built.guessed) forOtherCode.add(target);
    }
    for (const argument of service.build?.args ?? []) {
      extend(argument, reach);
      forOtherCode.add(argument);
    }
    for (const reference of service.storeReferences) {
      for (const store of storesFor(service, reference)) {
        for (const envFile of store.envFiles) extend(envFile, reach);
        for (const definition of store.definitions) {
          extend(definition, []);
          const arrives =
            reference.key === undefined ||
            (reference.key === definition.name && reference.key === reference.variable?.name);
          if (arrives) extend(withPrefix(definition, reference.prefix), reach);
        }
      }
    }
  }

  const builders = groupBy(services, ({ built }) => built?.dockerfile);
  const includers = groupBy(
    [...facts].flatMap(([file, { includes = [] }]) => includes.map((included) => ({ file, included }))),
    ({ included }) => included,
  );
  for (const [file, { definitions, stages, forStockImages = [] }] of facts) {
    for (const definition of forStockImages) extend(definition, []);
    if (!stages) continue;
    const reach = builders.get(file)?.flatMap((builder) => builder.reach) ?? [contextOf(file, stages, surroundings)];
    for (const definition of definitions) extend(definition, reach);
  }

  /** An .envrc reaches its own folder, and those of the .envrc files that take it in. */
  function direnvReach(file: string): Reach {
    const takers = [file, folderOf(file)].flatMap((path) => includers.get(path) ?? []);
    return [file, ...takers.map((taker) => taker.file)].map(folderOf);
  }

  function reachOf(definition: Definition): Reach {
    const { source, file } = definition;
    if (reaches.has(definition)) return [...reaches.get(definition)!];
    if (source === 'direnv') return direnvReach(file);
    if (source === 'package-script') return [folderOf(file)];
    if (source === 'shell') return [foldersUpFrom(folderOf(file)).find((up) => surroundings.isPackage(up)) ?? ''];
    return EVERYWHERE;
  }

  const loads = [...facts.values()]
    .flatMap((file) => [file, ...file.services, ...file.stores])
    .flatMap((owner) => owner.envFiles);
  const prefixedByFile = groupBy(prefixed.values(), ({ file }) => file);
  const servicesByFile = groupBy(services, ({ service }) => service.file);
  const servicesByContext = groupBy(services, ({ built }) => built?.context);
  return {
    definitionsIn(file) {
      const [own = [], added] = [facts.get(file)?.definitions, prefixedByFile.get(file)];
      return added ? [...own, ...added] : own;
    },
    reachOf,
    reaches: (definition, file) =>
      reachOf(definition).some(
        (folder) =>
          isWithin(file, folder) ||
          surroundings.suppliersOf(folder).some((supplier) => supplier !== '' && isWithin(file, supplier)),
      ),
    canBeUnused: (definition) =>
      definition.source === 'compose' && reaches.has(definition) && !forOtherCode.has(definition),
    filesBehind: (definition) =>
      services
        .filter(({ layers }) => layers.some((layer) => layer.definitions.includes(definition)))
        .flatMap(({ layers, built }) => [...layers.map(({ file }) => file), ...(built ? [built.dockerfile] : [])]),
    loads: [...new Set(loads)].map((reference) => {
      const isDirenv = reference.loader === 'direnv' || reference.loader === 'shell';
      const reach = isDirenv ? direnvReach(reference.file) : [...(reaches.get(reference) ?? EVERYWHERE)];
      return { ...reference, reach, feedsOtherCode: reference.loader === 'kustomize' || forOtherCode.has(reference) };
    }),
    servicesIn: (file) => servicesByFile.get(file) ?? [],
    servicesBuiltFrom: (context) => servicesByContext.get(context) ?? [],
    patched: patchedNames([...facts.values()]),
    storesFor,
  };
}

function patchedNames(facts: DeploymentFacts[]): string[] | undefined {
  if (facts.some(({ patch }) => patch?.changesStores)) return undefined;
  return facts.flatMap(({ patch }) => patch?.definitions ?? []).map(({ name }) => name);
}
