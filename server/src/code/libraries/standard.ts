// What the standard libraries of all languages have in common, as functions that each one lists under its own names.
import type { Constraint } from '../../facts/constraint.ts';
import { asksForFeature } from '../../knowledge/tolerant-calls.ts';
import { define } from '../interpreter/effects.ts';
import { orElse, readByCall } from '../interpreter/environment-methods.ts';
import { leaveUnless } from '../interpreter/flow.ts';
import { textOf, type Frame } from '../interpreter/frame.ts';
import { converted, insist, inspected, negated, outcome, readingsOf, tested } from '../interpreter/guards.ts';
import { searchedFor } from '../interpreter/methods.ts';
import { joined, parentOf } from '../interpreter/paths.ts';
import { formatted, transformed } from '../interpreter/text.ts';
import { listOf, UNKNOWN, type Call, type Span, type Value } from '../interpreter/value.ts';
import type { Library } from './library.ts';

export type Builtin = (call: Call, frame: Frame) => Value;

/** A library of plain functions and values, each under its whole path. Several paths can share a row: `'a b'`. */
export function libraryOf(
  functions: Record<string, Builtin>,
  values: Record<string, (frame: Frame, span: Span) => Value> = {},
  triggers?: string[][],
): Library {
  const byPath = <T>(rows: Record<string, T>): Map<string, T> =>
    new Map(Object.entries(rows).flatMap(([paths, row]) => paths.split(' ').map((path) => [path, row])));
  const [calls, known] = [byPath(functions), byPath(values)];
  return {
    modules: [...calls.keys(), ...known.keys()],
    triggers,
    value: ({ path }, frame, span) => known.get(path)?.(frame, span),
    call: (call, frame) => calls.get(call.path)?.(call, frame),
    exposesEnv: ({ path }) => calls.get(path) === getenv || calls.get(path) === lookupEnv,
  };
}

export const first: Builtin = ({ args }) => args[0] ?? UNKNOWN;
export const getenv: Builtin = (call, frame) => readByCall(call, frame);
/** The value, and whether it is there. */
export const lookupEnv: Builtin = (call, frame) => {
  const value = readByCall(call, frame);
  return listOf([value, outcome(readingsOf(value), false)]);
};
export const list: Builtin = ({ args }) => (args.length === 1 && args[0]!.kind === 'list' ? args[0]! : listOf(args));
export const format: Builtin = ({ args, named }, frame) => {
  const { scope } = frame;
  return formatted(args[0], args.slice(1), (name) => named.get(name)?.value ?? scope.lookup(name) ?? UNKNOWN);
};
export const upper: Builtin = ({ args }) => transformed(args[0] ?? UNKNOWN, (text) => text.toUpperCase());
export const lower: Builtin = ({ args }) => transformed(args[0] ?? UNKNOWN, (text) => text.toLowerCase());
export const joinPaths: Builtin = ({ args, span }) => (args.length === 1 ? args[0]! : joined(args, span));
export const dirname: Builtin = ({ args, span }) => parentOf(args[0], span);
export const isThere: Builtin = ({ args }) => tested(args[0]);
export const isNotThere: Builtin = ({ args }) => negated(args[0]);
/** Its arguments may be absent, as an option's default may. */
export const tolerates: Builtin = ({ args }) => {
  for (const argument of args) inspected(argument, undefined);
  return UNKNOWN;
};
export const firstOrElse: Builtin = (call, frame) =>
  call.args.slice(1).reduce((value, next) => orElse(value, next, call, frame), call.args[0] ?? UNKNOWN);

export const setenv: Builtin = ({ args }, frame) => {
  define(frame, args[0], args[1]);
  return UNKNOWN;
};

/** Fails where its argument is absent, or is a test that an absent variable does not pass. */
export const demand: Builtin = ({ args: [value = UNKNOWN] }, frame) => {
  const written = frame.at?.items?.[0];
  if (frame.within && written && asksForFeature(textOf(written, frame))) {
    leaveUnless(value, frame);
    return value;
  }
  insist(
    frame,
    value.kind === 'test'
      ? [...value.whenAbsent].flatMap(([reading, holds]) => (holds === false ? [reading] : []))
      : readingsOf(value),
  );
  return value;
};

export const startsWith: Builtin = ({ args }, frame) => {
  if (args[0]?.kind === 'listing') searchedFor(args[1], frame);
  return inspected(args[0], false);
};

export const conversion =
  (type: Constraint['type'], dialect: string): Builtin =>
  ({ args }) =>
    converted(args[0], { type, dialect });
