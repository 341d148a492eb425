// What Java and Kotlin share, since code in either can call the other's.
import { memo } from '../../incremental/memo.ts';
import { onceEach } from '../../once-each.ts';
import { folderOf } from '../../text/path.ts';
import { JAVA_LIBRARIES } from '../libraries/java/all.ts';
import { contextMethod } from '../libraries/java/spring.ts';
import { KOTLIN_LIBRARIES } from '../libraries/kotlin/all.ts';
import { matchArguments } from '../libraries/kotlin/arguments.ts';
import { extensionMethod } from '../libraries/kotlin/extensions.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget, Semantics } from './language.ts';

const packageOf = (file: string, files: WorkspaceFiles): string =>
  /^\s*package\s+([\w.`]+)/m.exec(files.textOf(file) ?? '')?.[1]!.replaceAll('`', '') ?? '';

/** What starts a line and is not private, with the receiver of an extension left out. */
const TOP_LEVEL =
  /^(?:@[\w.:]+(?:\([^()\n]*\))? +|(?!private )[a-z]+ +)*?(?:class|interface|object|fun(?! interface)|va[lr]) +(?:<[^\n(=]*?> *)?(?:[\w.]+(?:<[^\n(=]*>)?\??\.)?(\w+)/gm;

/** A Kotlin file's name says nothing of what it declares. */
const kotlinFilesDeclaring = onceEach((files: WorkspaceFiles) => {
  const isKotlin = (file: string): boolean => file.endsWith('.kt');
  const hasKotlin = memo(() => files.holdersOf('').some(isKotlin));
  const namesIn = memo((file: string) => [...(files.textOf(file) ?? '').matchAll(TOP_LEVEL)].map(([, name]) => name));
  return memo((name: string) =>
    (hasKotlin() ? files.holdersOf(name) : []).filter((file) => isKotlin(file) && namesIn(file).includes(name)),
  );
});

/** Those that are in one of these packages, the nearest to `from` first. */
function within(packages: string[], candidates: readonly string[], from: string, files: WorkspaceFiles): string[] {
  const shared = (file: string): number => [...file].findIndex((letter, at) => letter !== from[at]);
  return candidates
    .filter((file) => packages.includes(packageOf(file, files)))
    .filter((file) => packageOf(file, files) || folderOf(file) === folderOf(from) || from.endsWith('.kts'))
    .sort((a, b) => shared(b) - shared(a));
}

const filesDeclaring = (name: string, files: WorkspaceFiles): string[] => [
  ...files.filesNamed(`${name}.java`),
  ...kotlinFilesDeclaring(files)(name),
];

function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const names = specifier.replaceAll('`', '').split('.');
  const capital = names.findIndex((name) => /^[A-Z]/.test(name));
  // Kotlin imports a function by its own name.
  const at = capital < 0 ? names.length - 1 : capital;
  const [name, packages] = [names[at]!, [at === 0 ? packageOf(from, files) : names.slice(0, at).join('.')]];
  const [file] = within(packages, filesDeclaring(name, files), from, files);
  if (file) return { files: [file], path: names.slice(at) };
  // A package has no file; its classes are looked up as its members.
  if (capital < 0) return { files: [] };
  // To Java, the top level of Env.kt is the class `EnvKt`.
  const [facade] = name.endsWith('Kt')
    ? within(packages, files.filesNamed(`${name.slice(0, -2)}.kt`), from, files)
    : [];
  return facade ? { files: [facade], path: names.slice(at + 1) } : undefined;
}

function neighbours(name: string, from: string, files: WorkspaceFiles): string[] {
  const candidates = filesDeclaring(name, files);
  if (candidates.length === 0) return [];
  const wildcards = [...(files.textOf(from) ?? '').matchAll(/^import +([\w.`]+)\.\*/gm)];
  const packages = [packageOf(from, files), ...wildcards.map(([, path]) => path!.replaceAll('`', ''))];
  return within(packages, candidates, from, files);
}

export const JVM: Semantics = {
  libraries: [...JAVA_LIBRARIES, ...KOTLIN_LIBRARIES],
  keepsImportsToItself: true,
  implicitMembers: true,
  pathsStartAnywhere: true,
  gettersOf: (field) => ['get', 'is'].map((verb) => verb + field.charAt(0).toUpperCase() + field.slice(1)),
  methodOfAny: (...call) => contextMethod(...call) ?? extensionMethod(...call),
  matchArguments,
  libraryPath: (specifier) => specifier.replace(/^(java\.(lang|util|net)|kotlin)(\.|$)/, '') || specifier,
  importedName: (specifier) => ({ name: specifier.split('.').at(-1)!, specifier }),
  submodule: (specifier, name) => `${specifier}.${name}`,
  resolveImport,
  neighbours,
};
