import spec from '../../../../grammars-queries/python/language.json';
import query from '../../../../grammars-queries/python/terms.scm';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../../text/path.ts';
import { PYTHON_LIBRARIES } from '../libraries/python/all.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget, Language, WrittenImport } from './language.ts';

function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const dots = /^\.*/.exec(specifier)![0].length;
  const path = specifier.slice(dots).replaceAll('.', '/');
  const above = foldersUpFrom(folderOf(from));
  // Which folders are on `sys.path` is not written anywhere. Those around the file nearly always are.
  const roots = dots > 0 ? above.slice(dots - 1, dots) : above.flatMap((folder) => [folder, joinPath(folder, 'src')]);
  const stems = roots.map((root) => joinPath(root, path));
  const near = stems
    .flatMap((stem) => [`${stem}.py`, joinPath(stem, '__init__.py')])
    .find((file) => file !== from && files.has(file));
  if (near) return { files: [near] };
  if (stems.some((stem) => files.filesIn(stem).length > 0)) return { files: [] };
  if (dots > 0) return undefined;

  // Another package of the workspace, where only one fits.
  const installed = [
    ...(path.includes('/')
      ? files.filesNamed(`${baseName(path)}.py`).filter((file) => file.endsWith(`/${path}.py`))
      : []),
    ...files.filesNamed('__init__.py').filter((file) => file.endsWith(`/${path}/__init__.py`)),
  ];
  return installed.length === 1 ? { files: installed } : undefined;
}

const FROM_IMPORTS = /\bfrom\s+[\w.]+\s+import\s*(\([^()]*\)|(?:.|\\\r?\n)*)/g;

const ANY_IMPORT = /^([ \t]*)(?:from\s+([\w.]+)\s+import\s*(\([^()]*\)|(?:.|\\\r?\n)*)|import\s+(.*))/gm;

function importsIn(text: string, file: string): WrittenImport[] {
  const isPassedOn = baseName(file) === '__init__.py';
  return [...text.matchAll(ANY_IMPORT)].flatMap(({ 1: margin, 2: from, 3: names, 4: modules, index }) => {
    const listed = (names ?? modules!).replace(/#.*|\s+as\s+\w+/g, '').match(/[\w.]+/g) ?? [];
    // What is taken from a package may be one of its modules.
    const inside = listed.map((name) => (!from ? name : from.endsWith('.') ? from + name : `${from}.${name}`));
    return [...(from ? [from] : []), ...inside].map((specifier) => ({
      specifier,
      offset: index + margin!.length,
      isPassedOn: isPassedOn || names?.trim() === '*',
    }));
  });
}

export const python: Language = {
  spec,
  query,
  semantics: {
    libraries: PYTHON_LIBRARIES,
    hasStrictRead: true,
    classFieldsAreOptions: true,
    runsClassBodies: true,
    importsIn,
    passesOnName: (word, text) =>
      [...text.matchAll(FROM_IMPORTS)].some(([, names]) =>
        names!
          .replace(/\w+\s+as\s+/g, '')
          .match(/\w+/g)
          ?.includes(word),
      ),
    mainBlock: /^if __name__ *== *.__main__./,
    missingMemberHook: '__getattr__',
    constructorNames: ['__init__'],
    libraryPath: (specifier) => specifier,
    importedName(specifier) {
      const name = specifier.split('.')[0]!;
      return { name, specifier: name };
    },
    submodule: (specifier, name) => (specifier.endsWith('.') ? specifier + name : `${specifier}.${name}`),
    resolveImport,
    passesOn: /\bfrom\s+([\w.]+)\s+import\s*\*/g,
    mayUse({ word, file: home }, _file, text) {
      const module = baseName(home.replace(/(\/__init__)?\.py$/, ''));
      const names = [...text.matchAll(FROM_IMPORTS)].flatMap(([, list]) => list!.match(/\w+|\*/g) ?? []);
      return (
        [word, module, '*'].some((name) => names.includes(name)) ||
        new RegExp(`\\bimport\\s.*\\b${module.replace(/\W/g, '.')}\\b`).test(text)
      );
    },
  },
};
