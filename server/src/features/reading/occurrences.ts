import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { Index } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { comparePlaces, contains, type Place, type Position } from '../../text/position.ts';

/** A name where it is read or defined. */
export interface Occurrence extends Place {
  name: string;
}

/** Several where one text names several variables, as a constant does that gets two prefixes. */
export function occurrencesAt(index: Index, file: string, position: Position): Occurrence[] {
  const spelt = index
    .readsIn(file)
    .flatMap((read) => (spellingPlaceOf(read).file === file ? { ...spellingPlaceOf(read), name: read.name } : []));
  const found = [...index.definitionsIn(file), ...index.readsIn(file), ...spelt].filter(
    ({ name, range }) => contains(range, position) && isShowableName(name),
  );
  return [...new Map(found.toReversed().map((occurrence) => [occurrence.name, occurrence])).values()].reverse();
}

/** The same, or else a member of a settings object where it is used or declared. `seenFrom` is for `Index.variable`. */
export function namesAt(index: Index, file: string, position: Position): (Occurrence & { seenFrom: string })[] {
  const direct = occurrencesAt(index, file, position);
  if (direct.length > 0) return direct.map((occurrence) => ({ ...occurrence, seenFrom: file }));
  const declared = index
    .readsIn(file)
    .flatMap((read) => read.members?.map((member) => ({ ...member, name: read.name, read })) ?? [])
    .filter((member) => member.file === file && contains(member.range, position));
  const found = declared.length > 0 ? declared : index.usesAt(file, position);
  return [...new Map(found.map((one) => [one.name, one])).values()]
    .filter(({ name }) => isShowableName(name))
    .map(({ name, range, read }) => ({ file, range, name, seenFrom: viewpointOf(index, read, file) }));
}

/** A package may use the settings of another, and see none of the env files that fill them. */
export function viewpointOf(index: Index, read: Read, file: string): string {
  const seesIt = index.isSeen(read, read.name, file) && index.variable(read.name, file).definitions.length > 0;
  return seesIt ? file : read.file;
}

export function spellingPlaceOf({ file, range, spelling }: Read): Place {
  return spelling && spelling.kind !== 'fixed' ? spelling.place : { file, range };
}

export function identityOfPlace({ file, range: { start } }: Place): string {
  return `${file}:${start.line}:${start.character}`;
}

/** In order, and each place once. */
export function distinctPlaces<T extends Place>(places: readonly T[]): T[] {
  return [...new Map(places.map((place) => [identityOfPlace(place), place])).values()].sort(comparePlaces);
}

export function isInEffect({ source, commentedOut }: Definition): boolean {
  return source !== 'template' && !commentedOut;
}

/** Those that give a value before those that only describe one, and env files before deployment files. */
export function byRelevance(a: Definition, b: Definition): number {
  const rank = (definition: Definition): number =>
    definition.commentedOut ? 3 : !isInEffect(definition) ? 2 : definition.source === 'env-file' ? 0 : 1;
  return rank(a) - rank(b) || comparePlaces(a, b);
}
