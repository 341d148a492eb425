// The standard methods of lists, maps and optional values, under their names in each language.
import { callBack, callMethod } from './calls.ts';
import { conditionOf, guarded } from './conditions.ts';
import { useImplicitly } from './effects.ts';
import { orElse } from './environment-methods.ts';
import { branch } from './flow.ts';
import type { Frame } from './frame.ts';
import { converted, derived, insist, inspected, negated, readingsOf, tested } from './guards.ts';
import { filtered, itemsOf } from './loops.ts';
import { valueAt } from './members.ts';
import { equal, within } from './operators.ts';
import { joined } from './paths.ts';
import { markHelper } from './readings.ts';
import { passedOn, plainStringOf, stringOf } from './text.ts';
import {
  forced,
  LISTING,
  listOf,
  UNKNOWN,
  type Arguments,
  type List,
  type RecordValue,
  type Test,
  type Value,
  type VariableValue,
} from './value.ts';

const names = (list: string): Set<string> => new Set(list.split(' '));

export const UNCHANGED = names(
  'toString to_string to_owned to_s as_str as_ref as_deref into clone cloned copied freeze intern to_str ' +
    'to_string_lossy into_string into_owned context with_context wrap_err map_err resolve absolute as_posix',
);
export const TRIMS = names('trim strip');
const INSISTS = names('unwrap expect orElseThrow ok_or ok_or_else');
const FALLS_BACK = names('unwrap_or unwrap_or_else or or_else orElse orElseGet map_or map_or_else');
const TOLERATES = names('ok unwrap_or_default presence ifPresent ifPresentOrElse to_i to_f to_s try into_iter');
const IS_THERE = names('is_ok is_some isPresent present? is_ok_and is_some_and');
const IS_NOT_THERE = names('is_err is_none is_empty isEmpty isBlank blank? empty? nil? is_none_or');
export const EQUALS = names('equals equalsIgnoreCase eq eq_ignore_ascii_case casecmp? eql?');
const SEARCHES = names(
  'includes contains include? in? has test matches match match? isdigit endsWith endswith ends_with end_with?',
);
const STARTS = names('startsWith startswith starts_with start_with? strip_prefix');
const MAPS = names(
  'map flatMap forEach each for_each filter_map find_map flat_map each_pair each_with_object to_h reduce',
);
const FILTERS = names('filter select');
const FINDS = names('some any any? anyMatch find detect');
const ALL = names('every all all? allMatch');
const SAME_ITEMS = names('iter into_iter stream toList collect copied cloned sort sorted toSorted slice freeze to_vec');
const APPENDS = names('push append add');
const LONGEST_BUILT_LIST = 500;

const RUST_TYPES: [RegExp, 'integer' | 'number' | 'boolean'][] = [
  [/^[iu](\d+|size)$/, 'integer'],
  [/^f(32|64)$/, 'number'],
  [/^bool$/, 'boolean'],
];

export function variableMethod(value: VariableValue | Test, method: string, call: Arguments, frame: Frame): Value {
  const [first] = call.args;
  if (TOLERATES.has(method)) {
    tested(value);
    return method.startsWith('to_') ? derived(value) : value;
  }
  if (UNCHANGED.has(method) || TRIMS.has(method)) return value;
  if (INSISTS.has(method)) {
    insist(frame, readingsOf(value));
    return value;
  }
  if (FALLS_BACK.has(method)) return orElse(value, first, call, frame);
  // A later `unwrap` then fails on a bad conversion, and not on an absent variable.
  if (method === 'transpose') return UNKNOWN;
  if (IS_THERE.has(method)) return tested(value);
  if (IS_NOT_THERE.has(method)) return negated(value);
  if (value.kind === 'variable' && value.form === 'opaque') return UNKNOWN;
  if (EQUALS.has(method) && first) return equal(value, first);
  if (SEARCHES.has(method) || STARTS.has(method)) return inspected(value, false);
  if (method === 'parse') return parsedAs(value, call.type?.text ?? '');
  if ((method === 'map' || method === 'and_then') && first?.kind === 'function') {
    first.guard = guarded(first.guard);
    branch(
      frame,
      [],
      () => callBack(first, [value], call.span, frame),
      () => conditionOf(value),
    );
  }
  return derived(value);
}

/** Rust's `parse::<u16>()`. */
export function parsedAs(value: Value, typeName: string): Value {
  const type = RUST_TYPES.find(([pattern]) => pattern.test(typeName))?.[1];
  if (!type) return derived(value);
  const bits = Number(typeName.slice(1));
  const signed = typeName[0] === 'i';
  const max = type === 'integer' && bits <= 32 ? 2 ** (signed ? bits - 1 : bits) - 1 : undefined;
  const min = typeName[0] === 'u' ? 0 : max && -max - 1;
  return converted(value, { type, dialect: 'rust', ...(min !== undefined && { min }), ...(max && { max }) });
}

/** A search of the environment's names for a prefix uses every key that has it. */
export function searchedFor(prefix: Value | undefined, frame: Frame): void {
  const known = forced(prefix);
  if (known.kind === 'parameter') markHelper(frame, known.of);
  for (const option of known.kind === 'list' ? known.items : [known]) {
    const text = stringOf(option);
    if (text) useImplicitly(frame, { via: 'direct', prefix: text });
  }
}

/** Undefined where the method is none of a collection's. */
export function collectionMethod(collection: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const [first] = call.args;
  const { kind } = collection;
  if (kind === 'listing' && STARTS.has(method)) searchedFor(first, frame);
  if (SEARCHES.has(method) && (first?.kind === 'variable' || (first?.kind === 'deferred' && kind === 'list')))
    return within(first, collection);
  if (IS_NOT_THERE.has(method) && kind === 'list') return negated(collection);
  if (FINDS.has(method) && !first && kind === 'list') return tested(collection);
  if (APPENDS.has(method) && collection.kind === 'list') return appended(collection, call.args, frame);
  if (SAME_ITEMS.has(method) && kind === 'list') return collection;
  if (method === 'compact' && kind === 'list')
    return filtered(collection.items, collection.open === true, (item) => item);
  if (method === 'join' && kind === 'list' && first?.kind === 'text' && !collection.open)
    return joined(collection.items, call.span, plainStringOf(first));
  // Java's way to keep a cache.
  if (method === 'computeIfAbsent' && first) return callBack(call.args[1], [first], call.span, frame);
  if (collection.kind === 'record') return recordMethod(collection, method, call, frame);

  const callback = call.args.find((argument) => ['function', 'external', 'native'].includes(argument.kind));
  const refuses = ALL.has(method) || method === 'reject';
  if (!callback || !(MAPS.has(method) || FILTERS.has(method) || FINDS.has(method) || refuses)) return undefined;
  if (kind === 'unknown' && callback.kind === 'function') return UNKNOWN;
  const { items, open } = itemsOf(collection, frame);
  const apply = (item: Value): Value =>
    callBack(callback, method === 'reduce' ? [UNKNOWN, item] : [item], call.span, frame);
  if (MAPS.has(method)) return { ...listOf(items.map(apply)), open };
  const kept = filtered(items, open, (item) => (refuses ? negated(apply(item)) : apply(item)));
  if (kind === 'listing') return LISTING;
  if (kind === 'parameter') return collection;
  return ALL.has(method) ? negated(kept) : FINDS.has(method) ? tested(kept) : kept;
}

/** An item that is added only where a variable is absent makes a list of what is missing. */
export function appended(list: List, items: Value[], frame: Frame): List {
  list.collects = [...(list.collects ?? []), ...frame.absent];
  if (frame.branches > 0 || list.items.length > LONGEST_BUILT_LIST) list.open = true;
  else list.items = [...list.items, ...items];
  return list;
}

export function recordMethod(record: RecordValue, method: string, call: Arguments, frame: Frame): Value | undefined {
  const entries = [...record.entries.values()];
  const source = record.spreads.find((spread) => spread.kind === 'environment');
  if (source) return callMethod(source, method, call, frame);
  if (method === 'get') return valueAt(record, call.args[0] ?? UNKNOWN, call.span, frame);
  if (method === 'compact') {
    for (const { value } of entries) tested(value);
    return record;
  }
  if (method === 'copy' || method === 'dup')
    return { ...record, entries: new Map(record.entries), spreads: [...record.spreads, UNKNOWN] };
  if (method === 'keys') return listOf(entries.map(({ key }) => key));
  if (method === 'values') return listOf(entries.map(({ value }) => value));
  if (MAPS.has(method) && call.args[0]?.kind === 'function')
    return listOf(
      entries.map(({ key, value }) => callBack(call.args[0], [passedOn(key), passedOn(value)], call.span, frame)),
    );
  if (method !== 'items' && method !== 'entries') return undefined;
  return listOf(entries.map(({ key, value }) => listOf([passedOn(key), passedOn(value)])));
}
