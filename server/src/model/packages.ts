import { memo } from '../incremental/memo.ts';
import { folderOf, foldersUpFrom } from '../text/path.ts';
import type { Inputs } from './inputs.ts';

/** A package is named by its folder, which directly holds a manifest. */
export interface Packages {
  isPackage(folder: string): boolean;
  /** The nearest at or above the folder, or else the root. */
  around(folder: string): string;
  /** The packages of the workspace that depend on this one, directly or not. */
  dependantsOf(folder: string): readonly string[];
  /** The packages of the workspace that this one depends on, directly or not. */
  suppliersOf(folder: string): readonly string[];
  /** What the manifests at and above the folder name. */
  dependenciesAt(folder: string): ReadonlySet<string>;
}

type Graph = Map<string, Set<string>>;

export function packagesOver({ manifests }: Inputs): Packages {
  const isPackage = memo((folder: string) => manifests.filesIn(folder).length > 0);

  const graphs = memo(() => {
    const byName: Graph = new Map();
    const [suppliers, dependants]: [Graph, Graph] = [new Map(), new Map()];
    for (const [file, { name }] of manifests.entries()) if (name) connect(byName, name, folderOf(file));
    for (const [file, { dependencies, localDependencies }] of manifests.entries()) {
      for (const supplier of [...localDependencies, ...dependencies.flatMap((name) => [...(byName.get(name) ?? [])])]) {
        connect(suppliers, folderOf(file), supplier);
        connect(dependants, supplier, folderOf(file));
      }
    }
    return { suppliers, dependants };
  });

  const dependenciesAt = (folder: string): Set<string> =>
    new Set(
      foldersUpFrom(folder).flatMap((at) => manifests.filesIn(at).flatMap((file) => manifests.get(file)!.dependencies)),
    );
  const ofPackage = memo(dependenciesAt);
  const around = memo((folder: string) => foldersUpFrom(folder).find(isPackage) ?? '');

  return {
    isPackage,
    around,
    dependantsOf: memo((folder: string) => reachable(graphs().dependants, folder)),
    suppliersOf: memo((folder: string) => reachable(graphs().suppliers, folder)),
    dependenciesAt: (folder) => ofPackage(around(folder)),
  };
}

function connect(graph: Graph, from: string, to: string): void {
  graph.set(from, (graph.get(from) ?? new Set<string>()).add(to));
}

/** The nearest first. */
function reachable(graph: Graph, start: string): string[] {
  const seen = new Set([start]);
  for (const node of seen) for (const next of graph.get(node) ?? []) seen.add(next);
  return [...seen].slice(1);
}
