import { memo } from '../../incremental/memo.ts';
import { isFolderModule } from '../../knowledge/runtimes.ts';
import { baseName, folderOf, foldersUpFrom, isWithin, joinPath } from '../../text/path.ts';
import type { WrittenImport } from '../languages/language.ts';
import { occurrencesOf, type CodeAccess } from './tracer.ts';

/** Which files can use a file's names. A text search finds a superset, and resolving each import confirms it. */
export interface Importers {
  /** They are found one at a time, since the first often settles a question. None where files need no import to run. */
  of(file: string): Iterable<string>;
  /** The imports of `module` in `file`. */
  importsIn(file: string, module: string): WrittenImport[];
  /** The files that hold the word and can see this file's names, directly or through re-exports. */
  seeing(file: string, word: string): string[];
}

const RELATIVE_FOLDER = /^[./]+(index(\.\w+)?)?$/;

export function importersOver(code: CodeAccess): Importers {
  const { files } = code;
  const importsIn = memo((file: string) => code.semanticsOf(file)?.importsIn?.(files.textOf(file) ?? '', file) ?? []);
  const holdersOf = memo((phrase: string) => files.holdersOf(phrase));

  /** An import of the file holds one of these: its own name, or its folder's or its package's where it stands for those. */
  const namesOf = memo((file: string): string[] => {
    const stem = baseName(file).replace(/\.\w+$/, '');
    const folders = foldersUpFrom(folderOf(file)).slice(0, 3);
    const manifest = folders.map((folder) => joinPath(folder, 'package.json')).find((path) => files.has(path));
    const text = (manifest && files.textOf(manifest)) || '';
    const isEntry = isFolderModule(file) || text.includes(`/${stem}.`);
    const packageName = isEntry ? /"name"\s*:\s*"([^"]+)"/.exec(text)?.[1] : undefined;
    const folder = folders.map(baseName).find((name) => name !== 'src');
    const own = isFolderModule(file) ? [folder, baseName(folderOf(file))] : [stem];
    return [...new Set([packageName, ...own])].filter((name): name is string => /\w/.test(name ?? ''));
  });

  /** Those in the file's own folder come first, as the likeliest. */
  const candidatesFor = memo((file: string): string[] => {
    const [semantics, folder] = [code.semanticsOf(file), folderOf(file)];
    if (!semantics?.importsIn) return [];
    const holders = namesOf(file).flatMap((name) => holdersOf(name));
    // `import '..'` holds no name at all.
    const below = isFolderModule(file) ? holdersOf('').filter((other) => isWithin(other, folder)) : [];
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

  function* importersOf(file: string): Iterable<string> {
    for (const other of candidatesFor(file)) if (importsOfModule(other, file).length > 0) yield other;
  }

  /** The file, and the modules through which its names can be imported. */
  const offering = memo((file: string): string[] => {
    const modules = new Set([file]);
    for (const module of modules) {
      for (const other of candidatesFor(module))
        if (importsOfModule(other, module).some(({ isPassedOn }) => isPassedOn)) modules.add(other);
    }
    return [...modules];
  });

  const seeing = memo((file: string, word: string): string[] => {
    const semantics = code.semanticsOf(file)!;
    const textOf = (other: string): string => files.textOf(other) ?? '';
    const holders = holdersOf(word).filter(
      (other) =>
        other !== file && code.semanticsOf(other) === semantics && occurrencesOf(word, textOf(other)).length > 0,
    );
    if (!semantics.importsIn)
      return holders.filter(
        (other) => semantics.mayUse?.({ word, file }, other, textOf(other), code.importsFor(other)) ?? true,
      );
    const takesFrom = (other: string, source: string): boolean =>
      importsOfModule(other, source).length > 0 ||
      offering(source).some((module) => importsOfModule(other, module).length > 0);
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

  return { of: importersOf, importsIn: importsOfModule, seeing };
}
