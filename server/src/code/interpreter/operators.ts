import { allOf, anyOfConditions, not, type Condition } from '../../facts/condition.ts';
import type { Term } from '../syntax/term.ts';
import { conditionOf, conditionOfEqual, conditionOfMembership, type Guard } from './conditions.ts';
import { evaluate } from './evaluate.ts';
import { branch } from './flow.ts';
import { spanOf, textOf, type Frame } from './frame.ts';
import { derived, insist, inspected, negated, outcome, readingsOf, tested, truthOf, withFallback } from './guards.ts';
import { read, type Reading } from './readings.ts';
import { concatenate, formatted, literal, plainStringOf } from './text.ts';
import { constant, either, listOf, NOTHING, UNKNOWN, type Test, type Value } from './value.ts';

const EQUAL = new Set(['==', '===', 'is']);
const UNEQUAL = new Set(['!=', '!==', 'is not']);
const ORDER = new Set(['<', '<=', '>', '>=', '=~', '!~', 'instanceof']);

export function evaluateNot(term: Term, frame: Frame): Value {
  const value = evaluate(term.value, frame);
  const truth = truthOf(value);
  return truth === undefined ? negated(value) : constant(!truth);
}

export function evaluateBinary(term: Term, frame: Frame): Value {
  const { left: leftTerm, right: rightTerm } = term;
  if (!leftTerm || !rightTerm) return evaluate(leftTerm ?? rightTerm, frame);
  // Python's `not in` and `is not` are two tokens.
  const spaced = textOf(term.operator ?? { kind: 'sequence', start: leftTerm.end, end: rightTerm.start }, frame);
  const written = spaced.replace(/[\s\\]+/g, ' ').trim();
  const operator = frame.run.semantics.operators?.[written] ?? written;
  const left = operandOf(leftTerm, frame);
  if (operator === '||' || operator === 'or' || operator === '??') return or(left, rightTerm, operator === '??', frame);
  if (operator === '&&' || operator === 'and') return and(left, rightTerm, frame);

  const right = evaluate(rightTerm, frame);
  if (EQUAL.has(operator)) return equal(left, right);
  if (UNEQUAL.has(operator)) return opposite(equal(left, right));
  if (ORDER.has(operator)) return ordered(left, operator, right);
  if (operator === 'in' || operator === 'not in') {
    const found =
      right.kind === 'environment'
        ? tested(read(frame, left, spanOf(leftTerm, frame), right.options))
        : within(left, right);
    return operator === 'in' ? found : negated(found);
  }
  // A union of maps.
  if ((operator === '|' || operator === '+') && (left.kind === 'environment' || right.kind === 'environment'))
    return either([left, right]);
  if (operator === '+' && left.kind === 'list' && right.kind === 'list') return listOf([...left.items, ...right.items]);
  if (operator === '+') return sum(left, right);
  if (operator === '%' && left.kind === 'text') return formatted(left, right.kind === 'list' ? right.items : [right]);
  // Python's paths join with `/`.
  if (operator === '/' && right.kind === 'text') return concatenate([left, literal('/', spanOf(term, frame)), right]);
  return left.kind === 'variable' ? derived(left) : UNKNOWN;
}

/** JavaScript's `typeof` leaves a variable as it is, since comparing the result only asks whether it is there. */
function operandOf(term: Term, frame: Frame): Value {
  const value = evaluate(term, frame);
  if (term.kind !== 'same' || !frame.module.parsed.text.startsWith('typeof', term.start)) return value;
  const span = spanOf(term, frame);
  if (value.kind === 'nothing') return literal('undefined', span);
  if (value.kind === 'constant') return literal(typeof value.value, span);
  return value.kind === 'text' ? literal('string', span) : value;
}

function sum(left: Value, right: Value): Value {
  const isTextual = ({ kind }: Value): boolean => ['text', 'parameter', 'deferred', 'either'].includes(kind);
  return isTextual(left) || isTextual(right) ? concatenate([left, right]) : UNKNOWN;
}

function opposite(value: Value): Value {
  return value.kind === 'constant' ? constant(!value.value) : negated(value);
}

export function equal(left: Value, right: Value): Value {
  const result = compared(left, right);
  if (result.kind === 'constant') return result;
  const holds = (): Condition => conditionOfEqual(left, right);
  if (result.kind === 'test') return { ...result, holds };
  // Another file's constant may yet turn out to be a variable.
  return left.kind === 'deferred' || right.kind === 'deferred' ? outcome([], undefined, holds) : result;
}

function compared(left: Value, right: Value): Value {
  const [subject, other] = readingsOf(left).length > 0 ? [left, right] : [right, left];
  const text = plainStringOf(other);
  if (readingsOf(subject).length === 0) {
    const isKnown = (value: Value): boolean => value.kind === 'nothing' || plainStringOf(value) !== undefined;
    if (isKnown(left) && isKnown(right)) return constant(plainStringOf(left) === plainStringOf(right));
    const isThing = ({ kind }: Value): boolean => ['list', 'record', 'environment', 'text'].includes(kind);
    return (left.kind === 'nothing' && isThing(right)) || (right.kind === 'nothing' && isThing(left))
      ? constant(false)
      : UNKNOWN;
  }
  // The result of a comparison, and a value with a blank for its fallback, are never null.
  const isNeverNull = subject.kind === 'test' || (subject.kind === 'variable' && subject.isFilled);
  if (isNeverNull && (other.kind === 'nothing' || text === 'undefined')) return outcome(readingsOf(subject), false);
  const isBlank =
    other.kind === 'nothing' || text === '' || text === 'undefined' || (other.kind === 'constant' && !other.value);
  if (isBlank) return negated(subject);
  if (subject.kind !== 'variable') return other.kind === 'constant' ? tested(subject) : inspected(subject, undefined);
  inspected(other, undefined);
  return inspected(subject, text === undefined ? undefined : false);
}

/** `length > 0` and `length < 1` ask whether it is there. */
function ordered(left: Value, operator: string, right: Value): Value {
  const bound = `${operator}${plainStringOf(right)}`;
  if (bound === '>0' || bound === '>=1') return tested(left);
  if (bound === '<1' || bound === '<=0') return negated(left);
  return tested(outcome([...readingsOf(left), ...readingsOf(right)], undefined));
}

/** Whether `value` is among `collection`'s items, or in its text. */
export function within(value: Value, collection: Value): Test {
  if (collection.kind === 'variable') return inspected(collection, false);
  const items = collection.kind === 'list' ? collection.items : undefined;
  return inspected(
    value,
    items?.some((item) => item.kind === 'nothing' || plainStringOf(item) === ''),
    () => conditionOfMembership(value, collection),
  );
}

function or(left: Value, rightTerm: Term, nullish: boolean, frame: Frame): Value {
  const truth = nullish && truthOf(left) !== undefined ? left.kind !== 'nothing' : truthOf(left);
  if (truth === false) return evaluate(rightTerm, frame);
  if (truth === true && frame.followed.length > 0) return left;

  const isCondition = left.kind === 'test';
  const right = secondOperand(left, rightTerm, frame, () => not(conditionOf(left)));
  if (right.fails) {
    insist(
      frame,
      [...tested(left).whenAbsent].flatMap(([reading, holds]) => (holds === false ? [reading] : [])),
    );
    return left;
  }
  if (isCondition || right.value.kind === 'test') return joined(left, right.value, true);
  if (!nullish && right.value.kind !== 'nothing') tested(left);
  return withFallback(left, right.value);
}

function and(left: Value, rightTerm: Term, frame: Frame): Value {
  const truth = truthOf(left);
  if (truth === true) return evaluate(rightTerm, frame);
  // Evaluate the operand even where it is not reached: `required && !value` shows that a caller may do without the value.
  const right = secondOperand(left, rightTerm, frame, () => conditionOf(left));
  if (truth === false && frame.followed.length > 0) return left;
  if (right.value.kind === 'environment') return right.value;
  const test = joined(left, right.value, false);
  // As in `{ ...(enabled && { KEY: schema }) }`.
  return right.value.kind === 'record'
    ? { kind: 'either', options: [right.value, NOTHING], isConditional: true }
    : test;
}

/** In `!A || !B`, B is needed as much as A is; in `A || B` it is needed only where A is absent. */
function secondOperand(
  left: Value,
  term: Term,
  frame: Frame,
  isReached: Guard['holds'],
): { value: Value; fails: boolean } {
  const known = frame.run.recent.length;
  const { value, ended } = branch(frame, [], () => evaluate(term, frame), isReached);
  if (left.kind === 'test' && value.kind === 'test') {
    const fresh = new Set(frame.run.recent.slice(known));
    for (const reading of value.whenAbsent.keys()) if (fresh.has(reading)) reading.guard = frame.guard;
  }
  return { value, fails: ended === 'fail' };
}

/** `decisive` is the outcome that one operand can force alone: true for "or", false for "and". */
function joined(left: Value, right: Value, decisive: boolean): Value {
  const [first, second] = [tested(left).whenAbsent, tested(right).whenAbsent];
  const holds = (): Condition => (decisive ? anyOfConditions : allOf)([conditionOf(left), conditionOf(right)]);
  const mayBeSwitch = [left, right].some(({ kind }) => kind === 'test' || kind === 'deferred');
  if (first.size + second.size === 0 && !mayBeSwitch) return UNKNOWN;
  const outcomeOf = (value: Value, side: Test['whenAbsent'], reading: Reading): boolean | undefined =>
    side.has(reading) ? side.get(reading) : truthOf(value);
  const whenAbsent: Test['whenAbsent'] = new Map();
  for (const reading of [...first.keys(), ...second.keys()]) {
    const outcomes = [outcomeOf(left, first, reading), outcomeOf(right, second, reading)];
    whenAbsent.set(
      reading,
      outcomes.includes(decisive) ? decisive : outcomes.includes(undefined) ? undefined : !decisive,
    );
  }
  const sides = [left, right].map(decisive ? partlyAbsentIn : absentIn);
  // In `!A && !B` either will do.
  const isChoice = !decisive && sides.every((side) => side.length > 0);
  return { kind: 'test', whenAbsent, holds, partlyAbsent: isChoice ? [] : sides.flat() };
}

const partlyAbsentIn = (value: Value): Reading[] => (value.kind === 'test' && value.partlyAbsent) || [];

/** The readings whose absence the test asks for. One that is compared, as in `MODE !== 'test'`, is a switch. */
function absentIn(value: Value): Reading[] {
  if (value.kind !== 'test') return [];
  const outright = readingsOf(value).filter((reading) => value.whenAbsent.get(reading) && !reading.hasExceptions);
  return [...outright, ...partlyAbsentIn(value)];
}
