// The conditions under which code runs. Each is worked out only when a trace asks, since that may parse other files.
import { allOf, anyOfConditions, not, UNKNOWN_CONDITION, type Condition, type Switch } from '../../facts/condition.ts';
import { readingsOf } from './guards.ts';
import type { Reading } from './readings.ts';
import { stringOf } from './text.ts';
import { forced, type Value } from './value.ts';

/** One condition around a point in the code, and those further out. Code that always runs has no guard. */
export interface Guard {
  holds: () => Condition;
  outer: Guard | undefined;
}

export const unknownCondition = (): Condition => UNKNOWN_CONDITION;

export function guarded(outer: Guard | undefined, holds: () => Condition = unknownCondition): Guard {
  let known: Condition | undefined;
  return { holds: () => (known ??= holds()), outer };
}

/** All that must hold inside `guard`, leaving out what holds at `outside` already. */
export function conditionInside(guard: Guard | undefined, outside?: Guard): Condition {
  const parts: Condition[] = [];
  for (let inner = guard; inner && inner !== outside; inner = inner.outer) parts.unshift(inner.holds());
  return allOf(parts);
}

/** The value, taken as a condition. With `values`, that it is one of those. */
export function conditionOf(given: Value | undefined, values?: string[]): Condition {
  const value = forced(given);
  if (value.kind === 'test' && !values) return value.holds();
  if (value.kind !== 'variable' || value.readings.length === 0 || (values && value.form === 'opaque'))
    return UNKNOWN_CONDITION;
  const fallbackOf = ({ options }: Reading): Switch['fallback'] => {
    // A source of the library's own, such as appsettings.json, may hold any value.
    if (options.provided) return null;
    return value.otherwise ? (stringOf(value.otherwise) ?? null) : options.declared ? options.fallback : undefined;
  };
  const switches = value.readings.map((reading): Switch => ({
    kind: 'switch',
    name: reading.name,
    ...(reading.options.matching && { matching: reading.options.matching }),
    ...(reading.options.unlessSet && { unlessSet: reading.options.unlessSet }),
    ...(values && { values }),
    ...(value.form !== 'raw' && { isConverted: true }),
    ...(reading.options.takesWords && { takesWords: true }),
    fallback: fallbackOf(reading),
  }));
  if (switches.length === 1) return switches[0]!;
  // In `(A ?? B) === 'x'` it is not known which variable is compared.
  return values ? UNKNOWN_CONDITION : anyOfConditions(switches.map((one) => ({ ...one, fallback: undefined })));
}

const BLANKS = ['', 'undefined'];

/** The condition that two values are equal. Either may be an import that is not resolved yet. */
export function conditionOfEqual(left: Value, right: Value): Condition {
  const sides = [forced(left), forced(right)];
  const [subject, other] = readingsOf(sides[0]).length > 0 || sides[0]!.kind === 'test' ? sides : sides.reverse();
  if (subject!.kind !== 'variable' && subject!.kind !== 'test') return UNKNOWN_CONDITION;
  if (other!.kind === 'constant' && typeof other!.value === 'boolean')
    return other!.value ? conditionOf(subject) : not(conditionOf(subject));
  const text = other!.kind === 'nothing' ? '' : stringOf(other);
  if (text === undefined || subject!.kind === 'test') return UNKNOWN_CONDITION;
  return BLANKS.includes(text) ? not(conditionOf(subject)) : conditionOf(subject, [text]);
}

/** The condition that a list contains the value. */
export function conditionOfMembership(value: Value, collection: Value): Condition {
  const list = forced(collection);
  if (list.kind !== 'list' || list.open) return UNKNOWN_CONDITION;
  return anyOfConditions(list.items.map((item) => conditionOfEqual(value, item)));
}
