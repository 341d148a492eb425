// Kotlin's extension functions: the project's own, and those of its standard library.
import type { Constraint } from '../../../facts/constraint.ts';
import { callBack, callMethod } from '../../interpreter/calls.ts';
import { orElse } from '../../interpreter/environment-methods.ts';
import { sourceOf, type Frame } from '../../interpreter/frame.ts';
import { callFunction } from '../../interpreter/functions.ts';
import { converted, derived, insist, negated, tested, withFallback } from '../../interpreter/guards.ts';
import { valueAt } from '../../interpreter/members.ts';
import { globalNamed } from '../../interpreter/outer-names.ts';
import { read } from '../../interpreter/readings.ts';
import { literal } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Arguments, type Text, type Value } from '../../interpreter/value.ts';
import { RECEIVER } from '../../languages/kotlin/declarations.ts';
import { configurationMethod } from './ktor.ts';
import { isKotlin } from './standard-library.ts';

/** Each with the name that the interpreter knows it by. */
const SYNONYMS = new Map(
  Object.entries({
    toUpperCase: 'uppercase',
    toLowerCase: 'lowercase',
    trim: 'trimIndent toKString',
    map: 'associate associateWith onEach',
    filter: 'filterKeys',
    reject: 'filterNot',
    find: 'firstOrNull',
    copy: 'toMap toMutableMap',
    toList: 'asSequence toSet distinct',
    isEmpty: 'isNullOrEmpty isNullOrBlank',
  }).flatMap(([usual, names]) => names.split(' ').map((name) => [name, usual] as const)),
);

const CONVERSIONS = new Map<string, Constraint>([
  ...['toInt', 'toLong'].map((name): [string, Constraint] => [name, { type: 'integer', dialect: 'java' }]),
  ...['toDouble', 'toFloat'].map((name): [string, Constraint] => [name, { type: 'number', dialect: 'java' }]),
  ['toBooleanStrict', { type: 'enum', choices: ['true', 'false'] }],
]);

export function extensionMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  if (!isKotlin(frame) || (receiver.kind === 'object' && receiver.members.has(method))) return undefined;
  return (
    standardMethod(receiver, method, call, frame) ??
    configurationMethod(receiver, method, call, frame) ??
    ownMethod(receiver, method, call, frame)
  );
}

function standardMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const [first = UNKNOWN, second] = call.args;
  if (method === '!!') return notNull(receiver, frame);
  if (method === 'by') return delegated(receiver, call, frame);
  if (receiver.kind === 'object' || receiver.kind === 'external') return undefined;
  const usual = SYNONYMS.get(method);
  if (usual) return callMethod(receiver, usual, call, frame);
  if (/^(mapNotNull|firstNotNullOf(OrNull)?)$/.test(method)) {
    const mapped = callMethod(receiver, 'map', call, frame);
    if (mapped.kind !== 'list') return mapped;
    for (const item of mapped.items) tested(item);
    return method === 'mapNotNull' ? mapped : mapped.items.slice(1).reduce(withFallback, mapped.items[0] ?? UNKNOWN);
  }
  if (receiver.kind === 'list' && method === 'filterNotNull') {
    for (const item of receiver.items) tested(item);
    return receiver;
  }
  if (receiver.kind === 'list' && method === 'get') return valueAt(receiver, first, call.span, frame);
  if (receiver.kind === 'environment') {
    if (method === 'getValue') return read(frame, first, call.span, { ...receiver.options, insists: true });
    if (method === 'getOrElse') return orElse(read(frame, first, call.span, receiver.options), second, call, frame);
    return method === 'contains' ? callMethod(receiver, 'containsKey', call, frame) : undefined;
  }
  if (method === 'isNotEmpty' || method === 'isNotBlank') return negated(callMethod(receiver, 'isEmpty', call, frame));
  if (receiver.kind !== 'variable') return undefined;
  const constraint = CONVERSIONS.get(method);
  if (constraint) return call.args.length === 0 ? converted(receiver, constraint) : derived(receiver);
  // Of a value of Ktor's configuration.
  if (method === 'getString') return receiver;
  if (method === 'orEmpty') return withFallback(receiver, literal('', call.span));
  if (method === 'ifEmpty' || method === 'ifBlank') return orElse(receiver, first, call, frame);
  // These take null.
  if (method === 'toBoolean' || method === 'contentEquals' || (method === 'toString' && receiver.form === 'raw'))
    tested(receiver);
  return undefined;
}

function notNull(value: Value, frame: Frame): Value {
  if (value.kind === 'variable' && !value.isFilled)
    insist(
      frame,
      value.readings.filter(({ tested }) => !tested || value.form !== 'opaque'),
    );
  return value;
}

/** The method by which a library's delegate is told its property's name. */
export const DELEGATES = 'provideDelegate';

/** `val NAME by delegate`. The call's span is the property's name, which the delegate may take for the variable's. */
function delegated(delegate: Value, call: Arguments, frame: Frame): Value {
  const { span } = call;
  // Its own span is not the name, so that a rename refuses it: the property's uses would have to change too.
  const name: Text = {
    kind: 'text',
    pieces: [{ text: sourceOf(span), span: { ...span, end: span.start }, usedAt: span, rank: 1 }],
  };
  if (delegate.kind === 'environment') return read(frame, name, span, { ...delegate.options, insists: true });
  const provided = delegate.kind === 'external' && callMethod(delegate, DELEGATES, { ...call, args: [name] }, frame);
  if (provided && provided.kind !== 'external') return provided;
  const property: Value = {
    kind: 'record',
    entries: new Map([['name', { key: name, value: name }]]),
    spreads: [UNKNOWN],
  };
  const args = [UNKNOWN, property];
  if (delegate.kind === 'function') return callBack(delegate, args, span, frame);
  return delegate.kind === 'object' ? callMethod(delegate, 'getValue', { ...call, args }, frame) : delegate;
}

/** Another file is looked into only where the call has to do with the environment. */
function ownMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const mayMatter = receiver.kind === 'variable' || frame.run.surroundings.isEnvExport(method);
  const found = frame.scope.lookup(method) ?? (mayMatter ? globalNamed(method, call.span, frame) : undefined);
  const callee = mayMatter ? forced(found) : found;
  if (callee?.kind !== 'function' || callee.term.items?.at(-1)?.name?.text !== RECEIVER) return undefined;
  const named = new Map(call.named).set(RECEIVER, { key: literal(RECEIVER, call.span), value: receiver });
  return callFunction(callee, { ...call, named }, frame);
}
