// The parts of an env file, for editors that have no colours of their own for one.
import type { Index } from '../../model/index.ts';
import { endOfLine, startOfNextLine } from '../../sources/dotenv/assignment.ts';
import type { Dialect } from '../../sources/dotenv/dialect.ts';
import { rangeOf, type Assignment, type Entry, type Offsets } from '../../sources/dotenv/document.ts';
import { dialectOf } from '../../sources/dotenv/loaders.ts';
import { commentIn, partsOf, referencesIn } from '../../sources/dotenv/value-parts.ts';
import type { Range } from '../../text/position.ts';

/** The protocol's own names. */
export const TOKEN_TYPES = ['comment', 'keyword', 'property', 'operator', 'string', 'number', 'variable'] as const;

type TokenType = (typeof TOKEN_TYPES)[number];

export interface Token {
  type: TokenType;
  /** Within one line. */
  range: Range;
}

type Piece = Offsets & { type: TokenType };

/** In the file's order, and none over another. Undefined for any file but an env file. */
export function tokensIn(index: Index, file: string): Token[] | undefined {
  const document = index.envFile(file)?.document;
  const dialect = document && dialectOf(index.loaderOf(file));
  return document?.entries
    .flatMap((entry) => piecesOf(entry, document.text, dialect!))
    .flatMap((piece) => byLine(piece, document.text))
    .map((piece) => ({ type: piece.type, range: rangeOf(document, piece) }));
}

function piecesOf(entry: Entry, text: string, dialect: Dialect): Piece[] {
  const { start, end } = entry;
  if (entry.kind === 'fragment') return [{ type: 'string', start, end }];
  if (entry.kind === 'comment' || (entry.kind === 'assignment' && entry.commentedOut))
    return [{ type: 'comment', start, end }];
  if (entry.kind !== 'assignment') return [];

  const { nameSpan, valueSpan, separator, exported } = entry;
  const keyword = exported ? text.indexOf('export', start) : start;
  const sign = valueSpan.start - separator.trimStart().length;
  const valueEnd = endOfValue(entry, dialect);
  return [
    { type: 'keyword', start: keyword, end: keyword + (exported ? 'export'.length : 0) },
    { type: 'property', ...nameSpan },
    { type: 'operator', start: sign, end: sign + 1 },
    ...valuePieces(entry, valueEnd, dialect),
    { type: 'comment', start: valueEnd, end },
  ];
}

/** Where the loader takes the value to end, so that the colours show what a `#` cuts off. */
function endOfValue({ written, quote, valueSpan, trailer }: Assignment, dialect: Dialect): number {
  if (written === '' && dialect.commentAsValue) return valueSpan.end + trailer.length;
  const hash = quote ? -1 : commentIn(written, dialect);
  return hash < 0 ? valueSpan.end : valueSpan.start + hash;
}

function valuePieces(assignment: Assignment, end: number, dialect: Dialect): Piece[] {
  let { start } = assignment.valueSpan;
  if (/^-?\d+(\.\d+)?$/.test(assignment.written)) return [{ type: 'number', start, end }];
  const pieces: Piece[] = [];
  for (const reference of assignment.written ? referencesIn(partsOf(assignment, dialect)) : []) {
    pieces.push({ type: 'string', start, end: reference.start });
    pieces.push({ type: 'variable', start: reference.start, end: reference.end });
    start = reference.end;
  }
  return [...pieces, { type: 'string', start, end }];
}

/** Few clients take a token of several lines. White space at either end of a line is left out. */
function byLine({ type, start, end }: Piece, text: string): Piece[] {
  const pieces: Piece[] = [];
  for (let at = start; at < end; at = startOfNextLine(text, at)) {
    const line = text.slice(at, Math.min(end, endOfLine(text, at)));
    if (line.trim()) pieces.push({ type, start: at + line.search(/\S/), end: at + line.trimEnd().length });
  }
  return pieces;
}
