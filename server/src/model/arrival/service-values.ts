// Where a container's value of a variable comes from.
import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { EnvFileReference } from '../../sources/deployment/deployment-facts.ts';
import { contains } from '../../text/position.ts';
import type { LinkedService } from '../deployments/deployments.ts';
import { homeOf } from '../deployments/service-code.ts';
import { namesGivenTo } from '../deployments/service-supply.ts';
import type { ArrivalQueries } from './arrival.ts';

export interface ServiceValue {
  /** The entry that gives the container the name: its own, a key of an env file or a store, or the image's `ENV`. */
  entry: Definition;
  /** The `env_file` that brings it in. */
  through?: EnvFileReference;
  /** The `${NAME}`s in a Compose entry, each with the env file's key that fills it in. */
  references: { read: Read; key?: Definition }[];
}

export interface ServiceValues {
  /** The names that the service's own entries and env files give it. A template stands in for an absent file. */
  namesOf(linked: LinkedService): string[];
  /** The one that wins. */
  valueIn(linked: LinkedService, name: string): ServiceValue | undefined;
  /** Whether it starts with the name, be it from an env file in its image. Undefined where a source cannot be seen. */
  isGiven(linked: LinkedService, name: string): boolean | undefined;
}

export function serviceValuesOver(queries: ArrivalQueries): ServiceValues {
  const { inputs, packages, loads, facts, supply } = queries;
  const keysOf = ({ path }: EnvFileReference): Definition[] =>
    facts.definitionsIn(loads.fileOrTemplate(path) ?? path).filter(({ commentedOut }) => !commentedOut);

  function referencesOf({ file, range, valueRange = range }: Definition): ServiceValue['references'] {
    return (inputs.deployments.get(file)?.reads ?? [])
      .filter((read) => contains(valueRange, read.range.start))
      .map((read) => {
        const keys = supply.suppliersOf(read, undefined).filter(isInEnvFile);
        return { read, key: keys.findLast(({ source }) => source === 'env-file') ?? keys.at(-1) };
      });
  }

  function fromStores({ layers }: LinkedService, name: string): Definition | undefined {
    return layers
      .flatMap((layer) =>
        layer.storeReferences.flatMap((reference) => {
          const stores = reference.key === undefined ? loads.deployments().storesFor(layer, reference) : [];
          const keys = stores.flatMap(({ definitions, envFiles }) => [...definitions, ...envFiles.flatMap(keysOf)]);
          return keys.filter((key) => reference.prefix + key.name === name);
        }),
      )
      .at(-1);
  }

  function valueIn(linked: LinkedService, name: string): ServiceValue | undefined {
    const isNamed = (definition: Definition): boolean => definition.name === name;
    const entry = linked.definitions.find(isNamed);
    if (entry) return { entry, references: referencesOf(entry) };
    const through = linked.envFiles.findLast((reference) => keysOf(reference).some(isNamed));
    if (through) return { entry: keysOf(through).findLast(isNamed)!, through, references: [] };
    const other =
      fromStores(linked, name) ??
      linked.layers.flatMap(({ assignments = [] }) => assignments).find(isNamed) ??
      linked.built?.stages.flatMap((stage) => [...stage.assignments, ...stage.definitions.toReversed()]).find(isNamed);
    return other && { entry: other, references: [] };
  }

  return {
    namesOf: ({ definitions, envFiles }) => [
      ...new Set([...definitions, ...envFiles.flatMap(keysOf)].map(({ name }) => name)),
    ],
    valueIn,
    isGiven: (linked, name) =>
      linked.built && namesGivenTo(linked, homeOf(linked.built, packages), queries)?.includes(name),
  };
}
