import { memo } from '../../incremental/memo.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../../text/path.ts';
import { occurrencesOf, type CodeAccess } from './tracer.ts';

/** An import of a module, in `file`. */
export interface Importer {
  file: string;
  offset: number;
  isPassedOn: boolean;
}

/** Which files can use a file's names. A text search finds a superset, and resolving each import confirms it. */
export interface Importers {
  /** Undefined in a language whose files need no import to run. */
  of(file: string): readonly Importer[] | undefined;
  /** The files that hold the word and can see this file's names, directly or through re-exports. */
  seeing(file: string, word: string): string[];
}

const FOLDER_MODULE = /^(index|__init__)\./;
const RELATIVE_FOLDER = /^[./]+(index(\.\w+)?)?$/;

export function importersOver(code: CodeAccess): Importers {
  const { files } = code;
  const importsIn = memo((file: string) => code.semanticsOf(file)?.importsIn?.(files.textOf(file) ?? '', file) ?? []);
  const holdersOf = memo((phrase: string) => files.holdersOf(phrase));

  /** An import of the file holds one of these: its own name, or its folder's or its package's where it stands for those. */
  function namesOf(file: string): string[] {
    const stem = baseName(file).replace(/\.\w+$/, '');
    const folders = foldersUpFrom(folderOf(file)).slice(0, 3);
    const manifest = folders.map((folder) => joinPath(folder, 'package.json')).find((path) => files.has(path));
    const text = (manifest && files.textOf(manifest)) || '';
    const isEntry = FOLDER_MODULE.test(baseName(file)) || text.includes(`/${stem}.`);
    const packageName = isEntry ? /"name"\s*:\s*"([^"]+)"/.exec(text)?.[1] : undefined;
    const folder = folders.map(baseName).find((name) => name !== 'src');
    const ofFolder = FOLDER_MODULE.test(baseName(file)) ? [folder, baseName(folderOf(file))] : [];
    return [...new Set([stem, packageName, ...ofFolder])].filter((name): name is string => /\w/.test(name ?? ''));
  }

  const importersOf = memo((file: string): Importer[] => {
    const [semantics, names] = [code.semanticsOf(file), namesOf(file)];
    const { resolve } = code.surroundingsOf(file);
    const beside = FOLDER_MODULE.test(baseName(file)) ? files.filesIn(folderOf(file)) : [];
    const candidates = new Set([...names.flatMap((name) => holdersOf(name)), ...beside]);
    const mayLeadHere = (specifier: string): boolean =>
      RELATIVE_FOLDER.test(specifier) || names.some((name) => specifier.includes(name));
    return [...candidates].sort().flatMap((other) => {
      if (other === file || code.semanticsOf(other) !== semantics) return [];
      return importsIn(other)
        .filter(({ specifier }) => mayLeadHere(specifier) && resolve(specifier, other)?.files.includes(file))
        .map(({ offset, isPassedOn }) => ({ file: other, offset, isPassedOn }));
    });
  });

  const dependantsOf = memo((file: string): string[] => {
    const [offering, dependants] = [new Set([file]), new Set<string>()];
    for (const module of offering) {
      for (const { file: other, isPassedOn } of importersOf(module)) {
        dependants.add(other);
        if (isPassedOn) offering.add(other);
      }
    }
    dependants.delete(file);
    return [...dependants].sort();
  });

  const seeing = memo((file: string, word: string): string[] => {
    const semantics = code.semanticsOf(file)!;
    const holders = holdersOf(word).filter((other) => other !== file && code.semanticsOf(other) === semantics);
    if (holders.length === 0) return [];
    const dependants = semantics.importsIn && new Set(dependantsOf(file));
    return holders.filter((other) => {
      if (dependants && !dependants.has(other)) return false;
      const text = files.textOf(other) ?? '';
      const mayUse = dependants ?? semantics.mayUse?.({ word, file }, other, text, code.surroundingsOf(other)) ?? true;
      return mayUse && occurrencesOf(word, text).length > 0;
    });
  });

  return { of: (file) => (code.semanticsOf(file)?.importsIn ? importersOf(file) : undefined), seeing };
}
