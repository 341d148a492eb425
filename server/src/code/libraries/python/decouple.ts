// https://github.com/HBNetwork/python-decouple#usage
import { load } from '../../interpreter/effects.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { argumentOf, ask, castOf } from './getter.ts';

const via = 'decouple';
const PARAMETERS = 'option default cast';

/** With `hasOtherSource`, an ini file or a folder of secrets may give any value. */
function configOf(hasOtherSource: boolean): Value {
  return {
    kind: 'native',
    exposesEnv: true,
    call(method, call, frame) {
      if (method !== '' && method !== 'get') return undefined;
      const [key = UNKNOWN, fallback, cast] = PARAMETERS.split(' ').map((name) => argumentOf(call, name, PARAMETERS));
      return ask(
        frame,
        call,
        { key, fallback: fallback ?? (hasOtherSource ? UNKNOWN : undefined), cast: castOf(cast) },
        { via },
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
