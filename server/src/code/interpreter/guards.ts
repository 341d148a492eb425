// What the code around a read says about it: a test, a fallback, a failure, a conversion.
import { not, UNKNOWN_CONDITION, type Condition } from '../../facts/condition.ts';
import type { Constraint } from '../../facts/constraint.ts';
import type { Term } from '../syntax/term.ts';
import { conditionOf, unknownCondition } from './conditions.ts';
import type { Frame } from './frame.ts';
import type { Reading } from './readings.ts';
import { plainStringOf } from './text.ts';
import { noteDemand } from './trace.ts';
import { either, listOf, UNKNOWN, type Test, type Value } from './value.ts';

export function readingsOf(value: Value | undefined): Reading[] {
  if (value?.kind === 'variable') return value.readings;
  if (value?.kind === 'list') return value.collects ?? [];
  return value?.kind === 'test' ? [...value.whenAbsent.keys()] : [];
}

/** A large table may be used often, and a record may hold itself. */
const MOST_PARTS = 1000;

/**
 * The readings in a value, its records and its lists. Those in a string are left out: a test of the string is no test
 * of them.
 */
export function readingsIn(value: Value): Reading[] {
  const readings = [...readingsOf(value)];
  const holders = [value];
  let budget = MOST_PARTS;
  for (const holder of holders) {
    for (const part of partsOf(holder)) {
      if ((budget -= 1) < 0) return readings;
      if (part.kind === 'variable') readings.push(...part.readings);
      else if (part.kind === 'record' || part.kind === 'list') holders.push(part);
    }
  }
  return readings;
}

function* partsOf(holder: Value): Iterable<Value> {
  if (holder.kind === 'list') yield* holder.items;
  else if (holder.kind === 'record') for (const { value } of holder.entries.values()) yield value;
}

/** Unless `holds` says more, the test is one of presence, or of absence where `whenAbsent` is true. */
export function outcome(readings: readonly Reading[], whenAbsent: boolean | undefined, holds?: Test['holds']): Test {
  const ofPresence = (): Condition => {
    const isSet = conditionOf({ kind: 'variable', readings: [...readings], form: 'raw' });
    return whenAbsent === undefined ? UNKNOWN_CONDITION : whenAbsent ? not(isSet) : isSet;
  };
  return {
    kind: 'test',
    whenAbsent: new Map(readings.map((reading) => [reading, whenAbsent])),
    holds: holds ?? ofPresence,
  };
}

/** The value, used as a condition. */
export function tested(value: Value | undefined): Test {
  const test =
    value?.kind === 'test' ? value : outcome(readingsOf(value), value?.kind === 'list', () => conditionOf(value));
  for (const reading of test.whenAbsent.keys()) {
    reading.tested = true;
    // An unknown predicate may filter out the values that a later conversion would refuse.
    if (value?.kind === 'variable' && value.form === 'opaque' && !reading.options.constraint)
      reading.hasExceptions = true;
  }
  return test;
}

export function negated(value: Value | undefined): Test {
  const test = tested(value);
  const entries = [...test.whenAbsent];
  return {
    kind: 'test',
    holds: () => not(test.holds()),
    whenAbsent: new Map(entries.map(([reading, holds]) => [reading, holds === undefined ? holds : !holds])),
  };
}

/** The value is compared with another, or searched. */
export function inspected(value: Value | undefined, whenAbsent: boolean | undefined, holds = unknownCondition): Test {
  const readings = readingsOf(value);
  for (const reading of readings) reading.hasExceptions = true;
  return tested(outcome(readings, whenAbsent, holds));
}

/** The program fails where these are absent. */
export function insist(frame: Frame, readings: readonly Reading[]): void {
  for (const reading of readings) {
    if (frame.guard) reading.tested = reading.mayFail = true;
    else reading.fatal = true;
  }
  noteDemand(frame, readings, 'fails');
}

const RETURNS_RESULT = /->[^{]*\b(Result|Option)\b/;

/** A helper that returns an error for an absent variable leaves it to each caller whether the program fails. */
export function withErrorPassedOn(result: Value, made: Reading[], helper: Term, frame: Frame): Value {
  const [value, error] = result.kind === 'list' && result.items.length === 2 ? result.items : [result];
  const failing = readingsOf(value).filter((reading) => (reading.fatal || reading.mayFail) && made.includes(reading));
  if (failing.length === 0) return result;
  const head = frame.module.parsed.text.slice(helper.start, helper.body?.start);
  if (error ? error.kind !== 'nothing' && error.kind !== 'test' : !RETURNS_RESULT.test(head)) return result;
  for (const reading of failing) reading.fatal = reading.mayFail = reading.tested = false;
  const { trace } = frame.run;
  if (trace) trace.demands = trace.demands.filter(({ reading }) => !failing.includes(reading));
  return error ? listOf([value!, outcome(failing, true)]) : result;
}

/** The same variable, asked for in another way, is absent there too. */
function isReadAgain({ name }: Reading, fallback: Value): boolean {
  const others = fallback.kind === 'variable' && !fallback.otherwise ? fallback.readings : [];
  return others.length > 0 && others.every((other) => other.name === name && !other.defaulted);
}

/** A second variable that stands in a fallback's place is needed only where the first is absent. */
export function markAlternative(fallback: Value): void {
  for (const reading of readingsOf(fallback)) reading.isAlternative ||= !reading.fatal && !reading.used;
}

/** `fallback` takes the value's place where it is absent. */
export function withFallback(value: Value, fallback: Value | undefined): Value {
  // An omitted argument is no fallback, but an explicit `null` is one.
  if (!fallback || (fallback.kind === 'nothing' && !fallback.written)) return value;
  const text = plainStringOf(fallback);
  for (const reading of readingsOf(value)) {
    // A guard further on can still refuse an empty value.
    if (text === '' || fallback.kind === 'nothing' || isReadAgain(reading, fallback)) reading.tested = true;
    else reading.defaulted = true;
    if (text !== undefined && value.kind === 'variable' && value.form !== 'opaque') reading.options.fallback ??= text;
  }
  markAlternative(fallback);
  const result = either([value, fallback]);
  return text === '' && result.kind === 'variable' ? { ...result, isFilled: true } : result;
}

/** The code converts the value, and would fail on one that breaks the constraint. */
export function converted(value: Value | undefined, constraint: Constraint): Value {
  if (value?.kind !== 'variable') return value?.kind === 'parameter' ? value : UNKNOWN;
  if (value.form === 'raw') for (const { options } of value.readings) options.constraint ??= constraint;
  return derived(value);
}

export function derived(value: Value): Value {
  return value.kind === 'variable' && value.form === 'raw' ? { ...value, form: 'derived' } : value;
}

/** Whether a condition holds, where that is known. */
export function truthOf(value: Value): boolean | undefined {
  switch (value.kind) {
    case 'nothing':
      return false;
    case 'constant':
      return Boolean(value.value);
    case 'text': {
      const text = plainStringOf(value);
      return text === undefined ? undefined : text !== '';
    }
    case 'environment':
    case 'function':
      return true;
    default:
      return undefined;
  }
}

/** Notes a use of a stored value. One that is only ever used under conditions is optional. */
export function noteUse(value: Value, frame: Frame): void {
  for (const reading of readingsIn(value)) {
    reading.used = frame.guard && reading.used !== 'always' ? 'rarely' : 'always';
  }
}
