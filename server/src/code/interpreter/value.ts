// What the interpreter knows of an expression's value. It never runs code: whatever it cannot follow is `unknown`.
import type { Condition } from '../../facts/condition.ts';
import type { Library } from '../libraries/library.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import type { Guard } from './conditions.ts';
import type { Frame } from './frame.ts';
import type { LexicalScope } from './lexical-scope.ts';
import type { Module } from './modules.ts';
import type { Reading, ReadOptions } from './readings.ts';
import type { StoredMember } from './settings.ts';

export interface Span {
  parsed: ParsedFile;
  start: number;
  end: number;
}

export interface Literal {
  text: string;
  span: Span;
  /** Where another file's constant enters the file under analysis. */
  usedAt?: Span;
  /** How often it was passed on as an argument or a loop's item. The highest is the caller's own. */
  rank?: number;
  /** It is also the name of a local variable: the separator that would keep the two apart. */
  shorthand?: string;
}

/** A string: literals, and values that are worked out only if the string turns out to be a name. */
export interface Text {
  kind: 'text';
  pieces: (Literal | Value)[];
  /** A method of its declared type, such as Go's `type Key string` can have. */
  methodNamed?: (name: string) => Value | undefined;
}

export interface RecordEntry {
  key: Text;
  value: Value;
}

export interface RecordValue {
  kind: 'record';
  entries: Map<string, RecordEntry>;
  /** What was spread into it, and could not be listed. */
  spreads: Value[];
}

export interface List {
  kind: 'list';
  items: Value[];
  /** It has items that are not known. */
  open?: boolean;
  /** Each of these, when absent, puts an item in it. */
  collects?: Reading[];
}

export interface EnvironmentObject {
  kind: 'environment';
  options: ReadOptions;
  /** A name that is unset as often as not. */
  optional?: string;
  /** It has only the names under a bundler's prefix. */
  isFiltered?: boolean;
  /** Indexing it fails where the name is absent. */
  strict?: boolean;
}

/** A variable's value, or something made of it. */
export interface VariableValue {
  kind: 'variable';
  readings: Reading[];
  /** `derived` by a method, or `opaque`, from a function that is not known. Only a `raw` one gets constraints. */
  form: 'raw' | 'derived' | 'opaque';
  /** An empty string takes its place, so it is never null. */
  isFilled?: boolean;
  /** What else it may be, as a fallback is. */
  otherwise?: Value;
  /** See `membersOf`. */
  members?: StoredMember[];
}

/** A condition on variables: for each, its outcome when that variable is absent, where this alone decides it. */
export interface Test {
  kind: 'test';
  whenAbsent: Map<Reading, boolean | undefined>;
  /** What it tests, worked out on demand. */
  holds: () => Condition;
  members?: StoredMember[];
  /** The readings whose absence makes it hold where its other parts do: `KEY` in `isOn && !KEY`. */
  partlyAbsent?: Reading[];
}

export interface FunctionValue {
  kind: 'function';
  term: Term;
  module: Module;
  scope: LexicalScope;
  self?: Value;
  /** The conditions under which it is made. */
  guard: Guard | undefined;
  /** An earlier function of the same name. */
  overload?: FunctionValue;
  summary?: Summary;
}

/** What a function does, whatever its arguments. */
export interface Summary {
  done: boolean;
  /** A parameter of it reaches a read. */
  helper: boolean;
  fails: boolean;
  result: Value;
}

/** A class or an instance of it. They differ only in that an instance's constructor has had real arguments. */
export interface ObjectValue {
  kind: 'object';
  term: Term;
  module: Module;
  outer: LexicalScope;
  members: LexicalScope;
  /** Runs the constructor, at most once. */
  construct?: () => void;
  surveyed?: boolean;
}

/** Something of a library, with the calls that led to it. */
export interface External {
  kind: 'external';
  /** Such as `zod.z.string().url`. */
  path: string;
  libraries: readonly Library[];
  calls: readonly Call[];
}

export interface Arguments {
  args: Value[];
  named: Map<string, RecordEntry>;
  /** A type argument, such as `T` in `parse::<T>()`, or else the type that the result is declared to have. */
  type?: { text: string; value: () => Value };
  /** There is no real call: a type annotation declares a name to be an instance of the callee. */
  isType?: boolean;
  /** The arguments as they are written, in `span`'s file. */
  terms?: Term[];
  span: Span;
}

export interface Call extends Arguments {
  /** The path of what is called, and its last name. */
  path: string;
  method: string;
  earlier: readonly Call[];
}

/** Work that is put off, since it may mean parsing another file. */
export interface Deferred {
  kind: 'deferred';
  force: () => Value;
  /** The fields that are known before it is forced. */
  fields?: RecordValue['entries'];
}

/** A value whose behaviour a library or the interpreter supplies. */
export interface Native {
  kind: 'native';
  member?(name: string, span: Span, frame: Frame, shorthand?: string): Value | undefined;
  /** `method` is '' where the value itself is called. */
  call?(method: string, call: Arguments, frame: Frame): Value | undefined;
  /** `native[key]`, where that is not its member of that name. */
  at?(key: Value, span: Span, frame: Frame): Value;
  /** `native[key] = value`. */
  store?(key: Value, value: Value, span: Span, frame: Frame): void;
  /** Other files can read variables through it. */
  exposesEnv?: boolean;
  /** Of a module or a package: the file that declares this member. */
  homeOf?(name: string): string | undefined;
  /** The members of a settings object that a schema has made. */
  settings?: ReadonlyMap<string, Value>;
}

export type Value =
  | { kind: 'unknown' }
  /** Null, in any spelling. `written` where it stands in the expression itself. */
  | { kind: 'nothing'; written?: boolean }
  | { kind: 'constant'; value: number | boolean }
  /** A parameter of the function that is being summarised, or something made of it. */
  | { kind: 'parameter'; of: FunctionValue }
  /** The environment's names or entries, or one of them. */
  | { kind: 'listing' }
  /** One of these; with `each`, every one in turn. */
  | { kind: 'either'; options: Value[]; each?: boolean; isConditional?: boolean }
  | Text
  | List
  | RecordValue
  | EnvironmentObject
  | VariableValue
  | Test
  | FunctionValue
  | ObjectValue
  | External
  | Deferred
  | Native;

export const UNKNOWN: Value = { kind: 'unknown' };
export const NOTHING: Value = { kind: 'nothing' };

export const LISTING: Value = { kind: 'listing' };

const MOST_OPTIONS = 64;

export const constant = (value: number | boolean): Value => ({ kind: 'constant', value });
export const listOf = (items: Value[]): List => ({ kind: 'list', items });

export function deferred(work: () => Value): Deferred {
  let result: Value | undefined;
  const force = (): Value => {
    if (!result) {
      // A value that is defined by itself stays unknown.
      result = UNKNOWN;
      result = forced(work());
    }
    return result;
  };
  return { kind: 'deferred', force };
}

export function forced(value: Value | undefined): Value {
  return value?.kind === 'deferred' ? value.force() : (value ?? NOTHING);
}

/** Joins the values of several branches, and prefers those that involve the environment. `most` limits how many are kept. */
export function either(values: Value[], most = 0): Value {
  const options = [...new Set(values.flatMap((value) => (value.kind === 'either' ? value.options : value)))];
  if (options.length <= 1) return options[0] ?? NOTHING;
  // A build often skips validation and takes the environment as it is. The schema still says what its keys are.
  const settings = options.filter((option) => option.kind === 'native' && option.settings);
  if (settings.length > 0) return settings.length === 1 ? settings[0]! : { kind: 'either', options: settings };
  const environment = options.find((option) => option.kind === 'environment');
  // Code that runs on the server and in the browser may get its settings from the page.
  if (environment && options.includes(UNKNOWN))
    return { ...environment, options: { ...environment.options, requirement: 'optional' } };
  if (environment) return environment;
  const variables = options.filter((option) => option.kind === 'variable');
  if (variables.length > 0) {
    const readings = [...new Set(variables.flatMap((variable) => variable.readings))];
    const form = variables.find((variable) => variable.form !== 'raw')?.form ?? 'raw';
    const otherwise =
      options.find(({ kind }) => kind !== 'variable' && kind !== 'nothing') ??
      variables.find((one) => one.otherwise)?.otherwise;
    return { kind: 'variable', readings, form, otherwise, members: variables.flatMap(({ members }) => members ?? []) };
  }
  const things = options.filter((option) => option.kind !== 'nothing' && option.kind !== 'unknown');
  const [first] = things;
  if (things.length === 1 && ['object', 'external', 'native', 'function'].includes(first!.kind)) return first!;
  return options.length > Math.max(most, MOST_OPTIONS) || things.length === 0 ? UNKNOWN : { kind: 'either', options };
}
