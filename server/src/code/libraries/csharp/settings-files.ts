// The files that name keys of .NET's configuration and are not parsed as code: appsettings.json, and Razor's pages.
import { emptyCodeFacts } from '../../../facts/code-facts.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import type { Library } from '../library.ts';
import { isAppSettings, settingsIn, type Setting } from './appsettings.ts';
import { via } from './keys.ts';
import { providersOf } from './providers.ts';

const RAZOR = /\.(razor|cshtml)$/;
const ASKS_FOR_KEY = /(?:config(?:uration)?\[|\.Get(?:Value|Section|RequiredSection)(?:<[\w?]+>)?\()"([\w:.-]+)"/gi;

const keysInRazor = (text: string): Setting[] =>
  captured(text, ASKS_FOR_KEY).map((key) => ({ name: key.replaceAll(':', '__') }));

/** A variable overrides the key of its name, whichever code or library reads that key. */
export const settingsFiles: Library['settingsFiles'] = {
  matches: (file) => isAppSettings(file) || RAZOR.test(file),
  factsOf(file, files) {
    const keys = (RAZOR.test(file) ? keysInRazor : settingsIn)(files.textOf(file) ?? '');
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
