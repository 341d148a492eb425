// In a monorepo, hundreds of packages use one name. These lookups start from a file's own scopes and visit no others,
// so the work for each package does not grow with the number of packages.
import { isInEnvFile, type Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import type { Inputs } from './inputs.ts';
import type { Scopes } from './scopes.ts';
import type { Visibility } from './visibility.ts';

/** Each list is in the order of the files. It holds all that could belong with `file`, and may hold more. */
export interface Neighbours {
  /** The env files of the file's scopes, in any environment. */
  envFilesSeenBy(file: string): ReadonlySet<string>;
  /** The files that have reads. */
  readersAround(file: string): string[];
  /** As `NameTable.near`. */
  readsNear(name: string, file: string): Read[];
  /** As `NameTable.near`, without those in env files that `file` does not see. */
  definitionsNear(name: string, file: string): Definition[];
}

/** Stands for the scope of the files that see none. No folder has this name. */
const NO_SCOPE = '/';
const NONE: ReadonlySet<string> = new Set();

export function neighboursOver({ reads, definitions }: Inputs, scopes: Scopes, visibility: Visibility): Neighbours {
  const scopesOf = (file: string): readonly string[] =>
    visibility.scopesOf(file).length > 0 ? visibility.scopesOf(file) : [NO_SCOPE];
  const envFilesOf = memo((scope: string): ReadonlySet<string> => {
    const { files, environments } = scopes.at(scope)!;
    return new Set([...files.map(({ file }) => file), ...environments.flatMap((environment) => environment.files)]);
  });
  const envFilesSeenBy = memo((file: string): ReadonlySet<string> => {
    const seen = visibility.scopesOf(file).map(envFilesOf);
    return seen.length === 1 ? seen[0]! : new Set(seen.flatMap((files) => [...files]));
  });

  const scopesByEnvFile = memo(() => inverse(scopes.folders(), envFilesOf));
  const readersByScope = memo(() => inverse(reads.files(), scopesOf));
  const readersIn = memo((scope: string) => readersByScope().get(scope) ?? NONE);
  /** The file's own, and those that share an env file with them, as an overlay's scope does with the one above it. */
  const relatedScopes = memo((file: string): string[] => {
    const sharing = [file, ...envFilesSeenBy(file)].flatMap((envFile) => [...(scopesByEnvFile().get(envFile) ?? [])]);
    return [...new Set([...scopesOf(file), ...sharing])];
  });
  const outsideEnvFiles = memo((name: string) => definitions.near(name).filter((one) => !isInEnvFile(one)), Object.is);

  return {
    envFilesSeenBy,
    readersAround: (file) => [...new Set(relatedScopes(file).flatMap((scope) => [...readersIn(scope)]))].sort(),
    readsNear: (name, file) => reads.nearIn(name, relatedScopes(file).map(readersIn)),
    definitionsNear(name, file) {
      const inEnvFiles = definitions.nearIn(name, [new Set([file]), envFilesSeenBy(file)]).filter(isInEnvFile);
      return [...inEnvFiles, ...outsideEnvFiles(name)].sort((a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : 0));
    },
  };
}

/** From each value to the keys that have it. */
function inverse(keys: readonly string[], valuesOf: (key: string) => Iterable<string>): Map<string, Set<string>> {
  const keysByValue = new Map<string, Set<string>>();
  for (const key of keys) {
    for (const value of valuesOf(key)) keysByValue.set(value, (keysByValue.get(value) ?? new Set<string>()).add(key));
  }
  return keysByValue;
}
