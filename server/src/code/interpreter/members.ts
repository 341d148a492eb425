import { callMethod } from './calls.ts';
import { externalMember } from './externals.ts';
import type { Frame } from './frame.ts';
import { derived, inspected } from './guards.ts';
import { objectMember } from './objects.ts';
import { pathMember } from './paths.ts';
import { read } from './readings.ts';
import { noteAccess, noteComputedKey } from './settings.ts';
import { isLiteral, plainStringOf, stringOf } from './text.ts';
import { deferred, either, forced, NOTHING, UNKNOWN, type Span, type Value } from './value.ts';

/** What every JavaScript object has, so that `process.env.toString` is no read. */
const INHERITED = new Set(['hasOwnProperty', 'toString', 'valueOf', 'constructor', '__proto__']);
const INDEXERS = ['__getitem__', '[]'];

/** `target.name`. With `shorthand`, the name is a local variable's too. */
export function memberOf(target: Value, name: string, span: Span, frame: Frame, shorthand?: string): Value {
  const value =
    frame.run.semantics.memberOfAny?.(target, name, span, frame) ?? lookUp(target, name, span, frame, shorthand);
  if (frame.run.trace) noteAccess({ span, name, holder: target, value, shorthand }, frame);
  return value;
}

function lookUp(target: Value, name: string, span: Span, frame: Frame, shorthand?: string): Value {
  switch (target.kind) {
    case 'environment':
      if (!frame.run.semantics.environmentHasMembers)
        return { kind: 'native', exposesEnv: true, call: (_, call, caller) => callMethod(target, name, call, caller) };
      if (INHERITED.has(name)) return UNKNOWN;
      return read(
        frame,
        { kind: 'text', pieces: [{ text: name, span, shorthand }] },
        span,
        name === target.optional ? { ...target.options, requirement: 'optional' } : target.options,
      );
    case 'external':
      return externalMember(target, name, span, frame);
    case 'record': {
      const entry = target.entries.get(name);
      if (entry) return entry.value;
      const source = environmentAmong(target.spreads);
      if (source) return memberOf(source, name, span, frame, shorthand);
      if (target.spreads.length > 0) return spreadMember(target.spreads, name, span, frame);
      return frame.followed.length > 0 ? NOTHING : UNKNOWN;
    }
    case 'object':
      return objectMember(target, name, span, frame);
    case 'native':
      return target.member?.(name, span, frame, shorthand) ?? UNKNOWN;
    case 'deferred': {
      const field = target.fields?.get(name)?.value;
      if (field?.kind === 'variable') return field;
      if (frame.run.surroundings.isEnvExport(name)) return memberOf(forced(target), name, span, frame, shorthand);
      // The value is worked out later, from any file. Reads met on the way must not be reported as that file's.
      const detached = { ...frame, isReported: false };
      return deferred(() => memberOf(forced(target), name, span, detached));
    }
    case 'either':
      return mapOptions(target, (option) => memberOf(option, name, span, frame));
    case 'variable':
      return target.form === 'opaque' ? UNKNOWN : derived(target);
    case 'text':
      // An enum's member, or a path's folder.
      return name === 'value' ? target : pathMember(target, name, span);
    case 'list':
      return name === 'length' || name === 'size' ? target : UNKNOWN;
    case 'nothing':
      return NOTHING;
    case 'parameter':
    case 'listing':
      return target;
    default:
      return UNKNOWN;
  }
}

/** What was spread into a record may be a settings object. One of another file is looked at only in a trace. */
function spreadMember(spreads: Value[], name: string, span: Span, frame: Frame): Value {
  const find = (sources: Value[]): Value =>
    sources
      .filter((source) => (source.kind === 'native' ? source.settings : source.kind === 'record'))
      .map((source) => lookUp(source, name, span, { ...frame, isReported: false }))
      .findLast(({ kind }) => kind !== 'unknown' && kind !== 'nothing') ?? UNKNOWN;
  return frame.run.trace?.uses ? deferred(() => find(spreads.map(forced))) : find(spreads);
}

/** Where several are merged, as SvelteKit's public and private ones may be, a name can come from any of them. */
function environmentAmong(spreads: Value[]): Value | undefined {
  const [first, ...others] = spreads.filter((spread) => spread.kind === 'environment');
  if (!first || others.every(({ options }) => options.accessor === first.options.accessor)) return first;
  return { ...first, options: { ...first.options, accessor: undefined } };
}

export function mapOptions(value: Value & { kind: 'either' }, change: (option: Value) => Value): Value {
  const result = either(value.options.map(change), value.options.length);
  return result.kind === 'either' ? { ...result, each: value.each } : result;
}

/** `target[key]`. */
export function valueAt(target: Value, key: Value, span: Span, frame: Frame): Value {
  // A look-up in a table chooses among cases, as a `switch` does.
  if (key.kind === 'variable' && target.kind !== 'environment') inspected(key, undefined);
  if (frame.run.trace?.uses) return searchedAt(target, key, span, frame);
  return indexed(target, key, span, frame);
}

function searchedAt(target: Value, key: Value, span: Span, frame: Frame): Value {
  const value = indexed(target, key, span, frame);
  const [piece, ...rest] = key.kind === 'text' ? key.pieces : [];
  if (piece && isLiteral(piece) && rest.length === 0)
    noteAccess({ span: piece.span, name: piece.text, holder: target, value }, frame);
  else if (key.kind !== 'constant') noteComputedKey(target, span, frame);
  return value;
}

function indexed(target: Value, key: Value, span: Span, frame: Frame): Value {
  switch (target.kind) {
    case 'environment':
      return read(frame, key, span, { ...target.options, insists: target.strict });
    case 'list':
      if (key.kind === 'constant' && !target.open) return target.items[Number(key.value)] ?? UNKNOWN;
      return key.kind === 'parameter' ? key : either([...target.items, ...(target.open ? [UNKNOWN] : [])]);
    case 'record': {
      const name = plainStringOf(key);
      const entry = name === undefined ? undefined : target.entries.get(name);
      const source = environmentAmong(target.spreads);
      if (entry) return entry.value;
      if (source) return valueAt(source, key, span, frame);
      if (name !== undefined || target.entries.size === 0) return UNKNOWN;
      // A table of names, with a key that is not known: any of them may be read.
      return deferred(
        () =>
          target.entries.get(stringOf(key) ?? '')?.value ??
          either([...target.entries.values()].map(({ value }) => value)),
      );
    }
    case 'deferred': {
      const detached = { ...frame, isReported: false };
      return deferred(() => valueAt(forced(target), key, span, detached));
    }
    case 'either':
      return mapOptions(target, (option) => valueAt(option, key, span, frame));
    case 'external':
    case 'object':
    case 'native': {
      if (target.kind === 'native' && target.at) return target.at(key, span, frame);
      const call = { args: [key], named: new Map(), span };
      const indexer = target.kind === 'object' && INDEXERS.find((method) => target.members.has(method));
      if (indexer) return callMethod(target, indexer, call, frame);
      const name = key.kind === 'text' ? plainStringOf(key) : undefined;
      if (name !== undefined) return lookUp(target, name, span, frame);
      // A generic type with its arguments, as Python and Go write it.
      return target.kind === 'object' ? target : callMethod(target, '[]', call, frame);
    }
    default:
      return memberOf(target, '', span, frame);
  }
}
