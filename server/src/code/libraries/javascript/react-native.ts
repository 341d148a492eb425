// https://github.com/goatandsheep/react-native-dotenv, whose Babel plugin replaces each import from `@env`.
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import type { Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const via = 'react-native-dotenv';
const MODULES = ['@env', via];

const CONFIG: Value = { kind: 'environment', options: { via: 'react-native-config' } };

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

/** https://github.com/lugg/react-native-config, whose native build puts the env file into the app. */
export const reactNativeConfig: Library = {
  modules: ['react-native-config'],
  triggers: [['react-native-config']],
  // It has the object as its default export, and under the name `Config`.
  value: ({ path }) =>
    path === 'react-native-config'
      ? { kind: 'native', member: (name) => (name === 'default' || name === 'Config' ? CONFIG : undefined) }
      : undefined,
};
