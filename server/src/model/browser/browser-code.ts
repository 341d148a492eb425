// Which files a bundler sends to the browser. The walk goes back from one file, and only through its own package.
import { isSourceFile, isTestFile } from '../../code/file-kinds.ts';
import { memo } from '../../incremental/memo.ts';
import { BUNDLERS, SERVER_PATH, SERVER_TEXT, USE_CLIENT, type Bundler } from '../../knowledge/bundlers.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import { folderOf, foldersUpFrom, isWithin, joinPath, pathIn } from '../../text/path.ts';
import type { Inputs } from '../inputs.ts';
import type { Packages } from '../packages.ts';

/** A bundler, as one package uses it. */
export interface Bundling {
  bundler: Bundler;
  /** The package's. */
  folder: string;
  configFiles: string[];
}

export interface BrowserWay extends Bundling {
  /** The files from an entry point of the browser's code to the one that was asked about. Each imports the next. */
  files: string[];
}

export interface BrowserCode {
  /** Those of the file's package, a framework before the bundler that it is built on. */
  bundlingsOf(file: string): readonly Bundling[];
  /** Undefined where no entry point is seen to import the file. The server may import it too. */
  wayTo(file: string): BrowserWay | undefined;
  /** The first of the browser's files that has these words. `folder` is the package's. */
  fileWith(phrase: string, folder: string): string | undefined;
}

const CONFIG_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts'];
/** Nx's applications have the second, and share the root's dependencies. */
const PROJECT_FILES = ['package.json', 'project.json'];
/** A file with more importers than this, none of them an entry point, is left to the server. */
const MOST_FILES = 60;
const SCRIPT_SOURCE = /<script\b[^<>]*?\bsrc=["']([^"']+)/g;

export function browserCodeOver({ files, flow, manifests }: Inputs, packages: Packages): BrowserCode {
  const packageAround = memo((folder: string) =>
    foldersUpFrom(folder).find((above) => PROJECT_FILES.some((name) => files.has(joinPath(above, name)))),
  );

  const bundlingsIn = memo((folder: string): Bundling[] => {
    const own = manifests.get(joinPath(folder, 'package.json'))?.dependencies ?? [];
    return BUNDLERS.flatMap((bundler) => {
      const installed = bundler.dependencies.filter((name) => packages.dependenciesAt(folder).has(name));
      const configFiles = (installed.length > 0 ? bundler.configs : [])
        .flatMap((stem) => CONFIG_EXTENSIONS.map((extension) => joinPath(folder, stem + extension)))
        .filter((path) => files.has(path));
      // A dependency of the monorepo's root says nothing of how this package is built.
      return configFiles.length > 0 || installed.some((name) => own.includes(name))
        ? { bundler, folder, configFiles }
        : [];
    });
  });
  function bundlingsOf(file: string): readonly Bundling[] {
    const folder = packageAround(folderOf(file));
    return folder === undefined ? [] : bundlingsIn(folder);
  }

  const scriptsOfPages = memo((folder: string): string[] =>
    files
      .filesNamed('index.html')
      .filter((page) => isWithin(page, folder))
      .flatMap((page) =>
        [...(files.textOf(page) ?? '').matchAll(SCRIPT_SOURCE)].map(([, source]) =>
          joinPath(folderOf(page), source!.replace(/^\//, '')),
        ),
      ),
  );

  const sideOf = memo((file: string): 'server' | 'entry' | 'either' => {
    const { bundler, folder } = bundlingsOf(file)[0]!;
    const [path, text] = [pathIn(folder, file), files.textOf(file) ?? ''];
    if (bundler.startsAt === 'directive' && USE_CLIENT.test(text)) return 'entry';
    if (isTestFile(file) || SERVER_PATH.test(path)) return 'server';
    if (bundler.entries?.test(path)) return 'entry';
    if (bundler.startsAt === 'html' && scriptsOfPages(folder).includes(file)) return 'entry';
    return SERVER_TEXT.test(text) ? 'server' : 'either';
  });

  const wayTo = memo((file: string): BrowserWay | undefined => {
    const [bundling] = bundlingsOf(file);
    if (!bundling || sideOf(file) === 'server') return undefined;
    if (sideOf(file) === 'entry') return { ...bundling, files: [file] };
    const ways = new Map([[file, [file]]]);
    for (const [module, way] of ways) {
      if (ways.size > MOST_FILES) break;
      for (const importer of flow.importersOf(module)) {
        if (ways.has(importer) || packageAround(folderOf(importer)) !== bundling.folder) continue;
        if (sideOf(importer) === 'entry') return { ...bundling, files: [importer, ...way] };
        if (sideOf(importer) === 'either') ways.set(importer, [importer, ...way]);
      }
    }
    return undefined;
  });

  const fileWith = (phrase: string, folder: string): string | undefined =>
    files
      .holdersOf(phrase)
      .filter((file) => isSourceFile(file) && packageAround(folderOf(file)) === folder)
      .find((file) => occurrencesOf(phrase, files.textOf(file) ?? '').length > 0 && wayTo(file));

  return { bundlingsOf, wayTo, fileWith };
}
