// Which file declares a type or an extension method. Neither a file's name nor a `using` tells, so the text is searched.
import { memo } from '../../../incremental/memo.ts';
import { onceEach } from '../../../once-each.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';

interface Declarations {
  namespaces: string[];
  /** Of its types and its extension methods. */
  names: string[];
}

const NAMESPACE = /^[ \t]*namespace\s+([\w.]+)/gm;
const TYPE = /(?:^|[{};\]])[ \t]*(?:[a-z]+ +){0,6}(?:class|struct|interface|enum|record) +(?!class |struct )(\w+)/gm;
const EXTENSION_METHOD = /\b(\w+)(?:<[\w, ]+>)?\s*\(\s*(?:\[\w+\] *)?this +\w/g;

const searchOver = onceEach((files: WorkspaceFiles) => {
  const sourcesWith = (phrase: string): string[] => files.holdersOf(phrase).filter((file) => file.endsWith('.cs'));
  const declaredIn = memo((file: string): Declarations => {
    const text = files.textOf(file) ?? '';
    return {
      namespaces: captured(text, NAMESPACE),
      names: [...captured(text, TYPE), ...captured(text, EXTENSION_METHOD)],
    };
  });
  const declaringAmong = (phrase: string, name: string): string[] =>
    sourcesWith(phrase).filter((file) => declaredIn(file).names.includes(name));
  return {
    declaredIn,
    declaring: memo((name: string) => declaringAmong(name, name)),
    mayExtendWith: memo((name: string) => declaringAmong(`static ${name} this`, name).length > 0),
    isInstalled: memo((namespace: string) =>
      sourcesWith(`using ${namespace}`).some((file) => files.textOf(file)?.includes(`using ${namespace};`)),
    ),
    isNamespace: memo((path: string) =>
      sourcesWith(`namespace ${path}`).some((file) =>
        declaredIn(file).namespaces.some((namespace) => `.${namespace}.`.includes(`.${path}.`)),
      ),
    ),
  };
});

export const declarationsIn = (file: string, files: WorkspaceFiles): Declarations => searchOver(files).declaredIn(file);

/** Whether the names stand side by side in a namespace of the workspace. */
export const isNamespace = (path: string, files: WorkspaceFiles): boolean => searchOver(files).isNamespace(path);

/** Whether any file uses the library's namespace. A `global using` in one serves all the others. */
export const isInstalled = (namespace: string, files: WorkspaceFiles): boolean =>
  searchOver(files).isInstalled(namespace);

/** False only where the workspace has no extension method of this name. */
export const mayExtendWith = (name: string, files: WorkspaceFiles): boolean => searchOver(files).mayExtendWith(name);

/** Those in a namespace that `from` lies in or names come first, and among them the nearest. */
export function filesDeclaring(name: string, from: string, files: WorkspaceFiles): readonly string[] {
  const all = /^\w+$/.test(name) ? searchOver(files).declaring(name) : [];
  if (all.length < 2) return all;
  const text = files.textOf(from) ?? '';
  const isNamed = (namespace: string): boolean =>
    text.includes(`using ${namespace};`) ||
    declarationsIn(from, files).namespaces.some((own) => `${own}.`.startsWith(`${namespace}.`));
  const isSeen = (file: string): number => Number(declarationsIn(file, files).namespaces.some(isNamed));
  const shared = (file: string): number => [...file].findIndex((letter, at) => letter !== from[at]);
  return all.toSorted((a, b) => isSeen(b) - isSeen(a) || shared(b) - shared(a));
}
