import { groupBy } from '../../group-by.ts';
import type { DeploymentFacts, Service } from '../../sources/deployment/deployment-facts.ts';
import { isProductionEnvironment } from '../../sources/env-file-names.ts';
import { baseName, folderOf } from '../../text/path.ts';

export interface Layered {
  /** The service itself, then all that other files may add to it. */
  layers: Service[];
  /** It only adds to a service that another file describes, and stands for no environment of its own. */
  fragment: boolean;
}

const BASE_FILE = /^(docker-)?compose\.ya?ml$/;

/**
 * Which files are combined is said on a command line that envls cannot see. So a service gets every layer that could
 * be meant for it: a false "not deployed" is worse than one overlooked.
 */
export function layerServices(facts: ReadonlyMap<string, DeploymentFacts>): Map<Service, Layered> {
  const services = [...facts.values()].flatMap((file) => file.services);
  const patchFiles = new Set([...facts.values()].flatMap((file) => file.includes ?? []));
  const byFile = groupBy(services, ({ file, name }) => `${file}\0${name}`);
  const namesakes = groupBy(services, identityOf);
  const extended = ({ extends: base }: Service): Service[] =>
    (base && byFile.get(`${base.file}\0${base.service}`)) ?? [];
  const bases = new Set(services.flatMap(extended));
  const isPatch = (service: Service): boolean => patchFiles.has(service.file) || service.image === undefined;

  return new Map(
    services.map((service) => {
      const others = namesakes.get(identityOf(service))!.filter((other) => other.file !== service.file);
      if (service.platform === 'kubernetes') {
        const layers = [service, ...(isPatch(service) ? others : others.filter(isPatch))];
        return [service, { layers, fragment: isPatch(service) && others.length > 0 }];
      }
      const layers = new Set([service, ...others.filter((other) => mayCombine(service, other))]);
      for (const layer of layers) for (const base of extended(layer)) layers.add(base);
      const isOverlay =
        !isBase(service) && !isForEnvironment(service) && others.some(isBase) && service.build?.context === undefined;
      return [service, { layers: [...layers], fragment: isOverlay || bases.has(service) }];
    }),
  );
}

function identityOf({ platform, workload, file, name }: Service): string {
  return `${platform === 'compose' ? folderOf(file) : workload}\0${name}`;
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
