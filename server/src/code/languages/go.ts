import spec from '../../../../grammars-queries/go/language.json';
import query from '../../../../grammars-queries/go/terms.scm';
import { baseName, folderOf, isWithin, joinPath } from '../../text/path.ts';
import { GO_LIBRARIES } from '../libraries/go/all.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget, Language } from './language.ts';

const withoutVersion = (specifier: string): string => specifier.replace(/[/.]v\d+$/, '');
const packageIn = (folder: string, files: WorkspaceFiles): string[] =>
  files
    .filesIn(folder)
    .filter((file) => file.endsWith('.go'))
    .sort();

function resolveImport(specifier: string, _from: string, files: WorkspaceFiles): ImportTarget | undefined {
  for (const goMod of files.filesNamed('go.mod')) {
    const module = /^module\s+"?([^\s"]+)/m.exec(files.textOf(goMod) ?? '')?.[1];
    if (!module || !isWithin(specifier, module)) continue;
    const sources = packageIn(joinPath(folderOf(goMod), specifier.slice(module.length)), files);
    if (sources.length > 0) return { files: sources };
  }
  return undefined;
}

export const go: Language = {
  spec,
  query,
  semantics: {
    libraries: GO_LIBRARIES,
    hasStringTypes: true,
    returnsErrors: true,
    readsAreNeverNull: true,
    emptyCaseDoesNothing: true,
    libraryPath: withoutVersion,
    importedName: (specifier) => ({
      name: baseName(withoutVersion(specifier)).replace(/^go-|[-.]go$|-/g, ''),
      specifier,
    }),
    resolveImport,
    neighbours: (_name, from, files) => packageIn(folderOf(from), files),
    mayUse({ word, file: home }, file, text) {
      const folder = folderOf(home);
      // A module's root package is imported by the module's name, which its folder need not have.
      return (
        folder === folderOf(file) ||
        (/^[A-Z]/.test(word) && (text.includes(`${baseName(folder)}"`) || /"[\w-]+\.[\w./-]+\/v\d+"/.test(text)))
      );
    },
  },
};
