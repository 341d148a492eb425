// A schema meets what it validates: the environment itself, a record of variables, or one variable.
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { readingsOf, tested } from '../../interpreter/guards.ts';
import type { Reading, ReadOptions } from '../../interpreter/readings.ts';
import { stringOf } from '../../interpreter/text.ts';
import {
  UNKNOWN,
  VALIDATED,
  type Call,
  type EnvironmentObject,
  type Span,
  type Text,
  type Value,
} from '../../interpreter/value.ts';
import { unwrapped } from '../../syntax/term.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import {
  ANYTHING,
  blankAsAbsent,
  loosened,
  maybeConverted,
  optional,
  shapeOf,
  UNKNOWN_SHAPE,
  type Schema,
  type SchemaReader,
  type Shape,
} from './schema.ts';

export const PROCESS_ENVIRONMENT: EnvironmentObject = { kind: 'environment', options: {} };

export interface SchemaValidation {
  via: string;
  schemaOf: SchemaReader;
  frame: Frame;
  span: Span;
  /** Applies to each variable's schema. */
  adjust?: (schema: Schema) => Schema;
  /** Other code asks for the keys by name, and not as properties, so a rename finds every use. */
  renames?: boolean;
}

const DEEPEST_RECORD = 6;

/** Whether there are variables in it. It opens no other file, since most of what is validated is something else. */
export function holdsVariables(value: Value | undefined, depth = 0): boolean {
  if (value?.kind !== 'record') return isEnvironment(value) || readingsOf(value).length > 0;
  const inner = [...value.spreads, ...[...value.entries.values()].map((entry) => entry.value)];
  return depth < DEEPEST_RECORD && inner.some((part) => holdsVariables(part, depth + 1));
}

/** A listing is the environment made anew from its entries, most often to leave out the blank ones. */
const isEnvironment = (value: Value | undefined): boolean => value?.kind === 'environment' || value?.kind === 'listing';

export function validate(schema: Schema, input: Value, validation: SchemaValidation, depth = 0): void {
  if (input.kind === 'record' || isEnvironment(input))
    validateKeys(schema.shape ?? UNKNOWN_SHAPE, input, validation, depth);
  else validateVariable(validation.adjust?.(schema) ?? schema, input, validation);
}

export function validateKeys(shape: Shape, input: Value, validation: SchemaValidation, depth = 0): void {
  const { via, schemaOf, frame, adjust } = validation;
  const environment = (input.kind === 'record' ? input.spreads : [input]).find(isEnvironment);
  const hasEnvironment = environment !== undefined;
  const forName = environment?.kind === 'environment' ? environment.options.forName : undefined;
  const given = input.kind === 'record' && depth < DEEPEST_RECORD ? input.entries : undefined;
  if (!shape.complete && hasEnvironment) useImplicitly(frame, { via, prefix: '' });
  for (const [name, { value }] of shape.complete ? [] : (given ?? [])) {
    if (!shape.keys.has(name)) validate(ANYTHING, value, { ...validation, adjust: undefined }, depth + 1);
  }
  for (const [name, key] of shape.keys) {
    const value = given?.get(name)?.value;
    const source = forName ? forName(name) : {};
    if (!value && !(hasEnvironment && source)) continue;
    const written = schemaOf(key.value);
    const schema = key.adjust?.(written) ?? written;
    if (value?.kind === 'record') validate(schema, value, validation, depth + 1);
    else if (value) validateVariable(adjust?.(schema) ?? schema, value, validation, key.key);
    // The environment holds strings, and never an object.
    else if (!schema.shape) declareKey(key.key, adjust?.(schema) ?? schema, validation, source?.provided);
  }
}

function optionsOf({ requirement, constraint, fallback, description, example }: Schema): ReadOptions {
  const known = <T extends object>(fields: T): T =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
  const checks = known(constraint);
  const isConstrained = Object.keys(checks).length > 0;
  return known({ requirement, fallback, description, example, constraint: isConstrained ? checks : undefined });
}

export function declareKey(
  key: Value,
  schema: Schema,
  validation: Omit<SchemaValidation, 'schemaOf'>,
  provided?: boolean,
): Reading[] {
  const { via, frame, span, renames } = validation;
  const fixed = renames ? undefined : KEY_IS_PROPERTY;
  return declare(frame, key, span, { ...optionsOf(schema), via, requirement: schema.requirement, fixed, provided })
    .readings;
}

/** The code has read the variable itself, and the schema says what it must be. */
function validateVariable(schema: Schema, value: Value, validation: SchemaValidation, key?: Text): void {
  if (value.kind !== 'variable') return;
  if (value.form !== 'raw') {
    if (schema.requirement === 'optional' || value.form === 'opaque') tested(value);
    return;
  }
  for (const reading of value.readings) {
    let own = reading.hasExceptions ? loosened(schema) : schema;
    if (reading.defaulted || value.readings.length > 1) own = optional(own);
    // `||` replaces a blank.
    if (reading.tested) own = blankAsAbsent(own);
    own = { ...own, fallback: reading.options.fallback ?? own.fallback };
    if (key && stringOf(key) === reading.name) {
      declareKey(key, own, validation, reading.options.provided);
      reading.tested ||= own.requirement !== 'required';
    } else {
      Object.assign(reading.options, optionsOf(own), { via: validation.via, declared: true });
      reading.isReported ||= validation.frame.isReported;
    }
  }
}

/** A call such as `schema.parse(input)`, of which the input is the argument at `at`. */
export function validateCall(
  schema: () => Schema,
  call: Call,
  at: number,
  validation: Omit<SchemaValidation, 'span'>,
): Value {
  const input = call.args[at];
  if (!input || !holdsVariables(input)) return UNKNOWN;
  // What a function has made of the environment may well lack its blanks, and hold other types than text.
  const written = call.terms?.[at] && unwrapped(call.terms[at]).kind;
  const isCleaned = input.kind === 'listing' || written === 'call' || (written === 'name' && isEnvironment(input));
  const adjust = (own: Schema): Schema => {
    const changed = validation.adjust?.(own) ?? own;
    if (!isCleaned) return changed;
    return maybeConverted(changed.requirement === 'optional' ? blankAsAbsent(changed) : changed);
  };
  validate(schema(), input, { ...validation, span: call.span, adjust });
  return VALIDATED;
}

/** For a library whose functions take a record of schemas first, and read `process.env` by themselves. */
export function schemaCalls(via: string, methods: string[], schemaOf: SchemaReader): NonNullable<Library['call']> {
  return ({ method, args, earlier, span }, frame) => {
    if (earlier.length > 0 || !methods.includes(method)) return undefined;
    validateKeys(shapeOf(args[0]), PROCESS_ENVIRONMENT, { via, schemaOf, frame, span });
    return VALIDATED;
  };
}
