import { groupBy } from '../../group-by.ts';
import { isInDependency, TOOLING_FOLDER } from '../../knowledge/folder-kinds.ts';
import { imageName, isBackingService, isRuntimeImage, isStockImage } from '../../knowledge/images.ts';
import type { DeploymentFacts, Service, Stage } from '../../sources/deployment/deployment-facts.ts';
import { stagesOf } from '../../sources/deployment/dockerfile.ts';
import { dockerIgnores } from '../../sources/deployment/dockerignore.ts';
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath } from '../../text/path.ts';
import type { DeploymentSurroundings } from './deployments.ts';

/** An image that is built from this workspace. */
export interface BuiltImage {
  context: string;
  /** It may be absent. */
  dockerfile: string;
  /** The stage that runs, then those that it is built on. */
  stages: Stage[];
  /** Every stage of the Dockerfile. */
  allStages: Stage[];
  /** What any stage copies from the context. */
  copies: string[];
  /** Its base image is a bare runtime, so nothing but the workspace's code reads its variables. */
  runsOwnCode: boolean;
  /** Only a name, or the lack of another candidate, says that the service runs it. */
  guessed?: boolean;
}

/** The folder that a Dockerfile is probably built from, where no other file says. */
export function contextOf(dockerfile: string, stages: Stage[], { isPackage }: DeploymentSurroundings): string {
  const folder = folderOf(dockerfile);
  const copies = stages.flatMap((stage) => stage.copies).map((path) => joinPath(path));
  const above = foldersUpFrom(folder).slice(1);
  const shown = above.find((up) => copies.some((path) => isWithin(joinPath(up, path), folder) && path !== ''));
  if (shown !== undefined && !(isPackage(folder) && copies.every((path) => !path.includes('/')))) return shown;
  const tooling = TOOLING_FOLDER.exec(folder);
  if (!tooling || isPackage(folder)) return folder;
  return above.find(isPackage) ?? folder.slice(0, tooling.index);
}

/** Returns a function from a service's layers to the program that it runs, if that is built here. */
export function builtImageFinder(
  facts: ReadonlyMap<string, DeploymentFacts>,
  layered: Iterable<Service[]>,
  surroundings: DeploymentSurroundings,
): (layers: Service[]) => BuiltImage | undefined {
  function builtImageOf(context: string, dockerfile: string, target?: string, inline?: Stage[]): BuiltImage {
    const all = inline ?? facts.get(dockerfile)?.stages ?? [];
    const stages = stagesOf(all, target);
    // A dependency's folder, such as that of Laravel Sail's image, holds someone else's Dockerfile.
    const isUnread = dockerfile === joinPath(context, 'Dockerfile') && !isInDependency(context);
    const runsOwnCode = stages.length > 0 ? isRuntimeImage(stages.at(-1)!.base) : isUnread;
    return { context, dockerfile, stages, allStages: all, copies: all.flatMap((stage) => stage.copies), runsOwnCode };
  }

  function builtBy(layers: Service[]): BuiltImage | undefined {
    const builds = layers.flatMap((layer) => layer.build ?? []);
    const context = builds.find((build) => build.context !== undefined)?.context ?? folderOf(layers[0]!.file);
    if (builds.length === 0 || context === '..') return undefined;
    const { dockerfile = 'Dockerfile', stages } = builds.find((build) => build.dockerfile) ?? {};
    return builtImageOf(context, joinPath(context, dockerfile), builds.find((build) => build.target)?.target, stages);
  }

  const declared = [...facts.values()]
    .flatMap((file) => file.builds ?? [])
    .map(({ image, folder, dockerfile = 'Dockerfile' }) => ({
      image,
      ...builtImageOf(folder, joinPath(folder, dockerfile)),
    }));
  for (const layers of layered) {
    const [image, built] = [imageOf(layers), builtBy(layers)];
    if (image && built) declared.push({ image, ...built });
  }
  const dockerfiles = [...facts].flatMap(([file, { stages }]) =>
    stages ? [{ ...builtImageOf(contextOf(file, stages, surroundings), file), guessed: true }] : [],
  );
  const byImage = groupBy(declared, ({ image }) => imageName(image));
  const byName = groupBy(dockerfiles, ({ dockerfile }) => nameOf(dockerfile));

  return (layers) => {
    const image = imageOf(layers);
    if (image === undefined || layers.some((layer) => layer.build)) return builtBy(layers);
    const name = imageName(image);
    if (name.startsWith('$') && isBackingService(layers[0]!.name)) return undefined;
    const named = (byImage.get(name) ?? []).filter((built) => !isStockImage(image) || built.image === image);
    if (named.length > 0) return theOnly(named);
    if (isStockImage(image)) return undefined;
    // `shop-api` may be built from `api`.
    const namesakes = byName.get(name) ?? byName.get(name.slice(name.search(/[-_]/) + 1));
    return theOnly(namesakes ?? dockerfiles.filter(({ context }) => context === '' && dockerfiles.length === 1));
  };
}

/** Whether .dockerignore keeps a file of the context out of the build. One that is named after the Dockerfile comes first. */
export function isKeptOut(
  file: string,
  { context, dockerfile }: Pick<BuiltImage, 'context' | 'dockerfile'>,
  textOf: (file: string) => string | undefined,
): boolean {
  const patterns = textOf(`${dockerfile}.dockerignore`) ?? textOf(joinPath(context, '.dockerignore'));
  return patterns !== undefined && dockerIgnores(patterns, context === '' ? file : file.slice(context.length + 1));
}

export function imageOf(layers: Service[]): string | undefined {
  return layers.find((layer) => layer.image !== undefined)?.image;
}

function theOnly(images: BuiltImage[]): BuiltImage | undefined {
  return images.every(({ dockerfile }) => dockerfile === images[0]!.dockerfile) ? images[0] : undefined;
}

/** `api` for `api/Dockerfile`, `api/src/Dockerfile`, `Dockerfile.api` and `api.Dockerfile`. */
export function nameOf(dockerfile: string): string {
  const qualifier = baseName(dockerfile).replace(/[._-]?(docker|container)file[._-]?/i, '');
  return (qualifier || baseName(folderOf(dockerfile).replace(/\/(src|docker)$/, ''))).toLowerCase();
}
