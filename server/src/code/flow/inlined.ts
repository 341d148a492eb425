// The variables that a bundler's configuration writes into the code, through `define` or Next.js's `env`.
import type { Place } from '../../text/position.ts';
import { visitReadings } from '../interpreter/trace.ts';
import type { Value } from '../interpreter/value.ts';
import { unwrapped, walk, type ParsedFile, type Term } from '../syntax/term.ts';
import { parsedFileOf, traceFile, type CodeAccess } from './tracer.ts';

/** The range is its key. */
export interface Inlined extends Place {
  /** The text that it replaces, such as `process.env.KEY`. */
  replaced: string;
  /** The variables that its value is made of, or `all` for the whole environment. */
  names: string[] | 'all';
}

const TAKES_REPLACEMENTS = /\bDefinePlugin$/;

export function inlinedIn(file: string, option: string, code: CodeAccess): Inlined[] {
  const parsed = parsedFileOf(file, code);
  if (!parsed) return [];
  const entries: { key: Term; value: Term }[] = [];
  walk(parsed.statements, ({ kind, name, value, target, items }) => {
    const isPlugin = kind === 'call' && target && TAKES_REPLACEMENTS.test(sourceOf(target, parsed));
    const table = isPlugin ? items?.[0] : kind === 'entry' && name?.text === option ? value : undefined;
    for (const item of table && unwrapped(table).kind === 'record' ? (unwrapped(table).items ?? []) : [])
      entries.push({ key: item.name ?? item.key ?? item, value: withoutStringify(item.value ?? item, parsed) });
  });
  if (entries.length === 0) return [];
  const watched = entries.map(({ value }) => value);
  const { trace, placeOf } = traceFile(parsed, code, { offsets: watched.map(({ start }) => start), watched });
  return entries.map(({ key, value }) => ({
    ...placeOf({ parsed, start: key.start, end: key.end }),
    replaced: (option === 'env' ? 'process.env.' : '') + sourceOf(key, parsed).replace(/['"`]/g, ''),
    names: namesIn(trace.watched.get(value)?.value),
  }));
}

const sourceOf = ({ start, end }: Term, { text }: ParsedFile): string => text.slice(start, end);

function withoutStringify(given: Term, parsed: ParsedFile): Term {
  const term = unwrapped(given);
  const isWrapped = term.kind === 'call' && term.target && sourceOf(term.target, parsed) === 'JSON.stringify';
  return (isWrapped && term.items?.[0]) || term;
}

function isWholeEnvironment(value: Value | undefined): boolean {
  if (value?.kind === 'environment') return !value.isFiltered;
  if (value?.kind !== 'record') return false;
  return [...value.spreads, value.entries.get('env')?.value].some(isWholeEnvironment);
}

function namesIn(value: Value | undefined): Inlined['names'] {
  if (isWholeEnvironment(value)) return 'all';
  const names = new Set<string>();
  visitReadings(value, ({ name }, _, form) => void (form !== 'opaque' && names.add(name)));
  return [...names];
}
