// https://nuxt.com/docs/guide/going-further/runtime-config#environment-variables
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { readingsOf } from '../../interpreter/guards.ts';
import { isLiteral, literal, stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Value } from '../../interpreter/value.ts';
import { declare, entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';

const via = 'nuxt';
const DEEPEST = 8;
const OVERRIDES = ['$production', '$development', '$test'];

/** As scule's `snakeCase` splits a key, where a digit has no case. */
const upperSnake = (key: string): string =>
  key
    .replace(/[-/.]/g, '_')
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[^_])(?=[A-Z][a-z])/g, '_')
    .toUpperCase();

/** Each key of the runtime config can be overridden by a variable, whose name ends in the key's path. */
function declareKeys(config: Value | undefined, prefix: string, path: string, frame: Frame, depth = 0): void {
  const { entries, complete } = entriesOf(config);
  if (!complete || depth > DEEPEST) useImplicitly(frame, { via, prefix: prefix + path });
  for (const [key, entry] of depth > DEEPEST ? [] : entries) {
    const ending = path + upperSnake(key);
    const value = forced(entry.value);
    const span = entry.key.pieces.find(isLiteral)?.span;
    if (value.kind === 'record' || value.kind === 'unknown') declareKeys(value, prefix, `${ending}_`, frame, depth + 1);
    if (value.kind === 'record' || !span) useImplicitly(frame, { via, name: prefix + ending });
    // Where the config reads that very variable, the code around the read says what is required.
    else if (!readingsOf(value).some(({ name }) => name === prefix + ending)) {
      declare(frame, literal(prefix + ending, span), span, {
        via,
        requirement: 'optional',
        alternatives: [`NITRO_${ending}`],
        fallback: stringOf(value),
        fixed: 'Nuxt derives its name from a key of the runtime config',
      });
    }
  }
}

export const nuxt: Library = {
  modules: ['defineNuxtConfig', 'nuxt/config.defineNuxtConfig'],
  triggers: [['defineNuxtConfig']],
  call({ args: [config] }, frame) {
    const own = optionOf(config, 'runtimeConfig');
    const prefix = stringOf(optionOf(optionOf(own, 'nitro'), 'envPrefix')) ?? 'NUXT_';
    for (const part of [config, ...OVERRIDES.map((name) => optionOf(config, name))])
      declareKeys(optionOf(part, 'runtimeConfig'), prefix, '', frame);
    // Modules and layers add keys of their own, and Nuxt itself those under `app`.
    const isExtended = optionOf(config, 'modules') ?? optionOf(config, 'extends') ?? !entriesOf(config).complete;
    useImplicitly(frame, { via, prefix: isExtended ? prefix : `${prefix}APP_` });
    return UNKNOWN;
  },
};
