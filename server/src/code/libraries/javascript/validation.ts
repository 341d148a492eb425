// A schema meets what it validates: the environment itself, a record of variables, or one variable.
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { readingsOf, tested } from '../../interpreter/guards.ts';
import type { Reading, ReadOptions } from '../../interpreter/readings.ts';
import { isBesideSearch, keyMember, membersOf, settingsOf, underKey, validated } from '../../interpreter/settings.ts';
import { stringOf } from '../../interpreter/text.ts';
import {
  deferred,
  forced,
  UNKNOWN,
  type Call,
  type EnvironmentObject,
  type Native,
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
/** Where zod, Joi and valibot put the settings in a result that may also hold errors. */
const RESULT_KEYS = ['data', 'value', 'output'];

/** Whether there are variables in it. It opens no other file, since most of what is validated is something else. */
export function holdsVariables(value: Value | undefined, depth = 0): boolean {
  if (value?.kind !== 'record') return isEnvironment(value) || readingsOf(value).length > 0;
  const inner = [...value.spreads, ...[...value.entries.values()].map((entry) => entry.value)];
  return depth < DEEPEST_RECORD && inner.some((part) => holdsVariables(part, depth + 1));
}

/** A listing is the environment made anew from its entries, most often to leave out the blank ones. */
const isEnvironment = (value: Value | undefined): boolean => value?.kind === 'environment' || value?.kind === 'listing';

/** Returns what the schema makes of the input. */
export function validate(schema: Schema, input: Value, validation: SchemaValidation, depth = 0): Value {
  if (input.kind === 'record' || isEnvironment(input))
    return validateKeys(schema.shape ?? UNKNOWN_SHAPE, input, validation, depth);
  return validateVariable(validation.adjust?.(schema) ?? schema, input, validation);
}

/** Returns the settings object that the schema makes. */
export function validateKeys(shape: Shape, input: Value, validation: SchemaValidation, depth = 0): Value {
  const members = new Map<string, Value>();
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
    const validateKey = (input: Value | undefined): Value | undefined => {
      const written = schemaOf(key.value);
      const schema = key.adjust?.(written) ?? written;
      const own = adjust?.(schema) ?? schema;
      if (input?.kind === 'record') return validate(schema, input, validation, depth + 1);
      if (input) return underKey(key.key, name, validateVariable(own, input, validation, key.key), frame);
      // The environment holds strings, and never an object.
      if (schema.shape) return undefined;
      return underKey(key.key, name, validated(declareKey(key.key, own, validation, source?.provided)), frame);
    };
    const member = isBesideSearch(name, members.size, frame)
      ? deferred(() => validateKey(value && forced(value)) ?? UNKNOWN)
      : validateKey(value);
    if (member) members.set(name, member);
  }
  return settingsOf(members);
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
  const options = { ...optionsOf(schema), via, requirement: schema.requirement, fixed, provided };
  const { readings } = declare(frame, key, span, options);
  for (const { name, written, members } of renames ? [] : readings)
    if (members.length === 0) members.push({ ...keyMember(name, written.span), givesName: true });
  return readings;
}

/** The code has read the variable itself, and the schema says what it must be. */
function validateVariable(schema: Schema, value: Value, validation: SchemaValidation, key?: Text): Value {
  if (value.kind !== 'variable' || value.readings.some(({ isCopy }) => isCopy)) return value;
  if (value.form !== 'raw') {
    if (schema.requirement === 'optional' || value.form === 'opaque') tested(value);
    return { ...validated(value.readings), form: value.form };
  }
  const readings = value.readings.flatMap((reading) => {
    let own = reading.hasExceptions ? loosened(schema) : schema;
    const isNull = own.takesNull && reading.tested;
    if (reading.defaulted || value.readings.length > 1 || isNull) own = optional(own);
    // `||` replaces a blank.
    if (reading.tested) own = blankAsAbsent(own);
    own = { ...own, fallback: reading.options.fallback ?? own.fallback };
    if (key && stringOf(key) === reading.name) {
      reading.tested ||= own.requirement !== 'required';
      // The key under which the schema is handed the value must stay the schema's.
      for (const member of membersOf(value)) member.givesName ||= member.name === reading.name;
      return declareKey(key, own, validation, reading.options.provided);
    }
    Object.assign(reading.options, optionsOf(own), { via: validation.via, declared: true });
    reading.isReported ||= validation.frame.isReported;
    return reading;
  });
  return validated(readings);
}

/** A call such as `schema.parse(input)`, of which the input is the argument at `at`. */
export function validateCall(
  schema: () => Schema,
  call: Call,
  at: number,
  validation: Omit<SchemaValidation, 'span'>,
): Value {
  const input = call.args[at];
  // Settings that pass a second check, as of keys that depend on each other, are still the same settings.
  if (input?.kind === 'native' && input.settings) return asResult(input);
  if (!input || !holdsVariables(input)) return UNKNOWN;
  // What a function has made of the environment may well lack its blanks, and hold other types than text.
  const written = call.terms?.[at] && unwrapped(call.terms[at]).kind;
  const isCleaned = input.kind === 'listing' || written === 'call' || (written === 'name' && isEnvironment(input));
  const adjust = (own: Schema): Schema => {
    const changed = validation.adjust?.(own) ?? own;
    if (!isCleaned) return changed;
    return maybeConverted(changed.requirement === 'optional' ? blankAsAbsent(changed) : changed);
  };
  const made = validate(schema(), input, { ...validation, span: call.span, adjust });
  // One variable's result may be a report on it, as that of `safeParse` is.
  return made.kind === 'native' ? asResult(made) : UNKNOWN;
}

const asResult = (made: Native): Value =>
  settingsOf(new Map([...RESULT_KEYS.map((name) => [name, made] as const), ...made.settings!]));

/** For a library whose functions take a record of schemas first, and read `process.env` by themselves. */
export function schemaCalls(via: string, methods: string[], schemaOf: SchemaReader): NonNullable<Library['call']> {
  return ({ method, args, earlier, span }, frame) => {
    if (earlier.length > 0 || !methods.includes(method)) return undefined;
    return validateKeys(shapeOf(args[0]), PROCESS_ENVIRONMENT, { via, schemaOf, frame, span });
  };
}
