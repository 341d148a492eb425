// How libraries make a variable's name, and its description, out of a field.
import { concatenate, mapLiterals, transformed } from '../interpreter/text.ts';
import type { Span, Value } from '../interpreter/value.ts';

const LONGEST_COMMENT_LINES = 10;

/** The key behind a library's prefixes. The read stays at the key, wherever they were written. */
export function behind(prefixes: readonly Value[], key: Value): Value {
  const outranked = prefixes.map((prefix) => mapLiterals(prefix, (piece) => ({ ...piece, rank: -1 })));
  return prefixes.length === 0 ? key : concatenate([...outranked, key]);
}

export const inUpperCase = (name: Value): Value => transformed(name, (text) => text.toUpperCase());

/** `HTTPPort` becomes `HTTP_Port`. */
export const withWordsApart = (name: string): string =>
  name.replace(/(?<=[^A-Z_])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_');

/** The comment on the lines above a declaration, where each starts with `marker`. Rust's attributes may lie between. */
export function commentAbove({ parsed: { text }, start }: Span, marker: string): string | undefined {
  const comment: string[] = [];
  let end = text.lastIndexOf('\n', start);
  if (!/^\s*$/.test(text.slice(end + 1, start))) return undefined;
  while (end > 0 && comment.length < LONGEST_COMMENT_LINES) {
    const previous = text.lastIndexOf('\n', end - 1);
    const line = text.slice(previous + 1, end).trim();
    if (line.startsWith(marker)) comment.unshift(line.slice(marker.length).trim());
    else if (!line.startsWith('#[') || !line.endsWith(']')) break;
    end = previous;
  }
  return comment.join(' ').trim() || undefined;
}
