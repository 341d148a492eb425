import { isTestFile } from '../code/file-kinds.ts';
import { isInEnvFile, type Definition } from '../facts/definition.ts';
import { accepts, relaxed } from '../facts/name-matching.ts';
import type { Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { onceEach } from '../once-each.ts';
import { baseName, folderOf, isWithin } from '../text/path.ts';
import type { Declaration, Scope, Variable } from './index.ts';
import type { Queries } from './queries.ts';

/** Which reads and definitions belong together. */
export interface Variables {
  scopesOf(file: string): Scope[];
  variable(name: string, seenFrom: string): Occurrences;
  variables(seenFrom: string): Occurrences[];
  /** The reads of the name for which `isSeen` may hold. */
  readsNear(name: string, seenFrom: string): Read[];
  /** Whether this read of the name is one of `variable`'s. */
  isSeen(read: Read, name: string, seenFrom: string): boolean;
  /** The definitions that the read may get, in any environment; those in templates and comments too. */
  definitionsFor(read: Wanted): Definition[];
  /** Those of them that are no comments. Of an env file that repeats the key, only the last. */
  liveDefinitionsFor(read: Wanted): Definition[];
  declarationsOf(name: string, seenFrom: string): Declaration[];
  /** Whether the project has the read's key only in comments, which says that it need not be set. */
  isCommentedOut(read: Read): boolean;
  /** Whether the two files see a scope in common, or neither sees any. */
  belongTogether(a: string, b: string): boolean;
}

export type Occurrences = Omit<Variable, 'requirement'>;

/** The fields of a read that decide which definitions match it. */
export type Wanted = Pick<Read, 'file' | 'name' | 'matching' | 'alternatives'> & { via?: string };

function acceptedBy(read: Wanted, near: (name: string) => Definition[]): Definition[] {
  const all = read.alternatives?.length
    ? [...new Set([read.name, ...read.alternatives].flatMap(near))]
    : near(read.name);
  return all.filter((definition) => accepts(read, definition.name));
}

const liveAmong = onceEach((definitions: Definition[]): Definition[] => {
  const live = definitions.filter(({ commentedOut }) => !commentedOut);
  return [...new Map(live.map((one) => [isInEnvFile(one) ? `${one.name} ${one.file}` : one, one])).values()];
});

export function variablesOver({
  inputs,
  loads,
  scopes,
  visibility,
  neighbours,
}: Pick<Queries, 'inputs' | 'loads' | 'scopes' | 'visibility' | 'neighbours'>): Variables {
  const scopesOf = (file: string): Scope[] => visibility.scopesOf(file).map((folder) => scopes.at(folder)!);
  const sees = (file: string, envFile: string): boolean =>
    file === envFile || neighbours.envFilesSeenBy(file).has(envFile);

  function belongTogether(a: string, b: string): boolean {
    if (a === b) return true;
    const [ours, theirs] = [visibility.scopesOf(a), visibility.scopesOf(b)];
    if (ours.length === 0 && theirs.length === 0) return true;
    // An overlay's scope holds the files of the scope above it.
    const shares = (from: string, folders: readonly string[]): boolean =>
      folders.some((folder) => scopes.at(folder)!.files.some(({ file }) => sees(from, file)));
    return ours.some((scope) => theirs.includes(scope)) || (inputs.envNames.get(a) ? sees(b, a) : shares(a, theirs));
  }

  function appliesTo(definition: Definition, file: string): boolean {
    if (definition.file === file) return true;
    if (isInEnvFile(definition)) return sees(file, definition.file);
    if (definition.source === 'program')
      return !visibility.isForeign(definition.file, visibility.scopesOf(file)[0] ?? folderOf(file));
    const deployments = loads.deployments();
    if (deployments.reaches(definition, file)) return true;
    // An env file is not code, so it goes with the deployments of the code that sees it.
    const home = inputs.envNames.get(file) && visibility.homeOf(folderOf(file));
    return (
      home !== undefined &&
      deployments.reachOf(definition).some((folder) => isWithin(folder, home) && sees(`${folder}/`, file))
    );
  }

  /** A file may read one name many times. */
  const definitionsNear = memo(
    (name: string, file: string) => neighbours.definitionsNear(name, file).filter((one) => appliesTo(one, file)),
    Object.is,
  );
  const definitionsFor: Variables['definitionsFor'] = (read) =>
    acceptedBy(read, (name) => definitionsNear(name, read.file));
  const liveDefinitionsFor: Variables['liveDefinitionsFor'] = (read) =>
    acceptedBy(read, (name) => liveAmong(definitionsNear(name, read.file)));

  const declarations = memo((name: string): Declaration[] =>
    inputs.reads
      .near(name)
      .flatMap(({ file, name, matching, alternatives, requirement, deprecated, declared }) =>
        declared && !isTestFile(file) ? { file, name, matching, alternatives, requirement, deprecated } : [],
      ),
  );
  const declarationsOf = (name: string, seenFrom: string): Declaration[] =>
    declarations(name).filter((one) => accepts(one, name) && belongTogether(seenFrom, one.file));

  function isCommentedOut(read: Read): boolean {
    // Compose goes on with a blank, and a key that its .env has commented out is meant to be one.
    const mayBeBlank = read.via === 'interpolation' && !read.fatal;
    if (mayBeBlank && definitionsFor(read).some(({ commentedOut }) => commentedOut)) return true;
    // A committed `.env` serves as a template, as Symfony's does.
    const isOffered = ({ source, file }: Definition): boolean =>
      source === 'template' || (baseName(file) === '.env' && inputs.files.discovery.gitStatus(file) === 'tracked');
    const listed = definitionsNear(read.name, read.file).filter((one) => one.name === read.name && isOffered(one));
    return listed.length > 0 && listed.every(({ commentedOut }) => commentedOut);
  }

  const isSeen: Variables['isSeen'] = ({ file }, name, seenFrom) =>
    belongTogether(seenFrom, file) ||
    (inputs.deployments.get(seenFrom) !== undefined &&
      inputs.definitions
        .near(name)
        .some((one) => one.file === seenFrom && one.name === name && loads.deployments().reaches(one, file)));

  // A deployment file reaches code by rules of its own, whatever the scopes.
  const readsNear: Variables['readsNear'] = (name, seenFrom) =>
    (inputs.deployments.get(seenFrom) ? inputs.reads.near(name) : neighbours.readsNear(name, seenFrom)).filter((read) =>
      accepts(read, name),
    );

  const variable = memo((name: string, seenFrom: string): Occurrences => {
    const reads = readsNear(name, seenFrom).filter((read) => isSeen(read, name, seenFrom));
    const isSpelling = (other: string): boolean =>
      other === name || reads.some((read) => read.name === name && accepts(read, other));
    const definitions = definitionsNear(name, seenFrom).filter((definition) => isSpelling(definition.name));
    return { name, reads, definitions };
  }, Object.is);

  const variables = memo((seenFrom: string): Occurrences[] => {
    const defined = [...new Set([seenFrom, ...neighbours.envFilesSeenBy(seenFrom)])]
      .flatMap((file) => inputs.definitions.in(file))
      .filter((one) => one.file === seenFrom || isInEnvFile(one));
    const names = new Set(defined.map(({ name }) => name));
    const keys = new Set([...names].map(relaxed));
    // A read that is not particular about spelling is listed under the key that satisfies it.
    const isListed = (read: Read): boolean =>
      keys.has(relaxed(read.name)) && defined.some(({ name }) => accepts(read, name));
    const readers = neighbours.readersAround(seenFrom).filter((file) => belongTogether(seenFrom, file));
    for (const read of readers.flatMap((file) => inputs.reads.in(file))) {
      if (!names.has(read.name) && !isListed(read)) names.add(read.name);
    }
    return [...names].sort().map((name) => variable(name, seenFrom));
  }, Object.is);

  return {
    scopesOf,
    variable,
    variables,
    readsNear,
    isSeen,
    definitionsFor,
    liveDefinitionsFor,
    declarationsOf,
    isCommentedOut,
    belongTogether,
  };
}
