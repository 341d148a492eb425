import { MAY_EXPAND, OTHER_LOADERS } from '../knowledge/loader-packages.ts';
import { dotenvPackageIn } from '../knowledge/runtimes.ts';
import { isCompose, type LoaderName } from '../sources/dotenv/loaders.ts';
import { baseName } from '../text/path.ts';

export interface LoaderEvidence {
  /** The env file. */
  file: string;
  /** Those in the env file's own folder, where a loader looks unless it is told otherwise. */
  manifests: readonly { file: string; dependencies: readonly string[] }[];
  /** Of the packages at and above the file. */
  dependencies: ReadonlySet<string>;
  /** Each load of this file, and the file that makes it. The library is `compose` where a Compose file reads it. */
  loads: readonly { by: string; library: string }[];
}

const DOTENVX = '@dotenvx/dotenvx';

/** Packages and flags, in lower case, and the loader that each is or is built on. */
const LOADERS = new Map<string, LoaderName>(
  Object.entries({
    dotenv: ['dotenv', 'dotenv/config', 'dotenv-safe', 'dotenv-safer', 'dotenv-flow', '@nestjs/config'],
    'dotenv-expand': ['dotenv-expand', 'dotenv-cli', 'react-scripts', '@vue/cli-service'],
    dotenvx: [DOTENVX],
    node: ['node', '--env-file', 'node --env-file', 'process.loadenvfile'],
    vite: ['vite', '@sveltejs/kit', 'astro'],
    next: ['next', '@next/env'],
    'python-dotenv': ['python-dotenv', 'python_dotenv', 'pydantic-settings', 'environs'],
    godotenv: ['godotenv', 'github.com/joho/godotenv'],
    dotenvy: ['dotenvy'],
    'dotenv-java': ['dotenv-java', 'io.github.cdimascio:dotenv-java', 'io.github.cdimascio:dotenv-kotlin'],
    phpdotenv: ['phpdotenv', 'vlucas/phpdotenv', 'laravel/framework', 'laravel/lumen-framework'],
    symfony: ['symfony/dotenv'],
    compose: ['compose'],
    'compose-raw': ['compose-raw'],
    shell: ['shell', 'source'],
  } satisfies Record<LoaderName, string[]>).flatMap(([loader, names]) =>
    names.map((name) => [name, loader as LoaderName] as const),
  ),
);

/** A dependency of such a name is no loader. */
const NOT_PACKAGES = new Set(['node', 'compose', 'shell', 'source']);

const NEXT_FILE = /^\.env(\.(development|production|test))?(\.local)?$/;
const USUAL_NAME = /^\.env(\.|$)|^\.flaskenv$/;

/** The loaders that read the file, the likeliest first. None where the project shows none, or one that envls lacks. */
export function detectLoaders({ file, manifests, dependencies, loads }: LoaderEvidence): LoaderName[] {
  const loading = loads.map(({ by, library }) => LOADERS.get(packageName(library, by)));
  const shown = loading.filter((loader) => loader !== undefined);
  if (shown.length < loading.length) return [];

  const installed = USUAL_NAME.test(baseName(file))
    ? manifests.flatMap((manifest) => manifest.dependencies.map((name) => packageName(name, manifest.file)))
    : [];
  const possible = installed.filter((name) => !NOT_PACKAGES.has(name)).flatMap((name) => LOADERS.get(name) ?? []);
  const loadedByProgram = shown.some((loader) => !isCompose(loader) && loader !== 'shell');
  if (!loadedByProgram && OTHER_LOADERS.some((name) => dependencies.has(name) || installed.includes(name))) return [];

  // A script at the top of a monorepo may start a package under dotenvx.
  if (!loadedByProgram && USUAL_NAME.test(baseName(file)) && dependencies.has(DOTENVX)) possible.push('dotenvx');

  // Next.js and Vite load their files with no line of the project's code. Beside Next.js, the rest serve scripts and
  // tests, unless dotenvx starts it with the values already set.
  if (possible.includes('next') && NEXT_FILE.test(baseName(file)))
    return shown.includes('dotenvx') ? ['next', 'dotenvx'] : ['next'];
  const frameworks = possible.filter((loader) => loader === 'vite');
  const loaders = new Set([...frameworks, ...(loadedByProgram ? [] : possible), ...shown]);
  // dotenv-expand works on what dotenv has read.
  if (loaders.has('dotenv') && (loaders.has('dotenv-expand') || dependencies.has('dotenv-expand'))) {
    loaders.delete('dotenv');
    loaders.add('dotenv-expand');
  }
  // Beside a PHP application, the bundler of its assets takes only its own few keys from the file.
  if (loaders.has('phpdotenv') || loaders.has('symfony')) loaders.delete('vite');
  if (loaders.has('dotenv') && MAY_EXPAND.some((name) => dependencies.has(name))) loaders.add('dotenv-expand');
  return [...loaders];
}

function packageName(name: string, namedIn: string): string {
  return name === 'dotenv' ? dotenvPackageIn(namedIn) : name.toLowerCase();
}

/** The loader whose values and layering apply: the program's own, if it has just one. */
export function mainLoader(loaders: readonly LoaderName[]): LoaderName | undefined {
  const own = loaders.filter((loader) => !isCompose(loader) && loader !== 'shell');
  const candidates = own.length > 0 ? own : loaders;
  return candidates.length === 1 ? candidates[0] : undefined;
}
