import spec from '../../../../grammars-queries/java/language.json';
import query from '../../../../grammars-queries/java/terms.scm';
import { folderOf } from '../../text/path.ts';
import { JAVA_LIBRARIES } from '../libraries/java/all.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget, Language } from './language.ts';

const packageOf = (file: string, files: WorkspaceFiles): string =>
  /^\s*package\s+([\w.]+)/m.exec(files.textOf(file) ?? '')?.[1] ?? '';

/** The files that declare this class in this package, the nearest to `from` first. */
function classFiles(packageName: string, name: string, from: string, files: WorkspaceFiles): string[] {
  const shared = (file: string): number => [...file].findIndex((letter, at) => letter !== from[at]);
  return files
    .filesNamed(`${name}.java`)
    .filter((file) => packageOf(file, files) === packageName)
    .sort((a, b) => shared(b) - shared(a));
}

function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const names = specifier.split('.');
  const at = names.findIndex((name) => /^[A-Z]/.test(name));
  // A package has no file; its classes are looked up as its members.
  if (at < 0) return { files: [] };
  const [file] = classFiles(names.slice(0, at).join('.'), names[at]!, from, files);
  return file ? { files: [file], path: names.slice(at) } : undefined;
}

export const java: Language = {
  spec,
  query,
  semantics: {
    libraries: JAVA_LIBRARIES,
    implicitMembers: true,
    pathsStartAnywhere: true,
    gettersOf: (field) => ['get', 'is'].map((verb) => verb + field.charAt(0).toUpperCase() + field.slice(1)),
    libraryPath: (specifier) => specifier.replace(/^java\.(lang|util|net)(\.|$)/, '') || specifier,
    importedName: (specifier) => ({ name: specifier.split('.').at(-1)!, specifier }),
    submodule: (specifier, name) => `${specifier}.${name}`,
    resolveImport,
    neighbours: (name, from, files) =>
      classFiles(packageOf(from, files), name, from, files).filter(
        (file) => packageOf(file, files) || folderOf(file) === folderOf(from),
      ),
  },
};
