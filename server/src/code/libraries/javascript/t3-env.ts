// https://env.t3.gg/docs/core
import { forced, type Call, type Value } from '../../interpreter/value.ts';
import { unwrapped, type Kind } from '../../syntax/term.ts';
import { booleanOf, entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import {
  blankAsAbsent,
  extended,
  loosened,
  maybeConverted,
  shapeOf,
  UNKNOWN_SHAPE,
  type Schema,
  type Shape,
} from './schema.ts';
import { standardSchemaOf } from './standard-schema.ts';
import { declareKey, PROCESS_ENVIRONMENT, validateKeys, type SchemaValidation } from './validation.ts';

const SOURCES = ['runtimeEnvStrict', 'runtimeEnv'];
const LEFT_OUT = 'never reaches its schema, because runtimeEnv leaves it out';

const givenIn = (options: Value | undefined): Value | undefined =>
  SOURCES.map((name) => optionOf(options, name)).find((given) => given !== undefined);

function isWrittenAs(kind: Kind, { terms: [options] = [] }: Call): boolean {
  const source = options && unwrapped(options).items?.find(({ name }) => SOURCES.includes(name?.text ?? ''))?.value;
  return source !== undefined && unwrapped(source).kind === kind;
}

/** A required key that has no source fails, whatever the environment holds. */
function declareLeftOut({ keys }: Shape, given: Value | undefined, validation: SchemaValidation): void {
  const { entries, complete } = entriesOf(given);
  for (const [name, { key, value, adjust }] of complete ? keys : []) {
    const schema = entries.has(name) || adjust ? undefined : standardSchemaOf(value);
    if (schema?.requirement === 'required')
      declareKey(key, { ...schema, constraint: { refusal: LEFT_OUT } }, validation);
  }
}

/** Where the values come from. What cannot be worked out is taken to be the environment. */
function sourceOf(options: Value | undefined): Value {
  const given = givenIn(options);
  const { entries, complete } = entriesOf(given ?? optionOf(options, 'experimental__runtimeEnv'));
  return { kind: 'record', entries, spreads: given && complete ? [] : [PROCESS_ENVIRONMENT] };
}

export const t3Env: Library = {
  modules: ['@t3-oss/env-core', '@t3-oss/env-nextjs', '@t3-oss/env-nuxt'],
  triggers: [['@t3-oss', 'createEnv']],
  call(call, frame) {
    const { method, args, span } = call;
    if (method !== 'createEnv') return undefined;
    const options = forced(args[0]);
    const shapes = ['server', 'shared', 'client'].map((side) => shapeOf(optionOf(options, side)));
    const shape = extended(...shapes, ...(entriesOf(options).complete ? [] : [UNKNOWN_SHAPE]));
    const blanks = optionOf(options, 'emptyStringAsUndefined');
    const isUnchecked = booleanOf(optionOf(options, 'skipValidation')) === true;
    const given = givenIn(options);
    const isRaw =
      !given || isWrittenAs('record', call) || (isWrittenAs('member', call) && given.kind === 'environment');
    const adjust = (schema: Schema): Schema => {
      if (isUnchecked) return loosened(schema);
      const own = isRaw ? schema : maybeConverted(schema);
      return blanks && booleanOf(blanks) !== false ? blankAsAbsent(own) : own;
    };
    const validation = { via: 't3-env', schemaOf: standardSchemaOf, frame, span, adjust };
    const settings = validateKeys(shape, sourceOf(options), validation);
    // A record that is made elsewhere may get more keys on its way here.
    if (!isUnchecked && isWrittenAs('record', call)) declareLeftOut(shape, given, validation);
    return settings;
  },
};
