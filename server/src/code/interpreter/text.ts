import type { Term } from '../syntax/term.ts';
import { evaluate } from './evaluate.ts';
import { spanOf, type Frame } from './frame.ts';
import {
  deferred,
  either,
  forced,
  UNKNOWN,
  type Deferred,
  type Literal,
  type Span,
  type Text,
  type Value,
} from './value.ts';

const OPENING = /^[a-zA-Z@$]{0,3}(#*)("""|'''|["'`])|^:/;
const MOST_SPELLINGS = 256;
const MOST_PIECES = 64;

export const isLiteral = (piece: Literal | Value): piece is Literal => !('kind' in piece);
export const literal = (text: string, span: Span): Text => ({ kind: 'text', pieces: [{ text, span }] });

/** A name in the source, such as a member's, as a string. */
export const nameAsText = (name: Term, frame: Frame): Text => literal(name.text ?? '', spanOf(name, frame));

export function evaluateText(term: Term, frame: Frame): Text {
  const { parsed } = frame.module;
  const opening = OPENING.exec(parsed.text.slice(term.start, Math.min(term.start + 12, term.end)));
  const closing = (opening?.[1]?.length ?? 0) + (opening?.[2]?.length ?? 0);
  const pieces: Text['pieces'] = [];
  let start = term.start + (opening?.[0].length ?? 0);
  const literalTo = (end: number): void => {
    const text = parsed.text.slice(start, end);
    pieces.push({
      text: text.includes('\\') ? text.replace(/\\([\\"'$])/g, '$1') : text,
      span: { parsed, start, end },
    });
  };
  for (const item of term.items ?? []) {
    if (item.start > start) literalTo(item.start);
    if (item.kind !== 'ignored') pieces.push(evaluate(item, frame));
    start = item.end;
  }
  if (term.end - closing > start || pieces.length === 0) literalTo(Math.max(start, term.end - closing));
  return { kind: 'text', pieces };
}

export const concatenate = (values: Value[]): Text => ({ kind: 'text', pieces: values });

/** One way to spell a string: literals, and holes for what is not known. */
export type Spelt = (Literal | Value)[];

/** Every way that a value may be spelt. `certain` is false where only one of them applies. */
export function spellingsOf(value: Value): { spellings: Spelt[]; certain: boolean } {
  let certain = true;
  let budget = MOST_SPELLINGS * MOST_PIECES;
  const spell = (piece: Literal | Value): Spelt[] => {
    if (isLiteral(piece)) return [[piece]];
    if ((budget -= 1) < 0) return [[UNKNOWN]];
    const known = forced(piece);
    if (known.kind === 'either') {
      certain &&= known.each === true;
      return known.options.filter((option) => option.kind !== 'nothing').flatMap(spell);
    }
    if (known.kind !== 'text') return [[known]];
    return known.pieces.reduce<Spelt[]>(
      (heads, next) => {
        const tails = spell(next);
        const tooMany = heads.length * tails.length > MOST_SPELLINGS || (heads[0]?.length ?? 0) > MOST_PIECES;
        return heads.flatMap((head) => (tooMany ? [[...head, UNKNOWN]] : tails.map((tail) => [...head, ...tail])));
      },
      [[]],
    );
  };
  return { spellings: spell(value), certain };
}

function pieceText(piece: Literal | Value): string | undefined {
  if (isLiteral(piece)) return piece.text;
  return piece.kind === 'constant' ? String(piece.value) : undefined;
}

/** The known text at each end. Where all of it is known, `whole` is set. */
export function fixedPartsOf(spelt: Spelt): { whole?: string; prefix: string; suffix: string } {
  const texts = spelt.map(pieceText);
  if (!texts.includes(undefined)) return { whole: texts.join(''), prefix: '', suffix: '' };
  const prefix = texts.slice(0, texts.indexOf(undefined)).join('');
  return { prefix, suffix: texts.slice(texts.lastIndexOf(undefined) + 1).join('') };
}

/** The one string that a value is, if that is known; a number or a boolean as it would print. */
export function stringOf(value: Value | undefined): string | undefined {
  const { spellings } = spellingsOf(forced(value));
  return spellings.length === 1 ? fixedPartsOf(spellings[0]!).whole : undefined;
}

/** As `stringOf`, for a plain literal only, so that it never parses another file. */
export function plainStringOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'constant') return String(value.value);
  const only = value?.kind === 'text' && value.pieces.length === 1 ? value.pieces[0]! : undefined;
  return only && isLiteral(only) ? only.text : undefined;
}

export function mapLiterals(value: Value, change: (piece: Literal) => Literal): Value {
  const map = (inner: Value): Value => {
    switch (inner.kind) {
      case 'text':
        return {
          ...inner,
          pieces: inner.pieces.map((piece) =>
            isLiteral(piece) ? change(piece) : piece.kind === 'variable' ? piece : later(piece),
          ),
        };
      case 'either':
        return { ...inner, options: inner.options.map(map) };
      case 'deferred':
        return { ...later(inner), fields: inner.fields };
      default:
        return inner;
    }
  };
  const later = (inner: Value): Deferred => deferred(() => map(forced(inner)));
  return map(value);
}

/** The same string, changed as by `toUpperCase`. */
export function transformed(value: Value, change: (text: string) => string): Value {
  return mapLiterals(value, (piece) => ({ ...piece, text: change(piece.text) }));
}

/** Marks a string as the part of a name that varies from one call, or one item, to the next. */
export function passedOn(value: Value): Value {
  return value.kind === 'text' ? mapLiterals(value, (piece) => ({ ...piece, rank: (piece.rank ?? 0) + 1 })) : value;
}

export function sliceOf(piece: Literal, from: number, to: number): Literal {
  const { span, text } = piece;
  const exact = span.end - span.start === text.length;
  return {
    ...piece,
    text: text.slice(from, to),
    span: exact ? { ...span, start: span.start + from, end: span.start + to } : span,
  };
}

/** Fills `%s`, or `{}`, `{0}` and `{name}`. */
export function formatted(format: Value | undefined, args: Value[], named?: (name: string) => Value): Value {
  return deferred(() =>
    either(
      spellingsOf(forced(format)).spellings.map((spelt) => {
        let next = 0;
        const pieces = spelt.flatMap((piece): Spelt => {
          if (!isLiteral(piece)) return [piece];
          const filled: Spelt = [];
          let copied = 0;
          for (const { 0: whole, 1: name, index } of piece.text.matchAll(/%[sdv]|\{(\w*)(?::[^{}]{0,20})?\}/g)) {
            const argument = !name ? args[next++] : /^\d/.test(name) ? args[Number(name)] : named?.(name);
            filled.push(sliceOf(piece, copied, index), argument ?? UNKNOWN);
            copied = index + whole.length;
          }
          return [...filled, sliceOf(piece, copied, piece.text.length)];
        });
        return { kind: 'text', pieces };
      }),
    ),
  );
}
