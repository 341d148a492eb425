import { isSourceFile } from '../../code/file-kinds.ts';
import type { Definition } from '../../facts/definition.ts';
import type { Index } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { byRelevance, distinctPlaces, type Occurrence } from './occurrences.ts';

const MOST_SYMBOLS = 500;

/** The keys that a file sets. Source code has none: its outline belongs to its own language server. */
export function keysIn(index: Index, file: string): Definition[] {
  if (!index.envFile(file) && isSourceFile(file)) return [];
  return distinctPlaces(
    index.definitionsIn(file).filter(({ name, commentedOut }) => !commentedOut && isShowableName(name)),
  );
}

/** The definitions of the names that hold the query's letters in order; a name's first read where it has none. */
export function symbolsMatching(index: Index, query: string): Occurrence[] {
  const letters = [...query.toUpperCase().replaceAll(' ', '')];
  const isExact = (name: string): number => Number(name.toUpperCase().includes(letters.join('')));
  const names = index.names().filter((name) => holdsInOrder(name.toUpperCase(), letters) && isShowableName(name));
  return names
    .sort((a, b) => isExact(b) - isExact(a) || (a < b ? -1 : 1))
    .slice(0, MOST_SYMBOLS)
    .flatMap((name): Occurrence[] => {
      const definitions = index.definitionsOf(name).filter(({ commentedOut }) => !commentedOut);
      return definitions.length > 0 ? definitions.sort(byRelevance) : index.readsOf(name).slice(0, 1);
    })
    .slice(0, MOST_SYMBOLS);
}

function holdsInOrder(name: string, letters: readonly string[]): boolean {
  let from = 0;
  return letters.every((letter) => (from = name.indexOf(letter, from) + 1) > 0);
}
