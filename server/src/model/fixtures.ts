import { isTestFile } from '../code/file-kinds.ts';
import { isFixtureFolder } from '../knowledge/folder-kinds.ts';
import { baseName, folderOf, isWithin } from '../text/path.ts';
import type { Inputs } from './inputs.ts';

/** An env file that is a test's input, and may be wrong on purpose. A file or folder that the user asked for is none. */
export function isFixture(file: string, { envNames, choices, options }: Inputs): boolean {
  const name = envNames.get(file);
  if (!name || options.envFiles?.includes(file)) return false;
  // `e2e/.env` and `tests/test.env` hold the settings that tests run with, and `tests/garbled.env` does not.
  const holdsSettings = name.environment !== '' || baseName(name.standsFor).startsWith('.env');
  return choices
    .get('focus')
    .filter((folder) => isWithin(file, folder))
    .map((folder) => (folder === '' ? file : file.slice(folder.length + 1)))
    .every((path) => isFixtureFolder(folderOf(path)) || (isTestFile(path) && !holdsSettings));
}
