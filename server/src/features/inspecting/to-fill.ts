// The faults of `validate`, each at the place where a person would mend it.
import type { Definition } from '../../facts/definition.ts';
import type { EnvFile, Index, Scope } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { comparePlaces, comparePositions, START_OF_FILE, type Place, type Position } from '../../text/position.ts';
import type { Fault } from './validate.ts';

export interface ToFill extends Omit<Fault, 'read'> {
  /** Its value in an env file. Where it has none: the key that is commented out, or else the read that needs it. */
  place: Place;
}

/** The files that give the scope's programs their values in the chosen environment. A later one wins. */
export function layersOf(scope: Scope, index: Index): EnvFile[] {
  const files = scope.environments.find(({ name }) => name === index.environment)?.files ?? scope.base;
  return files.flatMap((file) => index.envFile(file) ?? []).filter(({ role }) => role === 'values');
}

/** In the order in which to visit them: through the env files first, and then through the code. */
export function toFillIn(scope: Scope, faults: readonly Fault[], index: Index): ToFill[] {
  const layers = layersOf(scope, index).map(({ file }) => file);
  const keys = new Map<string, Definition>();
  for (const key of layers.flatMap((file) => index.definitionsIn(file))) {
    if (!key.commentedOut || !keys.has(key.name)) keys.set(key.name, key);
  }
  const isInCode = ({ place }: ToFill): number => Number(!layers.includes(place.file));
  return faults
    .filter(({ name, read }) => read || isShowableName(name))
    .map(({ read, ...fault }) => {
      const key = keys.get(fault.name);
      const { file, range } = key ?? read ?? { file: layers.at(-1) ?? scope.target, range: START_OF_FILE };
      return { ...fault, place: { file, range: key && !key.commentedOut ? (key.valueRange ?? range) : range } };
    })
    .sort((a, b) => isInCode(a) - isInCode(b) || comparePlaces(a.place, b.place));
}

/** The one after the cursor. After the last comes the first again. */
export function nextAfter<One extends { place: Place }>(
  all: readonly One[],
  isHere: (one: One) => boolean,
  cursor: Position,
): One | undefined {
  const below = all.find((one) => isHere(one) && comparePositions(one.place.range.start, cursor) > 0);
  return below ?? all[(all.findLastIndex(isHere) + 1) % all.length];
}
