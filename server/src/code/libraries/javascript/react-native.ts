// https://github.com/goatandsheep/react-native-dotenv, whose Babel plugin replaces each import from `@env`.
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import type { Library } from '../library.ts';

const via = 'react-native-dotenv';
const MODULES = ['@env', via];

export const reactNativeDotenv: Library = {
  modules: MODULES,
  triggers: [["'@env'"], ['"@env"'], [via]],
  // Other projects have `@env` as an alias for a module of their own.
  appliesTo: ({ module, run }) =>
    foldersUpFrom(folderOf(module.parsed.file))
      .map((folder) => joinPath(folder, 'package.json'))
      .some(
        (manifest) =>
          run.surroundings.files.has(manifest) && run.surroundings.files.textOf(manifest)?.includes(`"${via}"`),
      ),
  value: ({ path }) => (MODULES.includes(path) ? { kind: 'environment', options: { via } } : undefined),
};
