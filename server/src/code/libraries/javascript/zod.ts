// https://zod.dev/api, and https://v3.zod.dev for what version 4 dropped.
import { stringOf } from '../../interpreter/text.ts';
import { deferred, forced, type Call, type Value } from '../../interpreter/value.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import * as step from './schema-steps.ts';
import type { Step } from './schema-steps.ts';
import {
  anyOf,
  ANYTHING,
  constrained,
  extended,
  loosened,
  optional,
  required,
  schemaReader,
  sealed,
  shapeAsRecord,
  shapeOf,
  unjudged,
  UNKNOWN_SHAPE,
  type Schema,
} from './schema.ts';
import { validateCall } from './validation.ts';

const MODULES = ['zod', 'astro/zod'];
const PARSES = ['parse', 'parseAsync', 'safeParse', 'safeParseAsync', 'spa'];
const STRING: Schema = { requirement: 'required', constraint: { type: 'string', dialect: 'zod' } };

/** `extend` takes a record of schemas, and `merge` an object's schema. */
const extend: Step = (schema, { args: [more] }) => ({
  ...schema,
  shape: extended(schema.shape, forced(more).kind === 'external' ? zodSchemaOf(more).shape : shapeOf(more)),
});

const pipe: Step = (schema, { args }) => {
  const next = zodSchemaOf(args[0]);
  const isUntouched = !schema.sealed && schema.constraint.type === 'string';
  // The lengths of a string say nothing of a number.
  return sealed(isUntouched && next.constraint.dialect ? constrained(schema, next.constraint) : schema);
};

const METHODS = step.stepsOf({
  'optional nullish exactOptional': optional,
  nonoptional: (schema) => (schema.fallback === undefined ? required(schema) : schema),
  'default prefault _default': step.withDefault,
  catch: (schema, call) => step.withDefault(loosened(schema), call),
  describe: step.described,
  meta: (schema, { args }) => ({
    ...schema,
    description: stringOf(optionOf(args[0], 'description')) ?? schema.description,
    example: stringOf(step.itemsIn(optionOf(args[0], 'examples'))[0] ?? optionOf(args[0], 'example')),
  }),
  'min gte minLength minimum': step.atLeast,
  'max lte maxLength maximum': step.atMost,
  length: step.exactly,
  'gt positive': step.above,
  'lt negative': step.below,
  nonnegative: step.checks({ min: 0 }),
  nonpositive: step.checks({ max: 0 }),
  nonempty: step.checks({ minLength: 1 }),
  'int int32 uint32': step.typed('integer'),
  url: step.typed('url'),
  httpUrl: step.checks({ type: 'url', protocols: ['http', 'https'] }),
  email: (schema, { args }) => (optionOf(args[0], 'pattern') ? schema : constrained(schema, { type: 'email' })),
  'uuid guid uuidv4 uuidv6 uuidv7': step.typed('uuid'),
  'ip ipv4 ipv6': step.typed('ip'),
  hostname: step.typed('host'),
  regex: step.matches,
  startsWith: step.startsWith,
  endsWith: step.endsWith,
  includes: step.includes,
  'transform trim toLowerCase toUpperCase normalize overwrite slugify': sealed,
  'array unwrap removeDefault keyof': loosened,
  extract: step.oneOf,
  pipe,
  check: (schema, { args }) => args.reduce((own, check) => step.folded(own, chainOf(forced(check)), METHODS), schema),
  or: (schema, { args }) => anyOf([schema, zodSchemaOf(args[0])]),
  'extend safeExtend merge': extend,
  'and intersection': (schema, call) => (schema.shape ? extend(schema, call) : schema),
  'partial deepPartial': step.forKeys(optional),
  required: step.forKeys((schema) => (schema.fallback === undefined ? required(schema) : schema)),
  pick: step.pick,
  omit: step.omit,
});

const CONSTRUCTORS = step.stepsOf({
  // Coercion makes a string or a boolean even of `undefined`.
  string: (schema, { path }) => (path.includes('.coerce.') ? optional(schema) : schema),
  boolean: (schema, { path }) => {
    const flag = unjudged(constrained(schema, { type: 'boolean' }));
    return path.includes('.coerce.') ? optional(flag) : flag;
  },
  stringbool: (schema, { args }) => {
    const flag = constrained(schema, { type: 'boolean' });
    return optionOf(args[0], 'truthy') || optionOf(args[0], 'falsy') ? unjudged(flag) : flag;
  },
  number: step.typed('number'),
  'bigint date array tuple json codec file instanceof': () => ({
    requirement: 'required',
    constraint: {},
    sealed: true,
  }),
  'enum nativeEnum': step.oneOf,
  literal: step.literally,
  'object strictObject looseObject': (schema, { args }) => ({ ...schema, shape: shapeOf(args[0]) }),
  record: (schema) => ({ ...schema, shape: UNKNOWN_SHAPE }),
  'union xor': (_, { args }) => anyOf(step.itemsIn(args[0]).map(zodSchemaOf)),
  discriminatedUnion: (_, { args }) => anyOf(step.itemsIn(args[1]).map(zodSchemaOf)),
  preprocess: (_, { args }) => loosened(zodSchemaOf(args[1])),
  'any unknown undefined void custom lazy transform': () => sealed(ANYTHING),
});

const chainOf = (value: Value): readonly Call[] => step.chainOf(value, MODULES);

function constructed(call: Call): Schema {
  const constructor = CONSTRUCTORS.get(call.method);
  if (constructor) return constructor(STRING, call);
  // `z.optional(schema)` is `schema.optional()`, and `z.url()` is `z.string().url()`.
  const [first, ...args] = call.args;
  const wraps = /^(optional|nullish|nullable|readonly|pipe|_default|prefault|catch)$/.test(call.method);
  if (!wraps && chainOf(forced(first)).length === 0) return step.folded(STRING, [call], METHODS);
  return step.folded(zodSchemaOf(first), [{ ...call, args }], METHODS);
}

function schemaIn([first, ...rest]: readonly Call[]): Schema {
  return first ? step.folded(constructed(first), rest, METHODS) : ANYTHING;
}

export const zodSchemaOf = schemaReader((value) => schemaIn(chainOf(value)));

export const zod: Library = {
  modules: MODULES,
  follows: PARSES,
  value: ({ path, calls }) =>
    path.endsWith(').shape') ? deferred(() => shapeAsRecord(schemaIn(calls).shape)) : undefined,
  call(call, frame) {
    const { method, earlier, args } = call;
    if (!PARSES.includes(method)) return undefined;
    const at = earlier.length > 0 ? 0 : 1;
    // `safeParse` of one variable only asks what it is.
    const adjust = !method.startsWith('parse') && args[at]?.kind === 'variable' ? loosened : undefined;
    const schema = (): Schema => (at === 0 ? schemaIn(earlier) : zodSchemaOf(args[0]));
    return validateCall(schema, call, at, { via: 'zod', schemaOf: zodSchemaOf, frame, adjust });
  },
};
