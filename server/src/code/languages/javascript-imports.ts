// Resolves a specifier to a source file of the workspace, as TypeScript and bundlers do. node_modules is never entered.
import { memo } from '../../incremental/memo.ts';
import { onceEach } from '../../once-each.ts';
import { parseJson } from '../../text/json.ts';
import { folderOf, foldersUpFrom, joinPath } from '../../text/path.ts';
import { wordProbe } from '../../text/word-filter.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget } from './language.ts';

type Json = Record<string, unknown>;

const EXTENSIONS = ['.ts', '.tsx', '.js', '.mjs', '.cjs', '.jsx', '.mts', '.cts'];
const BUILD_FOLDER = /(^|\/)(dist|build|lib|out)\/((esm|cjs|src)\/)?/;
const DEEPEST_EXTENDS = 5;
/** Frameworks declare these in files that they generate, which are not in the repository. */
const CONVENTIONAL_ALIAS = /^(\$lib|~~?|@@?)(?:\/|$)/;

const asObject = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});
const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(asObject(value)).flatMap(stringsIn);

const jsonFilesOf = onceEach((files: WorkspaceFiles) =>
  memo((file: string) => asObject(parseJson(files.textOf(file) ?? ''))),
);
export const jsonAt = (file: string, files: WorkspaceFiles): Json => jsonFilesOf(files)(file);

function* candidatesFor(specifier: string, from: string, files: WorkspaceFiles): Generator<string> {
  if (specifier.startsWith('.')) {
    yield joinPath(folderOf(from), specifier);
    return;
  }
  const folders = foldersUpFrom(folderOf(from));
  const nearest = (...names: string[]): string | undefined => {
    for (const folder of folders) {
      const file = names.map((name) => (folder ? `${folder}/${name}` : name)).find((path) => files.has(path));
      if (file) return file;
    }
    return undefined;
  };
  const config = nearest('tsconfig.json', 'jsconfig.json', 'tsconfig.base.json');
  if (config) yield* configuredPaths(specifier, config, files, 0);

  const manifest = nearest('package.json');
  const root = folderOf(manifest ?? '');
  if (manifest && specifier.startsWith('#')) yield* mapped(specifier, jsonAt(manifest, files).imports, root);
  const alias = CONVENTIONAL_ALIAS.exec(specifier);
  if (alias) {
    const homes = alias[1] === '$lib' ? ['src/lib'] : ['src', '', 'app'];
    yield* homes.map((home) => joinPath(root, home, specifier.slice(alias[0].length)));
  } else yield* inWorkspacePackage(specifier, files);
}

/** Applies a map of patterns with one `*`, as `paths`, `imports` and `exports` are. */
function mapped(specifier: string, map: unknown, base: string): string[] {
  const longestFirst = Object.entries(asObject(map)).sort(([a], [b]) => b.length - a.length);
  return longestFirst.flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    const matches =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return matches
      ? stringsIn(targets).map((target) =>
          joinPath(
            base,
            target.replace('*', () => middle),
          ),
        )
      : [];
  });
}

function* configuredPaths(specifier: string, config: string, files: WorkspaceFiles, depth: number): Generator<string> {
  const json = jsonAt(config, files);
  const { baseUrl, paths } = asObject(json.compilerOptions);
  const base = joinPath(folderOf(config), typeof baseUrl === 'string' ? baseUrl : '');
  yield* mapped(specifier, paths, base);
  if (typeof baseUrl === 'string') yield joinPath(base, specifier);
  if (depth >= DEEPEST_EXTENDS) return;
  for (const other of [...stringsIn(json.extends), ...stringsIn(json.references)]) {
    const path = joinPath(folderOf(config), other);
    const file = [path, `${path}.json`].find((candidate) => files.has(candidate));
    if (file) yield* configuredPaths(specifier, file, files, depth + 1);
  }
}

function manifestsOf(name: string, files: WorkspaceFiles): string[] {
  const probe = wordProbe(name);
  const mayDeclare = (file: string): boolean =>
    files.mayHold(file, probe) && files.textOf(file)?.includes(`"${name}"`) === true;
  return files.filesNamed('package.json').filter((file) => mayDeclare(file) && jsonAt(file, files).name === name);
}

const packageManifestsOf = onceEach((files: WorkspaceFiles) => memo((name: string) => manifestsOf(name, files)));

function* inWorkspacePackage(specifier: string, files: WorkspaceFiles): Generator<string> {
  const [, name, subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/.exec(specifier) ?? [];
  if (!name) return;
  for (const manifest of packageManifestsOf(files)(name)) {
    const json = jsonAt(manifest, files);
    const root = folderOf(manifest);
    const entries = subpath ? [] : stringsIn([json.source, json.module, json.main, json.types]);
    const isSubpathMap = Object.keys(asObject(json.exports)).some((key) => key.startsWith('.'));
    const declared = [
      ...mapped(subpath ? `./${subpath}` : '.', isSubpathMap ? json.exports : { '.': json.exports }, ''),
      ...entries.map((entry) => joinPath(entry)),
      subpath,
    ].map((path) => path.replace(/\.d\.ts$/, ''));
    // What a package declares is often built from its sources, and absent.
    for (const path of declared) yield* [joinPath(root, path.replace(BUILD_FOLDER, '$1src/')), joinPath(root, path)];
    yield joinPath(root, 'src', subpath);
  }
}

export function resolveScript(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  for (const path of candidatesFor(specifier, from, files)) {
    const stem = path.replace(/\.[cm]?jsx?$/, '');
    for (const start of [stem, joinPath(path, 'index')]) {
      const beside = files.filesIn(folderOf(start)).filter((file) => file.startsWith(start));
      const file =
        beside.length > 0 &&
        [path, ...EXTENSIONS.map((extension) => start + extension)].find((name) => beside.includes(name));
      if (file) return { files: [file] };
    }
  }
  return undefined;
}
