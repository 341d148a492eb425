// https://env.t3.gg/docs/core
import { forced, VALIDATED, type Value } from '../../interpreter/value.ts';
import { booleanOf, entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { blankAsAbsent, extended, loosened, shapeOf, UNKNOWN_SHAPE, type Schema } from './schema.ts';
import { standardSchemaOf } from './standard-schema.ts';
import { PROCESS_ENVIRONMENT, validateKeys } from './validation.ts';

/** Where the values come from. What cannot be worked out is taken to be the environment. */
function sourceOf(options: Value | undefined): Value {
  const given = optionOf(options, 'runtimeEnvStrict') ?? optionOf(options, 'runtimeEnv');
  const { entries, complete } = entriesOf(given ?? optionOf(options, 'experimental__runtimeEnv'));
  return { kind: 'record', entries, spreads: given && complete ? [] : [PROCESS_ENVIRONMENT] };
}

export const t3Env: Library = {
  modules: ['@t3-oss/env-core', '@t3-oss/env-nextjs', '@t3-oss/env-nuxt'],
  triggers: [['@t3-oss', 'createEnv']],
  call({ method, args, span }, frame) {
    if (method !== 'createEnv') return undefined;
    const options = forced(args[0]);
    const shapes = ['server', 'shared', 'client'].map((side) => shapeOf(optionOf(options, side)));
    const shape = extended(...shapes, ...(entriesOf(options).complete ? [] : [UNKNOWN_SHAPE]));
    const blanks = optionOf(options, 'emptyStringAsUndefined');
    const isUnchecked = booleanOf(optionOf(options, 'skipValidation')) === true;
    const adjust = (schema: Schema): Schema => {
      if (isUnchecked) return loosened(schema);
      return blanks && booleanOf(blanks) !== false ? blankAsAbsent(schema) : schema;
    };
    validateKeys(shape, sourceOf(options), { via: 't3-env', schemaOf: standardSchemaOf, frame, span, adjust });
    return VALIDATED;
  },
};
