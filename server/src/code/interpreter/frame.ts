import type { Term } from '../syntax/term.ts';
import type { Guard } from './conditions.ts';
import type { LexicalScope } from './lexical-scope.ts';
import type { Module } from './modules.ts';
import type { Reading } from './readings.ts';
import type { Run } from './run.ts';
import type { FunctionValue, Span, Value } from './value.ts';

export type Ending = 'return' | 'fail' | 'break';

/** The state of one pass over a function's body, or over a module's top level. */
export interface Frame {
  run: Run;
  module: Module;
  scope: LexicalScope;
  /** Whether this pass's reads are reported as the analysed file's own. */
  isReported: boolean;
  /** The function that the pass began in. */
  within?: FunctionValue;
  /** The calls that it has followed since, with their real arguments; the outermost first. */
  followed: readonly { callee: Term; span: Span }[];
  /** The conditions under which this point is reached. */
  guard: Guard | undefined;
  /** The call or the failure that was evaluated last. */
  at?: Term;
  /** The `throw` that ends this branch, where that only turns a caller away from a feature that is off. */
  refusal?: Term;
  /** This is a row of a table of alternatives, whose functions run only where the row is chosen. */
  inTable: boolean;
  /** How many branches of this function lie around this point. */
  branches: number;
  /** The readings whose absence leads into this branch. */
  absent: readonly Reading[];
  /** The readings that must be absent to get here, since the function returned early where they were set. */
  onlyIfAbsent?: readonly Reading[];
  ended?: Ending;
  returns: Value[];
  /** Functions made here. They are looked into last, when the names that they use are bound. */
  functions: FunctionValue[];
  /** The type that the value being evaluated is declared to have. */
  expectedType?: Term;
}

const NONE: readonly never[] = [];

/** A pass that starts afresh, with no caller. */
export function frameIn(module: Module, scope: LexicalScope, within?: FunctionValue): Frame {
  // V8 builds an object far more slowly where an array is written inside it.
  const returns: Value[] = [];
  const functions: FunctionValue[] = [];
  return {
    run: module.run,
    module,
    scope,
    isReported: module.parsed === module.run.parsed,
    within,
    followed: NONE,
    guard: within?.guard,
    at: undefined,
    refusal: undefined,
    inTable: false,
    branches: 0,
    absent: NONE,
    onlyIfAbsent: undefined,
    ended: undefined,
    returns,
    functions,
    expectedType: undefined,
  };
}

export function spanOf({ start, end }: Term, frame: Frame): Span {
  return { parsed: frame.module.parsed, start, end };
}

export function sourceOf({ parsed, start, end }: Span): string {
  return parsed.text.slice(start, end);
}

export function textOf(term: Term, frame: Frame): string {
  return term.text ?? frame.module.parsed.text.slice(term.start, term.end);
}
