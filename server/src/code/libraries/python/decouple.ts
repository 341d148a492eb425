// https://github.com/HBNetwork/python-decouple#usage
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { load } from '../../interpreter/effects.ts';
import { stringOf } from '../../interpreter/text.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { stringsOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { argumentOf, ask, castOf } from './getter.ts';

const via = 'decouple';
const PARAMETERS = 'option default cast';

/** The options of the settings.ini that `config` finds: the nearest above the code, unless a .env is nearer. */
function iniOptionsFor(file: string, files: WorkspaceFiles): string[] {
  const nearest = foldersUpFrom(folderOf(file))
    .flatMap((folder) => [joinPath(folder, 'settings.ini'), joinPath(folder, '.env')])
    .find((candidate) => files.has(candidate));
  const text = nearest?.endsWith('.ini') ? (files.textOf(nearest) ?? '') : '';
  const sections = text.split(/^(?=\[)/m).filter((section) => /^\[(settings|DEFAULT)\]/.test(section));
  return [...sections.join('\n').matchAll(/^(\w+)[ \t]*[=:]/gm)].map(([, option]) => option!.toLowerCase());
}

/** Of `Choices([…])`, unless it has a cast or pairs of its own. */
function choicesOf(cast: Value | undefined): string[] | undefined {
  const call = cast?.kind === 'external' && cast.path === 'decouple.Choices()' ? cast.calls[0] : undefined;
  return call?.args.length === 1 && call.named.size === 0 ? stringsOf(call.args[0]) : undefined;
}

/** With `hasOtherSource`, an ini file or a folder of secrets may give any value. */
function configOf(hasOtherSource: boolean): Value {
  return {
    kind: 'native',
    exposesEnv: true,
    call(method, call, frame) {
      if (method !== '' && method !== 'get') return undefined;
      const [key = UNKNOWN, fallback, cast] = PARAMETERS.split(' ').map((name) => argumentOf(call, name, PARAMETERS));
      const options = iniOptionsFor(call.span.parsed.file, frame.run.surroundings.files);
      const provided = options.length > 0 && options.includes(stringOf(key)?.toLowerCase() ?? '');
      return ask(
        frame,
        call,
        {
          key,
          fallback: fallback ?? (hasOtherSource ? UNKNOWN : undefined),
          cast: castOf(cast),
          choices: choicesOf(cast),
        },
        { via, ...(provided && { provided }) },
      );
    },
  };
}

export const decouple: Library = {
  modules: ['decouple', 'decouple.config'],
  triggers: [['decouple']],
  value: ({ path }) => (path === 'decouple.config' ? configOf(false) : undefined),
  call({ method, args, span }, frame) {
    if (method === 'RepositoryEnv') load(frame, span, 'python-decouple', args.slice(0, 1));
    if (method !== 'Config' && method !== 'AutoConfig') return undefined;
    return configOf(args[0]?.kind === 'external' && /Repository(Ini|Secret)/.test(args[0].path));
  },
};
