// https://docs.rs/envy
import { UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { useAllKeys, declareStruct, madeBy } from './serde.ts';

export const envy: Library = {
  modules: ['envy'],
  triggers: [['envy']],
  call(call, frame) {
    if (call.method !== 'from_env' && call.method !== 'from_iter') return undefined;
    const prefixes = call.earlier.flatMap(({ method, args }) => (method === 'prefixed' ? args : []));
    const isSure = !frame.guard && (call.method === 'from_env' || call.args[0]?.kind === 'listing');
    const source = { via: 'envy', prefixes, isSure, isStrict: true };
    const struct = madeBy(call, frame);
    if (struct) declareStruct(struct, source, frame);
    else useAllKeys(source, frame);
    return UNKNOWN;
  },
};
