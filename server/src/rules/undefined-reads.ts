import type { Finding, Fix, Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import { groupBy } from '../group-by.ts';
import type { Index, Scope } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import type { TextEdit } from '../text/edit.ts';
import { baseName, folderOf, joinPath } from '../text/path.ts';
import { comparePositions } from '../text/position.ts';
import { nearestTo } from '../text/spelling.ts';
import { fixIn } from './env-file-problems.ts';
import { waysToAdd } from './key-fixes.ts';

/** The file's reads that lack a definition this badly. */
export function undefinedReadsIn(file: string, lack: 'required' | 'optional', index: Index): Problem[] {
  const lacking = index.readsIn(file).filter((read) => index.lackOf(read) === lack && isShowableName(read.name));
  // Each required read is a place that fails. Of an optional name, one hint in a file says all.
  const keyOf = ({ name, range: { start } }: Read): string =>
    lack === 'optional' ? name : `${name} ${start.line} ${start.character}`;
  const inOrder = lacking.sort((a, b) => comparePositions(a.range.start, b.range.start));
  const known = new Map<string, Explanation>();
  return [...groupBy(inOrder, keyOf).values()].map((same) => {
    const read = same[0]!;
    const { name, range, via, matching, alternatives } = read;
    const kind = [name, via, matching, alternatives].join();
    if (!known.has(kind)) known.set(kind, explanationOf(read, index));
    return { file, range, name, ...known.get(kind)! };
  });
}

type Explanation = Pick<Problem, 'message' | 'related'>;

const MOST_RELATED = 10;

function explanationOf(read: Read, index: Index): Explanation {
  const scope = scopeFor(read, index);
  const suggested = suggestionFor(read, index);
  const message =
    `Environment variable "${read.name}" is not defined in ${baseName(scope.target)}` +
    (suggested ? `. Did you mean "${suggested}"?` : '');
  const related = index
    .definitionsOf(suggested ?? read.name)
    .filter(({ file }) => file !== read.file && scope.files.some((envFile) => envFile.file === file))
    .slice(0, MOST_RELATED)
    .map(({ file, range, name, commentedOut }) => ({
      file,
      range,
      message: `${name} is ${commentedOut ? 'commented out' : 'listed'} here`,
    }));
  return { message, ...(related.length > 0 && { related }) };
}

const readsByName = onceEach((reads: readonly Read[]) => groupBy(reads, ({ name }) => name));

export function readOf({ file, name, range }: Finding, index: Index): Read | undefined {
  return readsByName(index.readsIn(file))
    .get(name)
    ?.find((read) => comparePositions(read.range.start, range.start) === 0);
}

export function fixesForUndefined(read: Read, index: Index): Fix[] {
  const suggested = suggestionFor(read, index);
  const respelt = suggested === undefined ? undefined : respelling(read, suggested);
  return [
    ...(respelt ? fixIn(respelt.file, `Change to ${suggested}`, [respelt.edit]) : []),
    ...waysToAdd(read.name, scopeFor(read, index), index.lackOf(read) === 'required', index),
  ];
}

/** Where only a schema reaches the code, the scope that a .env would make. */
function scopeFor({ file, via }: Read, index: Index): Scope {
  const folder = folderOf(file);
  const scopes = index.scopesOf(file);
  if (via === 'interpolation') {
    const target = joinPath(folder, '.env');
    const beside = scopes.find((scope) => scope.folder === folder) ?? scopes[0]!;
    return { ...beside, target, files: beside.files.filter(({ standsFor }) => standsFor === target) };
  }
  const home = index.schemaFolderOf(file) ?? folder;
  return scopes[0] ?? { folder: home, files: [], base: [], environments: [], target: joinPath(home, '.env') };
}

/** Each missing name is compared with each key, which must not grow with the square of a generated file. */
const MOST_KEYS_COMPARED = 1000;

/** A name that the template lists is no slip, and nor is `DB_HOST_2` beside `DB_HOST_1`. */
function suggestionFor(read: Read, index: Index): string | undefined {
  const { name, file } = read;
  const lists = index.scopesOf(file).map((scope) => index.keysOf(scope));
  const keys = lists.filter(({ length }) => length <= MOST_KEYS_COMPARED).flat();
  const nearest = nearestTo(name, keys);
  if (nearest === undefined || keys.includes(name) || !isShowableName(nearest)) return undefined;
  const differInNumber = name.replace(/\d+/g, '') === nearest.replace(/\d+/g, '');
  return !differInNumber && index.suppliersOf({ ...read, name: nearest }).length > 0 ? nearest : undefined;
}

function respelling(read: Read, name: string): { file: string; edit: TextEdit } | undefined {
  const spelling = read.spelling ?? { kind: 'text', place: read };
  if (spelling.kind === 'fixed') return undefined;
  const { file, range } = spelling.place;
  if (spelling.kind === 'shorthand') return { file, edit: { range, newText: name + spelling.separator + read.name } };
  const { prefix = '', suffix = '' } = spelling;
  if (!name.startsWith(prefix) || !name.endsWith(suffix)) return undefined;
  return { file, edit: { range, newText: name.slice(prefix.length, name.length - suffix.length) } };
}
