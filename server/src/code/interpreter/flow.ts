// Branches and failures. They decide whether a read is required.
import { allOf, anyOfConditions, not, UNKNOWN_CONDITION, type Condition } from '../../facts/condition.ts';
import { asksForFeature } from '../../knowledge/tolerant-calls.ts';
import type { Term } from '../syntax/term.ts';
import { bind, inScope } from './bindings.ts';
import { outcomeOfCacheMiss } from './caches.ts';
import { conditionInside, conditionOf, conditionOfEqual, guarded, type Guard } from './conditions.ts';
import { markChoice } from './effects.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { textOf, type Ending, type Frame } from './frame.ts';
import { insist, inspected, markAlternative, readingsOf, tested, truthOf, withFallback } from './guards.ts';
import type { Reading } from './readings.ts';
import { plainStringOf } from './text.ts';
import { noteDemand } from './trace.ts';
import { constant, either, NOTHING, UNKNOWN, type Test, type Value } from './value.ts';

interface Branch {
  value: Value;
  ended?: Ending;
  /** It may have returned on the way. */
  mayLeave: boolean;
  /** It ends by returning a text that is not blank. */
  returnsText?: boolean;
  /** The conditions under which its end is reached. */
  guard: Guard | undefined;
}

/** The case that an absent variable takes: the likeliest first. */
const ABSENT_PATTERNS = [/^(Ok\()?None\b|NotPresent|^(nil|null|undefined|""|'')$/, /^Err\b/, /^_$/];
const QUOTED = /^(["'])(.*)\1$/;

/** Follows code that runs only under a condition. */
export function branch(frame: Frame, absent: readonly Reading[], body: () => Value, holds?: Guard['holds']): Branch {
  const { guard: outerGuard, absent: outerAbsent, onlyIfAbsent, ended: outerEnding } = frame;
  const returned = frame.returns.length;
  frame.guard = guarded(outerGuard, holds);
  frame.absent = outerGuard ? [] : absent;
  frame.onlyIfAbsent = frame.ended = undefined;
  frame.branches += 1;
  const value = body();
  const { ended, guard } = frame;
  frame.branches -= 1;
  frame.guard = outerGuard;
  frame.absent = outerAbsent;
  frame.onlyIfAbsent = onlyIfAbsent;
  frame.ended = outerEnding;
  const returns = frame.returns.slice(returned);
  const returnsText = ended === 'return' && returns.every((one) => one.kind === 'text' && plainStringOf(one) !== '');
  return { value, ended, guard, returnsText, mayLeave: returns.length > 0 || ended === 'break' };
}

export function fail(frame: Frame): void {
  for (const reading of frame.onlyIfAbsent ?? []) reading.fatal = true;
  noteDemand(frame, frame.onlyIfAbsent ?? [], 'fails');
  frame.ended ??= 'fail';
}

export function endWith(value: Value, frame: Frame): void {
  if (frame.ended) return;
  frame.returns.push(value);
  frame.ended = 'return';
}

/** A call that turns the function's caller away where the condition fails. The program goes on, as after a `return`. */
export function leaveUnless(condition: Value, frame: Frame): Value {
  const leave = (): Value => (endWith(UNKNOWN, frame), UNKNOWN);
  return choose(frame, condition, () => UNKNOWN, leave);
}

/** One side of an `if`. */
function evaluateSide(side: Term | undefined, condition: Term | undefined, frame: Frame): Value {
  const last = side?.kind === 'block' ? side.inner?.at(-1) : side;
  if (last?.kind === 'throw' && condition && asksForFeature(textOf(condition, frame))) frame.refusal = last;
  return evaluate(side, frame);
}

const absentWhen = ({ whenAbsent }: Test, holds: boolean): Reading[] =>
  [...whenAbsent.keys()].filter((reading) => whenAbsent.get(reading) === holds);

/** Joins branches of which exactly one runs. Each comes with the readings whose absence leads into it. */
function join(frame: Frame, branches: [Branch, readonly Reading[]][]): Value {
  const outer = frame.guard;
  const continuing = branches.filter(([{ ended }]) => !ended);
  for (const [{ ended, value, mayLeave, returnsText }, absent] of branches) {
    if (ended === 'fail' && !mayLeave) insist(frame, absent);
    // A helper's `if (!value) return fallback`.
    else if (returnsText && frame.followed.length > 0) for (const reading of absent) reading.defaulted = true;
    else if (!ended && (value.kind === 'text' || value.kind === 'constant')) {
      const form = branches.some(([other]) => other.value.kind === 'variable') ? 'raw' : 'opaque';
      withFallback({ kind: 'variable', readings: [...absent], form }, value);
    }
  }
  if (continuing.length === 0) frame.ended ??= branches.find(([{ ended }]) => ended !== 'fail')?.[0].ended ?? 'fail';
  else if (branches.some(([{ mayLeave }]) => mayLeave)) {
    // A failing branch does not make the code after it conditional: a working program always gets there.
    const staying = branches.filter(([{ ended }]) => !ended || ended === 'fail');
    frame.guard = guarded(outer, () => anyOfConditions(staying.map(([{ guard }]) => conditionInside(guard, outer))));
    frame.onlyIfAbsent = outer ? undefined : continuing.flatMap(([{ mayLeave }, absent]) => (mayLeave ? [] : absent));
  }
  return either(continuing.map(([{ value }]) => value));
}

export function choose(frame: Frame, condition: Value, consequence: () => Value, alternative: () => Value): Value {
  // Only a call's arguments are sure to be constant: a variable that is false here may be set elsewhere.
  const truth = frame.followed.length > 0 || condition.kind === 'environment' ? truthOf(condition) : undefined;
  if (truth !== undefined && frame.followed.length > 0) return truth ? consequence() : alternative();
  const test = tested(condition);
  const [intoFirst, intoSecond] = [absentWhen(test, true), absentWhen(test, false)];
  const { effects } = frame.run;
  const start = effects.length;
  const first = branch(frame, intoFirst, consequence, test.holds);
  const middle = effects.length;
  const wanted = test.partlyAbsent?.filter((reading) => !intoFirst.includes(reading)) ?? [];
  if (first.ended === 'fail' && !first.mayLeave && wanted.length > 0)
    insist({ ...frame, guard: guarded(frame.guard, test.holds) }, wanted);
  const second = branch(frame, intoSecond, alternative, () => not(test.holds()));
  // `a ? a : b` is a fallback like any other.
  if (readingsOf(first.value).some((reading) => intoSecond.includes(reading))) markAlternative(second.value);
  if (readingsOf(second.value).some((reading) => intoFirst.includes(reading))) markAlternative(first.value);
  if (start < middle && middle < effects.length) markChoice([effects.slice(start, middle), effects.slice(middle)]);
  return join(frame, [
    [first, intoFirst],
    [second, intoSecond],
  ]);
}

export function evaluateIf(term: Term, frame: Frame): Value {
  const follow = (): Value => {
    evaluateAll(term.setup, frame);
    // Python and Ruby list `elif` clauses beside each other, so each is the alternative of the one before.
    const clauses = [term, ...(term.items ?? [])];
    const from = (at: number): Value => {
      const clause = clauses[at];
      if (!clause) return evaluateSide(term.alternative, clauses.at(-1)!.condition, frame);
      const known = outcomeOfCacheMiss(clause.condition, frame);
      return choose(
        frame,
        known === undefined ? evaluate(clause.condition, frame) : constant(known),
        () => evaluateSide(clause.consequence, clause.condition, frame),
        () => from(at + 1),
      );
    };
    const value = from(0);
    evaluateAll(term.inner, frame);
    return value;
  };
  return term.setup ? inScope(frame, follow) : follow();
}

/** A case's patterns as source text. A default case has `_`. */
function patternsOf({ name, key, items = [] }: Term, frame: Frame): string[] {
  const first = name ?? key;
  if (!first) return ['_'];
  return [...(first.kind === 'tuple' ? first.items! : [first]), ...items].map((pattern) => textOf(pattern, frame));
}

const PRESENT_PATTERN = /^(Ok|Some)\((ref |mut )?\w+\)$/;
const WRAPPED_TEXT = /^(?:(?:Ok|Some)\()?(["'])([^"']*)\1\)?$/;

/** The condition of each case, and then that of taking none. */
function armConditions(cases: Term[], subject: Value, frame: Frame): Guard['holds'][] {
  const detached = { ...frame, isReported: false };
  const ofPattern = (written: string, key: Term | undefined): Condition => {
    const text = WRAPPED_TEXT.exec(written)?.[2];
    // Go's `switch` with no value has a condition for each case.
    if (subject === UNKNOWN && key) return conditionOf(evaluate(key, detached));
    if (text) return conditionOf(subject, [text]);
    if (PRESENT_PATTERN.test(written)) return conditionOf(subject);
    if (ABSENT_PATTERNS.some((pattern) => pattern.test(written))) return not(conditionOf(subject));
    return key ? conditionOfEqual(subject, evaluate(key, detached)) : UNKNOWN_CONDITION;
  };
  const isDefault = (arm: Term): boolean => patternsOf(arm, frame)[0] === '_';
  // A `select`, a switch on types and a template's branches have no patterns to go by.
  if (cases.every(isDefault)) return [];
  const matches = (arm: Term): Condition => {
    const patterns = patternsOf(arm, frame).flatMap((written) => written.split(/\s*\|\s*/));
    const own = anyOfConditions(patterns.map((one) => ofPattern(one, patterns.length === 1 ? arm.key : undefined)));
    return arm.condition ? allOf([own, UNKNOWN_CONDITION]) : own;
  };
  const takesNone = (): Condition => not(anyOfConditions(cases.filter((arm) => !isDefault(arm)).map(matches)));
  const takes = (at: number): Condition => {
    const [arm, previous] = [cases[at]!, cases[at - 1]];
    const own = isDefault(arm) ? takesNone() : matches(arm);
    // In JavaScript and Java an empty case falls through to the next.
    const fallsThrough = previous && !previous.body && !previous.inner && !frame.run.semantics.emptyCaseDoesNothing;
    return fallsThrough ? anyOfConditions([takes(at - 1), own]) : own;
  };
  return [...cases.map((_, at) => () => takes(at)), takesNone];
}

/** The case that a variant of a Rust enum, or a call's literal argument, surely takes. */
function caseFor(subject: Value, cases: Term[], frame: Frame): Term | undefined {
  if (subject.kind === 'object') {
    const isVariant = (written: string): boolean => written.endsWith(`::${subject.term.name?.text}`);
    const arm = cases.find((one) =>
      patternsOf(one, frame).some((written) => written.split(/\s*\|\s*/).some(isVariant)),
    );
    return arm?.condition ? undefined : arm;
  }
  const text = subject.kind === 'text' && frame.followed.length > 0 ? plainStringOf(subject) : undefined;
  if (text === undefined) return undefined;
  const arm = cases.find((one) => patternsOf(one, frame).some((written) => QUOTED.exec(written)?.[2] === text));
  // An empty case may fall through to the next.
  return arm && !arm.condition && (arm.body ?? arm.inner) ? arm : undefined;
}

export function evaluateMatch(term: Term, frame: Frame): Value {
  return inScope(frame, () => {
    evaluateAll(term.setup, frame);
    const subject = term.value ? evaluate(term.value, frame) : UNKNOWN;
    const readings = readingsOf(subject);
    for (const part of subject.kind === 'list' ? [subject, ...subject.items] : [subject]) tested(part);
    const cases = term.items ?? [];
    const chosen = caseFor(subject, cases, frame);
    if (chosen) {
      const value = evaluateCase(chosen, subject, frame);
      if (frame.ended === 'break') frame.ended = undefined;
      return value;
    }
    const whenAbsent = ABSENT_PATTERNS.flatMap((pattern) =>
      cases.filter((arm) => patternsOf(arm, frame).some((written) => pattern.test(written))),
    )[0];
    const conditions = armConditions(cases, subject, frame);
    const branches = cases.map((arm, at): [Branch, Reading[]] => {
      if (arm.key && arm !== whenAbsent) inspected(subject, undefined);
      const absent = arm === whenAbsent ? readings : [];
      const taken = branch(
        frame,
        absent,
        () => inScope(frame, () => evaluateCase(arm, subject, frame)),
        conditions[at],
      );
      return [taken.ended === 'break' ? { ...taken, ended: undefined, mayLeave: false } : taken, absent];
    });
    if (!whenAbsent)
      branches.push([{ value: NOTHING, mayLeave: false, guard: guarded(frame.guard, conditions.at(-1)) }, []]);
    evaluateAll(term.inner, frame);
    return join(frame, branches);
  });
}

export function evaluateCase(arm: Term, subject: Value, frame: Frame): Value {
  if (arm.name) bind(arm.name, subject, frame);
  for (const test of [arm.key, arm.condition, ...(arm.items ?? [])]) tested(evaluate(test, frame));
  evaluateAll(arm.inner, frame);
  return evaluate(arm.body, frame);
}

export function evaluateTry(term: Term, frame: Frame): Value {
  const { recent } = frame.run;
  const known = recent.length;
  const outerEnding = frame.ended;
  const value = term.body ? evaluate(term.body, frame) : evaluateAll(term.inner, frame);
  const inBody = recent.slice(known);
  const bodyEnding = frame.ended;
  frame.ended = outerEnding;
  const handlers = (term.items ?? []).map((handler) => branch(frame, [], () => evaluate(handler, frame)));
  if (handlers.some(({ ended, mayLeave }) => ended !== 'fail' || mayLeave)) {
    for (const reading of inBody) {
      reading.defaulted ||= reading.fatal || reading.mayFail || reading.options.constraint !== undefined;
      reading.hasExceptions = true;
    }
  }
  if (term.body) evaluateAll(term.inner, frame);
  if (handlers.every(({ ended }) => ended)) frame.ended ??= bodyEnding;
  return value;
}
