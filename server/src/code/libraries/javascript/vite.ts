// https://vite.dev/guide/api-javascript#loadenv and https://vite.dev/config/shared-options#envdir
import { load } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { joined, thisFolder } from '../../interpreter/paths.ts';
import { plainStringOf, stringOf } from '../../interpreter/text.ts';
import { forced, type Value } from '../../interpreter/value.ts';
import { walk } from '../../syntax/term.ts';
import type { Library } from '../library.ts';
import { libraryOf } from '../standard.ts';
import { envFilesIn } from './dotenv.ts';

/** `envDir` is relative to `root`, and that to the folder which Vite is started in. */
function loadFromEnvDir(frame: Frame): void {
  walk(frame.module.parsed.statements, ({ kind, items = [] }) => {
    const [root, envDir] = ['root', 'envDir'].map((option) => items.find(({ name }) => name?.text === option)?.value);
    if (kind !== 'record' || !envDir) return;
    const span = spanOf(envDir, frame);
    // A path that is computed is an absolute one.
    const parts = envDir.kind === 'text' ? [root, envDir] : [envDir];
    const folders = parts.flatMap((term) => (term ? evaluate(term, { ...frame, isReported: false }) : []));
    if (folders.at(-1)!.kind === 'constant') return;
    load(frame, span, 'vite', envFilesIn(joined([thisFolder(frame, span), ...folders], span), span));
  });
}

function takesEveryName(prefixes: Value | undefined): boolean {
  const known = forced(prefixes);
  return (known.kind === 'list' ? known.items : [known]).some((prefix) => stringOf(prefix) === '');
}

export const vite: Library = {
  ...libraryOf(
    {
      'vite.loadEnv': ({ args: [, folder, prefixes], span }, frame) => {
        const isDefault = !folder || ['', '.', './'].includes(plainStringOf(folder) ?? '*');
        load(frame, span, 'vite', isDefault ? [] : envFilesIn(folder, span));
        return { kind: 'environment', options: { via: 'vite' }, isFiltered: !takesEveryName(prefixes) };
      },
    },
    {},
    [['loadEnv', 'vite']],
  ),
  configFiles: { names: /(^|\/)vite\.config\.\w+$/, inspect: loadFromEnvDir },
};
