import { folderOf } from '../text/path.ts';
import { wordProbe } from '../text/word-filter.ts';
import type { Dependencies } from './dependencies.ts';
import type { Imports, Semantics } from './languages/language.ts';
import type { ProjectFiles } from './project-files.ts';

/** Where one language's imports lead. Each view notes what its answers rest on in `asked`. */
export function importsOver(
  semantics: Semantics,
  files: ProjectFiles,
  dependencies: Dependencies,
): (asked: Set<string>) => Imports {
  const { isScript, passesOn } = semantics;

  const resolve = (specifier: string, from: string, asked: Set<string>): ReturnType<Imports['resolve']> =>
    dependencies.answer(`target ${isScript ? `${folderOf(from)}/` : from}\0${specifier}`, asked, (questions) =>
      semantics.resolveImport(specifier, from, dependencies.noting(files, questions)),
    );

  const sourcesOf = (file: string, pattern: RegExp, asked: Set<string>): string[] =>
    dependencies.answer(`sources ${file}`, asked, (questions) => {
      questions.add(`text ${file}`);
      const specifiers = [...(files.textOf(file) ?? '').matchAll(pattern)].map((match) => match.slice(1).join(''));
      return specifiers.flatMap((specifier) => resolve(specifier, file, questions)?.files ?? []);
    });

  /** It rests on the text of each. */
  const offeredBy = (file: string, asked: Set<string>): ReadonlySet<string> =>
    dependencies.answer(`offers ${file}`, asked, (questions) => {
      const offered = new Set([file]);
      if (!passesOn) questions.add(`text ${file}`);
      else for (const source of offered) for (const next of sourcesOf(source, passesOn, questions)) offered.add(next);
      return offered;
    });

  const holdersOf = (name: string, file: string, asked: Set<string>): string[] =>
    dependencies.answer(`holders ${file}\0${name}`, asked, (questions) => {
      const probe = wordProbe(name);
      return [...offeredBy(file, questions)].filter((offered) => files.mayHold(offered, probe));
    });

  return (asked) => ({
    files: dependencies.noting(files, asked),
    resolve: (specifier, from) => resolve(specifier, from, asked),
    offers: (file, other) => offeredBy(file, asked).has(other),
    holdersOf: (name, file) => holdersOf(name, file, asked),
  });
}
