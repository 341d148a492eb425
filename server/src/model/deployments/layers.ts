import type { Definition } from '../../facts/definition.ts';
import { groupBy } from '../../group-by.ts';
import type { DeploymentFacts, EnvFileReference, Service } from '../../sources/deployment/deployment-facts.ts';
import { isProductionEnvironment } from '../../sources/env-file-names.ts';
import { baseName } from '../../text/path.ts';
import type { ComposeProjects } from './compose-projects.ts';

export interface Layered {
  /** The service itself, then all that other files may add to it. */
  layers: Service[];
  /** It only adds to a service that another file describes, and stands for no environment of its own. */
  fragment: boolean;
  /** The layers' variables and env files, without those that `!override` or `!reset` drops. */
  definitions: Definition[];
  envFiles: EnvFileReference[];
  /** The layer that drops all of the service's own variables. */
  replacedBy?: Service;
}

const BASE_FILE = /^(docker-)?compose\.ya?ml$/;

/**
 * Which files are combined is said on a command line that envls cannot see. So a service gets every layer that could
 * be meant for it: a false "not deployed" is worse than one overlooked.
 */
export function layerServices(
  facts: ReadonlyMap<string, DeploymentFacts>,
  projects: ComposeProjects,
): Map<Service, Layered> {
  const services = [...facts.values()].flatMap((file) => file.services);
  const patchFiles = new Set([...facts.values()].flatMap((file) => file.includes ?? []));
  const byFile = groupBy(services, ({ file, name }) => `${file}\0${name}`);
  const identitiesOf = ({ platform, workload, file, name }: Service): string[] =>
    (platform === 'compose' ? projects.foldersOf(file) : [workload]).map((owner) => `${owner}\0${name}`);
  const namesakes = groupBy(
    services.flatMap((service) => identitiesOf(service).map((identity) => ({ identity, service }))),
    ({ identity }) => identity,
  );
  const extended = ({ extends: base }: Service): Service[] =>
    (base && byFile.get(`${base.file}\0${base.service}`)) ?? [];
  const bases = new Set(services.flatMap(extended));
  const isPatch = (service: Service): boolean => patchFiles.has(service.file) || service.image === undefined;

  /** Whether `upper` surely lies over `lower` where `service` is started. */
  const liesOver = (upper: Service, lower: Service, service: Service): boolean =>
    extended(upper).includes(lower) ||
    (isBase(lower) &&
      !isBase(upper) &&
      !bases.has(upper) &&
      (upper === service || (isOverride(upper) && lower === service)));

  function inEffect(service: Service, layers: Service[]): Omit<Layered, 'fragment'> {
    const replacing = layers.filter((layer) => layer.replaces);
    const over = (lower: Service): Service[] => replacing.filter((upper) => liesOver(upper, lower, service));
    const isDropped = ({ name }: Definition, layer: Service): boolean =>
      over(layer).some(({ replaces }) => replaces!.definitions || replaces!.names.includes(name));
    return {
      layers,
      definitions: layers.flatMap((layer) => layer.definitions.filter((definition) => !isDropped(definition, layer))),
      envFiles: layers.flatMap((layer) =>
        over(layer).some(({ replaces }) => replaces!.envFiles) ? [] : layer.envFiles,
      ),
      replacedBy: over(service).find(({ replaces }) => replaces!.definitions),
    };
  }

  return new Map(
    services.map((service) => {
      const all = identitiesOf(service).flatMap((identity) => namesakes.get(identity)!.map((other) => other.service));
      const others = [...new Set(all)].filter((other) => other.file !== service.file);
      if (service.platform === 'kubernetes') {
        const layers = [service, ...(isPatch(service) ? others : others.filter(isPatch))];
        return [service, { ...inEffect(service, layers), fragment: isPatch(service) && others.length > 0 }];
      }
      const layers = new Set([service, ...others.filter((other) => mayCombine(service, other))]);
      for (const layer of layers) for (const base of extended(layer)) layers.add(base);
      const isOverlay =
        !isBase(service) && !isForEnvironment(service) && others.some(isBase) && service.build?.context === undefined;
      return [service, { ...inEffect(service, [...layers]), fragment: isOverlay || bases.has(service) }];
    }),
  );
}

/** Compose lays it over the base file unasked. */
function isOverride({ file }: Service): boolean {
  return /^(docker-)?compose\.override\.ya?ml$/.test(baseName(file));
}

function isBase({ file }: Service): boolean {
  return BASE_FILE.test(baseName(file));
}

function isForEnvironment({ file }: Service): boolean {
  return isProductionEnvironment(baseName(file)) || /[._-]stag(e|ing)[._-]/.test(baseName(file));
}

/** A file for production lies over the base, but not over another environment's file, nor over the override file. */
function mayCombine(service: Service, other: Service): boolean {
  if (!isForEnvironment(service)) return true;
  if (isProductionEnvironment(baseName(service.file)) && isProductionEnvironment(baseName(other.file))) return true;
  return (
    !isForEnvironment(other) && !/(^|[._-])(override|dev|development|local|test|ci|e2e)[._-]/.test(baseName(other.file))
  );
}
