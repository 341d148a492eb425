// Settings objects: the members that hold a variable's value, and the places that take it from them.
import type { Constraint } from '../../facts/constraint.ts';
import type { Member } from '../../facts/read.ts';
import type { Term } from '../syntax/term.ts';
import type { Frame } from './frame.ts';
import { readingsOf } from './guards.ts';
import { memberOf } from './members.ts';
import type { Reading, ReadOptions } from './readings.ts';
import { isLiteral, plainStringOf, sliceOf } from './text.ts';
import {
  deferred,
  forced,
  UNKNOWN,
  type Arguments,
  type Native,
  type ObjectValue,
  type RecordEntry,
  type Span,
  type Text,
  type Value,
  type VariableValue,
} from './value.ts';

/** A member, while the code around it is still being followed. */
export interface StoredMember extends Pick<Member, 'id' | 'name' | 'kind' | 'givesName' | 'through'> {
  span: Span;
}

/** The traced file takes a member, or a name, at `span`. */
export interface Access {
  span: Span;
  name: string;
  /** Undefined for a name that stands alone. */
  holder?: Value;
  value: Value;
  shorthand?: string;
  isWrite?: boolean;
}

/** What a trace that looks for uses is given, and what it notes. */
export interface UseSearch {
  /** The members that are looked for, by their ids, each with the name of its variable. */
  members: ReadonlyMap<string, string>;
  /** The names of those members. */
  words: ReadonlySet<string>;
  accesses: Access[];
  /** The objects that the file indexes with a key which is not known. */
  computed: { span: Span; holder: Value }[];
}

export const keyMember = (name: string, span: Span): StoredMember => ({
  id: `${span.parsed.file}:${span.start} ${name}`,
  name,
  kind: 'key',
  span,
});

export const constantMember = (file: string, name: string, span: Span): StoredMember => ({
  id: `${file} ${name}`,
  name,
  kind: 'constant',
  span,
});

export function fieldMember(file: string, type: Term, name: string, span: Span): StoredMember {
  return { id: `${file} ${type.name?.text ?? type.start}.${name}`, name, kind: 'field', span };
}

export const fieldOf = ({ module, term }: ObjectValue, name: string, span: Span): StoredMember =>
  fieldMember(module.parsed.file, term, name, span);

/** A comparison of one variable is that variable as a boolean. One of several is none of them. */
export function variablesIn(value: Value): Reading[] {
  const readings = readingsOf(value);
  if (value.kind === 'variable') return readings;
  return value.kind === 'test' && readings.every(({ name }) => name === readings[0]!.name) ? readings : [];
}

/** The value is put in this member. Returns what code that takes the member gets. */
export function storedIn(member: StoredMember, value: Value, frame: Frame): Value {
  for (const { members, written } of variablesIn(value)) {
    // A member inside a helper holds another variable at each call.
    const isHelpers =
      frame.followed.length > 0 && (written.rank ?? 0) > 0 && written.span.parsed !== member.span.parsed;
    if (!isHelpers && !members.some(({ id }) => id === member.id)) members.push(member);
  }
  return takenFrom(member, value, frame) ?? unmarked(value);
}

/** A copy under the same name, as `const { PORT } = env` makes, is no longer the member. */
export function unmarked(value: Value): Value {
  if (value.kind === 'deferred') return { ...deferred(() => unmarked(forced(value))), fields: value.fields };
  if (value.kind === 'either') return { ...value, options: value.options.map(unmarked) };
  return value.kind === 'variable' || value.kind === 'test' ? { ...value, members: undefined } : value;
}

/** As `storedIn`, for an entry of a record. */
export function underKey({ pieces: [piece] }: Text, name: string, value: Value, frame: Frame): Value {
  // Such a key describes a setting, as convict's do, and its library must still see that description.
  if (value.kind === 'record') return value;
  const mayMatter = value.kind === 'variable' || value.kind === 'test' || frame.run.trace?.uses?.words.has(name);
  return mayMatter && piece && isLiteral(piece) ? storedIn(keyMember(name, piece.span), value, frame) : value;
}

/** As `storedIn`, for a field. Its holder may be an import that is not resolved yet. */
export function inField(holder: Value, name: string, span: Span, value: Value, frame: Frame): Value {
  const isSetting = variablesIn(value).length > 0;
  if (frame.run.trace?.uses?.words.has(name)) {
    const member = deferred(() => memberOf(holder, name, span, { ...frame, isReported: false }));
    noteAccess({ span, name, holder, value: member, isWrite: true }, frame);
  }
  // In JavaScript what is imported is seldom a class to be filled, and is not worth a parse.
  const object = isSetting && !frame.run.semantics.hasExplicitExports ? forced(holder) : holder;
  // A copy of an imported setting is no longer that member, even under the same name.
  if (!isSetting) return frame.run.trace?.uses?.words.has(name) ? unmarked(value) : value;
  if (object.kind === 'object') return storedIn(fieldOf(object, name, span), value, frame);
  const home = object.kind === 'native' ? object.homeOf?.(name) : undefined;
  return home === undefined ? value : storedIn(constantMember(home, name, span), value, frame);
}

/**
 * The value, marked with the member that it comes from. A member that is looked for may be filled by code that the
 * traced file never runs, such as a library that gets the class. It then gets a value that stands in for its variable.
 */
export function takenFrom(member: StoredMember, value: Value, frame: Frame): Value | undefined {
  if (value.kind === 'variable' || value.kind === 'test') return { ...value, members: [member] };
  const name = frame.run.trace?.uses?.members.get(member.id);
  if (name === undefined) return undefined;
  return { kind: 'variable', readings: [standInFor(name, member, frame)], form: 'derived', members: [member] };
}

/** A field that a library fills is its variable, so a test of it is a switch. One with several variables is none of them. */
export function filledField(object: ObjectValue, field: string, span: Span, frame: Frame): Value | undefined {
  const member = fieldOf(object, field, span);
  const [read, ...others] = frame.run.surroundings.readsFilling?.(object.module.parsed.file, member.id) ?? [];
  if (!read || others.length > 0) return injectedInto(object, field);
  const { name, fallback, constraint } = read;
  const value = suppliedValue(name, member, { fallback }, !constraint?.type || isTextual(constraint), frame);
  // The read does not tell a default that is no literal from none.
  return fallback === undefined ? { ...value, otherwise: UNKNOWN } : value;
}

export function injectedInto(object: Value | undefined, field: string): Value | undefined {
  if (object?.kind !== 'object') return undefined;
  let value: Value | undefined;
  for (const library of object.module.run.semantics.libraries) value ??= library.field?.(object, field);
  return value;
}

/** A variable's value, which a library reads elsewhere and supplies here. */
export function suppliedValue(
  name: string,
  member: StoredMember,
  options: ReadOptions,
  isText: boolean,
  frame: Frame,
): VariableValue {
  const reading = standInFor(name, member, frame);
  reading.options = { ...options, declared: true };
  return { kind: 'variable', readings: [reading], form: isText ? 'raw' : 'derived' };
}

const isTextual = (constraint: Constraint | undefined): boolean =>
  ['string', 'enum', 'url'].includes(constraint?.type ?? '');

function standInFor(name: string, { id, span }: StoredMember, { run }: Frame): Reading {
  const reading = run.readings.get(id) ?? {
    name,
    written: { text: name, span },
    prefix: '',
    suffix: '',
    options: {},
    members: [],
    isReported: false,
    site: span,
    outerSite: span,
    guard: undefined,
    isAlternative: false,
    mayFail: false,
    fatal: false,
    tested: false,
    defaulted: false,
    hasExceptions: false,
  };
  run.readings.set(id, reading);
  return reading;
}

/** The member that the value was last taken from or put in. Several where it may come from either of some objects. */
export const membersOf = (value: Value): StoredMember[] =>
  ((value.kind === 'variable' || value.kind === 'test') && value.members) || [];

/** What code does with a setting must not change what its schema says, so that code gets a copy of the reading. */
export function validated(readings: Reading[]): VariableValue {
  const copies = readings.map((reading): Reading => {
    const { options, defaulted } = reading;
    const isDefaulted = defaulted || options.fallback !== undefined;
    return { ...reading, options: { ...options, declared: true }, defaulted: isDefaulted, isCopy: true };
  });
  const isText = readings.every(({ options }) => isTextual(options.constraint));
  return { kind: 'variable', readings: copies, form: isText ? 'raw' : 'derived' };
}

/** What a schema makes of the environment. Its keys are read where the schema names them, and used where they are taken. */
export function settingsOf(members: ReadonlyMap<string, Value>): Native {
  return { kind: 'native', settings: members, member: (name) => members.get(name) };
}

/** What a string such as `'db.url'` leads to. Each part is taken where it stands in the string. */
export function memberAtPath(holder: Value, path: Value | undefined, frame: Frame): Value {
  const [piece, ...others] = path?.kind === 'text' ? path.pieces : [];
  if (!piece || !isLiteral(piece) || others.length > 0) return UNKNOWN;
  return [...piece.text.matchAll(/[^.]+/g)].reduce(
    (inner, { 0: name, index }) => memberOf(inner, name, sliceOf(piece, index, index + name.length).span, frame),
    holder,
  );
}

/** What a schema's keys stand for, in a file that knows the schema as a type only. */
export function settingsWithKeys(keys: ReadonlyMap<string, RecordEntry>, frame: Frame): Native {
  return settingsOf(new Map([...keys].map(([name, { key }]) => [name, underKey(key, name, UNKNOWN, frame)])));
}

/** The first keys of a record show what kind of object it is. */
const EAGER_KEYS = 8;

/**
 * Whether the key at this position can wait until something asks for it. Each search for uses follows the settings
 * anew, and a schema may have hundreds of keys, of which a file uses a few.
 */
export function isBesideSearch(name: string, position: number, { run, module }: Frame): boolean {
  const search = run.trace?.uses;
  if (!search || position < EAGER_KEYS || module.parsed === run.parsed) return false;
  return !search.words.has(name) && /^[A-Z][A-Z\d_]+$/.test(name);
}

export function noteAccess(access: Access, { run }: Frame): void {
  const search = run.trace?.uses;
  if (search?.words.has(access.name) && access.span.parsed === run.parsed) search.accesses.push(access);
}

/** A getter such as `get(key) { return this.settings[key]; }` is worth following where it is given a member's name. */
export function namesSoughtMember({ args: [first] }: Arguments, { run }: Frame): boolean {
  return run.trace?.uses?.words.has(plainStringOf(first)?.split('.').at(-1) ?? '') === true;
}

export function noteComputedKey(holder: Value, span: Span, { run }: Frame): void {
  if (span.parsed === run.parsed) run.trace?.uses?.computed.push({ span, holder });
}
