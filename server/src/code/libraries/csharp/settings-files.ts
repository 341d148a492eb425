// appsettings.json names keys of .NET's configuration, and is not parsed as code.
import { emptyCodeFacts } from '../../../facts/code-facts.ts';
import type { Library } from '../library.ts';
import { isAppSettings, settingsIn } from './appsettings.ts';
import { via } from './keys.ts';
import { providersOf } from './providers.ts';

/** A variable overrides the key of its name, whichever code or library reads that key. */
export const settingsFiles: Library['settingsFiles'] = {
  matches: isAppSettings,
  factsOf(file, files) {
    const keys = settingsIn(files.textOf(file) ?? '');
    const how = { file, via, matching: 'sections' } as const;
    const implicitUses = keys.flatMap(({ name, value }) =>
      providersOf(file, files).prefixes.flatMap((prefix) => [
        { ...how, name: prefix + name },
        ...(value === undefined ? [{ ...how, prefix: `${prefix}${name}__` }] : []),
      ]),
    );
    return { ...emptyCodeFacts(), implicitUses };
  },
};
