import { groupBy } from '../../group-by.ts';
import type { DeploymentFacts, Service, Store, StoreReference } from '../../sources/deployment/deployment-facts.ts';
import { folderOf } from '../../text/path.ts';

/** Returns a function that gives the ConfigMaps or Secrets that a reference may mean: none where it is managed elsewhere. */
export function storeFinder(
  facts: ReadonlyMap<string, DeploymentFacts>,
): (service: Service, reference: StoreReference) => Store[] {
  const stores = groupBy(
    [...facts.values()].flatMap((file) => file.stores),
    ({ kind, name }) => `${kind}/${name}`,
  );
  const patchFiles = new Set([...facts.values()].flatMap((file) => file.includes ?? []));
  const isLayer = ({ file }: Store): boolean => patchFiles.has(file) || facts.get(file)?.includes !== undefined;

  return ({ namespace, file }, { kind, store: name }) => {
    // A manifest with no namespace gets one when it is applied.
    const possible = (stores.get(`${kind}/${name}`) ?? []).filter(
      (store) => namespace === undefined || store.namespace === undefined || store.namespace === namespace,
    );
    // Environments often have a folder each, with the same names in all.
    const isBeside = (store: Store): boolean => folderOf(store.file) === folderOf(file);
    return possible.some(isBeside) ? possible.filter((store) => isBeside(store) || isLayer(store)) : possible;
  };
}
