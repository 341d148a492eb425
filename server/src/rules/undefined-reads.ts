import type { Fix, Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import { groupBy } from '../group-by.ts';
import type { Index, Scope } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { baseName, folderOf, joinPath } from '../text/path.ts';
import { comparePositions } from '../text/position.ts';
import { waysToAdd } from './key-fixes.ts';
import { respellingFix, suggestionFor } from './slips.ts';

type Lack = 'required' | 'optional';

/** The file's reads that lack a definition this badly. */
export function undefinedReadsIn(file: string, lack: Lack, index: Index): Problem[] {
  const known = new Map<string, Explanation>();
  return lackingReadsIn(file, lack, index).map((read) => {
    const { name, range, via, matching, alternatives } = read;
    const kind = [name, via, matching, alternatives, lack === 'optional' && whyOptional(read, index)].join();
    if (!known.has(kind)) known.set(kind, explanationOf(read, lack, index));
    return { file, range, name, ...known.get(kind)! };
  });
}

/** Each required read is a place that fails. An optional name is reported once in a file, at its first read. */
export function lackingReadsIn(file: string, lack: Lack, index: Index): Read[] {
  const lacking = index.readsIn(file).filter((read) => index.lackOf(read) === lack && isShowableName(read.name));
  const keyOf = ({ name, range: { start } }: Read): string =>
    lack === 'optional' ? name : `${name} ${start.line} ${start.character}`;
  const inOrder = lacking.sort((a, b) => comparePositions(a.range.start, b.range.start));
  return [...groupBy(inOrder, keyOf).values()].map((same) => same[0]!);
}

type Explanation = Pick<Problem, 'message' | 'plural' | 'related'>;

const MOST_RELATED = 10;

function explanationOf(read: Read, lack: Lack, index: Index): Explanation {
  const scope = scopeFor(read, index);
  const suggested = suggestionFor(read, index);
  const lacking = fileLacking(read, index);
  const where = lacking === undefined ? 'any env file' : baseName(lacking);
  const message =
    `Environment variable "${read.name}" is ${lack === 'optional' ? 'optional, and is ' : ''}not defined in ${where}` +
    (lack === 'optional' ? whyOptional(read, index) : '') +
    (suggested ? `. Did you mean "${suggested}"?` : '');
  const plural = { fault: lacking === undefined ? 'No env file defines' : `${where} does not define` };
  const related = index
    .definitionsOf(suggested ?? read.name)
    .filter(({ file }) => file !== read.file && scope.files.some((envFile) => envFile.file === file))
    .slice(0, MOST_RELATED)
    .map(({ file, range, name, commentedOut }) => ({
      file,
      range,
      message: `${name} is ${commentedOut ? 'commented out' : 'listed'} here`,
    }));
  return { message, ...(!suggested && { plural }), ...(related.length > 0 && { related }) };
}

function whyOptional(read: Read, index: Index): string {
  const need = index.needOf(read);
  return need.kind === 'tool' ? `: only ${need.route.program} needs it` : '';
}

/** The file that a message about an undefined read names: where a new key goes or, until that exists, its template. */
export function fileLacking(read: Read, index: Index): string | undefined {
  const scope = scopeFor(read, index);
  const { target, reference, files } = scope;
  if (index.envFile(target)) return target;
  const templates = files.filter(({ role }) => role === 'template');
  const inEffect = templates.filter(({ file }) => index.filesInEffect(scope, index.environment).has(file));
  const template =
    inEffect.find(({ environment }) => environment === index.environment) ??
    inEffect.find(({ file }) => file === reference) ??
    inEffect[0];
  return template?.file;
}

const readsByName = onceEach((reads: readonly Read[]) => groupBy(reads, ({ name }) => name));

export function readOf({ file, name, range }: Problem, index: Index): Read | undefined {
  return readsByName(index.readsIn(file))
    .get(name)
    ?.find((read) => comparePositions(read.range.start, range.start) === 0);
}

export function fixesForUndefined(read: Read, index: Index): Fix[] {
  const suggested = suggestionFor(read, index);
  return [
    ...(suggested === undefined ? [] : respellingFix(read, suggested)),
    ...waysToAdd(read.name, scopeFor(read, index), index.lackOf(read) === 'required', index),
  ];
}

/** Where only a schema reaches the code, the scope that a .env would make. */
function scopeFor({ file, via }: Read, index: Index): Scope {
  const folder = folderOf(file);
  const scopes = index.scopesOf(file);
  if (via === 'interpolation') {
    const { own } = index.deployments().interpolationOf(file);
    const isThere = (path: string): boolean => scopes.some(({ files }) => files.some((one) => one.standsFor === path));
    const target = own.find(isThere) ?? joinPath(folder, '.env');
    const beside = scopes.find((scope) => scope.folder === folderOf(target)) ?? scopes[0]!;
    return { ...beside, target, files: beside.files.filter(({ standsFor }) => standsFor === target) };
  }
  const home = index.schemaFolderOf(file) ?? folder;
  return scopes[0] ?? { folder: home, files: [], base: [], environments: [], target: joinPath(home, '.env') };
}
