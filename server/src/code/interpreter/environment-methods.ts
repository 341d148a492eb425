// The map methods of the environment. One table serves all languages, since no name has two meanings.
import { callBack } from './calls.ts';
import { guarded } from './conditions.ts';
import { define } from './effects.ts';
import { branch } from './flow.ts';
import type { Frame } from './frame.ts';
import { insist, tested, withFallback } from './guards.ts';
import { collectionMethod } from './methods.ts';
import { read, type ReadOptions } from './readings.ts';
import { isLiteral, sliceOf, spellingsOf } from './text.ts';
import { forced, LISTING, listOf, UNKNOWN, type Arguments, type EnvironmentObject, type Value } from './value.ts';

const TESTS = new Set([
  'has',
  'hasOwnProperty',
  'containsKey',
  'has_key?',
  'key?',
  'include?',
  'member?',
  'contains_key',
]);
const COPIES = new Set(['copy', 'toObject', 'to_h', 'to_hash', 'dup', 'clone', 'merge', 'collect', 'unwrap', 'expect']);
const LISTINGS = new Set(['keys', 'items', 'entries', 'entrySet', 'keySet', 'iter', 'into_iter']);

/** A call such as `getenv(name, fallback)`. */
export function readByCall(call: Arguments, frame: Frame, options?: ReadOptions): Value {
  const key = call.args[0] ?? call.named.get('key')?.value;
  const fallback = call.args[1] ?? call.named.get('default')?.value;
  return key ? withFallback(read(frame, key, call.span, options), fallback) : UNKNOWN;
}

/** `fallback` may be a function that gives the value, or that fails. */
export function orElse(value: Value, fallback: Value | undefined, call: Arguments, frame: Frame): Value {
  if (fallback?.kind !== 'function') return withFallback(value, fallback ?? UNKNOWN);
  fallback.guard = guarded(fallback.guard);
  const instead = branch(frame, [], () => callBack(fallback, [UNKNOWN], call.span, frame));
  if (instead.ended !== 'fail')
    return withFallback(value, instead.value.kind === 'nothing' ? UNKNOWN : forced(instead.value));
  if (value.kind === 'variable') insist(frame, value.readings);
  return value;
}

export function environmentMethod(
  environment: EnvironmentObject,
  method: string,
  call: Arguments,
  frame: Frame,
): Value {
  const { options } = environment;
  const [key = UNKNOWN, second] = call.args;
  if (TESTS.has(method)) return tested(read(frame, key, call.span, options));
  if (COPIES.has(method)) return environment;
  if (LISTINGS.has(method)) return LISTING;
  switch (method) {
    case 'get':
    case 'getOrDefault':
      return readByCall(call, frame, options);
    case 'fetch':
    case 'pop': {
      const value = read(frame, key, call.span, { ...options, insists: !second });
      // Any second argument, even null, makes the variable optional.
      if (second?.kind === 'nothing') tested(value);
      return second ? orElse(value, second, call, frame) : value;
    }
    case 'values_at':
      return listOf(call.args.map((name) => read(frame, name, call.span, options)));
    case 'slice':
      for (const name of call.args) tested(read(frame, name, call.span, options));
      return UNKNOWN;
    case 'setdefault':
      define(frame, key, second);
      return readByCall(call, frame, options);
    case 'set':
    case 'put':
    case 'store':
      define(frame, key, second);
      return UNKNOWN;
    case 'update':
      defineAll(frame, key);
      for (const entry of call.named.values()) define(frame, entry.key, entry.value);
      return UNKNOWN;
    default:
      return collectionMethod(LISTING, method, call, frame) ?? UNKNOWN;
  }
}

export function defineAll(frame: Frame, record: Value): void {
  if (record.kind === 'record') for (const { key, value } of record.entries.values()) define(frame, key, value);
}

/** A call such as `ExpandEnv("${HOST}/x")`. */
export function readExpanded(call: Arguments, frame: Frame): Value {
  for (const piece of spellingsOf(call.args[0] ?? UNKNOWN)
    .spellings.flat()
    .filter(isLiteral)) {
    for (const { 0: whole, 1: name, index } of piece.text.matchAll(/\$\{?([A-Za-z_]\w*)/g)) {
      const written = sliceOf(piece, index + whole.length - name!.length, index + whole.length);
      read(frame, { kind: 'text', pieces: [written] }, written.span);
    }
  }
  return UNKNOWN;
}
