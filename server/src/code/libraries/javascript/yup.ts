// https://github.com/jquense/yup#api
import type { Call } from '../../interpreter/value.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import * as step from './schema-steps.ts';
import {
  ANYTHING,
  choicesOf,
  constrained,
  extended,
  loosened,
  optional,
  required,
  schemaReader,
  shapeOf,
  unchecked,
  type Schema,
} from './schema.ts';
import { validateCall } from './validation.ts';

const MODULES = ['yup'];
const VALIDATES = ['validate', 'validateSync', 'cast', 'isValid', 'isValidSync'];
const MIXED: Schema = { requirement: 'optional', constraint: { dialect: 'yup' } };

/** Each call allows more values. */
const oneOf: step.Step = (schema, { args }) => {
  const [more, { type, choices = [] }] = [choicesOf(args[0]), schema.constraint];
  if (type === 'boolean') return schema;
  return more ? step.limitedTo(schema, [...choices, ...more]) : unchecked(schema);
};

const STEPS = step.stepsOf({
  string: step.typed('string'),
  number: step.typed('number'),
  'boolean bool': step.typed('boolean'),
  'array date tuple': unchecked,
  object: (schema, { args }) => ({ ...schema, shape: shapeOf(args[0]) }),
  shape: (schema, { args }) => ({ ...schema, shape: extended(schema.shape, shapeOf(args[0])) }),
  concat: (schema, { args }) =>
    schema.shape ? { ...schema, shape: extended(schema.shape, yupSchemaOf(args[0]).shape) } : loosened(schema),
  'partial deepPartial': step.forKeys(optional),
  pick: step.pick,
  omit: step.omit,
  required: (schema) => constrained(required(schema), { allowsEmpty: false }),
  defined: required,
  'optional notRequired': (schema) => ({
    ...optional(schema),
    constraint: { ...schema.constraint, allowsEmpty: undefined },
  }),
  default: step.withDefault,
  'oneOf equals': oneOf,
  min: step.atLeast,
  max: step.atMost,
  length: step.exactly,
  'moreThan positive': step.above,
  'lessThan negative': step.below,
  integer: step.typed('integer'),
  url: step.typed('url'),
  email: step.typed('email'),
  uuid: step.typed('uuid'),
  matches: (schema, call) =>
    constrained(step.matches(schema, call), optionOf(call.args[1], 'excludeEmptyString') ? { allowsEmpty: true } : {}),
  // Transforms run before every test, wherever they stand.
  'trim lowercase uppercase round truncate': unchecked,
  'from camelCase constantCase': (schema) => loosened({ ...schema, shape: extended(schema.shape, undefined) }),
});

/** A default is filled in before the tests, so it outranks `required`; these others may do anything. */
const DEFAULTS = /^(default|ensure)$/;
const UNFOLLOWED = /^(when|transform|lazy)$/;

function schemaIn(calls: readonly Call[]): Schema {
  if (calls.length === 0) return ANYTHING;
  const schema = step.folded(MIXED, calls, STEPS);
  if (calls.some(({ method }) => UNFOLLOWED.test(method))) return loosened(schema);
  return calls.some(({ method }) => DEFAULTS.test(method)) ? optional(schema) : schema;
}

export const yupSchemaOf = schemaReader((value) => schemaIn(step.chainOf(value, MODULES)));

export const yup: Library = {
  modules: MODULES,
  follows: VALIDATES,
  call(call, frame) {
    if (!VALIDATES.includes(call.method)) return undefined;
    const adjust = call.method.startsWith('validate') ? undefined : loosened;
    return validateCall(() => schemaIn(call.earlier), call, 0, { via: 'yup', schemaOf: yupSchemaOf, frame, adjust });
  },
};
