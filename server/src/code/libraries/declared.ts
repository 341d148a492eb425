// What every library needs: to declare a key, and to look at the options that it was given.
import type { Constraint } from '../../facts/constraint.ts';
import { useImplicitly } from '../interpreter/effects.ts';
import type { Frame } from '../interpreter/frame.ts';
import { read, type ReadOptions } from '../interpreter/readings.ts';
import { isLiteral, spellingsOf, stringOf } from '../interpreter/text.ts';
import { forced, type RecordEntry, type Span, type Value, type VariableValue } from '../interpreter/value.ts';

/** Why a schema's key cannot be renamed in place. */
export const KEY_IS_PROPERTY = 'the schema gives its name to a property that other code uses';

/** A schema names a key. Its requirement and constraint stand, whatever the code around it does. */
export function declare(
  frame: Frame,
  key: Value,
  site: Span,
  options: ReadOptions & Required<Pick<ReadOptions, 'via' | 'requirement'>>,
): VariableValue {
  const constraint = withoutGaps(options.constraint ?? {});
  const declared = {
    ...options,
    declared: true,
    constraint: Object.keys(constraint).length > 0 ? constraint : undefined,
  };
  return read(frame, key, spellingsOf(key).spellings[0]?.findLast(isLiteral)?.span ?? site, withoutGaps(declared));
}

function withoutGaps<T extends Constraint | ReadOptions>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** A record's entries, with those spread into it from other files. Not `complete` where some cannot be worked out. */
export function entriesOf(value: Value | undefined): { entries: Map<string, RecordEntry>; complete: boolean } {
  const record = forced(value);
  if (record.kind !== 'record') return { entries: new Map(), complete: record.kind === 'nothing' };
  const spreads = record.spreads.map(entriesOf);
  const entries = new Map([...spreads.flatMap((spread) => [...spread.entries]), ...record.entries]);
  return { entries, complete: spreads.every(({ complete }) => complete) };
}

/** Each key of a schema. Where some cannot be worked out, nothing under the prefix is unused. */
export function keysOf(schema: Value | undefined, frame: Frame, via: string, prefix = ''): RecordEntry[] {
  const { entries, complete } = entriesOf(schema);
  if (!complete) useImplicitly(frame, { via, prefix });
  return [...entries.values()];
}

/** The option of this name in a record of options. */
export function optionOf(options: Value | undefined, name: string): Value | undefined {
  const entry = entriesOf(options).entries.get(name);
  return entry && forced(entry.value);
}

export function numberOf(value: Value | undefined): number | undefined {
  const known = forced(value);
  return known.kind === 'constant' && typeof known.value === 'number' ? known.value : undefined;
}

export function booleanOf(value: Value | undefined): boolean | undefined {
  const known = forced(value);
  return known.kind === 'constant' && typeof known.value === 'boolean' ? known.value : undefined;
}

/** A list's strings, if all are known. */
export function stringsOf(value: Value | undefined): string[] | undefined {
  const list = forced(value);
  const strings = list.kind === 'list' && !list.open ? list.items.map(stringOf) : [undefined];
  return strings.every((text) => text !== undefined) ? strings : undefined;
}
