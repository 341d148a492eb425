import type { Assignment, Offsets } from './assignment.ts';
import type { Dialect, Escapes, Operator } from './dialect.ts';

/** `$X` or `${X}`. Its span is the name. */
export interface Reference extends Offsets {
  name: string;
  braced: boolean;
  operator?: Operator;
  /** What follows the operator. */
  operand: Part[];
}

/** Null stands for text that cannot be worked out, such as a command's output. */
export type Part = string | Reference | null;

const DEEPEST_NESTING = 8;

/** The value as this loader takes it, before expansion. */
export function partsOf(assignment: Assignment, dialect: Dialect): Part[] {
  if (dialect.isVerbatim) {
    const { separator, written, trailer } = assignment;
    return (separator.replace(/^[^=]*=?/, '') + written + trailer).split(/[\r\n]/, 1);
  }
  const quote = assignment.quote && dialect.quotes.includes(assignment.quote) ? assignment.quote : undefined;
  const text = quote ? assignment.written.slice(1, -1) : unquotedText(assignment, dialect);
  const offset = assignment.valueSpan.start + (quote ? 1 : 0);
  const escapes = escapesOf(assignment, dialect);
  const expansion = quote === "'" && !dialect.expansion?.inSingleQuotes ? undefined : dialect.expansion;
  let at = 0;

  function sequence(depth: number): Part[] {
    const parts: Part[] = [];
    const special = depth === 0 ? /[\\$`\r]/g : /[\\$`\r}]/g;
    while (at < text.length) {
      special.lastIndex = at;
      const next = special.test(text) ? special.lastIndex - 1 : text.length;
      if (next > at) parts.push(text.slice(at, next));
      at = next;
      if (at === text.length || text[at] === '}') break;
      if (text[at] === '$') parts.push(...dollar(depth));
      else parts.push(text[at] === '\\' ? escape() : single());
    }
    return parts;
  }

  function single(): Part {
    const character = text[at++]!;
    if (character === '\r') return text[at] === '\n' ? '' : '\n';
    return expansion?.commands ? null : character;
  }

  function escape(): Part {
    const escaped = text[++at];
    const known = escaped === undefined ? undefined : escapes.known[escaped];
    if (escaped === undefined || (known === undefined && escapes.other === 'kept')) return '\\';
    at += 1;
    return known ?? (escapes.other === 'dropped' ? escaped : null);
  }

  function dollar(depth: number): Part[] {
    const next = text[++at];
    if (!expansion) return ['$'];
    if (next === '$' && expansion.doubleDollar) {
      at += 1;
      return expansion.doubleDollar === 'dollar' ? ['$'] : ['$$', null];
    }
    const braced = next === '{';
    const start = braced ? at + 1 : at;
    const name = matchAt(braced ? expansion.bracedName : expansion.bareName, text, start);
    if (name === undefined) return braced || (next === '(' && expansion.commands) ? ['$', null] : ['$'];
    const end = start + name.length;
    const operator = braced ? expansion.operators.find((known) => text.startsWith(known, end)) : undefined;
    const isTooDeep = depth >= (expansion.flat ? 1 : DEEPEST_NESTING);
    if (braced && ((!operator && text[end] !== '}') || isTooDeep)) return ['$', null];
    at = end + (operator?.length ?? 0);
    const operand = operator ? sequence(depth + 1) : [];
    if (braced && text[at++] !== '}') return [null];
    return [{ name, start: offset + start, end: offset + end, braced, operator, operand }];
  }

  return sequence(0);
}

/** Those in defaults too. */
export function referencesIn(parts: readonly Part[]): Reference[] {
  return parts.flatMap((part) =>
    part === null || typeof part === 'string' ? [] : [part, ...referencesIn(part.operand)],
  );
}

function escapesOf({ quote }: Assignment, { quotes, escapes }: Dialect): Escapes {
  if (!quote || !quotes.includes(quote)) return escapes.unquoted;
  return quote === '"' ? escapes.double : escapes.single;
}

function unquotedText({ written, trailer, quote }: Assignment, dialect: Dialect): string {
  if (written === '' && dialect.commentAsValue) return trailer.trim();
  const hash = quote ? -1 : commentIn(written, dialect);
  return hash < 0 ? written : written.slice(0, hash).trimEnd();
}

/** Where this loader starts a comment in what looks like one unquoted value; -1 where it does not. */
export function commentIn(written: string, { hash }: Dialect): number {
  const at = written.indexOf('#');
  return hash === 'anywhere' || (hash === 'at-start' && at === 0) ? at : -1;
}

function matchAt(pattern: RegExp | undefined, text: string, at: number): string | undefined {
  if (!pattern) return undefined;
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}
