// https://docs.rs/figment/latest/figment/providers/struct.Env.html
import { readByCall } from '../../interpreter/environment-methods.ts';
import { stringOf } from '../../interpreter/text.ts';
import type { Library } from '../library.ts';
import { noteCall, type Layering } from './layers.ts';

const via = 'figment';
const KEEP_NAMES = new Set(['prefixed', 'raw', 'split', 'global', 'profile', 'lowercase']);

const layering: Layering = {
  via,
  environment: /^figment\.providers\.Env\./,
  extracts: /^extract(_lossy)?$/,
  picks: /^(extract_inner\w*|find_value|focus)$/,
  adds: /^(from|(ad)?(merge|join))$/,
  sourceOf(chain) {
    const given = (name: string) => chain.findLast(({ method }) => method === name)?.args[0];
    const prefix = given('prefixed');
    const isSure = chain.every(({ method }) => KEEP_NAMES.has(method));
    return { prefixes: prefix ? [prefix] : [], separator: stringOf(given('split')), isSure };
  },
};

export const figment: Library = {
  modules: ['figment', 'figment.Figment', 'figment.providers.Env'],
  triggers: [['figment']],
  call: (call, frame) =>
    /\.Env\.var(_or)?$/.test(call.path)
      ? readByCall(call, frame, { via, matching: 'any-case' })
      : noteCall(layering, call, frame),
};
