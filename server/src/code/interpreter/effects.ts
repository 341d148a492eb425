// What code does to the environment, other than reading a name.
import type { Definition } from '../../facts/definition.ts';
import type { ImplicitUse, Load, LoadedPath } from '../../facts/read.ts';
import { joinPath } from '../../text/path.ts';
import type { Frame } from './frame.ts';
import { markHelper, writtenPartOf } from './readings.ts';
import type { StoredMember } from './settings.ts';
import { fixedPartsOf, isLiteral, plainStringOf, spellingsOf, type Spelt } from './text.ts';
import { forced, type FunctionValue, type Span, type Value } from './value.ts';

export type Effect =
  /** With `unlessCalled`, the name is that helper's parameter: it is dynamic only while no call of it is known. */
  | { kind: 'dynamic'; span: Span; prefix: string; suffix: string; via: string; unlessCalled?: string }
  | { kind: 'called'; helper: string; file: string }
  | ({ kind: 'definition'; span: Span; name: string } & Partial<Pick<Definition, 'value' | 'source' | 'isShorthand'>>)
  | { kind: 'binding'; property: string; member: StoredMember }
  | { kind: 'implicit-use'; implicitUse: ImplicitUse }
  | { kind: 'load'; span: Span; load: Omit<Load, 'file' | 'range'> }
  | { kind: 'inlining' }
  | { kind: 'import'; specifier: string };

/** Starts a path that is known from the workspace's root, as one made of `__dirname` is. */
export const ROOT = '\0';

export const helperId = ({ module, term }: FunctionValue): string => `${module.parsed.file}:${term.start}`;

/** The program sets the variable itself. */
export function define(frame: Frame, key: Value | undefined, value?: Value): void {
  if (key?.kind === 'parameter') markHelper(frame, key.of);
  if (!frame.isReported) return;
  for (const spelt of spellingsOf(forced(key)).spellings) {
    const name = fixedPartsOf(spelt).whole;
    if (!name || !spelt.some(isLiteral)) continue;
    const { written } = writtenPartOf(spelt);
    const span = written.usedAt ?? written.span;
    frame.run.effects.push({ kind: 'definition', span, name, value: plainStringOf(value) });
  }
}

type UsedNames = Pick<ImplicitUse, 'via' | 'matching'> & ({ name: string } | { prefix: string });

/** A library may consume these keys. */
export function useImplicitly(frame: Frame, names: UsedNames): void {
  if (frame.isReported)
    frame.run.effects.push({ kind: 'implicit-use', implicitUse: { ...names, file: frame.run.parsed.file } });
}

/** The paths that a value, or a list of them, names. A path of which nothing is known is `*`. */
export function pathsOf(value: Value | undefined): LoadedPath[] {
  const known = forced(value);
  if (known.kind === 'nothing') return [];
  if (known.kind === 'list') return known.items.flatMap(pathsOf);
  return spellingsOf(known).spellings.map(pathOf);
}

function pathOf(spelt: Spelt): LoadedPath {
  const text = spelt.map((piece) => fixedPartsOf([piece]).whole ?? '*').join('');
  const path = text.replace(/\*+/g, '*').replaceAll('\\', '/');
  const rooted = path.lastIndexOf(ROOT);
  if (rooted >= 0) return { path: joinPath(path.slice(rooted + 1)), from: 'root' };
  // An unknown folder is most often the one that the program starts in.
  return { path: joinPath(path.replace(/^\*\/(\.\.\/)*/, '')), from: 'working-folder' };
}

/** The program loads these env files, or the library's default where there are none. */
export function load(
  frame: Frame,
  span: Span,
  library: string,
  paths: Value[] = [],
  details: Omit<Load, 'file' | 'range' | 'library' | 'paths' | 'isChoice'> = {},
): void {
  if (!frame.isReported) return;
  const named = paths.flatMap(pathsOf);
  const isChoice = named.length > 1 && paths.length === 1 && forced(paths[0]).kind !== 'list';
  const loaded = { library, paths: named, ...(isChoice && { isChoice }), ...details };
  frame.run.effects.push({ kind: 'load', span: frame.followed[0]?.span ?? span, load: loaded });
}

/** Where each branch of a condition loads one file, a run loads just one of them. */
export function markChoice(branches: Effect[][]): void {
  const loads = branches.map((effects) => effects.flatMap((effect) => (effect.kind === 'load' ? effect.load : [])));
  const loadsOne = (own: (typeof loads)[number]): boolean =>
    own.length > 0 && own.every(({ isChoice, paths }) => isChoice ?? (own.length === 1 && paths.length <= 1));
  if (loads.every(loadsOne)) for (const one of loads.flat()) one.isChoice = true;
}
