// A Compose file that another includes or extends is read as a part of that one's project.
import { posix } from 'node:path';
import { groupBy } from '../../group-by.ts';
import type { DeploymentFacts, Service } from '../../sources/deployment/deployment-facts.ts';
import { folderOf, joinPath } from '../../text/path.ts';

/** The env files that may fill in a file's `${NAME}`s. Any of them may be absent. */
export interface Interpolation {
  own: string[];
  /** Those of the files that extend one of its services, and that need none of its others. */
  borrowed: string[];
}

export interface ComposeProjects {
  interpolationOf(file: string): Interpolation;
  /** The folders whose Compose files may lie over this file's services. */
  foldersOf(file: string): string[];
  /** The facts with their paths as the including project resolves them. */
  rebased(file: string, facts: DeploymentFacts): DeploymentFacts;
}

export function composeProjectsOf(facts: ReadonlyMap<string, DeploymentFacts>): ComposeProjects {
  const inclusions = groupBy(
    [...facts].flatMap(([by, { includedProjects = [] }]) =>
      includedProjects.flatMap((project) => project.files.map((file) => ({ file, by, project }))),
    ),
    ({ file }) => file,
  );
  const heirs = groupBy(
    [...facts.values()].flatMap(({ services }) => services.filter((service) => service.extends)),
    (service) => service.extends!.file,
  );

  const includersOf = (file: string): string[] => inclusions.get(file)?.map(({ by }) => by) ?? [];
  const usersOf = (file: string): string[] => [
    ...includersOf(file),
    ...(heirs.get(file) ?? []).map((heir) => heir.file),
  ];
  const projectFoldersOf = (file: string): string[] => [
    folderOf(file),
    ...(inclusions.get(file) ?? []).map(({ project }) => project.folder),
  ];

  function envFilesOf(file: string): string[] {
    const named = inclusions.get(file)?.flatMap(({ project }) => project.envFiles.map(({ path }) => path)) ?? [];
    return [...named, ...projectFoldersOf(file).map((folder) => joinPath(folder, '.env'))];
  }

  return {
    interpolationOf(file) {
      const own = new Set(closureOf(file, includersOf).flatMap(envFilesOf));
      const all = new Set(closureOf(file, usersOf).flatMap(envFilesOf));
      return { own: [...own], borrowed: [...all].filter((path) => !own.has(path)) };
    },
    foldersOf: (file) => [...new Set(closureOf(file, includersOf).flatMap(projectFoldersOf))],
    rebased(file, own) {
      const folder = inclusions.get(file)?.[0]?.project.folder ?? folderOf(file);
      if (folder === folderOf(file)) return own;
      return { ...own, services: own.services.map((service) => movedTo(folder, service)) };
    },
  };
}

/** The file, and all that the step leads to from it. Files may include each other in a circle. */
function closureOf(file: string, step: (file: string) => string[]): string[] {
  const found = new Set([file]);
  for (const one of found) for (const next of step(one)) found.add(next);
  return [...found];
}

function movedTo(folder: string, service: Service): Service {
  const move = (path: string): string => joinPath(folder, posix.relative(`/${folderOf(service.file)}`, `/${path}`));
  const { build, mounts, envFiles } = service;
  const context = build?.context === '..' ? '..' : move(build?.context ?? folderOf(service.file));
  return {
    ...service,
    build: build && { ...build, context: context.startsWith('..') ? '..' : context },
    mounts: mounts.map(move),
    envFiles: envFiles.map((reference) => ({ ...reference, path: move(reference.path) })),
  };
}
