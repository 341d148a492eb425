// Declarations, patterns and assignments.
import { unwrapped, type Term } from '../syntax/term.ts';
import { orOfType } from './declared-types.ts';
import { define } from './effects.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { choose } from './flow.ts';
import { spanOf, textOf, type Frame } from './frame.ts';
import { readingsOf, tested, withFallback } from './guards.ts';
import { LexicalScope } from './lexical-scope.ts';
import { memberOf, valueAt } from './members.ts';
import { appended } from './methods.ts';
import { instanceOfType, ofType } from './objects.ts';
import { neighbourDeclaring } from './outer-names.ts';
import { constantMember, fieldOf, inField, storedIn, underKey, unmarked } from './settings.ts';
import { concatenate, isLiteral, nameAsText, plainStringOf } from './text.ts';
import { noteKept } from './trace.ts';
import { constant, either, listOf, NOTHING, UNKNOWN, type Value } from './value.ts';

const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;
const MAY_BE_NONE = /\bOptional\[|\| ?None\b/;

export function inScope<T>(frame: Frame, body: () => T): T {
  const outer = frame.scope;
  frame.scope = new LexicalScope(outer);
  const result = body();
  frame.scope = outer;
  return result;
}

/** The names that a pattern binds. */
export function namesIn(pattern: Term | undefined): string[] {
  if (!pattern) return [];
  if (pattern.kind === 'name') return [pattern.text!];
  if (pattern.kind === 'member' || pattern.kind === 'index') return [];
  if (pattern.kind === 'parameter') return namesIn(pattern.name);
  return [pattern.value, ...(pattern.items ?? pattern.inner ?? [])].flatMap(namesIn);
}

export function evaluateDeclare(term: Term, frame: Frame): Value {
  evaluateAll(term.inner, frame);
  evaluateAll(term.annotations, frame);
  frame.expectedType = term.type;
  let value = term.value ? evaluate(term.value, frame) : UNKNOWN;
  frame.expectedType = undefined;
  if (term.type && (value.kind === 'unknown' || value.kind === 'nothing')) value = instanceOfType(term.type, frame);
  else if (term.type && frame.run.trace?.uses) {
    const typed = instanceOfType(term.type, frame);
    value = orOfType(value, () => typed);
  }
  if (term.type && value.kind === 'variable' && MAY_BE_NONE.test(textOf(term.type, frame))) tested(value);
  if (term.type && value.kind === 'text') value = ofType(value, term.type, frame);
  if (!frame.within && CONSTANT_NAME.test(term.name?.text ?? ''))
    for (const reading of readingsOf(value)) reading.isSetting = true;
  // Rust's `let … else`.
  if (term.alternative)
    choose(
      frame,
      value,
      () => NOTHING,
      () => evaluate(term.alternative, frame),
    );
  const pattern = term.items ? { ...term, kind: 'tuple' as const } : term.name;

  if (pattern) bind(pattern, value, frame);
  return value;
}

export function evaluateAssign(term: Term, frame: Frame): Value {
  const { left, right } = term;
  const written = term.operator ? textOf(term.operator, frame) : '=';
  const operator = frame.run.semantics.operators?.[written] ?? written;
  let value = evaluate(right, frame);
  if (!left) return value;
  if (operator === '||=' || operator === '??=') value = withFallback(evaluate(left, frame), value);
  else if (operator === '+=') {
    const before = evaluate(left, frame);
    // PHP adds one array to another so.
    value = before.kind === 'environment' ? before : concatenate([before, value]);
  } else if (operator !== '=') value = UNKNOWN;
  bind(left, value, frame, true);
  return value;
}

/** Gives a pattern's names their values. With `assigns` it updates existing names and declares none. */
export function bind(pattern: Term, value: Value, frame: Frame, assigns = false): void {
  const term = unwrapped(pattern);
  const items = term.items ?? [];
  switch (term.kind) {
    case 'name':
      return setName(term.text!, underName(term, value, frame, assigns), frame, assigns);
    case 'parameter':
      return term.name && bind(term.name, withDefault(term, value, frame), frame, assigns);
    case 'spread':
      return term.value && bind(term.value, value, frame, assigns);
    case 'record':
      for (const item of items) bindEntry(item, value, frame, assigns);
      return;
    case 'tuple':
    case 'list':
      if (term.kind === 'tuple' && items.length === 1) return bind(items[0]!, value, frame, assigns);
      return items.forEach((item, at) => {
        const part = itemAt(value, at, item, frame);
        if (item.text === '_') discard(part);
        bind(item, part, frame, assigns);
      });
    case 'member':
    case 'index':
      return store(term, value, frame);
    default:
      for (const name of namesIn(term)) setName(name, UNKNOWN, frame, assigns);
  }
}

/** Code that drops a variable's value, or the error of its absence, can do without the variable. */
function discard(value: Value): void {
  if (value.kind === 'variable') tested(value);
  else if (value.kind === 'test' && [...value.whenAbsent.values()].every(Boolean)) tested(value);
}

function itemAt(value: Value, at: number, pattern: Term, frame: Frame): Value {
  if (value.kind === 'list' && pattern.kind === 'spread') return listOf(value.items.slice(at));
  // The error beside a result says nothing of the variable that went into the call.
  if (value.kind === 'variable' && value.form === 'opaque') return UNKNOWN;
  // Go returns a value and an error, where the interpreter may know only the value.
  if (at === 0 && ['object', 'external', 'native', 'environment'].includes(value.kind)) return value;
  return valueAt(value, constant(at), spanOf(pattern, frame), frame);
}

function withDefault(parameter: Term, value: Value, frame: Frame): Value {
  if (!parameter.value) return value;
  const fallback = evaluate(parameter.value, frame);
  if (value.kind === 'nothing') return fallback.kind === 'nothing' ? NOTHING : fallback;
  if (value.kind === 'variable') return withFallback(value, fallback);
  if (fallback.kind === 'variable') return value.kind === 'parameter' ? fallback : withFallback(value, fallback);
  // `function load(env = process.env)` is called without the argument, or there would be no default.
  return fallback.kind === 'environment' ? fallback : value;
}

function bindEntry(item: Term, source: Value, frame: Frame, assigns: boolean): void {
  if (item.kind === 'spread') return bind(item, source, frame, assigns);
  const name = item.kind === 'name' ? item : item.name;
  const target = item.kind === 'entry' ? item.value : item;
  const span = spanOf(name ?? item.key ?? item, frame);
  let value: Value;
  if (!name) value = valueAt(source, evaluate(item.key, frame), span, frame);
  else value = memberOf(source, name.text ?? '', span, frame, item.kind === 'entry' ? undefined : ': ');
  if (target) bind(target, value, frame, assigns);
}

/** A name at the top level of a module or a class is a member of it. */
function underName(term: Term, value: Value, frame: Frame, assigns: boolean): Value {
  const name = term.text!;
  if (value.kind !== 'variable' && value.kind !== 'test' && !frame.run.trace?.uses?.words.has(name)) return value;
  const [scope, span] = [(assigns && frame.scope.holderOf(name)) || frame.scope, spanOf(term, frame)];
  if (scope === frame.module.scope) return storedIn(constantMember(span.parsed.file, name, span), value, frame);
  const neighbour = assigns && !scope.has(name) ? neighbourDeclaring(name, frame.module) : undefined;
  if (neighbour) return storedIn(constantMember(neighbour.parsed.file, name, span), value, frame);
  const self = scope.peek('this');
  const isField = self?.kind === 'object' && (self.members === scope || (!frame.within && frame.followed.length === 0));
  return isField ? storedIn(fieldOf(self, name, span), value, frame) : unmarked(value);
}

function setName(name: string, value: Value, frame: Frame, assigns: boolean): void {
  const scope = (assigns && frame.scope.holderOf(name)) || frame.scope;
  const previous = scope.peek(name);
  // After an assignment in another function or in one branch only, the old value is still possible.
  const mayKeep = frame.branches > 0 || (scope !== frame.scope && frame.within?.scope.holderOf(name) === scope);
  if (previous?.kind === 'variable' && previous.readings.some((reading) => frame.absent.includes(reading))) {
    withFallback(previous, value);
  }
  scope.set(name, previous && mayKeep && previous.kind !== 'unknown' ? either([previous, value]) : value);
}

function store(place: Term, given: Value, frame: Frame): void {
  const holder = evaluate(place.target, frame);
  // An index with no key adds an item.
  if (holder.kind === 'list' && !place.name && !place.key) appended(holder, [given], frame);
  const key = place.name ? nameAsText(place.name, frame) : evaluate(place.key, frame);
  const name = plainStringOf(key);
  const span = key.kind === 'text' ? key.pieces.find(isLiteral)?.span : undefined;
  const value = name !== undefined && span ? inField(holder, name, span, given, frame) : given;
  noteKept(value, frame);
  if (holder.kind === 'environment') {
    const { forName } = holder.options;
    if (name === undefined || !forName || forName(name)) define(frame, key, value);
  } else if (holder.kind === 'native' && place.key) holder.store?.(key, value, spanOf(place.key, frame), frame);
  else if (name === undefined) return;
  else if (holder.kind === 'record') {
    if (key.kind === 'text') holder.entries.set(name, { key, value: underKey(key, name, value, frame) });
    else holder.spreads.push(UNKNOWN);
  } else if (holder.kind === 'object') {
    const previous = holder.members.peek(name);
    holder.members.set(name, previous && previous.kind !== 'unknown' ? either([previous, value]) : value);
  } else if (place.name && (value.kind === 'variable' || frame.run.looseFields.has(name))) {
    frame.run.looseFields.add(name);
    setName(textOf(place, frame), value, frame, true);
  }
}
