// https://github.com/af/envalid#validator-types
import type { Constraint } from '../../../facts/constraint.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { chainOf, defaulted, limitedTo } from './schema-steps.ts';
import { ANYTHING, choicesOf, optional, schemaReader, shapeOf, type Schema } from './schema.ts';
import { holdsVariables, validateKeys } from './validation.ts';

const MODULES = ['envalid'];

export const ENVALID_TYPES = new Map<string, Constraint['type']>([
  ['str', 'string'],
  ['num', 'number'],
  ['bool', 'boolean'],
  ['email', 'email'],
  ['host', 'host'],
  ['port', 'port'],
  ['url', 'url'],
  ['json', 'json'],
]);

/** A validator with options such as `{ default, devDefault, choices, desc, example }`. */
export function specified(constraint: Constraint, options: Value | undefined): Schema {
  const [fallback, inDevelopment] = [optionOf(options, 'default'), optionOf(options, 'devDefault')];
  const isTestOnly = inDevelopment?.kind === 'external' && inDevelopment.path.endsWith('.testOnly()');
  const schema: Schema = {
    requirement: inDevelopment && !isTestOnly ? 'production' : 'required',
    constraint,
    fallback: stringOf(inDevelopment),
    description: stringOf(optionOf(options, 'desc')),
    example: stringOf(optionOf(options, 'example')),
  };
  // Choices are compared with the parsed value.
  const isComparable = ['string', 'number', 'port'].includes(constraint.type ?? '');
  const limited = limitedTo(schema, isComparable ? choicesOf(optionOf(options, 'choices')) : undefined);
  if (fallback) return defaulted(limited, fallback);
  return entriesOf(options).complete ? limited : optional(limited);
}

const schemaOf = schemaReader((value) => {
  const call = chainOf(value, MODULES).at(-1);
  if (!call) return ANYTHING;
  // One from `makeValidator` has no type that is known.
  const type = ENVALID_TYPES.get(call.method);
  return specified(type ? { type, dialect: 'envalid' } : {}, call.args[0]);
});

export const envalid: Library = {
  modules: MODULES,
  call({ method, args: [input = UNKNOWN, specs], span }, frame) {
    if (method !== 'cleanEnv' && method !== 'customCleanEnv') return undefined;
    return holdsVariables(input)
      ? validateKeys(shapeOf(specs), input, { via: 'envalid', schemaOf, frame, span })
      : UNKNOWN;
  },
};
