import { unwrapped, type Term } from '../syntax/term.ts';
import { followsType, GIVES_RECEIVER, orOfType, valueOfType } from './declared-types.ts';
import { environmentMethod } from './environment-methods.ts';
import { evaluate, evaluateAll, evaluateName } from './evaluate.ts';
import { callExternal, libraryExposesEnv } from './externals.ts';
import { spanOf, textOf, type Frame } from './frame.ts';
import { argumentsIn, bringsEnvironment, callFunction } from './functions.ts';
import { readingsOf, tested } from './guards.ts';
import { mapOptions, memberOf } from './members.ts';
import { collectionMethod, variableMethod } from './methods.ts';
import { besideField, instantiate } from './objects.ts';
import type { Reading } from './readings.ts';
import { namesSoughtMember, noteAccess } from './settings.ts';
import { textMethod } from './text-methods.ts';
import { nameAsText } from './text.ts';
import { noteDemand, noteHandedOn, wantedIn } from './trace.ts';
import { deferred, forced, UNKNOWN, type Arguments, type RecordEntry, type Value } from './value.ts';

const NO_NAMES: Arguments['named'] = new Map();

export function evaluateCall(term: Term, frame: Frame): Value {
  const type = term.type ?? frame.expectedType;
  const target = term.target && unwrapped(term.target);
  // Java and Ruby give the receiver and the method as parts of the call itself.
  const access = term.name ? term : target?.kind === 'member' ? target : undefined;
  let receiver =
    access?.name && !access.target
      ? (frame.scope.lookup(besideField(access.name.text ?? '')) ?? evaluateName(access.name, frame, true))
      : evaluate(access?.target ?? target, frame);
  const method = access?.target && access.name;
  if (access?.operator) tested(receiver);

  frame.expectedType = undefined;
  const call = argumentsOf(term, frame);
  if (type) {
    const { scope } = frame;
    call.type = {
      text: textOf(type, frame),
      value: () => forced(evaluate(type, { ...frame, scope, isReported: false })),
    };
  }
  frame.at = term;
  const given = wantedIn(call, frame);
  // Whether the callee is the workspace's own decides what becomes of those values.
  if (given.length > 0 || namesSoughtMember(call, frame)) receiver = forced(receiver);
  const { trace, effects, semantics } = frame.run;
  const [ownCalls, knownEffects] = [trace?.ownCalls, effects.length];
  const value = method ? callMethod(receiver, method.text ?? '', call, frame) : callValue(receiver, call, frame);
  frame.at = term;
  // Calling a method on the value fails where it is null, which Go's and Rust's reads never are.
  if (method && receiver.kind === 'variable' && receiver.form === 'raw' && !semantics.readsAreNeverNull)
    noteDemand(frame, receiver.readings, 'handed-on');
  if (given.length > 0) {
    const isPathOrDefinition = effects.slice(knownEffects).some(({ kind }) => kind === 'load' || kind === 'definition');
    if (isPathOrDefinition || ownCalls !== trace!.ownCalls)
      for (const { reading } of given) reading.isKept ||= !holds(value, reading);
    else noteHandedOn(given, calleeOf(term, frame), value, frame);
  }
  evaluateAll(term.inner, frame);
  if (!trace) return value;
  // A package's function is no getter, though it may return a member of the same name.
  const isOfModule = frame.run.trace?.uses?.words.has(method?.text ?? '') && isModule(forced(receiver));
  if (method && !isOfModule)
    noteAccess({ span: spanOf(method, frame), name: method.text ?? '', holder: receiver, value }, frame);
  const { module, scope, run } = frame;
  const written = term.type && textOf(term.type, frame);
  if (written && followsType(written, run))
    return orOfType(value, () => valueOfType(written, term.type!, { module, scope }));
  if (!method || !GIVES_RECEIVER.test(method.text ?? '') || !followsType(textOf(access.target!, frame), run))
    return value;
  return orOfType(value, () => (forced(receiver).kind === 'object' ? receiver : UNKNOWN));
}

const holds = (value: Value, reading: Reading): boolean => readingsOf(value).includes(reading);

function calleeOf({ target, name }: Term, frame: Frame): string {
  return [target, name].flatMap((part) => (part ? textOf(part, frame).replace(/\(.*\)|\s/gs, '') : [])).join('.');
}

function argumentsOf(term: Term, frame: Frame): Arguments {
  let args: Value[] = [];
  let named = NO_NAMES;
  for (const item of term.items ?? []) {
    // Rust's attributes and macros write a named argument as an assignment.
    const name =
      item.kind === 'entry' ? item.name : item.kind === 'assign' && item.left?.kind === 'name' ? item.left : undefined;
    const value = evaluate(name ? (item.value ?? item.right) : item, frame);
    // A default, as of a command-line option, is needed only where nothing else is given.
    if (name?.text === 'default') tested(value);
    let entries: Iterable<[string, RecordEntry]> = [];
    if (name) entries = [[name.text ?? '', { key: nameAsText(name, frame), value }]];
    else if (item.kind === 'spread' && value.kind === 'list') args = args.concat(value.items);
    else if (item.kind === 'spread' && value.kind === 'record') entries = value.entries;
    else args.push(value);
    for (const [key, entry] of entries) named = (named === NO_NAMES ? new Map() : named).set(key, entry);
  }
  return { args, named, terms: term.items, span: spanOf(term.items?.[0] ?? term, frame) };
}

export function callValue(callee: Value, call: Arguments, frame: Frame): Value {
  switch (callee.kind) {
    case 'function':
      return callFunction(callee, call, frame);
    case 'object':
      return callee.construct && callee.members.has('__call__')
        ? callMethod(callee, '__call__', call, frame)
        : instantiate(callee, call, frame);
    case 'external':
      return callExternal(callee, call, frame);
    case 'native':
      return callee.call?.('', call, frame) ?? UNKNOWN;
    case 'deferred':
      return callDeferred(callee, '', call, frame);
    case 'either':
      return mapOptions(callee, (option) => callValue(option, call, frame));
    default:
      return resultOfUnknown(call);
  }
}

export function callMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value {
  const known = frame.run.semantics.methodOfAny?.(receiver, method, call, frame);
  if (known) return known;
  // A container hands out an instance by its class, as in `app.get(ConfigService)`.
  const [wanted] = call.args;
  const isLookUp = (method === 'get' || method === 'resolve') && wanted?.kind === 'external';
  if (isLookUp && wanted.calls.length === 0 && libraryExposesEnv(wanted)) return callValue(wanted, call, frame);
  // A framework calls a plugin with its options, as in `app.register(fastifyEnv, options)`.
  if (method === 'register' && wanted?.kind === 'external' && libraryExposesEnv(wanted))
    callValue(wanted, { ...call, args: call.args.slice(1) }, frame);
  const isOfOwnClass = (method === 'get' || method === 'make') && wanted?.kind === 'object' && !wanted.construct;
  if (isOfOwnClass && receiver.kind !== 'object' && frame.run.surroundings.isEnvExport(wanted.term.name?.text ?? ''))
    return wanted;
  switch (receiver.kind) {
    case 'environment':
      return environmentMethod(receiver, method, call, frame);
    case 'variable':
    case 'test':
      return variableMethod(receiver, method, call, frame);
    case 'text':
      return textMethod(receiver, method, call, frame);
    case 'parameter':
    case 'listing':
    case 'list':
    case 'unknown':
      return collectionMethod(receiver, method, call, frame) ?? resultOfUnknown(call, receiver);
    case 'record':
      if (receiver.entries.has(method)) break;
      return collectionMethod(receiver, method, call, frame) ?? UNKNOWN;
    case 'native':
      if (receiver.member) break;
      return receiver.call?.(method, call, frame) ?? resultOfUnknown(call);
    case 'deferred':
      if (frame.run.surroundings.isEnvExport(method)) return callMethod(forced(receiver), method, call, frame);
      return collectionMethod(receiver, method, call, frame) ?? callDeferred(receiver, method, call, frame);
    case 'function':
      if (method !== 'call' && method !== 'apply') break;
      if (!frame.run.semantics.callTakesThis) return callValue(receiver, call, frame);
      // JavaScript's `call` and `apply` take `this` as their first argument.
      return method === 'call' ? callValue(receiver, { ...call, args: call.args.slice(1) }, frame) : UNKNOWN;
    case 'either':
      return mapOptions(receiver, (option) => callMethod(option, method, call, frame));
  }
  const hasNamesake = receiver.kind === 'object' && receiver.members.has(besideField(method));
  const member = memberOf(receiver, hasNamesake ? besideField(method) : method, call.span, frame);
  // Ruby's `Config.new`, and a Java record's accessor.
  if (member.kind === 'unknown' && method === 'new' && receiver.kind === 'object')
    return instantiate(receiver, call, frame);
  const isField = receiver.kind === 'object' && (member.kind === 'text' || member.kind === 'variable');
  return isField ? member : callValue(member, call, frame);
}

/** Another file's function is followed now if it is handed the environment, and else only if its result is needed. */
function callDeferred(target: Value, method: string, call: Arguments, frame: Frame): Value {
  const callIn = (caller: Frame): Value =>
    method ? callMethod(forced(target), method, call, caller) : callValue(forced(target), call, caller);
  const holdsVariables = (value: Value): boolean =>
    value.kind === 'record' && [...value.entries.values()].some((entry) => readingsOf(entry.value).length > 0);
  const validates =
    call.args.some(holdsVariables) && frame.run.semantics.libraries.some(({ follows }) => follows?.includes(method));
  // A file is not parsed for a variable that is known to be optional.
  if (
    validates ||
    namesSoughtMember(call, frame) ||
    bringsEnvironment(call, frame, ({ guard, isAlternative, defaulted }) => !guard && !isAlternative && !defaulted)
  )
    return callIn(frame);
  const detached = { ...frame, isReported: false, functions: [], returns: [] };
  return deferred(() => callIn(detached));
}

/** `toBoolean(value) ?? false` still says that the variable may be absent, whatever `toBoolean` does. */
export function resultOfUnknown(call: Arguments, receiver = UNKNOWN): Value {
  const given = argumentsIn(call);
  const [first] = given;
  if (first?.kind === 'variable' && given.length === 1) return { ...first, form: 'opaque' };
  return [receiver, ...given].find(({ kind }) => kind === 'parameter' || kind === 'listing') ?? UNKNOWN;
}

/** Calls a function that was handed to a method or a library. */
export function callBack(callback: Value | undefined, args: Value[], span: Arguments['span'], frame: Frame): Value {
  return callValue(callback ?? UNKNOWN, { args, named: NO_NAMES, span }, frame);
}

const isModule = (value: Value): boolean => value.kind === 'native' && value.homeOf !== undefined;
