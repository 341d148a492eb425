// Which file declares a PHP name. Classes, functions and constants are global, and an autoloader or a `require` anywhere
// may have brought them, so they are found by their declarations.
import { memo } from '../../incremental/memo.ts';
import { onceEach } from '../../once-each.ts';
import { baseName, folderOf } from '../../text/path.ts';
import { moduleWord } from '../interpreter/modules.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { EnvExport, Imports, ImportTarget } from './language.ts';

const NAMESPACE = /^(?:<\?php)?[ \t]*(?:declare\(\S*\);\s*)?namespace\s+([\w\\]+)/m;
const REQUIRED_FILE = /\b(?:require|include)(?:_once)?\b[^;\n]*?([\w.-]+\.php)['"]/g;

/** The parts of a group, as in `use A\{B, C}`, come joined by `::`. */
export const partsOf = (specifier: string): string[] => specifier.split(/\\|::/).filter(Boolean);

/** A method nearly always has a modifier before it, and a function never has. */
const declarationOf = (name: string): RegExp =>
  new RegExp(
    String.raw`(?:^|[{};]|<\?php)[ \t]*(?:(?:(?:abstract|final|readonly)\s+)*class|interface|trait|enum|const|function)\s+&?${name}\b` +
      String.raw`|\bdefine\s*\(\s*'${name}'`,
    'm',
  );

const namesOver = onceEach((files: WorkspaceFiles) => {
  const textOf = (file: string): string => files.textOf(file) ?? '';
  const holdersOf = (phrase: string): string[] => files.holdersOf(phrase).filter((file) => file.endsWith('.php'));
  const namespaceOf = memo((file: string) => NAMESPACE.exec(textOf(file))?.[1] ?? '');
  const declarersOf = memo((name: string): readonly string[] => {
    if (!/^\w+$/.test(name)) return [];
    const classFiles = /^[A-Z]/.test(name) ? files.filesNamed(`${name}.php`) : [];
    if (classFiles.length > 0) return classFiles;
    const declaration = declarationOf(name);
    return holdersOf(name).filter((file) => declaration.test(textOf(file)));
  });
  const isNamespace = memo((name: string) => holdersOf(`namespace ${name}`).some((file) => namespaceOf(file) === name));
  const requiredBy = memo((file: string) =>
    [...textOf(file).matchAll(REQUIRED_FILE)].flatMap(
      ([, name]) => nearestFirst(files.filesNamed(name!), file)[0] ?? [],
    ),
  );
  const declaring = (name: string, namespace: string, from: string): string[] =>
    nearestFirst(
      declarersOf(name).filter((file) => namespaceOf(file) === namespace),
      from,
    );
  return { namespaceOf, isNamespace, requiredBy, declaring };
});

function nearestFirst(candidates: readonly string[], from: string): string[] {
  const folder = `${folderOf(from)}/`;
  const shared = (file: string): number => [...`${folderOf(file)}/ `].findIndex((letter, at) => letter !== folder[at]);
  return candidates.toSorted((a, b) => shared(b) - shared(a) || (a < b ? -1 : 1));
}

export function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const { namespaceOf, isNamespace, declaring } = namesOver(files);
  const parts = partsOf(specifier);
  const own = partsOf(namespaceOf(from));
  // A name in an expression may be relative to the file's own namespace.
  const paths = own.length > 0 ? [parts, [...own, ...parts]] : [parts];
  for (const path of paths) {
    const name = path.at(-1) ?? '';
    const [file] = declaring(name, path.slice(0, -1).join('\\'), from);
    if (file) return { files: [file], path: [name] };
  }
  // A namespace has no file; its classes are looked up as its members.
  return /^\W*[A-Z]/.test(specifier) && paths.some((path) => isNamespace(path.join('\\'))) ? { files: [] } : undefined;
}

export function neighbours(name: string, from: string, files: WorkspaceFiles): readonly string[] {
  const { namespaceOf, requiredBy, declaring } = namesOver(files);
  if (name.startsWith('$')) return requiredBy(from);
  return [...new Set([namespaceOf(from), ''])].flatMap((namespace) => declaring(name, namespace, from));
}

export function mayUse({ word, file: home }: EnvExport, file: string, text: string, { files }: Imports): boolean {
  const { namespaceOf, requiredBy } = namesOver(files);
  if (word.startsWith('$')) return requiredBy(file).includes(home);
  if (declarationOf(word).test(files.textOf(home) ?? '')) {
    // A class such as `Email` is a word in much prose. From another namespace, a path must lead to it.
    const isInSight = ['', namespaceOf(file)].includes(namespaceOf(home));
    return isInSight || new RegExp(String.raw`\\(\{[^}]*\b)?${word}\b`).test(text);
  }
  if (word !== moduleWord(home)) return true;
  // The word stands for what the file returns, which other code asks for by the file's name in a string.
  // The key of an array, as in a file of translations, asks for nothing.
  const stem = baseName(home)
    .replace(/\.\w+$/, '')
    .replace(/\W/g, '\\$&');
  return new RegExp(
    `(['"/]|['"]${baseName(folderOf(home)).replace(/\W/g, '.')}\\.)${stem}(\\.\\w|['"](?!\\s*=>)|\\.['"{$])`,
  ).test(text);
}
