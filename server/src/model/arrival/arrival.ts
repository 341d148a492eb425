// What lies between a definition and the code that reads it.
import type { Definition } from '../../facts/definition.ts';
import type { HostTarget } from '../../sources/deployment/deployment-facts.ts';
import { isKeptOut, type BuiltImage } from '../deployments/built-images.ts';
import type { LinkedService } from '../deployments/deployments.ts';
import type { Queries } from '../queries.ts';
import { ciStepsOver, type CiSteps } from './ci-steps.ts';
import { composeDropsOf, type ComposeDrop } from './compose-drops.ts';
import { dockerRunsOver } from './docker-runs.ts';
import { buildWayOf, type BuildWay } from './image-builds.ts';
import { serviceValuesOver, type ServiceValues } from './service-values.ts';
import { turboDropsOver, type TurboDrops } from './turbo-drops.ts';
import { notInheritedBy } from './wrangler-environments.ts';

export type ArrivalQueries = Omit<Queries, 'arrival'>;

export interface Arrival extends ServiceValues {
  turbo: TurboDrops;
  ci: CiSteps;
  /** A file whose command gives this env file to `docker run --env-file`. */
  dockerRunOf(path: string): string | undefined;
  /** Whether .dockerignore keeps the file out of the image's build. */
  isKeptOut(file: string, image: Pick<BuiltImage, 'context' | 'dockerfile'>): boolean;
  /** The top-level `vars` that this environment of a Worker lacks. */
  notInheritedBy(target: HostTarget): Definition[];
  /** The optional keys of Compose's .env that the service's code reads, and that the service is not handed. */
  composeDropsOf(linked: LinkedService): ComposeDrop[];
  /** Undefined unless the build of the service's image writes the name's value into a bundle. */
  buildWayOf(linked: LinkedService, name: string): BuildWay | undefined;
}

export function arrivalOver(queries: ArrivalQueries): Arrival {
  return {
    ...serviceValuesOver(queries),
    turbo: turboDropsOver(queries),
    ci: ciStepsOver(queries),
    dockerRunOf: dockerRunsOver(queries),
    isKeptOut: (file, image) => isKeptOut(file, image, (path) => queries.inputs.files.textOf(path)),
    notInheritedBy: (target) => notInheritedBy(target, queries.inputs.deployments.get(target.file)!),
    composeDropsOf: (linked) => composeDropsOf(linked, queries),
    buildWayOf: (linked, name) => buildWayOf(linked, name, queries),
  };
}
