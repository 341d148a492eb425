// Follows one term. The interpreter is abstract: it tracks names, helpers and guards, and runs nothing.
import { answersRequest } from '../../knowledge/tolerant-calls.ts';
import { unwrapped, type Term } from '../syntax/term.ts';
import { evaluateAssign, evaluateDeclare, inScope } from './bindings.ts';
import { evaluateCall } from './calls.ts';
import { guarded } from './conditions.ts';
import { announce } from './declarations.ts';
import { endWith, evaluateCase, evaluateIf, evaluateMatch, evaluateTry, fail } from './flow.ts';
import { spanOf, textOf, type Frame } from './frame.ts';
import { callFunction, functionOf } from './functions.ts';
import { derived, insist, noteUse, readingsOf, tested } from './guards.ts';
import { evaluateLoop } from './loops.ts';
import { memberOf, valueAt } from './members.ts';
import { evaluateExport, evaluateImport } from './module-statements.ts';
import { evaluateClass, evaluateExtension, withFields } from './objects.ts';
import { evaluateBinary, evaluateNot } from './operators.ts';
import { globalNamed, usedHere } from './outer-names.ts';
import { injectedInto, isBesideSearch, noteAccess, underKey } from './settings.ts';
import { evaluateText, nameAsText, plainStringOf, stringOf } from './text.ts';
import { noteKept } from './trace.ts';
import {
  constant,
  deferred,
  forced,
  listOf,
  NOTHING,
  UNKNOWN,
  type List,
  type RecordValue,
  type Value,
} from './value.ts';

const WRITTEN_NOTHING: Value = { kind: 'nothing', written: true };
const KEYWORDS = new Map<string, Value>([
  ...['null', 'undefined', 'None', 'nil'].map((word): [string, Value] => [word, WRITTEN_NOTHING]),
  ...['true', 'True'].map((word): [string, Value] => [word, constant(true)]),
  ...['false', 'False'].map((word): [string, Value] => [word, constant(false)]),
]);

export function evaluate(term: Term | undefined, frame: Frame): Value {
  if (!term) return NOTHING;
  frame.run.steps -= 1;
  const value = evaluateKind(term, frame);
  const watched = frame.run.trace?.watched;
  if (watched?.has(term) && !watched.get(term) && frame.followed.length === 0)
    watched.set(term, { guard: frame.guard, value });
  return value;
}

function evaluateKind(term: Term, frame: Frame): Value {
  switch (term.kind) {
    case 'name':
      return evaluateName(term, frame);
    case 'text':
      return evaluateText(term, frame);
    case 'same': {
      evaluateAll(term.inner, frame);
      const value = term.value ? evaluate(term.value, frame) : UNKNOWN;
      // JavaScript's `+value` is needed wherever the value is, and is no longer its text.
      return frame.module.parsed.text[term.start] === '+' ? derived(value) : value;
    }
    case 'public':
    case 'spread':
    case 'entry':
    case 'parameter':
      evaluateAll(term.inner, frame);
      evaluate(term.key, frame);
      return term.value ? evaluate(term.value, frame) : UNKNOWN;
    case 'member':
    case 'index':
      return evaluateAccess(term, frame);
    case 'call':
      return evaluateCall(term, frame);
    case 'annotation':
      return term.target ? evaluateCall(term, frame) : evaluate(term.value, frame);
    case 'tuple':
      return term.items?.length === 1 ? evaluate(term.items[0], frame) : evaluateList(term, frame);
    case 'list':
      return evaluateList(term, frame);
    case 'record':
      return evaluateRecord(term, frame);
    case 'binary':
      return evaluateBinary(term, frame);
    case 'not':
      return evaluateNot(term, frame);
    case 'declare':
      return evaluateDeclare(term, frame);
    case 'assign':
      return evaluateAssign(term, frame);
    case 'function':
      return functionOf(term, frame);
    case 'class':
      return evaluateClass(term, frame);
    case 'extension':
      return evaluateExtension(term, frame);
    case 'block':
      return inScope(frame, () => evaluateBlock(term.inner, frame));
    case 'embedded':
      return evaluateAll(term.inner, frame);
    case 'sequence':
      return term.inner ? evaluateSequence(term, frame) : numberIn(term.text);
    case 'if':
      return evaluateIf(term, frame);
    case 'match':
      return evaluateMatch(term, frame);
    case 'case':
      return evaluateCase(term, UNKNOWN, frame);
    case 'loop':
      return evaluateLoop(term, frame);
    case 'try':
      return evaluateTry(term, frame);
    case 'return':
      return evaluateReturn(term, frame);
    case 'throw':
      evaluateAll(term.inner, frame);
      frame.at = term;
      if (frame.within && (term === frame.refusal || answersRequest(textOf(term, frame)))) endWith(UNKNOWN, frame);
      else fail(frame);
      return UNKNOWN;
    case 'unwrap':
      return evaluateUnwrap(term, frame);
    case 'break':
      frame.ended ??= 'break';
      return UNKNOWN;
    case 'import':
      return evaluateImport(term, frame);
    case 'export':
      return evaluateExport(term, frame);
    case 'comment':
    case 'ignored':
      return UNKNOWN;
  }
}

/** Returns the last statement's value. Code after a return is still searched, once, and what it reads is optional. */
export function evaluateAll(terms: readonly Term[] | undefined, frame: Frame): Value {
  let value = NOTHING;
  if (!terms) return value;
  const endedBefore = frame.ended;
  for (const term of terms) {
    if (frame.ended !== endedBefore) {
      if (frame.followed.length > 0) break;
      frame.guard = guarded(frame.guard);
    }
    value = evaluate(term, frame);
  }
  return value;
}

function evaluateBlock(statements: Term[] | undefined, frame: Frame): Value {
  const isHoisted = ({ kind, name }: Term): boolean => kind === 'function' && name !== undefined;
  if (!statements?.some(isHoisted)) return evaluateAll(statements, frame);
  for (const run of announce(statements.filter(isHoisted), frame)) run();
  return evaluateAll(
    statements.filter((statement) => !isHoisted(statement)),
    frame,
  );
}

function evaluateSequence(term: Term, frame: Frame): Value {
  // In JavaScript this is nearly always JSX, which shows nothing for an absent value.
  if (frame.run.semantics.hasJsx && textOf(term, frame).startsWith('<')) {
    for (const inner of term.inner!) noteKept(evaluate(inner, frame), frame);
    return UNKNOWN;
  }
  const value = evaluateAll(term.inner, frame);
  return frame.run.semantics.implicitReturn && term.inner!.at(-1)!.end === term.end ? value : UNKNOWN;
}

function numberIn(text = ''): Value {
  const number = /^-?\d/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  return Number.isNaN(number) ? UNKNOWN : constant(number);
}

/** A method may name its class's field with no `this`. */
function injectedField(name: string, { run, scope }: Frame): Value | undefined {
  const holder = run.trace && run.semantics.implicitMembers ? scope.holderOf(name) : undefined;
  const self = holder?.peek('this');
  return self?.kind === 'object' && self.members === holder ? injectedInto(self, name) : undefined;
}

/** With `isTarget`, only a member of it is used, or it is called. */
export function evaluateName(term: Term, frame: Frame, isTarget = false): Value {
  const name = term.text!;
  const keyword = KEYWORDS.get(name);
  if (keyword) return keyword;
  const value = injectedField(name, frame) ?? frame.scope.lookup(name) ?? globalNamed(name, spanOf(term, frame), frame);
  if (frame.run.trace) noteAccess({ span: spanOf(term, frame), name, value }, frame);
  if (value.kind === 'nothing') return NOTHING;
  if (value.kind === 'variable' || value.kind === 'list' || (value.kind === 'record' && !isTarget))
    noteUse(value, frame);
  const { callsBareNames, implicitMembers } = frame.run.semantics;
  const isGetter = value.kind === 'function' && value.term.operator && implicitMembers;
  if (value.kind === 'function' && value.term.name && !isTarget && (callsBareNames || isGetter)) {
    return callFunction(value, { args: [], named: new Map(), span: spanOf(term, frame) }, frame);
  }
  return value.kind === 'deferred' || value.kind === 'text' ? usedHere(value, term, frame) : value;
}

function evaluateAccess(term: Term, frame: Frame): Value {
  const stored = frame.run.looseFields.has(term.name?.text ?? '') && frame.scope.lookup(textOf(term, frame));
  const isStored = stored && stored.kind === 'variable';
  // A search for uses must still see the member taken.
  if (isStored && !frame.run.trace?.uses?.words.has(term.name!.text!)) return stored;
  const isRecord = term.target?.kind === 'name' && frame.scope.lookup(term.target.text!)?.kind === 'record';
  const target = isRecord ? evaluateName(term.target!, frame, true) : evaluate(term.target, frame);
  // `value?.length` expects that there may be no value.
  if (term.operator) tested(target);
  evaluateAll(term.inner, frame);
  const value = term.name
    ? memberOf(target, term.name.text ?? '', spanOf(term.name, frame), frame)
    : valueAt(target, term.key ? evaluate(term.key, frame) : UNKNOWN, spanOf(term.key ?? term, frame), frame);
  if (isStored) return stored;
  if (isRecord) noteUse(value, frame);
  return value.kind === 'deferred' || value.kind === 'text' ? usedHere(value, term, frame) : value;
}

function evaluateList(term: Term, frame: Frame): Value {
  const { inTable } = frame;
  frame.inTable ||= term.items?.[0]?.kind === 'record' && term.items.length > 1;
  const parts = (term.items ?? []).map((item) => ({ spreads: item.kind === 'spread', value: evaluate(item, frame) }));
  frame.inTable = inTable;
  evaluateAll(term.inner, frame);
  const build = (resolve: (value: Value) => Value): List => {
    const list = listOf([]);
    for (const { spreads, value } of parts) {
      const known = spreads ? resolve(value) : value;
      if (spreads && known.kind === 'list') list.items = list.items.concat(known.items);
      else list.items.push(known);
    }
    return list;
  };
  const waits = parts.some(({ spreads, value }) => spreads && value.kind === 'deferred');
  return waits ? deferred(() => build(forced)) : build((value) => value);
}

function evaluateRecord(term: Term, frame: Frame): Value {
  const record: RecordValue = { kind: 'record', entries: new Map(), spreads: [] };
  const positional: Value[] = [];
  for (const item of term.items ?? []) {
    const name =
      item.kind === 'name'
        ? item
        : item.kind === 'entry' || item.kind === 'function'
          ? item.name && unwrapped(item.name)
          : undefined;
    const key = name
      ? nameAsText(unwrapped(name), frame)
      : item.kind === 'entry'
        ? evaluate(item.key, frame)
        : undefined;
    if (item.kind === 'entry' && key?.kind === 'text' && isBesideSearch(name?.text ?? '', record.entries.size, frame)) {
      const later = { ...frame, isReported: false };
      record.entries.set(name!.text!, { key, value: deferred(() => evaluate(item.value, later)) });
      continue;
    }
    const value =
      item.kind === 'function'
        ? functionOf(item, frame, record)
        : evaluate(item.kind === 'entry' ? item.value : item, frame);
    const text = key?.kind === 'text' ? stringOf(key) : plainStringOf(key);
    if (text === 'default') tested(value);
    noteKept(value, frame);
    if (text !== undefined && key?.kind === 'text')
      record.entries.set(text, { key, value: term.type ? value : underKey(key, text, value, frame) });
    else if (item.kind !== 'spread' && item.kind !== 'entry') positional.push(value);
    else if (value.kind !== 'record' || item.kind === 'entry')
      record.spreads.push(item.kind === 'spread' ? value : UNKNOWN);
    else {
      for (const [entryName, entry] of value.entries) record.entries.set(entryName, entry);
      record.spreads.push(...value.spreads);
    }
  }
  evaluateAll(term.inner, frame);
  return term.type ? withFields(term.type, record, positional, frame) : record;
}

function evaluateReturn(term: Term, frame: Frame): Value {
  const value = term.value ? evaluate(term.value, frame) : evaluateAll(term.inner, frame);
  if (frame.ended) return value;
  frame.returns.push(value);
  if (value.kind === 'text' || value.kind === 'constant') {
    for (const reading of frame.absent.length > 0 ? frame.absent : (frame.onlyIfAbsent ?? [])) {
      if (frame.returns.some((other) => readingsOf(other).includes(reading)))
        reading.options.fallback ??= plainStringOf(value);
    }
  }
  frame.ended = 'return';
  return value;
}

/** Rust's `?`. On a value that was already made an option, it only passes the absence on. */
function evaluateUnwrap(term: Term, frame: Frame): Value {
  const value = evaluate(term.value, frame);
  // Rust's `var(name).ok()?` returns `None`, which is no failure. A helper leaves that to each caller.
  if (frame.followed.length === 0 && textOf(term, frame).endsWith('.ok()?'))
    for (const reading of readingsOf(value)) reading.tested = reading.defaulted = true;
  const readings = readingsOf(value);
  frame.at = term;
  insist(
    frame,
    readings.filter((reading) => !reading.tested),
  );
  return value;
}
