// https://joi.dev/api/
import { stringOf } from '../../interpreter/text.ts';
import { forced, listOf, type Call, type Value } from '../../interpreter/value.ts';
import { numberOf, optionOf, stringsOf } from '../declared.ts';
import type { Library } from '../library.ts';
import * as step from './schema-steps.ts';
import type { Step } from './schema-steps.ts';
import {
  adjusted,
  ANYTHING,
  constrained,
  extended,
  loosened,
  optional,
  required,
  schemaReader,
  sealed,
  shapeOf,
  unchecked,
  UNKNOWN_SHAPE,
  type Schema,
} from './schema.ts';
import { validateCall } from './validation.ts';

const MODULES = ['joi', '@hapi/joi'];
const VALIDATES = ['validate', 'validateAsync', 'attempt', 'assert'];
const ANY: Schema = { requirement: 'optional', constraint: { dialect: 'joi' } };

/** The values among a call's arguments, without `null`, which no variable is. */
function valuesIn({ args }: Call): string[] | undefined {
  const items = args.map(forced).flatMap((value) => (value.kind === 'list' && !value.open ? value.items : value));
  return stringsOf({ kind: 'list', items: items.filter((item) => item.kind !== 'nothing') });
}

const allow: Step = (schema, call) => {
  const values = valuesIn(call);
  if (!values?.every((value) => value === '')) return unchecked(schema);
  return values.length > 0 ? constrained(schema, { allowsEmpty: true }) : schema;
};

/** A listed value passes whatever the other rules say. */
const valid: Step = (schema, call) => {
  const values = valuesIn(call);
  const { type, dialect, choices = [], anyCase, allowsEmpty } = schema.constraint;
  if (!values || type === 'boolean' || schema.sealed) return unchecked(schema);
  const constraint = { type, dialect, anyCase, allowsEmpty: allowsEmpty || values.includes('') };
  return step.limitedTo({ ...schema, constraint }, [...choices, ...values]);
};

/** Applies `{ presence: 'required' }` to the keys that do not say otherwise. */
export function withPreferences(schema: Schema, preferences: Value | undefined): Schema {
  if (stringOf(optionOf(preferences, 'presence')) !== 'required' || !schema.shape) return schema;
  const isPlain = (key: Schema): boolean => !key.explicit && key.constraint.dialect === 'joi';
  return { ...schema, shape: adjusted(schema.shape, (key) => (isPlain(key) ? required(key) : key)) };
}

/** One scheme or several, where none is a pattern. A driver, as in `mongodb+srv`, is not checked. */
function schemesIn(option: Value | undefined): string[] | undefined {
  const schemes = option && stringsOf(option.kind === 'list' ? option : listOf([option]));
  return schemes?.every((scheme) => /^[a-z\d+]+$/.test(scheme)) ? schemes.map((one) => one.split('+')[0]!) : undefined;
}

const keys: Step = (schema, { args }) => ({ ...schema, shape: extended(schema.shape, shapeOf(args[0])) });

const STEPS = step.stepsOf({
  any: (schema) => schema,
  string: step.checks({ type: 'string', allowsEmpty: false }),
  number: step.typed('number'),
  'boolean bool': step.typed('boolean'),
  'array date binary alternatives alt link': unchecked,
  object: (schema, { args }) => ({ ...schema, shape: shapeOf(args[0]) }),
  'keys append': keys,
  concat: (schema, { args }) =>
    schema.shape ? { ...schema, shape: extended(schema.shape, joiSchemaOf(args[0]).shape) } : loosened(schema),
  'prefs preferences options': (schema, { args }) => withPreferences(schema, args[0]),
  'required exist': required,
  'optional forbidden': optional,
  // A required key fails before its default is looked at.
  default: (schema, { args }) => ({ ...schema, fallback: stringOf(args[0]), hasDefault: true }),
  'description note': step.described,
  example: (schema, { args }) => ({ ...schema, example: stringOf(args[0]) }),
  'allow empty': allow,
  'valid equal': valid,
  insensitive: step.checks({ anyCase: true }),
  // A string may be blank only where the code says so, and `min(0)` does.
  min: (schema, call) =>
    schema.constraint.type === 'string' && numberOf(call.args[0]) === 0
      ? constrained(schema, { allowsEmpty: true })
      : call.args.length > 1 // With an encoding, it counts bytes.
        ? schema
        : step.atLeast(schema, call),
  max: step.atMost,
  length: step.exactly,
  'greater positive': step.above,
  'less negative': step.below,
  integer: (schema) => (schema.constraint.type === 'port' ? schema : constrained(schema, { type: 'integer' })),
  port: step.typed('port'),
  uri: (schema, { args }) =>
    optionOf(args[0], 'allowRelative') || optionOf(args[0], 'relativeOnly') || optionOf(args[0], 'encodeUri')
      ? schema
      : constrained(schema, { type: 'url', protocols: schemesIn(optionOf(args[0], 'scheme')) }),
  // Its options allow lists, and domains of one part.
  email: (schema, { args }) => (args.length > 0 ? schema : constrained(schema, { type: 'email' })),
  'guid uuid': step.typed('uuid'),
  ip: step.typed('ip'),
  hostname: step.typed('host'),
  alphanum: step.checks({ pattern: '^[a-zA-Z0-9]+$' }),
  'pattern regex': (schema, call) => {
    if (schema.shape) return { ...schema, shape: extended(schema.shape, UNKNOWN_SHAPE) };
    return optionOf(call.args[1], 'invert') ? schema : step.matches(schema, call);
  },
  rename: (schema) => loosened({ ...schema, shape: extended(schema.shape, UNKNOWN_SHAPE) }),
  custom: sealed,
  // Conversions run before every rule, wherever they stand.
  'trim lowercase uppercase case replace normalize truncate truthy falsy unsafe precision': unchecked,
  'when conditional alter fork failover': loosened,
});

/** The types of an extension convert and check in ways of their own. */
const schemaIn = (calls: readonly Call[]): Schema =>
  step.folded(STEPS.has(calls[0]?.method ?? '') ? ANY : sealed(ANYTHING), calls, STEPS);

export const joiSchemaOf = schemaReader((value) =>
  value.kind === 'record' ? { ...ANY, shape: shapeOf(value) } : schemaIn(step.chainOf(value, MODULES)),
);

export const joi: Library = {
  modules: MODULES,
  follows: VALIDATES,
  call(call, frame) {
    const { method, earlier, args } = call;
    if (!VALIDATES.includes(method)) return undefined;
    // `Joi.attempt(input, schema)`, or `schema.validate(input)`.
    const isStatic = earlier.every((other) => other.method === 'extend' || other.method === 'defaults');
    const schema = (): Schema => withPreferences(isStatic ? joiSchemaOf(args[1]) : schemaIn(earlier), args.at(-1));
    return validateCall(schema, call, 0, { via: 'joi', schemaOf: joiSchemaOf, frame });
  },
};
