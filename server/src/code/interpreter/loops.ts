import type { Term } from '../syntax/term.ts';
import { bind, inScope } from './bindings.ts';
import { guarded } from './conditions.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { branch } from './flow.ts';
import type { Frame } from './frame.ts';
import { tested, truthOf } from './guards.ts';
import { fieldsOf } from './objects.ts';
import { passedOn } from './text.ts';
import { deferred, forced, LISTING, UNKNOWN, type List, type Value } from './value.ts';

const LONGEST_FOLLOWED_LIST = 500;

/** The items that a loop over the value visits. An unknown list gives one item that stands for all. */
export function itemsOf(value: Value, frame: Frame): { items: Value[]; open: boolean } {
  const standIn = (item: Value): { items: Value[]; open: boolean } => ({ items: [item], open: true });
  const listed = (items: Value[], open: boolean): { items: Value[]; open: boolean } => {
    if (items.length === 0 || items.length > LONGEST_FOLLOWED_LIST || frame.run.steps < 0) return standIn(UNKNOWN);
    return { items: items.map(passedOn), open };
  };
  switch (value.kind) {
    case 'list':
      return listed(value.items, value.open === true);
    case 'record':
      return listed(
        [...value.entries.values()].map(({ key, value: held }) => frame.run.semantics.entryOf?.(key, held) ?? key),
        value.spreads.length > 0,
      );
    case 'object':
      return listed(
        fieldsOf(value).map((field) => field.value() ?? UNKNOWN),
        false,
      );
    case 'environment':
    case 'listing':
      return standIn(LISTING);
    case 'parameter':
      return standIn(value);
    case 'deferred':
      return standIn(deferred(() => ({ kind: 'either', options: itemsOf(forced(value), frame).items, each: true })));
    case 'either':
      // The lists in a table's rows, or one of several tables. No item is sure to be visited.
      return standIn(
        deferred(() => {
          const known = value.options.map(forced).filter(({ kind }) => kind !== 'nothing');
          const options = known.flatMap((option) => itemsOf(option, frame).items);
          return options.length > LONGEST_FOLLOWED_LIST ? UNKNOWN : { kind: 'either', options };
        }),
      );
    default:
      return standIn(UNKNOWN);
  }
}

/** Keeps the items that pass. Keeping those whose variable is absent makes a list of what is missing. */
export function filtered(
  items: Value[],
  open: boolean,
  passes: (item: Value) => Value,
  result = (item: Value): Value => item,
): List {
  const list: Required<List> = { kind: 'list', items: [], open, collects: [] };
  for (const item of items) {
    const condition = passes(item);
    for (const [reading, holds] of tested(condition).whenAbsent) if (holds) list.collects.push(reading);
    if (truthOf(condition) !== false) list.items.push(result(item));
  }
  return list;
}

/** A loop, or a comprehension, whose value is the list of its body's values. */
export function evaluateLoop(term: Term, frame: Frame): Value {
  return inScope(frame, () => {
    evaluateAll(term.setup, frame);
    const over = term.value ? evaluate(term.value, frame) : UNKNOWN;
    // With a name for the key too, a loop over a map meets its keys and its values.
    const pairs = term.key && over.kind === 'record' && over.entries.size > 0 ? [...over.entries.values()] : undefined;
    const { items, open } = pairs ? { items: pairs.map(({ value }) => value), open: false } : itemsOf(over, frame);
    const results = items.map((item, at) =>
      inScope(frame, () => {
        if (term.key)
          bind(term.key, pairs ? passedOn(pairs[at]!.key) : over.kind === 'environment' ? LISTING : UNKNOWN, frame);
        if (term.name) bind(term.name, item, frame);
        if (!term.condition) return { kind: 'list', items: [iterate(term, frame)] } satisfies List;
        const condition = evaluate(term.condition, frame);
        return filtered(
          [item],
          open,
          () => condition,
          () => branch(frame, [], () => iterate(term, frame)).value,
        );
      }),
    );
    const collects = results.flatMap((result: List) => result.collects ?? []);
    return { kind: 'list', items: results.flatMap((result) => result.items), open, collects };
  });
}

function iterate(term: Term, frame: Frame): Value {
  const { guard, ended } = frame;
  const returned = frame.returns.length;
  evaluateAll(term.inner, frame);
  const value = evaluate(term.body, frame);
  frame.ended = ended;
  if (frame.returns.length === returned) {
    frame.guard = guard;
    frame.onlyIfAbsent = undefined;
  } else frame.guard = guarded(guard);
  return value;
}
