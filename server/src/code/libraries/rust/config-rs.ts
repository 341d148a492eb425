// https://docs.rs/config/latest/config/struct.Environment.html
import { literal, stringOf } from '../../interpreter/text.ts';
import type { Library } from '../library.ts';
import { noteCall, type Layering } from './layers.ts';

const layering: Layering = {
  via: 'config-rs',
  environment: /^config\.Environment\./,
  extracts: /^(try_deserialize|try_into|deserialize)$/,
  picks: /^get(_\w+)?$/,
  adds: /^(add_(async_)?source|merge|with_merged|set(_\w+)?)$/,
  sourceOf(chain) {
    const given = (...names: string[]) => chain.findLast(({ method }) => names.includes(method))?.args[0];
    const [prefix, separator] = [given('with_prefix', 'prefix'), given('separator')];
    const afterPrefix = given('prefix_separator') ?? separator ?? literal('_', chain[0]!.span);
    // These change the names, or take them from elsewhere.
    const isSure = !given('convert_case', 'with_convert_case', 'keep_prefix', 'source');
    return { prefixes: prefix ? [prefix, afterPrefix] : [], separator: stringOf(separator), isSure };
  },
};

export const configRs: Library = {
  modules: ['config.Environment', 'config.Config', 'config.ConfigBuilder'],
  triggers: [['config', 'Environment']],
  call: (call, frame) => noteCall(layering, call, frame),
};
