// What a validation library says of one value, in the terms that all of them share.
import type { Constraint } from '../../../facts/constraint.ts';
import type { Requirement } from '../../../facts/read.ts';
import { fieldsOf } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type RecordEntry, type Value } from '../../interpreter/value.ts';
import { entriesOf, stringsOf } from '../declared.ts';

export interface Schema {
  requirement: Requirement;
  constraint: Constraint;
  fallback?: string;
  /** It has a default, be that a `fallback` or one that cannot be worked out. */
  hasDefault?: boolean;
  /** It takes `null`, which code may put in place of an absent variable. */
  takesNull?: boolean;
  description?: string;
  example?: string;
  /** The value has been changed, so later checks are not about the raw string. */
  sealed?: boolean;
  /** The one change that sealed it, where that is known: of white space or case, or by `Number`. */
  change?: 'tidied' | 'numbered';
  /** The code says whether it is required, and does not leave that to a preference. */
  explicit?: boolean;
  /** An object's keys. */
  shape?: Shape;
}

export interface Key extends RecordEntry {
  /** What has happened to the key's schema since it was written, as by `partial()`. */
  adjust?: (schema: Schema) => Schema;
}

export interface Shape {
  keys: Map<string, Key>;
  complete: boolean;
}

export type SchemaReader = (value: Value | undefined) => Schema;

/** A schema that cannot be worked out. */
export const ANYTHING: Schema = { requirement: 'optional', constraint: {} };
export const NULL: Schema = { requirement: 'required', constraint: {}, takesNull: true };
export const UNKNOWN_SHAPE: Shape = { keys: new Map(), complete: false };

export const optional = (schema: Schema): Schema => ({ ...schema, requirement: 'optional', explicit: true });
export const required = (schema: Schema): Schema => ({ ...schema, requirement: 'required', explicit: true });
export const sealed = (schema: Schema): Schema => ({ ...schema, sealed: true, change: undefined });

/** Its type remains as a hint, which no dialect checks. */
export const unchecked = (schema: Schema): Schema => ({
  ...schema,
  constraint: { type: schema.constraint.type },
  sealed: true,
  change: undefined,
});

/** Code that envls cannot follow sees the value first, and may fill or change it. */
export function loosened(schema: Schema): Schema {
  return { ...optional(unchecked(schema)), shape: schema.shape && adjusted(schema.shape, loosened) };
}

export function constrained(schema: Schema, constraint: Constraint): Schema {
  const known = Object.entries(constraint).filter(([, value]) => value !== undefined);
  return schema.sealed ? schema : { ...schema, constraint: { ...schema.constraint, ...Object.fromEntries(known) } };
}

const NOT_CONVERTED = 'is text, as every variable is, and its schema wants another type without converting it';

/** It takes a number, a boolean or a list, and never the text of one. */
export const refusingText = (schema: Schema): Schema => ({
  ...schema,
  constraint: { ...schema.constraint, refusal: NOT_CONVERTED },
});

/** Code on the way to the schema may have converted the text. */
export function maybeConverted(schema: Schema): Schema {
  if (!schema.constraint.refusal) return schema;
  return { ...schema, constraint: { ...schema.constraint, refusal: undefined } };
}

/** A blank counts as absent. */
export function blankAsAbsent(schema: Schema): Schema {
  return { ...schema, constraint: { ...schema.constraint, allowsEmpty: schema.requirement !== 'required' } };
}

export function adjusted(shape: Shape, change: (schema: Schema) => Schema, only?: string[]): Shape {
  const keys = [...shape.keys].map(([name, key]): [string, Key] => {
    const adjust = (schema: Schema): Schema => change(key.adjust?.(schema) ?? schema);
    return [name, !only || only.includes(name) ? { ...key, adjust } : key];
  });
  return { ...shape, keys: new Map(keys) };
}

export function extended(...shapes: (Shape | undefined)[]): Shape {
  const known = shapes.map((shape) => shape ?? UNKNOWN_SHAPE);
  return { keys: new Map(known.flatMap(({ keys }) => [...keys])), complete: known.every(({ complete }) => complete) };
}

/** One of these shapes applies, so a key that some lack is optional. */
function anyShape(shapes: Shape[]): Shape {
  const keys = new Map<string, Key>();
  for (const [name, key] of shapes.flatMap((shape) => [...shape.keys])) {
    const all = shapes.flatMap((shape) => shape.keys.get(name) ?? []);
    const isSure = all.length === shapes.length && !all.some(({ adjust }) => adjust);
    const value: Value = { kind: 'either', options: all.map((other) => other.value) };
    if (!keys.has(name)) keys.set(name, { key: key.key, value, adjust: isSure ? undefined : loosened });
  }
  return { keys, complete: shapes.every(({ complete }) => complete) };
}

/** The keys of a record of schemas, also those that are spread into it under a condition. */
export function shapeOf(value: Value | undefined): Shape {
  const record = forced(value);
  if (record.kind === 'either') return anyShape(record.options.map(shapeOf));
  if (record.kind !== 'record') return { keys: new Map(), complete: record.kind === 'nothing' };
  return extended(...record.spreads.map(shapeOf), { keys: record.entries, complete: true });
}

/** The reverse, as `...base.shape` needs it. */
export function shapeAsRecord({ keys, complete } = UNKNOWN_SHAPE): Value {
  const entries = new Map(
    [...keys].map(([name, { key, value, adjust }]) => [name, { key, value: adjust ? UNKNOWN : value }]),
  );
  return { kind: 'record', entries, spreads: complete ? [] : [UNKNOWN] };
}

/** A value passes where any one of these accepts it. */
export function anyOf(schemas: Schema[]): Schema {
  const isBlank = ({ constraint }: Schema): boolean => constraint.choices?.join() === '';
  const filled = schemas.filter((schema) => !isBlank(schema) && schema !== NULL);
  const [first = ANYTHING] = filled;
  const choices = filled.flatMap(({ constraint }) => constraint.choices ?? []);
  let constraint: Constraint = {};
  if (filled.length === 1) ({ constraint } = first);
  else if (filled.every((schema) => schema.constraint.choices && !schema.constraint.anyCase))
    constraint = { type: 'enum', dialect: first.constraint.dialect, choices };
  return {
    requirement: schemas.every(({ requirement }) => requirement === first.requirement) ? first.requirement : 'optional',
    takesNull: schemas.some(({ takesNull }) => takesNull),
    constraint: schemas.some(isBlank) ? { ...constraint, allowsEmpty: true } : constraint,
    description: first.description,
    sealed: true,
    shape: schemas.some(({ shape }) => shape)
      ? anyShape(schemas.map(({ shape }) => shape ?? UNKNOWN_SHAPE))
      : undefined,
  };
}

/** Makes a reader look through imports and conditions. */
export function schemaReader(readKnown: (value: Value) => Schema): SchemaReader {
  const reader: SchemaReader = (value) => {
    const known = forced(value);
    if (known.kind !== 'either') return readKnown(known);
    return known.options.length === 1 ? reader(known.options[0]) : anyOf(known.options.map(reader));
  };
  return reader;
}

/** The values of a list, an enum or a record, if all are known. */
export function choicesOf(value: Value | undefined): string[] | undefined {
  const known = forced(value);
  if (known.kind === 'list') return stringsOf(known);
  const { entries, complete } = entriesOf(known);
  if (known.kind !== 'object' && !complete) return undefined;
  const members = known.kind === 'object' ? fieldsOf(known).map((field) => field.value()) : [];
  const choices = [...members, ...[...entries.values()].map((entry) => entry.value)].map(stringOf);
  return choices.length > 0 && choices.every((choice) => choice !== undefined) ? choices : undefined;
}
