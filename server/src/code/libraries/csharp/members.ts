// The methods and properties of .NET's strings and collections, and the workspace's own extension methods.
import { callMethod, callValue } from '../../interpreter/calls.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { negated, tested } from '../../interpreter/guards.ts';
import { itemsOf } from '../../interpreter/loops.ts';
import { isRelevant } from '../../interpreter/modules.ts';
import { declarationNamed } from '../../interpreter/outer-names.ts';
import { literal, passedOn } from '../../interpreter/text.ts';
import {
  deferred,
  forced,
  listOf,
  UNKNOWN,
  type Arguments,
  type Span,
  type Text,
  type Value,
} from '../../interpreter/value.ts';
import { mayExtendWith } from './declarations.ts';

/** Each under the name that the interpreter knows it by. */
const OVER_ITEMS = {
  Select: 'map',
  SelectMany: 'flatMap',
  ForEach: 'forEach',
  Where: 'filter',
  Any: 'any',
  All: 'all',
};
const STANDARD_METHODS = new Map(
  Object.entries({
    ...OVER_ITEMS,
    Trim: 'trim',
    ToString: 'toString',
    ToUpper: 'toUpperCase',
    ToUpperInvariant: 'toUpperCase',
    ToLower: 'toLowerCase',
    ToLowerInvariant: 'toLowerCase',
    Replace: 'replace',
    Split: 'split',
    Equals: 'equals',
    Contains: 'contains',
    ContainsKey: 'containsKey',
    StartsWith: 'startsWith',
    EndsWith: 'endsWith',
    Add: 'add',
    ToList: 'toList',
    ToArray: 'toList',
  }),
);
const PLAIN_KINDS = new Set(['variable', 'test', 'text', 'list', 'listing', 'record', 'parameter', 'unknown']);

export function standardMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  if (receiver.kind === 'environment' && /^(Contains(Key)?|TryGetValue)$/.test(method))
    return callMethod(receiver, 'containsKey', call, frame);
  if (receiver.kind === 'environment' && /^(Cast|OfType)$/.test(method)) return receiver;
  // A string has no such methods, so they are extensions, which take null.
  if (receiver.kind === 'variable' && /^IsNullOr\w+$/.test(method)) return negated(receiver);
  if (receiver.kind === 'variable' && /^(HasValue|IsNotNullOr\w+)$/.test(method)) return tested(receiver);
  // An enum's constant prints as its name.
  const name = receiver.kind === 'object' && method === 'ToString' ? receiver.members.peek('name') : undefined;
  if (name?.kind === 'native') return callValue(name, call, frame);
  const [callback] = call.args;
  // A query over anything but a known list is followed only for a lambda that has to do with the environment.
  const isQuery = Object.hasOwn(OVER_ITEMS, method) && callback?.kind === 'function' && receiver.kind !== 'list';
  if (isQuery && receiver.kind === 'record')
    return standardMethod(listOf(itemsOf(receiver, frame).items), method, call, frame);
  const known = isQuery ? receiver.kind !== 'object' && isRelevant(callback) : PLAIN_KINDS.has(receiver.kind);
  return known && STANDARD_METHODS.has(method)
    ? callMethod(receiver, STANDARD_METHODS.get(method)!, call, frame)
    : undefined;
}

export function standardMember(holder: Value, name: string, span: Span): Value | undefined {
  if (holder.kind === 'record' && !holder.entries.has(name) && (name === 'Keys' || name === 'Values')) {
    const items = [...holder.entries.values()].map(({ key, value }) => (name === 'Keys' ? key : value));
    return { ...listOf(items), open: holder.spreads.length > 0 };
  }
  if (holder.kind === 'list') return name === 'Count' || name === 'Length' ? holder : undefined;
  if (holder.kind !== 'object' || holder.members.has(name)) return undefined;
  // A type such as `IOptions<Settings>` stands for the class in it.
  if (name === 'Value' || name === 'CurrentValue') return holder;
  const typeName = holder.term.name;
  const isOfType = name === 'Name' && /typeof\([\w.]+\)\.$/.test(span.parsed.text.slice(span.start - 80, span.start));
  return isOfType && typeName ? literal(typeName.text!, widened(spanOf(typeName, holder.module.frame))) : undefined;
}

/** A dictionary's entry. Code takes it apart by name, or by position. */
export function keyValuePair(key: Text, value: Value): Value {
  const [first, second] = [key, value].map((part) => ({ key, value: passedOn(part) }));
  const entries = new Map(Object.entries({ Key: first!, Value: second!, 0: first!, 1: second! }));
  return { kind: 'record', entries, spreads: [] };
}

/** A name that the compiler makes of an identifier. Its span is not its text, so no rename edits the identifier. */
export const widened = (span: Span): Span => ({ ...span, end: span.end + 1 });

/** `receiver.Method(a)` as `Method(receiver, a)`, where the workspace declares that and the receiver has none of its own. */
export function extensionMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const { module, run } = frame;
  if (!mayExtendWith(method, run.surroundings.files)) return undefined;
  const known = forced(receiver);
  if (known.kind === 'object' && known.members.has(method)) return undefined;
  const declared = deferred(() => declarationNamed(method, module, module.scope) ?? UNKNOWN);
  const isAtHand = module.scope.has(method) || run.surroundings.isEnvExport(method);
  return callValue(isAtHand ? forced(declared) : declared, { ...call, args: [known, ...call.args] }, frame);
}
