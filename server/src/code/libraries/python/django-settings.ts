// `django.conf.settings` has the names of the project's settings module: https://docs.djangoproject.com/en/stable/topics/settings/
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { moduleAt } from '../../interpreter/modules.ts';
import type { Run } from '../../interpreter/run.ts';
import { membersOf } from '../../interpreter/settings.ts';
import { deferred, forced, UNKNOWN, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const SETTINGS = 'django.conf.settings';
const MODULE_NAME = /DJANGO_SETTINGS_MODULE["']\s*(?:,|\]\s*=)\s*["']([\w.]+)["']/;

/** The one that the nearest manage.py names, or else the project's only one. */
function settingsFileOf({ parsed, surroundings: { files, resolve } }: Run): string | undefined {
  const above = foldersUpFrom(folderOf(parsed.file)).map((folder) => joinPath(folder, 'manage.py'));
  for (const script of [...above.filter((file) => files.has(file)), ...files.filesNamed('manage.py')]) {
    const name = MODULE_NAME.exec(files.textOf(script) ?? '')?.[1];
    const file = name && resolve(name, script)?.files[0];
    if (file) return file;
  }
  const named = files.filesNamed('settings.py');
  return named.length === 1 ? named[0] : undefined;
}

function settingNamed(name: string, { run }: Frame): Value {
  const file = settingsFileOf(run);
  const holders = file === undefined ? [] : run.surroundings.holdersOf(name, file);
  const values = holders.flatMap((holder) => moduleAt(holder, run)?.scope.own(name) ?? []);
  // A module for one environment may put a constant in the place of what the common one reads.
  return values.find((value) => membersOf(forced(value)).length > 0) ?? values[0] ?? UNKNOWN;
}

export const djangoSettings: Library = {
  modules: [SETTINGS],
  value({ path }, { run }) {
    if (path !== SETTINGS) return undefined;
    // The scan asks only what a file reads, and a setting is read in the settings module.
    if (!run.trace) return UNKNOWN;
    return {
      kind: 'native',
      member(name, _, frame) {
        const value = deferred(() => settingNamed(name, frame));
        return run.trace?.uses?.words.has(name) ? forced(value) : value;
      },
    };
  },
};
