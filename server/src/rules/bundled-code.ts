import type { Bundler } from '../knowledge/bundlers.ts';
import type { Index } from '../model/index.ts';

/** The bundler that replaces this accessor when the file goes to the browser, and the text of its configuration. */
export function bundlerOf(
  file: string,
  accessor: string,
  index: Index,
): { bundler: Bundler; config: string } | undefined {
  const bundling = index.bundlingsOf(file).find(({ bundler }) => bundler.accessors.includes(accessor));
  if (!bundling) return undefined;
  const { bundler, folder, configFiles } = bundling;
  const isBundled =
    index.codeFacts(file)?.runsInBrowser || bundler.bundles?.test(folder ? file.slice(folder.length + 1) : file);
  const config = configFiles.map((path) => index.textOf(path)).join('\n');
  return isBundled && !bundler.overrides.test(config) ? { bundler, config } : undefined;
}
