// https://zod.dev/api, and https://v3.zod.dev for what version 4 dropped.
import type { Frame } from '../../interpreter/frame.ts';
import { follow } from '../../interpreter/functions.ts';
import { settingsWithKeys } from '../../interpreter/settings.ts';
import { stringOf } from '../../interpreter/text.ts';
import { deferred, forced, type Call, type Value } from '../../interpreter/value.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { isBlankFilter } from './blank-filter.ts';
import * as step from './schema-steps.ts';
import type { Step } from './schema-steps.ts';
import {
  anyOf,
  ANYTHING,
  blankAsAbsent,
  choicesOf,
  constrained,
  extended,
  loosened,
  maybeConverted,
  NULL,
  optional,
  refusingText,
  required,
  schemaReader,
  sealed,
  shapeAsRecord,
  shapeOf,
  unchecked,
  UNKNOWN_SHAPE,
  type Schema,
} from './schema.ts';
import { validateCall } from './validation.ts';

const MODULES = ['zod', 'astro/zod'];
const PARSES = ['parse', 'parseAsync', 'safeParse', 'safeParseAsync', 'spa'];
const GETS_RESULT = ['transform', 'refine', 'superRefine'];
const STRING: Schema = { requirement: 'required', constraint: { type: 'string', dialect: 'zod' } };
const UNTYPED: Schema = { requirement: 'required', constraint: {}, sealed: true };

const coerces = ({ path, args }: Call): boolean => path.includes('.coerce.') || !!optionOf(args[0], 'coerce');

/** `extend` takes a record of schemas, and `merge` an object's schema. */
const extend: Step = (schema, { args: [more] }) => ({
  ...schema,
  shape: extended(schema.shape, forced(more).kind === 'external' ? zodSchemaOf(more).shape : shapeOf(more)),
});

const changed = (schema: Schema, change: Schema['change']): Schema =>
  schema.sealed && schema.change !== change ? sealed(schema) : { ...sealed(schema), change };

const pipe: Step = (schema, { args }) => {
  const next = zodSchemaOf(args[0]);
  // `transform(Number).pipe(z.number())` is a coercion.
  const isCoerced = schema.change === 'numbered' && ['number', 'integer'].includes(next.constraint.type ?? '');
  if (isCoerced) return sealed(maybeConverted(constrained({ ...schema, sealed: false }, next.constraint)));
  const isUntouched = !schema.sealed && schema.constraint.type === 'string';
  // The lengths of a string say nothing of a number.
  return sealed(isUntouched && next.constraint.dialect ? constrained(schema, next.constraint) : schema);
};

const METHODS = step.stepsOf({
  'optional nullish exactOptional': optional,
  nullable: (schema) => ({ ...schema, takesNull: true }),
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
  httpUrl: step.checks({ type: 'url', protocols: ['http', 'https'], needsDomain: true }),
  email: (schema, { args }) => (optionOf(args[0], 'pattern') ? schema : constrained(schema, { type: 'email' })),
  'uuid guid uuidv4 uuidv6 uuidv7': step.typed('uuid'),
  'ip ipv4 ipv6': step.typed('ip'),
  hostname: step.typed('host'),
  regex: step.matches,
  startsWith: step.startsWith,
  endsWith: step.endsWith,
  includes: step.includes,
  'trim toLowerCase toUpperCase': (schema) => changed(schema, 'tidied'),
  transform: (schema, { args: [change] }) =>
    change?.kind === 'external' && change.path === 'Number' ? changed(schema, 'numbered') : sealed(schema),
  'normalize overwrite slugify': sealed,
  'array unwrap removeDefault keyof': loosened,
  extract: step.oneOf,
  exclude: (schema, { args }) => {
    const excluded = choicesOf(args[0]) ?? [];
    return step.limitedTo(
      schema,
      schema.constraint.choices?.filter((choice) => !excluded.includes(choice)),
    );
  },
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
  string: (schema, call) => (coerces(call) ? optional(schema) : schema),
  boolean: (schema, call) => {
    const flag = unchecked(constrained(schema, { type: 'boolean' }));
    if (!coerces(call)) return refusingText(flag);
    return optional({ ...flag, constraint: { ...flag.constraint, takesAnyText: true } });
  },
  stringbool: (schema, { args }) => {
    const flag = constrained(schema, { type: 'boolean' });
    return optionOf(args[0], 'truthy') || optionOf(args[0], 'falsy') ? unchecked(flag) : flag;
  },
  number: (schema, call) => {
    const number = constrained(schema, { type: 'number' });
    return coerces(call) ? number : refusingText(number);
  },
  'int int32 uint32': (schema) => refusingText(constrained(schema, { type: 'integer' })),
  'bigint date array tuple': (_, call) => (coerces(call) ? UNTYPED : refusingText(UNTYPED)),
  null: () => NULL,
  'json codec file instanceof': () => UNTYPED,
  'enum nativeEnum': step.oneOf,
  literal: step.literally,
  'object strictObject looseObject': (schema, { args }) => ({ ...schema, shape: shapeOf(args[0]) }),
  record: (schema) => ({ ...schema, shape: UNKNOWN_SHAPE }),
  'union xor': (_, { args }) => anyOf(step.itemsIn(args[0]).map(zodSchemaOf)),
  discriminatedUnion: (_, { args }) => anyOf(step.itemsIn(args[1]).map(zodSchemaOf)),
  preprocess: (_, { args }) => (isBlankFilter(forced(args[0])) ? blankAsAbsent : loosened)(zodSchemaOf(args[1])),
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

/** In a search for uses: `schema.transform((env) => …)` gives its function the settings. A second gets what the first made. */
function followWithSettings({ earlier, args: [callback], span }: Call, frame: Frame): void {
  if (!frame.run.trace?.uses || callback?.kind !== 'function') return;
  if (earlier.some(({ method }) => method === 'transform' || method === 'pipe')) return;
  const { shape } = schemaIn(earlier);
  const settings = shape && settingsWithKeys(shape.keys, frame);
  if (settings) follow(callback, { args: [settings], named: new Map(), span }, frame);
}

export const zod: Library = {
  modules: MODULES,
  follows: PARSES,
  makes: ({ calls }, frame) => settingsWithKeys(schemaIn(calls).shape?.keys ?? new Map(), frame),
  value: ({ path, calls }) =>
    path.endsWith(').shape') ? deferred(() => shapeAsRecord(schemaIn(calls).shape)) : undefined,
  call(call, frame) {
    const { method, earlier, args } = call;
    if (GETS_RESULT.includes(method)) followWithSettings(call, frame);
    if (!PARSES.includes(method)) return undefined;
    const at = earlier.length > 0 ? 0 : 1;
    // `safeParse` of one variable only asks what it is.
    const adjust = !method.startsWith('parse') && args[at]?.kind === 'variable' ? loosened : undefined;
    const schema = (): Schema => (at === 0 ? schemaIn(earlier) : zodSchemaOf(args[0]));
    return validateCall(schema, call, at, { via: 'zod', schemaOf: zodSchemaOf, frame, adjust });
  },
};
