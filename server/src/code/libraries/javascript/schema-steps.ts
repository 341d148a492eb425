// The steps of a chain such as `string().min(1).optional()`, which each library lists under its own names.
import type { Constraint, ValueType } from '../../../facts/constraint.ts';
import { sourceOf } from '../../interpreter/frame.ts';
import { isLiteral, stringOf } from '../../interpreter/text.ts';
import { forced, type Call, type Value } from '../../interpreter/value.ts';
import { unwrapped, walk } from '../../syntax/term.ts';
import { booleanOf, entriesOf, numberOf, optionOf, stringsOf } from '../declared.ts';
import { adjusted, choicesOf, constrained, optional, UNKNOWN_SHAPE, type Schema } from './schema.ts';

export type Step = (schema: Schema, call: Call) => Schema;

/** Several names can share a row: `'min gte'`. */
export function stepsOf(rows: Record<string, Step>): Map<string, Step> {
  return new Map(Object.entries(rows).flatMap(([names, step]) => names.split(' ').map((name) => [name, step])));
}

/** The calls that made a value of one of these packages. */
export function chainOf(value: Value, modules: string[]): readonly Call[] {
  const isMade = value.kind === 'external' && value.path.endsWith('()');
  return isMade && value.libraries.some((library) => library.modules === modules) ? value.calls : [];
}

export function folded(start: Schema, calls: readonly Call[], steps: Map<string, Step>): Schema {
  return calls.reduce((schema, call) => steps.get(call.method)?.(schema, call) ?? schema, start);
}

export const checks =
  (constraint: Constraint): Step =>
  (schema) =>
    constrained(schema, constraint);

export const typed = (type: ValueType): Step => checks({ type });

const isNumeric = ({ constraint }: Schema): boolean => ['number', 'integer', 'port'].includes(constraint.type ?? '');

/** A bound on a number's value, or on a string's length. */
function bounded(schema: Schema, min: number | undefined, max: number | undefined): Schema {
  // A blank is still one after `trim()`.
  if (schema.change === 'tidied' && min) return { ...schema, constraint: { ...schema.constraint, minLength: 1 } };
  return constrained(schema, isNumeric(schema) ? { min, max } : { minLength: min, maxLength: max });
}

export const atLeast: Step = (schema, { args }) => bounded(schema, numberOf(args[0]), undefined);
export const atMost: Step = (schema, { args }) => bounded(schema, undefined, numberOf(args[0]));
export const exactly: Step = (schema, { args }) => bounded(schema, numberOf(args[0]), numberOf(args[0]));

export const above: Step = (schema, call) => constrained(schema, { above: boundIn(call) });
export const below: Step = (schema, call) => constrained(schema, { below: boundIn(call) });

/** `positive` and `negative` take no bound: theirs is zero. */
const boundIn = ({ method, args }: Call): number | undefined => (/tive$/i.test(method) ? 0 : numberOf(args[0]));

const REGULAR_EXPRESSION = /^\/(.+)\/([a-z]*)$/s;

/** The pattern of a regular expression that is written as a literal. */
export function patternIn(source: string): Constraint {
  const [, pattern, flags] = REGULAR_EXPRESSION.exec(source) ?? [];
  return { pattern, patternFlags: flags || undefined };
}

export const matches: Step = (schema, { terms: [term] = [], span }) =>
  term && unwrapped(term).kind === 'sequence'
    ? constrained(schema, patternIn(sourceOf({ ...span, start: term.start, end: term.end })))
    : schema;

/** A pattern that finds this text, at the start or the end where an anchor is given. */
export function containing(text: string | undefined, start = '', end = ''): Constraint {
  return { pattern: text && start + text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + end };
}

export const startsWith: Step = (schema, { args }) => constrained(schema, containing(stringOf(args[0]), '^'));
export const endsWith: Step = (schema, { args }) => constrained(schema, containing(stringOf(args[0]), '', '$'));
export const includes: Step = (schema, { args }) => constrained(schema, containing(stringOf(args[0])));

export function limitedTo(schema: Schema, choices: string[] | undefined): Schema {
  return choices ? constrained(schema, { type: isNumeric(schema) ? undefined : 'enum', choices }) : schema;
}

export const oneOf: Step = (schema, { args }) => limitedTo(schema, choicesOf(args[0]));
export const literally: Step = (schema, { args }) =>
  limitedTo(schema, choicesOf(args[0]) ?? stringsOf({ kind: 'list', items: args.slice(0, 1) }));

export const defaulted = (schema: Schema, fallback: Value | undefined): Schema => ({
  ...optional(schema),
  fallback: stringOf(fallback),
  hasDefault: forced(fallback).kind !== 'nothing',
});

export const withDefault: Step = (schema, { args }) => defaulted(schema, args[0]);
export const described: Step = (schema, { args }) => ({ ...schema, description: stringOf(args[0]) });

/** The keys that a list, or a mask such as `{ A: true }`, names. */
function keysNamedBy(mask: Value | undefined): string[] | undefined {
  const { entries, complete } = entriesOf(mask);
  return complete ? [...entries.keys()] : stringsOf(mask);
}

/** Changes the keys that the first argument names, or else all. */
export const forKeys =
  (change: (schema: Schema) => Schema): Step =>
  (schema, { args: [mask] }) => {
    const only = mask && keysNamedBy(mask);
    return { ...schema, shape: schema.shape && adjusted(schema.shape, mask && !only ? optional : change, only) };
  };

const selection =
  (keeps: boolean): Step =>
  (schema, { args: [mask] }) => {
    const { shape = UNKNOWN_SHAPE } = schema;
    const names = keysNamedBy(mask);
    if (!names) return { ...schema, shape: adjusted(shape, optional) };
    const keys = new Map([...shape.keys].filter(([name]) => names.includes(name) === keeps));
    return { ...schema, shape: { keys, complete: shape.complete || (keeps && keys.size === names.length) } };
  };

export const pick = selection(true);
export const omit = selection(false);

/** The items of a list. One that is not known stands for any that are missing. */
export function itemsIn(value: Value | undefined): (Value | undefined)[] {
  const list = forced(value);
  return list.kind === 'list' ? [...list.items, ...(list.open ? [undefined] : [])] : [undefined];
}

/** The options that several libraries name alike. A type takes either the bounds or the lengths. */
export function boundsIn(options: Value | undefined): Constraint {
  const names = ['min', 'max', 'minLength', 'maxLength'];
  return Object.fromEntries(names.map((name) => [name, numberOf(optionOf(options, name))]));
}

/** An option as it is written, where the interpreter has no value for it: a regular expression, or `null`. */
export function optionSource(options: Value | undefined, name: string): string {
  const span = entriesOf(options).entries.get(name)?.key.pieces.find(isLiteral)?.span;
  if (!span) return '';
  let source = '';
  walk(span.parsed.statements, ({ kind, start, end, name: written, value }) => {
    if (kind === 'entry' && written?.start === span.start) source = (value && unwrapped(value).text) ?? '';
    return start <= span.start && span.end <= end;
  });
  return source;
}

export const patternOption = (options: Value | undefined): Constraint => patternIn(optionSource(options, 'pattern'));

/** Required, unless the options have a `default`, say `required: false`, or cannot be worked out. */
export function requiredByOptions(constraint: Constraint, options: Value | undefined): Schema {
  const [fallback, demanded] = [optionOf(options, 'default'), optionOf(options, 'required')];
  const isRequired = entriesOf(options).complete && !fallback && (!demanded || booleanOf(demanded) === true);
  const description = stringOf(optionOf(options, 'description'));
  return { requirement: isRequired ? 'required' : 'optional', constraint, fallback: stringOf(fallback), description };
}
