// A function is first followed with unknown arguments, for its summary. A helper is then followed again at each call.
import { unwrapped, type Term } from '../syntax/term.ts';
import { bind } from './bindings.ts';
import { guarded } from './conditions.ts';
import { followsType, orOfResultType } from './declared-types.ts';
import { helperId } from './effects.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { libraryExposesEnv } from './externals.ts';
import { fail } from './flow.ts';
import { frameIn, spanOf, textOf, type Frame } from './frame.ts';
import { outcome, withErrorPassedOn } from './guards.ts';
import { LexicalScope } from './lexical-scope.ts';
import { isRelevant } from './modules.ts';
import { inheritedMember, instanceOfType, methodKey, ofType } from './objects.ts';
import type { Reading } from './readings.ts';
import { fieldOf, namesSoughtMember, storedIn } from './settings.ts';
import { passedOn } from './text.ts';
import { wantedIn } from './trace.ts';
import {
  deferred,
  either,
  listOf,
  NOTHING,
  UNKNOWN,
  type Arguments,
  type FunctionValue,
  type Summary,
  type Value,
} from './value.ts';

const DEEPEST_CALL = 12;
/** A variable's value is followed this far into functions, for their guards. */
const DEEPEST_VALUE_CALL = 3;
/** Chains of functions that call the next can be as long as the file. */
const DEEPEST_SUMMARY = 40;

/** With `self` the function is a method, and its class or object binds the name. */
export function functionOf(term: Term, frame: Frame, self?: Value): FunctionValue {
  const { module, scope } = frame;
  const guard = frame.inTable ? guarded(frame.guard) : frame.guard;
  const value: FunctionValue = { kind: 'function', term, module, scope, self, guard };
  evaluateAll(term.annotations, frame);
  // In a call that is followed, only the closures that need its arguments are worth a second look.
  if (frame.followed.length === 0 || frame.run.helpers.has(term)) frame.functions.push(value);
  const name = term.name?.text;
  if (name && !self) {
    const owner = term.receiver?.type && unwrapped(term.receiver.type).text;
    bindFunction(owner ? methodKey(owner, name) : name, value, scope);
  }
  return value;
}

export function bindFunction(name: string, value: FunctionValue, scope: LexicalScope): void {
  const previous = scope.peek(name);
  if (previous?.kind === 'function') value.overload = previous;
  scope.set(name, value);
}

export function summariseAll(frame: Frame): void {
  // Triggers cannot show where a parameter goes, so every closure of a followed call is interpreted.
  const takesAll = frame.run.surroundings.followsAll || frame.followed.length > 0;
  for (const made of frame.functions) if (takesAll || isRelevant(made)) summarise(made);
  frame.functions.length = 0;
}

export function summarise(callee: FunctionValue): Summary {
  const { run } = callee.module;
  if (callee.summary) return callee.summary;
  const summary: Summary = { done: false, helper: false, fails: false, result: UNKNOWN };
  if (run.summarising.length > DEEPEST_SUMMARY) return { ...summary, done: true };
  callee.summary = summary;
  run.summarising.push(callee);
  const frame = frameIn(callee.module, new LexicalScope(callee.scope), callee);
  const symbol: Value = { kind: 'parameter', of: callee };
  bindSelf(callee, frame);
  for (const typeParameter of callee.term.bases ?? []) bind(typeParameter, symbol, frame);
  for (const parameter of callee.term.items ?? []) {
    let given: Value | undefined;
    for (const library of run.semantics.libraries) given ??= library.parameter?.(parameter, callee, frame);
    const typed = given ?? (parameter.type ? instanceOfType(parameter.type, frame) : UNKNOWN);
    const isUseful =
      typed.kind !== 'unknown' &&
      (typed.kind !== 'deferred' || followsType(parameter.type ? textOf(parameter.type, frame) : '', run));
    bindParameter(parameter, isUseful ? typed : symbol, callee, frame);
  }
  summary.result = runBody(callee.term, frame);
  const { self, term } = callee;
  if (term.operator && term.name?.text && self?.kind === 'object')
    summary.result = storedIn(fieldOf(self, term.name.text, spanOf(term.name, frame)), summary.result, frame);

  summary.fails = frame.ended === 'fail' && frame.returns.length === 0;
  summariseAll(frame);
  run.summarising.pop();
  summary.done = true;
  return summary;
}

/** A receiver that is no struct may be a name, as a parameter may. */
function receiverOf(callee: FunctionValue, { type }: Term, frame: Frame): Value {
  if (!type) return UNKNOWN;
  const instance = instanceOfType(type, frame);
  return instance.kind === 'unknown' ? { kind: 'parameter', of: callee } : instance;
}

function bindSelf(callee: FunctionValue, frame: Frame): void {
  const { term, self } = callee;
  const { receiver } = term;
  if (receiver) bind(receiver, self ?? receiverOf(callee, receiver, frame), frame);
  else if (self) for (const name of ['this', 'self']) frame.scope.set(name, self);
  const { selfName, superName } = frame.run.semantics;
  if (self && selfName) frame.scope.set(selfName, self);
  if (self?.kind === 'object' && superName)
    frame.scope.set(superName, {
      kind: 'native',
      member: (name, span, user) => inheritedMember(self, name, span, user),
    });
}

function bindParameter(parameter: Term, value: Value, { self }: FunctionValue, frame: Frame): void {
  evaluateAll(parameter.annotations, frame);
  bind(parameter, value, frame);
  // TypeScript's `constructor(private name)` makes a field too.
  const name = parameter.operator && parameter.name?.text;
  if (name && self?.kind === 'object') self.members.set(withoutSigil(name, frame), frame.scope.peek(name) ?? value);
}

function withoutSigil(name: string, { run }: Frame): string {
  const sigil = run.semantics.variableSigil;
  return sigil && name.startsWith(sigil) ? name.slice(sigil.length) : name;
}

function bindTypeArguments({ bases: parameters }: Term, { type }: Arguments, frame: Frame): void {
  if (!parameters) return;
  const given = deferred(() => type?.value() ?? UNKNOWN);
  const pattern: Term = { kind: 'tuple', start: parameters[0]!.start, end: parameters.at(-1)!.end, items: parameters };
  bind(pattern, given, frame);
}

function runBody(term: Term, frame: Frame): Value {
  for (const result of term.setup ?? [])
    bind(result, result.type ? instanceOfType(result.type, frame) : UNKNOWN, frame);
  evaluateAll(term.inner, frame);
  const value = term.body ? evaluate(term.body, frame) : UNKNOWN;
  const givesValue = !frame.ended && (term.body?.kind !== 'block' || frame.run.semantics.implicitReturn);
  const returns = frame.returns.map((returned) => (returned === NOTHING ? namedResults(term, frame) : returned));
  const result = either(givesValue ? [...returns, value] : returns);
  const typed = frame.run.trace && orOfResultType(result, term, frame);
  if (typed) return typed;
  return term.type && result.kind === 'unknown' ? instanceOfType(term.type, frame) : result;
}

/** What a bare `return` gives. */
function namedResults({ setup }: Term, { scope }: Frame): Value {
  const values = setup?.map(({ name }) => scope.peek(name?.text ?? '') ?? UNKNOWN);
  return values && values.length > 1 ? listOf(values) : (values?.[0] ?? NOTHING);
}

function overloadFor(callee: FunctionValue, count: number): FunctionValue {
  for (let other: FunctionValue | undefined = callee; other; other = other.overload) {
    const parameters = other.term.items ?? [];
    const isFlexible = parameters.some((parameter) => parameter.value !== undefined);
    if (parameters.length === count || isFlexible) return other;
  }
  return callee;
}

export function holdsEnvironment(value: Value): boolean {
  if (value.kind === 'record')
    return (
      value.spreads.some(holdsEnvironment) ||
      [...value.entries.values()].some((entry) => entry.value.kind === 'environment')
    );
  return value.kind === 'environment' || (value.kind === 'native' && value.exposesEnv === true);
}

export const argumentsIn = ({ args, named }: Arguments): Value[] =>
  named.size === 0 ? args : [...args, ...[...named.values()].map(({ value }) => value)];

const isHelper = (value: Value): boolean =>
  (value.kind === 'function' && value.summary?.helper === true) ||
  (value.kind === 'external' && libraryExposesEnv(value));

/** Whether the arguments bring something that the function's summary could not know of. */
export function bringsEnvironment(
  call: Arguments,
  frame: Frame,
  isWorthFollowing: (reading: Reading) => boolean = () => true,
): boolean {
  const followsValues = frame.followed.length < DEEPEST_VALUE_CALL;
  if (followsValues && wantedIn(call, frame).length > 0) return true;
  return argumentsIn(call).some(
    (value) =>
      holdsEnvironment(value) ||
      value.kind === 'listing' ||
      isHelper(value) ||
      (followsValues && value.kind === 'variable' && value.form !== 'opaque' && value.readings.some(isWorthFollowing)),
  );
}

export function callFunction(overloaded: FunctionValue, call: Arguments, frame: Frame): Value {
  const [first = UNKNOWN] = call.args;
  const { name, type, body } = overloaded.term;
  // A conversion to a string type.
  if (name && type && !body) return first.kind === 'text' ? ofType(first, name, overloaded) : first;
  const callee = overloadFor(overloaded, call.args.length + call.named.size);
  if (frame.run.trace) frame.run.trace.ownCalls += 1;

  const summary = summarise(callee);
  // In a cycle the summary is not there yet, and the function may well be a helper.
  if (summary.helper || !summary.done || bringsEnvironment(call, frame) || namesSoughtMember(call, frame))
    return asTestOf(first, follow(callee, call, frame));
  if (summary.fails) fail(frame);
  const { result } = summary;
  // What a factory is given may end in a field that a helper method uses.
  if (result.kind === 'object' && call.args.some(({ kind }) => kind === 'text')) return follow(callee, call, frame);
  const mayUseArguments = ['text', 'parameter', 'record', 'list', 'external', 'either', 'deferred'].includes(
    result.kind,
  );
  if (!mayUseArguments || argumentsIn(call).length === 0) return result;
  const detached = { ...frame, functions: [], returns: [] };
  return deferred(() => follow(callee, call, detached));
}

/** `toBoolean(process.env.X)` may return only `true` and `false`. A member that holds the result still stands for `X`. */
function asTestOf(argument: Value, result: Value): Value {
  const isBoolean = (one: Value): boolean => one.kind === 'constant' && typeof one.value === 'boolean';
  const isChoice = result.kind === 'either' && result.options.every(isBoolean);
  return isChoice && argument.kind === 'variable' ? outcome(argument.readings, undefined) : result;
}

/** Runs the body with the call's real arguments. */
export function follow(callee: FunctionValue, given: Arguments, caller: Frame): Value {
  const { run, followed } = caller;
  const { term } = callee;
  if (followed.length >= DEEPEST_CALL || run.steps < 0 || followed.some((outer) => outer.callee === term))
    return UNKNOWN;
  const call = run.semantics.matchArguments?.(given, term.items ?? [], callee.module.parsed, caller) ?? given;
  if (caller.isReported && caller.within !== callee) {
    run.effects.push({ kind: 'called', helper: helperId(callee), file: callee.module.parsed.file });
  }
  const frame = frameIn(callee.module, new LexicalScope(callee.scope), caller.within);
  frame.isReported = caller.isReported;
  frame.guard = caller.guard;
  frame.inTable = caller.inTable;
  frame.followed = [...followed, { callee: term, span: call.span }];
  bindSelf(callee, frame);
  bindTypeArguments(term, call, frame);
  (term.items ?? []).forEach((parameter, at) => {
    const name = withoutSigil((parameter.name ?? parameter).text ?? '', frame);
    const rest = parameter.kind === 'spread' || parameter.name?.kind === 'spread';
    const value = rest ? listOf(call.args.slice(at)) : (call.named.get(name)?.value ?? call.args[at] ?? NOTHING);
    bindParameter(parameter, value.kind === 'nothing' ? NOTHING : passedOn(value), callee, frame);
  });
  const known = run.recent.length;
  const result = runBody(term, frame);
  summariseAll(frame);
  if (frame.ended === 'fail' && frame.returns.length === 0) fail(caller);
  return run.semantics.returnsErrors ? withErrorPassedOn(result, run.recent.slice(known), term, frame) : result;
}
