import spec from '../../../../grammars-queries/rust/language.json';
import query from '../../../../grammars-queries/rust/terms.scm';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../../text/path.ts';
import { RUST_LIBRARIES } from '../libraries/rust/all.ts';
import type { Term } from '../syntax/term.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { Fragment, ImportTarget, Language } from './language.ts';

const ROOTS = ['lib.rs', 'main.rs'];
const blank = (text: string): string => ' '.repeat(text.length);

/** The folder that holds the modules inside this file's. */
const folderFor = (file: string): string =>
  [...ROOTS, 'mod.rs'].includes(baseName(file)) ? folderOf(file) : file.slice(0, -3);

function moduleAt(folder: string, files: WorkspaceFiles): string[] {
  return [`${folder}.rs`, ...['mod.rs', ...ROOTS].map((name) => joinPath(folder, name))].filter((file) =>
    files.has(file),
  );
}

function startOf(name: string, from: string, files: WorkspaceFiles): string | undefined {
  if (name === 'self') return folderFor(from);
  if (name === 'super') return folderOf(folderFor(from));
  if (name === 'crate')
    return foldersUpFrom(folderOf(from)).find((folder) => ROOTS.some((root) => files.has(joinPath(folder, root))));
  // A binary in src/bin has its modules beside it.
  const child = [folderFor(from), folderOf(from)]
    .map((folder) => joinPath(folder, name))
    .find((folder) => moduleAt(folder, files).some((file) => file !== from));
  if (child) return child;
  const isNamed = (cargo: string): boolean => {
    const names = [...(files.textOf(cargo) ?? '').matchAll(/^\[(?:package|lib)\][^[]*?^name\s*=\s*"([^"]+)"/gm)];
    return names.some(([, crate]) => crate!.replaceAll('-', '_') === name);
  };
  const cargo = files.filesNamed('Cargo.toml').find(isNamed);
  return cargo && joinPath(folderOf(cargo), 'src');
}

function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const [first = '', ...path] = specifier.split('::');
  let folder = first === 'self' && path.length > 0 ? startOf(path[0]!, from, files) : undefined;
  if (folder === undefined) folder = startOf(first, from, files);
  else path.shift();
  if (folder === undefined) return undefined;
  while (path.length > 0) {
    const next: string = path[0] === 'super' ? folderOf(folder) : joinPath(folder, path[0]!);
    if (moduleAt(next, files).length === 0) break;
    folder = next;
    path.shift();
  }
  return { files: moduleAt(folder, files), path };
}

/** A macro's tokens are nearly always code. `name!(…)` is parsed as the call `name_(…)`, and `[…]` and `{…}` bare. */
function fragmentOf({ start, end }: Term, source: string): Fragment {
  const text = source.slice(start, end);
  const [head = '', opening] = /^[\w:\s]+!\s*(?=([([{]))/.exec(text) ?? [];
  const tokens = text.slice(head.length);
  if (opening === '{')
    return { start, end, text: `${blank(head)} ${tokens.slice(1, -1).replace(/(?<=\bstatic )ref\b/g, blank)} ` };
  return { start, end, text: (opening === '[' ? blank(head) : head.replace('!', '_')) + tokens, after: ';' };
}

const CARGO_CONFIG = /(^|\/)\.cargo\/config(\.toml)?$/;

/** By a build script's `cargo:rustc-env=X=…`, by the vergen crate that prints such lines, or by Cargo's `[env]`. */
function isSetByCargo(name: string, files: WorkspaceFiles): boolean {
  const word = name.replace(/\W/g, '');
  const printed = new RegExp(`rustc-env=${word}=`);
  const listed = new RegExp(`^${word} *=`, 'm');
  const sets = (file: string): boolean =>
    file.endsWith('.rs')
      ? printed.test(files.textOf(file) ?? '')
      : CARGO_CONFIG.test(file) && listed.test(files.textOf(file) ?? '');
  return name.startsWith('VERGEN_') || files.holdersOf(name).some(sets);
}

export const rust: Language = {
  spec,
  query,
  fragmentOf,
  isSetByBuild: isSetByCargo,
  semantics: {
    libraries: RUST_LIBRARIES,
    implicitMembers: true,
    implicitReturn: true,
    returnsErrors: true,
    readsAreNeverNull: true,
    emptyCaseDoesNothing: true,
    scopedPathSeparator: '::',
    pathsStartAnywhere: true,
    constructorNames: [],
    libraryPath: (specifier) => specifier.replace(/^::/, '').replaceAll('::', '.'),
    importedName: (specifier) => ({ name: specifier.split('::').at(-1)!, specifier }),
    submodule: (specifier, name) => `${specifier}::${name}`,
    resolveImport,
    passesOn: /\bpub(?:\([\w\s]*\))?\s+use\s+([\w:]+)::\*/g,
    mayUse: ({ word }, _file, text) => new RegExp(`\\buse\\b[^;]*(\\b${word}\\b|\\*)|::${word}\\b`).test(text),
  },
};
