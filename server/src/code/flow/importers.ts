import { groupBy } from '../../group-by.ts';
import { memo } from '../../incremental/memo.ts';
import { isFolderModule } from '../../knowledge/runtimes.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath } from '../../text/path.ts';
import { NO_WORD } from '../../text/specifier-hashes.ts';
import { IMPORTED, RE_EXPORTED } from '../../text/word-filter.ts';
import { jsonAt } from '../languages/javascript-imports.ts';
import type { WrittenImport } from '../languages/language.ts';
import type { CodeAccess } from './tracer.ts';

/** Which files can use a file's names. A text search finds a superset, and resolving each import confirms it. */
export interface Importers {
  /** They are found one at a time, since the first often settles a question. None where files need no import to run. */
  of(file: string, counts?: (importer: string) => boolean): Iterable<string>;
  /** The imports of `module` in `file`. */
  importsIn(file: string, module: string): WrittenImport[];
  importedBy(file: string): (WrittenImport & { module: string })[];
  /** The files that hold the word and can see this file's names, directly or through re-exports. */
  seeing(file: string, word: string): string[];
}

const RELATIVE_FOLDER = /^[./]+(index(\.\w+)?)?$/;

export function importersOver(code: CodeAccess): Importers {
  const { files } = code;
  const importsIn = memo((file: string) => code.semanticsOf(file)?.importsIn?.(files.textOf(file) ?? '', file) ?? []);
  const holdersOf = memo((phrase: string) => files.holdersOf(phrase));

  /** A package's name, and the text of the fields that say what an import of it gives. */
  const packageAt = memo((manifest: string): { name?: string; entries: string } => {
    const { name, main, module, source, types, exports } = manifest ? jsonAt(manifest, files) : {};
    return {
      name: typeof name === 'string' ? name : undefined,
      entries: JSON.stringify([main, module, source, types, exports]),
    };
  });

  /** An import of the file holds one of these: its own name, or its folder's or its package's where it stands for those. */
  const namesOf = memo((file: string): string[] => {
    const stem = baseName(file).replace(/\.\w+$/, '');
    const folders = foldersUpFrom(folderOf(file)).slice(0, 3);
    const manifest = folders.map((folder) => joinPath(folder, 'package.json')).find((path) => files.has(path));
    const { name, entries } = packageAt(manifest ?? '');
    const isAtTop = ['', '/src', '/lib'].some((top) => joinPath(folderOf(manifest ?? '') + top) === folderOf(file));
    const isEntry = isFolderModule(file)
      ? isAtTop || entries.includes(`/${baseName(folderOf(file))}/`)
      : entries.includes(`/${stem}.`) || entries.includes(`"${stem}.`);
    const packageName = isEntry ? name : undefined;
    const folder = folders.map(baseName).find((name) => name !== 'src');
    const own = isFolderModule(file) ? [folder, baseName(folderOf(file))] : [stem];
    return [...new Set([packageName, ...own])].filter((name): name is string => /\w/.test(name ?? ''));
  });

  /** Those in the file's own folder come first, as the likeliest. */
  const candidatesFor = memo((file: string, mark: string): string[] => {
    const [semantics, folder] = [code.semanticsOf(file), folderOf(file)];
    if (!semantics?.importsIn) return [];
    const phrases = semantics.quotesSpecifiers
      ? [`/${file}`, ...namesOf(file)].map((one) => mark + one)
      : namesOf(file);
    const holders = phrases.flatMap((phrase) => holdersOf(phrase));
    // `import '@/'` and Python's `from . import x` hold no name at all.
    const nameless = semantics.quotesSpecifiers ? [mark + NO_WORD, `${mark}index`] : [''];
    const below = (isFolderModule(file) ? nameless : []).flatMap((phrase) =>
      holdersOf(phrase).filter((other) => isWithin(other, folder)),
    );
    const isBeside = (other: string): boolean => folderOf(other) === folder;
    return [...new Set([...holders.filter(isBeside), ...holders, ...below])].filter(
      (other) => other !== file && code.semanticsOf(other) === semantics,
    );
  });

  const importsOfModule: Importers['importsIn'] = (file, module) => {
    const names = namesOf(module);
    const mayLeadThere = (specifier: string): boolean =>
      RELATIVE_FOLDER.test(specifier) || names.some((name) => specifier.includes(name));
    return importsIn(file).filter(
      ({ specifier }) =>
        mayLeadThere(specifier) && code.importsFor(file).resolve(specifier, file)?.files.includes(module),
    );
  };

  function* importersOf(file: string, counts: (other: string) => boolean = () => true): Iterable<string> {
    for (const other of candidatesFor(file, IMPORTED))
      if (counts(other) && importsOfModule(other, file).length > 0) yield other;
  }

  /** The file, and the modules through which its names can be imported. */
  const offering = memo((file: string): string[] => {
    const modules = new Set([file]);
    for (const module of modules) {
      for (const other of candidatesFor(module, RE_EXPORTED))
        if (importsOfModule(other, module).some(({ isPassedOn }) => isPassedOn)) modules.add(other);
    }
    return [...modules];
  });

  /** For each file that may import this one's names, the modules through which it may. */
  const mayTakeFrom = memo((file: string): ReadonlyMap<string, string[]> => {
    const pairs = offering(file).flatMap((module) => candidatesFor(module, IMPORTED).map((user) => ({ user, module })));
    return new Map(
      [...groupBy(pairs, ({ user }) => user)].map(([user, its]) => [user, its.map(({ module }) => module)]),
    );
  });

  const seeing = memo((file: string, word: string): string[] => {
    const semantics = code.semanticsOf(file)!;
    const textOf = (other: string): string => files.textOf(other) ?? '';
    const holdsWord = (other: string): boolean => occurrencesOf(word, textOf(other)).length > 0;
    const holders = holdersOf(word).filter((other) => other !== file && code.semanticsOf(other) === semantics);
    if (!semantics.importsIn)
      return holders.filter(
        (other) =>
          holdsWord(other) &&
          (semantics.mayUse?.({ word, file }, other, textOf(other), code.importsFor(other)) ?? true),
      );
    const takesFrom = (other: string, source: string): boolean => {
      const modules = semantics.quotesSpecifiers ? mayTakeFrom(source).get(other) : offering(source);
      return (
        modules !== undefined && holdsWord(other) && modules.some((module) => importsOfModule(other, module).length > 0)
      );
    };
    const [sources, found] = [[file], new Set<string>()];
    for (const source of sources) {
      for (const other of holders) {
        if (found.has(other) || !takesFrom(other, source)) continue;
        found.add(other);
        if (semantics.passesOnName?.(word, textOf(other))) sources.push(other);
      }
    }
    return holders.filter((other) => found.has(other));
  });

  const importedBy = memo((file: string) =>
    importsIn(file).flatMap((written) =>
      (code.importsFor(file).resolve(written.specifier, file)?.files ?? []).map((module) => ({ ...written, module })),
    ),
  );

  return { of: importersOf, importedBy, importsIn: importsOfModule, seeing };
}
