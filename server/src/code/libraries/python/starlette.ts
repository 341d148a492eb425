// https://www.starlette.io/config/
import { load } from '../../interpreter/effects.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { argumentOf, ask, castOf } from './getter.ts';

const via = 'starlette';
const OPTIONS = 'env_file environ env_prefix';
const PARAMETERS = 'key cast default';

export const starlette: Library = {
  modules: ['starlette.config', 'starlette.datastructures.CommaSeparatedStrings'],
  triggers: [['starlette.config']],
  value: ({ path }) =>
    path === 'starlette.config.environ' ? { kind: 'environment', options: {}, strict: true } : undefined,
  call(made, home) {
    if (made.path !== 'starlette.config.Config') return undefined;
    const [file, source, prefix] = OPTIONS.split(' ').map((name) => argumentOf(made, name, OPTIONS));
    if (source?.kind === 'record' && source.spreads.length === 0) return UNKNOWN;
    if (file && file.kind !== 'nothing') load(home, made.span, via, [file]);
    return {
      kind: 'native',
      exposesEnv: true,
      call(method, call, frame) {
        if (method !== '' && method !== 'get') return undefined;
        const [key = UNKNOWN, cast, fallback] = PARAMETERS.split(' ').map((name) => argumentOf(call, name, PARAMETERS));
        return ask(frame, call, { key: behind(prefix ? [prefix] : [], key), fallback, cast: castOf(cast) }, { via });
      },
    };
  },
};
