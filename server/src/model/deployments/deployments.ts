import type { Definition } from '../../facts/definition.ts';
import { groupBy } from '../../group-by.ts';
import { TOOLING_FOLDER } from '../../knowledge/folder-kinds.ts';
import type {
  DeploymentFacts,
  EnvFileReference,
  Service,
  Stage,
  Store,
  StoreReference,
} from '../../sources/deployment/deployment-facts.ts';
import { stagesOf } from '../../sources/deployment/dockerfile.ts';
import { baseName, folderOf, foldersUpFrom, isWithin } from '../../text/path.ts';
import { contextOf, imageOf, nameOf, type BuiltImage } from './built-images.ts';
import { composeProjectsOf, type Interpolation } from './compose-projects.ts';
import { EVERYWHERE, linkServices, type LinkedService, type Reach } from './linked-services.ts';
import { storeFinder } from './stores.ts';

export type { LinkedService };

/** A program that is given variables, and that may not be this workspace's code. */
export interface Recipient {
  /** The file that gives them. */
  file: string;
  /** What the service runs, or what its own image is built on. Undefined where envls cannot tell. */
  image: string | undefined;
  /** The Dockerfile of the workspace that the image may be published from. */
  guess?: { name: string; base: string | undefined; runsOwnCode: boolean };
}

/** An env file that a deployment file loads. It may be absent. */
export interface DeploymentLoad extends EnvFileReference {
  reach: Reach;
  recipients: Recipient[];
}

/** What linking asks about the rest of the workspace. */
export interface DeploymentSurroundings {
  /** Whether the folder directly holds a package's manifest. */
  isPackage(folder: string): boolean;
  /** Whether any program's source lies in or below the folder. */
  hasCode(folder: string): boolean;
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
  /** The Compose services and containers that have it among their own variables or build arguments. */
  servicesWith(definition: Definition): readonly LinkedService[];
  /** Whether a Compose service is given it to run with. */
  canBeUnused(definition: Definition): boolean;
  recipientsOf(definition: Definition): Recipient[];
  loads: readonly DeploymentLoad[];
  interpolationOf(file: string): Interpolation;
  services: readonly LinkedService[];
  servicesIn(file: string): readonly LinkedService[];
  servicesBuiltFrom(context: string): readonly LinkedService[];
  /** As its services build it. Where none does, its last stage from the likeliest context. */
  imagesBuiltBy(dockerfile: string): Pick<BuiltImage, 'context' | 'dockerfile' | 'stages'>[];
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
  const ordered = [...unordered].sort(([a], [b]) => (a < b ? -1 : 1));
  const projects = composeProjectsOf(new Map(ordered));
  const facts = new Map(ordered.map(([file, own]) => [file, projects.rebased(file, own)]));
  const services = linkServices(facts, projects, surroundings);
  const storesFor = storeFinder(facts);
  const reaches = new Map<Definition | EnvFileReference, Set<string>>();
  const servicesWith = new Map<Definition | EnvFileReference, LinkedService[]>();
  const buildArguments = new Set(services.flatMap(({ service }) => service.build?.args ?? []));
  const recipientsOf = (target: Definition | EnvFileReference): Recipient[] =>
    servicesWith.get(target)?.flatMap(recipientOf) ?? [];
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

  for (const linked of services) {
    const { service, layers, reach } = linked;
    const give = (target: Definition | EnvFileReference): void => {
      extend(target, reach);
      if (!servicesWith.get(target)?.push(linked)) servicesWith.set(target, [linked]);
    };
    layers.flatMap((layer) => [...layer.definitions, ...layer.envFiles]).forEach(give);
    service.build?.args.forEach(give);
    for (const { assignments = [], build } of layers) {
      for (const definition of [...assignments, ...(build?.stages ?? []).flatMap(definitionsOfStage)])
        extend(definition, reach);
    }
    for (const reference of service.storeReferences) {
      for (const store of storesFor(service, reference)) {
        store.envFiles.forEach(give);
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

  /** A host's file may lie in `deploy/`, or name a build's output. The code is then somewhere above. */
  const codeAround = (folder: string): string =>
    foldersUpFrom(folder).find(
      (up) => surroundings.hasCode(up) && (surroundings.isPackage(up) || !TOOLING_FOLDER.test(baseName(up))),
    ) ?? '';
  for (const { definitions, folders } of [...facts.values()].flatMap((file) => file.targets ?? [])) {
    for (const definition of definitions) extend(definition, folders.map(codeAround));
  }

  /** An .envrc reaches its own folder, and those of the .envrc files that take it in. */
  function direnvReach(file: string): Reach {
    const takers = [file, folderOf(file)].flatMap((path) => includers.get(path) ?? []);
    return [file, ...takers.map((taker) => taker.file)].map(folderOf);
  }

  function reachOf(definition: Definition): Reach {
    const { source, file } = definition;
    if (reaches.has(definition)) return [...reaches.get(definition)!];
    if (definition.isForStockImage) return [];
    if (source === 'serverless') return [codeAround(folderOf(file))];
    if (source === 'direnv') return direnvReach(file);
    if (source === 'package-script') return [folderOf(file)];
    if (source === 'shell' || source === 'launch-settings')
      return [foldersUpFrom(folderOf(file)).find((up) => surroundings.isPackage(up)) ?? ''];
    return EVERYWHERE;
  }

  // An include's env files fill in Compose's own text, and reach no code.
  const included = [...facts.values()].flatMap((file) => file.includedProjects ?? []);
  for (const reference of included.flatMap((project) => project.envFiles)) extend(reference, []);

  const loads = [...facts.values()]
    .flatMap((file) => [file, ...file.services, ...file.stores, ...(file.includedProjects ?? [])])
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
    servicesWith: (definition) => servicesWith.get(definition) ?? [],
    canBeUnused: (definition) =>
      definition.source === 'compose' && servicesWith.has(definition) && !buildArguments.has(definition),
    recipientsOf,
    loads: [...new Set(loads)].map((reference) => {
      const isDirenv = reference.loader === 'direnv' || reference.loader === 'shell';
      const reach = isDirenv ? direnvReach(reference.file) : [...(reaches.get(reference) ?? EVERYWHERE)];
      const isForUnknownPod = reference.loader === 'kustomize' && !servicesWith.has(reference);
      const recipients = isForUnknownPod ? [{ file: reference.file, image: undefined }] : recipientsOf(reference);
      return { ...reference, reach, recipients };
    }),
    interpolationOf: projects.interpolationOf,
    services,
    servicesIn: (file) => servicesByFile.get(file) ?? [],
    servicesBuiltFrom: (context) => servicesByContext.get(context) ?? [],
    imagesBuiltBy(dockerfile) {
      const all = facts.get(dockerfile)?.stages ?? [];
      const alone = () => ({
        dockerfile,
        context: contextOf(dockerfile, all, surroundings),
        stages: stagesOf(all, undefined),
      });
      return builders.get(dockerfile)?.map(({ built }) => built!) ?? [alone()];
    },
    patched: patchedNames([...facts.values()]),
    storesFor,
  };
}

function definitionsOfStage({ definitions, args, assignments, secrets }: Stage): Definition[] {
  return [...definitions, ...args, ...assignments, ...secrets];
}

function recipientOf({ service: { file }, layers, built }: LinkedService): Recipient[] {
  const base = built?.stages.at(-1)?.base;
  if (built && !built.guessed) return built.runsOwnCode ? [] : [{ file, image: base }];
  const guess = built && { name: nameOf(built.dockerfile), base, runsOwnCode: built.runsOwnCode };
  return [{ file, image: imageOf(layers), guess }];
}

function patchedNames(facts: DeploymentFacts[]): string[] | undefined {
  if (facts.some(({ patch }) => patch?.changesStores)) return undefined;
  return facts.flatMap(({ patch }) => patch?.definitions ?? []).map(({ name }) => name);
}
