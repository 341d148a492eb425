import { isRuntimeImage, isStockImage } from '../../knowledge/images.ts';
import type { DeploymentFacts, Service } from '../../sources/deployment/deployment-facts.ts';
import { builtImageFinder, type BuiltImage } from './built-images.ts';
import type { ComposeProjects } from './compose-projects.ts';
import type { DeploymentSurroundings } from './deployments.ts';
import { layerServices, type Layered } from './layers.ts';

/** The folders whose code something applies to: `['']` is the whole workspace, and `[]` none of it. */
export type Reach = readonly string[];

export const EVERYWHERE: Reach = [''];

export interface LinkedService extends Layered {
  service: Service;
  built: BuiltImage | undefined;
  reach: Reach;
}

export function linkServices(
  facts: ReadonlyMap<string, DeploymentFacts>,
  projects: ComposeProjects,
  surroundings: DeploymentSurroundings,
): LinkedService[] {
  const layered = layerServices(facts, projects);
  const builtImageOf = builtImageFinder(
    facts,
    [...layered.values()].map(({ layers }) => layers),
    surroundings,
  );
  const linked = [...layered].map(([service, layering]) => {
    const built = builtImageOf(layering.layers);
    return { ...layering, service, built, reach: reachOfService(layering.layers, built) };
  });
  // A service that is only there to be extended reaches what its heirs do.
  const inherited = new Set(linked.flatMap(({ layers }) => layers.slice(1)));
  return linked.map((each) => {
    const isAbstract = inherited.has(each.service) && each.layers.every((layer) => !layer.image && !layer.build);
    return isAbstract ? { ...each, reach: [] } : each;
  });
}

/** It runs a published image, though another file may build one of that name. */
export function isPulled({ layers }: LinkedService): boolean {
  return !layers.find(({ image, build }) => image ?? build)?.build;
}

function reachOfService(layers: Service[], built: BuiltImage | undefined): Reach {
  const mounts = layers.flatMap((layer) => layer.mounts);
  if (built) return [built.context, ...mounts];
  const image = layers.find((layer) => layer.image)?.image;
  if (!image || !isStockImage(image) || layers.some((layer) => layer.build)) return EVERYWHERE;
  return isRuntimeImage(image) ? mounts : mounts.filter((path) => /\.sh$|init/.test(path));
}
