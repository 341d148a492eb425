import { folderOf, joinPath } from '../../text/path.ts';
import { dotnetProject } from './dotnet.ts';
import { goMod } from './go.ts';
import { gradle, pom } from './java.ts';
import { denoJson, packageJson } from './javascript.ts';
import type { Declared, Manifest } from './manifest.ts';
import { mixExs } from './other-languages.ts';
import { pyproject, requirements, setupCfg, setupPy } from './python.ts';
import { composerJson } from './php.ts';
import { gems } from './ruby.ts';
import { cargoToml } from './rust.ts';

export type { Manifest } from './manifest.ts';

/** By the pattern of the file's base name. */
const FORMATS: [name: string, read: (text: string, file: string) => Declared][] = [
  ['package\\.json', packageJson],
  ['deno\\.jsonc?', denoJson],
  ['pyproject\\.toml|Pipfile', pyproject],
  ['(?:\\w+[_-])?requirements(?:[._-][\\w.-]+)?\\.(?:txt|in)', requirements],
  ['setup\\.py', setupPy],
  ['setup\\.cfg', setupCfg],
  ['go\\.mod', goMod],
  ['Cargo\\.toml', cargoToml],
  ['pom\\.xml', pom],
  ['build\\.gradle(?:\\.kts)?', gradle],
  ['Gemfile|[\\w.-]+\\.gemspec', gems],
  ['composer\\.json', composerJson],
  ['[\\w.-]+\\.(?:cs|fs|vb)proj', dotnetProject],
  ['mix\\.exs', mixExs],
];

const MANIFEST = new RegExp(`(?:^|/)(?:${FORMATS.map(([name]) => `(${name})`).join('|')})$`);

export function isManifest(file: string): boolean {
  return MANIFEST.test(file);
}

/** A malformed manifest gives what can be had from it. */
export function manifestOf(file: string, text: string): Manifest {
  const { name, dependencies, paths = [], loads = [] } = declaredIn(file, text);
  const folders = paths.filter((path) => !path.startsWith('/')).map((path) => joinPath(folderOf(file), path));
  const localDependencies = folders.filter((folder) => !/^\.\.(\/|$)/.test(folder) && folder !== folderOf(file));
  return { file, name, dependencies: [...new Set(dependencies)], localDependencies, loads };
}

function declaredIn(file: string, text: string): Declared {
  const format = FORMATS[MANIFEST.exec(file)?.slice(1).findIndex(Boolean) ?? -1];
  try {
    return format?.[1](text.replace(/\r(?!\n)/g, '\n'), file) ?? { dependencies: [] };
  } catch (error) {
    // Parsers recurse, and a file can be made to exhaust the stack.
    if (error instanceof RangeError) return { dependencies: [] };
    throw error;
  }
}
