import { memo } from '../incremental/memo.ts';
import { folderOf } from '../text/path.ts';
import { wordProbe } from '../text/word-filter.ts';
import type { Imports, Semantics } from './languages/language.ts';
import type { WorkspaceFiles } from './workspace-files.ts';

/** Where one language's imports lead. Each answer is memoised, and shared by all the files that ask for it. */
export function importsOver(semantics: Semantics, files: WorkspaceFiles): Imports {
  const { resolvesByFolder, passesOn } = semantics;
  const targetOf = memo((specifier: string, from: string) => semantics.resolveImport(specifier, from, files));
  // In JavaScript a specifier means the same in every file of a folder.
  const resolve: Imports['resolve'] = (specifier, from) =>
    targetOf(specifier, resolvesByFolder ? `${folderOf(from)}/` : from);

  const reExportedBy = memo((file: string): string[] => {
    const matches = passesOn ? [...(files.textOf(file) ?? '').matchAll(passesOn)] : [];
    return matches.flatMap((match) => resolve(match.slice(1).join(''), file)?.files ?? []);
  });

  /** The file, and every module whose names it re-exports, directly or not. */
  const offeredBy = memo((file: string): ReadonlySet<string> => {
    const offered = new Set([file]);
    for (const source of offered) for (const next of reExportedBy(source)) offered.add(next);
    return offered;
  });

  return {
    files,
    resolve,
    offers: (file, other) => offeredBy(file).has(other),
    holdersOf: memo((name: string, file: string) => {
      const probe = wordProbe(name);
      return [...offeredBy(file)].filter((offered) => files.mayHold(offered, probe));
    }),
  };
}
