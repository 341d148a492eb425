// https://github.com/Kord-Extensions/kord-extensions
import { read } from '../../interpreter/readings.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const FUNCTIONS = ['env', 'envOrNull', 'envOf', 'envOfOrNull'];
const PACKAGES = ['dev.kordex.core.utils', 'com.kotlindiscord.kord.extensions.utils'];

export const kordExtensions: Library = {
  modules: PACKAGES.flatMap((path) => FUNCTIONS.map((name) => `${path}.${name}`)),
  triggers: PACKAGES.flatMap((path) => FUNCTIONS.map((name) => [path, name])),
  call({ method, args: [name = UNKNOWN], span }, frame) {
    if (!FUNCTIONS.includes(method)) return undefined;
    const strictness = method.endsWith('OrNull') ? { requirement: 'optional' as const } : { insists: true };
    return read(frame, name, span, { via: 'kord-extensions', ...strictness });
  },
};
