// The standard methods of strings, as far as a name or a path is made with them.
import { resultOfUnknown } from './calls.ts';
import type { Frame } from './frame.ts';
import { follow } from './functions.ts';
import { collectionMethod, EQUALS, TRIMS, UNCHANGED } from './methods.ts';
import { equal } from './operators.ts';
import { joined } from './paths.ts';
import { concatenate, formatted, isLiteral, passedOn, plainStringOf, sliceOf, stringOf, transformed } from './text.ts';
import { deferred, forced, listOf, UNKNOWN, type Arguments, type Text, type Value } from './value.ts';

const UPPER = new Set(['toUpperCase', 'upper', 'upcase', 'to_uppercase', 'to_ascii_uppercase']);
const LOWER = new Set(['toLowerCase', 'lower', 'downcase', 'to_lowercase', 'to_ascii_lowercase']);

export function textMethod(text: Text, method: string, call: Arguments, frame: Frame): Value {
  const [first = UNKNOWN, second] = call.args;
  const own = text.methodNamed?.(method);
  if (own?.kind === 'function') return follow({ ...own, self: passedOn(text) }, call, frame);
  if (UNCHANGED.has(method) || TRIMS.has(method)) return text;
  if (UPPER.has(method)) return transformed(text, (piece) => piece.toUpperCase());
  if (LOWER.has(method)) return transformed(text, (piece) => piece.toLowerCase());
  if (EQUALS.has(method)) return equal(first, text);
  switch (method) {
    case 'format':
    case 'formatted':
      return formatted(text, call.args, (name) => call.named.get(name)?.value ?? UNKNOWN);
    case 'concat':
      return concatenate([text, ...call.args]);
    case 'replace':
    case 'replaceAll':
    case 'tr':
    case 'gsub':
      return replaced(text, first, second);
    case 'join':
      return first.kind === 'list'
        ? joined(first.items, call.span, plainStringOf(text))
        : joined([text, first], call.span);
    case 'split':
      return wordsOf(text, call.args[0]);
    case 'joinpath':
      return joined([text, ...call.args], call.span);
    default:
      return collectionMethod(UNKNOWN, method, call, frame) ?? resultOfUnknown(call);
  }
}

/** A list that is written as one string, as in `"A B".split()`. */
function wordsOf({ pieces }: Text, separator: Value | undefined): Value {
  const [piece] = pieces;
  const isBetweenWords = !separator || /^[ ,]+$/.test(plainStringOf(separator) ?? '');
  if (pieces.length > 1 || !piece || !isLiteral(piece) || !isBetweenWords) return UNKNOWN;
  const words = [...piece.text.matchAll(/[^\s,]+/g)];
  return listOf(
    words.map(({ 0: word, index }) => ({ kind: 'text', pieces: [sliceOf(piece, index, index + word.length)] })),
  );
}

export function replaced(text: Value, from: Value | undefined, to: Value | undefined): Value {
  const [old, fresh] = [plainStringOf(from), plainStringOf(to)];
  if (text.kind === 'parameter') return text;
  if (old && fresh !== undefined) return transformed(text, (piece) => piece.replaceAll(old, () => fresh));
  // A pattern that tidies a name leaves a tidy one as it is.
  return deferred(() => (/^[A-Z\d_]+$/.test(stringOf(text) ?? '') ? text : holeIn(text)));
}

function holeIn(text: Value): Value {
  const pieces = text.kind === 'text' ? text.pieces : [];
  return (
    pieces.map((piece) => ('kind' in piece ? forced(piece) : UNKNOWN)).find(({ kind }) => kind === 'parameter') ??
    UNKNOWN
  );
}
