// https://valibot.dev/api/
import { settingsWithKeys } from '../../interpreter/settings.ts';
import { deferred, forced, type Call, type Value } from '../../interpreter/value.ts';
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
  refusingText,
  required,
  schemaReader,
  sealed,
  shapeAsRecord,
  shapeOf,
  unchecked,
  type Schema,
} from './schema.ts';
import { validateCall } from './validation.ts';

const MODULES = ['valibot', '@valibot/valibot'];
const STRING: Schema = { requirement: 'required', constraint: { type: 'string', dialect: 'valibot' } };

const ACTIONS = step.stepsOf({
  'minLength minValue': (schema, call) => (fitsType(schema, call) ? step.atLeast(schema, call) : schema),
  'maxLength maxValue': (schema, call) => (fitsType(schema, call) ? step.atMost(schema, call) : schema),
  length: step.exactly,
  nonEmpty: step.checks({ minLength: 1 }),
  toNumber: step.typed('number'),
  'integer safeInteger': step.typed('integer'),
  url: step.typed('url'),
  email: step.typed('email'),
  uuid: step.typed('uuid'),
  'ip ipv4 ipv6': step.typed('ip'),
  regex: step.matches,
  startsWith: step.startsWith,
  endsWith: step.endsWith,
  includes: step.includes,
  description: step.described,
  'check number string brand readonly metadata title': (schema) => schema,
  transform: (schema, { args: [change] }) =>
    change?.kind === 'external' && change.path === 'Number' && schema.constraint.type === 'string'
      ? // `Number` alone refuses nothing: a later `number()` or bound does.
        { ...schema, constraint: { ...schema.constraint, type: 'number', dialect: undefined }, sealed: true }
      : sealed(schema),
});

/** A string's `minValue` compares texts. */
const fitsType = ({ constraint }: Schema, { method }: Call): boolean =>
  method.endsWith('Value') === (constraint.type === 'number' || constraint.type === 'integer');

/** A function of a schema, whose other arguments are those of the step. */
const wrapping =
  (change: Step): Step =>
  (_, { args: [inner, ...args], ...call }) =>
    change(valibotSchemaOf(inner), { ...call, args });

function piped(schema: Schema, action: Value): Schema {
  const [call] = step.chainOf(forced(action), MODULES);
  // An action that is not known may change the value.
  return (call && ACTIONS.get(call.method)?.(schema, call)) ?? sealed(schema);
}

const CONSTRUCTORS = step.stepsOf({
  string: (schema) => schema,
  number: (schema) => refusingText(constrained(schema, { type: 'number' })),
  boolean: (schema) => refusingText(unchecked(constrained(schema, { type: 'boolean' }))),
  'picklist enum enum_': step.oneOf,
  literal: step.literally,
  'object looseObject strictObject objectWithRest': (schema, { args }) => ({ ...schema, shape: shapeOf(args[0]) }),
  pipe: wrapping((schema, { args }) => args.reduce(piped, schema)),
  'optional exactOptional nullish undefinedable': wrapping(step.withDefault),
  'nullable message config': wrapping((schema) => schema),
  fallback: wrapping((schema, call) => step.withDefault(loosened(schema), call)),
  partial: wrapping(step.forKeys(optional)),
  required: wrapping(step.forKeys((schema) => (schema.fallback === undefined ? required(schema) : schema))),
  pick: wrapping(step.pick),
  omit: wrapping(step.omit),
  union: (_, { args }) => anyOf(step.itemsIn(args[0]).map(valibotSchemaOf)),
  variant: (_, { args }) => anyOf(step.itemsIn(args[1]).map(valibotSchemaOf)),
  intersect: (schema, { args }) => ({
    ...schema,
    shape: extended(...step.itemsIn(args[0]).map((part) => valibotSchemaOf(part).shape)),
  }),
});

function schemaIn([call]: readonly Call[]): Schema {
  return (call && CONSTRUCTORS.get(call.method.replace(/Async$/, ''))?.(STRING, call)) ?? sealed(ANYTHING);
}

export const valibotSchemaOf = schemaReader((value) => schemaIn(step.chainOf(value, MODULES)));

export const valibot: Library = {
  modules: MODULES,
  makes: ({ calls }, frame) => settingsWithKeys(schemaIn(calls).shape?.keys ?? new Map(), frame),
  value: ({ path, calls }) =>
    path.endsWith(').entries') ? deferred(() => shapeAsRecord(schemaIn(calls).shape)) : undefined,
  call(call, frame) {
    const { method, args } = call;
    if (!/^(parse|safeParse|assert)(Async)?$/.test(method)) return undefined;
    const adjust = method.startsWith('safe') && args[1]?.kind === 'variable' ? loosened : undefined;
    return validateCall(() => valibotSchemaOf(args[0]), call, 1, {
      via: 'valibot',
      schemaOf: valibotSchemaOf,
      frame,
      adjust,
    });
  },
};
