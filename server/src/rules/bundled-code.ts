import { BUNDLERS, type Bundler } from '../knowledge/bundlers.ts';
import type { Index } from '../model/index.ts';
import { folderOf, foldersUpFrom, joinPath } from '../text/path.ts';

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts'];

/** The bundler that replaces this accessor when the file goes to the browser, and the text of its configuration. */
export function bundlerOf(
  file: string,
  accessor: string,
  index: Index,
): { bundler: Bundler; config: string } | undefined {
  const dependencies = index.dependenciesOf(file);
  const bundler = BUNDLERS.find((other) => dependencies.has(other.dependency) && other.accessor.test(accessor));
  const folder =
    bundler && foldersUpFrom(folderOf(file)).find((above) => index.exists(joinPath(above, 'package.json')));
  if (!bundler || folder === undefined) return undefined;
  const configs = bundler.configs
    .flatMap((stem) => EXTENSIONS.map((extension) => joinPath(folder, stem + extension)))
    .filter((path) => index.exists(path));
  // A dependency of the monorepo's root says nothing of how this package is built.
  const isOwn =
    configs.length > 0 || index.textOf(joinPath(folder, 'package.json'))?.includes(`"${bundler.dependency}"`);
  const isBundled =
    index.codeFacts(file)?.runsInBrowser || bundler.bundles?.test(folder ? file.slice(folder.length + 1) : file);
  const config = configs.map((path) => index.textOf(path)).join('\n');
  return isOwn && isBundled && !bundler.overrides.test(config) ? { bundler, config } : undefined;
}
