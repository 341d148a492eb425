import type { Index, Variable } from '../../model/index.ts';
import type { Place, Position } from '../../text/position.ts';
import { likelyNameAt } from './likely-names.ts';
import { byRelevance, distinctPlaces, identityOfPlace, isInEffect, namesAt } from './occurrences.ts';

/** Templates and commented-out keys stand in only where nothing sets the name. */
export function definitionsAt(index: Index, file: string, position: Position): Place[] {
  const variables = variablesAt(index, file, position);
  const likely = variables.length === 0 && likelyNameAt(index, file, position);
  return (likely ? [index.variable(likely.name, file)] : variables).flatMap(({ definitions }) => {
    const sorted = definitions.toSorted(byRelevance);
    const tiers = [sorted.filter(isInEffect), sorted.filter(({ commentedOut }) => !commentedOut), sorted];
    const best = tiers.find((tier) => tier.length > 0) ?? [];
    return [...new Map(best.map((place) => [identityOfPlace(place), place])).values()];
  });
}

export function referencesAt(index: Index, file: string, position: Position, withDefinitions: boolean): Place[] {
  const variables = variablesAt(index, file, position);
  return distinctPlaces<Place>(
    variables.flatMap((variable) => [
      ...variable.reads,
      ...index.usesOf(variable),
      ...(withDefinitions ? variable.definitions : []),
    ]),
  );
}

export interface Highlight extends Place {
  kind: 'read' | 'definition';
}

export function highlightsAt(index: Index, file: string, position: Position): Highlight[] {
  const names = new Set(namesAt(index, file, position).map(({ name }) => name));
  if (names.size === 0) return [];
  const marked = (places: readonly (Place & { name: string })[], kind: Highlight['kind']): Highlight[] =>
    places.filter(({ name }) => names.has(name)).map(({ range }) => ({ file, range, kind }));
  return distinctPlaces([
    ...marked(index.readsIn(file), 'read'),
    ...marked(index.usesIn(file), 'read'),
    ...marked(index.definitionsIn(file), 'definition'),
  ]);
}

export function variablesAt(index: Index, file: string, position: Position): Variable[] {
  return namesAt(index, file, position).map(({ name, seenFrom }) => index.variable(name, seenFrom));
}
