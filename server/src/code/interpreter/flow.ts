// Branches and failures. They decide whether a read is required.
import type { Term } from '../syntax/term.ts';
import { bind, inScope } from './bindings.ts';
import { outcomeOfCacheMiss } from './caches.ts';
import { markChoice } from './effects.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { textOf, type Ending, type Frame } from './frame.ts';
import { insist, inspected, readingsOf, tested, truthOf, withFallback } from './guards.ts';
import type { Reading } from './readings.ts';
import { plainStringOf } from './text.ts';
import { constant, either, NOTHING, UNKNOWN, type Test, type Value } from './value.ts';

interface Branch {
  value: Value;
  ended?: Ending;
  /** It may have returned on the way. */
  mayLeave: boolean;
}

/** The case that an absent variable takes: the likeliest first. */
const ABSENT_PATTERNS = [/^(Ok\()?None\b|NotPresent|^(nil|null|undefined|""|'')$/, /^Err\b/, /^_$/];
const QUOTED = /^(["'])(.*)\1$/;

/** Follows code that runs only under a condition. */
export function branch(frame: Frame, absent: readonly Reading[], body: () => Value): Branch {
  const { conditional, absent: outerAbsent, onlyIfAbsent, ended: outerEnding } = frame;
  const returned = frame.returns.length;
  frame.conditional = true;
  frame.absent = conditional ? [] : absent;
  frame.onlyIfAbsent = frame.ended = undefined;
  frame.branches += 1;
  const value = body();
  const { ended } = frame;
  frame.branches -= 1;
  frame.conditional = conditional;
  frame.absent = outerAbsent;
  frame.onlyIfAbsent = onlyIfAbsent;
  frame.ended = outerEnding;
  return { value, ended, mayLeave: frame.returns.length > returned || ended === 'break' };
}

export function fail(frame: Frame): void {
  for (const reading of frame.onlyIfAbsent ?? []) reading.fatal = true;
  frame.ended ??= 'fail';
}

const absentWhen = ({ whenAbsent }: Test, holds: boolean): Reading[] =>
  [...whenAbsent.keys()].filter((reading) => whenAbsent.get(reading) === holds);

/** Joins branches of which exactly one runs. Each comes with the readings whose absence leads into it. */
function join(frame: Frame, branches: [Branch, readonly Reading[]][]): Value {
  const wasConditional = frame.conditional;
  const continuing = branches.filter(([{ ended }]) => !ended);
  for (const [{ ended, value, mayLeave }, absent] of branches) {
    if (ended === 'fail' && !mayLeave) insist(frame, absent);
    else if (!ended && (value.kind === 'text' || value.kind === 'constant')) {
      const form = branches.some(([other]) => other.value.kind === 'variable') ? 'raw' : 'opaque';
      withFallback({ kind: 'variable', readings: [...absent], form }, value);
    }
  }
  if (continuing.length === 0) frame.ended ??= branches.find(([{ ended }]) => ended !== 'fail')?.[0].ended ?? 'fail';
  else if (branches.some(([{ mayLeave }]) => mayLeave)) {
    frame.conditional = true;
    frame.onlyIfAbsent = wasConditional
      ? undefined
      : continuing.flatMap(([{ mayLeave }, absent]) => (mayLeave ? [] : absent));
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
  const first = branch(frame, intoFirst, consequence);
  const middle = effects.length;
  const second = branch(frame, intoSecond, alternative);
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
      if (!clause) return term.alternative ? evaluate(term.alternative, frame) : NOTHING;
      const known = outcomeOfCacheMiss(clause.condition, frame);
      return choose(
        frame,
        known === undefined ? evaluate(clause.condition, frame) : constant(known),
        () => evaluate(clause.consequence, frame),
        () => from(at + 1),
      );
    };
    const value = from(0);
    evaluateAll(term.inner, frame);
    return value;
  };
  return term.setup ? inScope(frame, follow) : follow();
}

/** As they are written. A default case has `_`. */
function patternsOf({ name, key, items = [] }: Term, frame: Frame): string[] {
  const first = name ?? key;
  if (!first) return ['_'];
  return [...(first.kind === 'tuple' ? first.items! : [first]), ...items].map((pattern) => textOf(pattern, frame));
}

/** The case that a call's literal argument surely takes. */
function caseFor(subject: Value, cases: Term[], frame: Frame): Term | undefined {
  const text = subject.kind === 'text' ? plainStringOf(subject) : undefined;
  if (text === undefined) return undefined;
  const arm = cases.find((one) => patternsOf(one, frame).some((written) => QUOTED.exec(written)?.[2] === text));
  // An empty one may fall through to the next.
  return arm && !arm.condition && (arm.body ?? arm.inner) ? arm : undefined;
}

export function evaluateMatch(term: Term, frame: Frame): Value {
  return inScope(frame, () => {
    evaluateAll(term.setup, frame);
    const subject = term.value ? evaluate(term.value, frame) : UNKNOWN;
    const readings = readingsOf(subject);
    for (const part of subject.kind === 'list' ? [subject, ...subject.items] : [subject]) tested(part);
    const cases = term.items ?? [];
    const chosen = frame.followed.length > 0 ? caseFor(subject, cases, frame) : undefined;
    if (chosen) {
      const value = evaluateCase(chosen, subject, frame);
      if (frame.ended === 'break') frame.ended = undefined;
      return value;
    }
    const whenAbsent = ABSENT_PATTERNS.flatMap((pattern) =>
      cases.filter((arm) => patternsOf(arm, frame).some((written) => pattern.test(written))),
    )[0];
    const branches = cases.map((arm): [Branch, Reading[]] => {
      if (arm.key && arm !== whenAbsent) inspected(subject, undefined);
      const absent = arm === whenAbsent ? readings : [];
      const taken = branch(frame, absent, () => inScope(frame, () => evaluateCase(arm, subject, frame)));
      return [taken.ended === 'break' ? { ...taken, ended: undefined, mayLeave: false } : taken, absent];
    });
    if (!whenAbsent) branches.push([{ value: NOTHING, mayLeave: false }, []]);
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
      reading.defaulted ||= reading.fatal || reading.options.constraint !== undefined;
      reading.hasExceptions = true;
    }
  }
  if (term.body) evaluateAll(term.inner, frame);
  if (handlers.every(({ ended }) => ended)) frame.ended ??= bodyEnding;
  return value;
}
