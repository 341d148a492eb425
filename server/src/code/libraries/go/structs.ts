// Structs and their tags, as the libraries that fill them see them: https://pkg.go.dev/reflect#StructTag
import type { Constraint } from '../../../facts/constraint.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn, spanOf, type Frame } from '../../interpreter/frame.ts';
import { truthOf } from '../../interpreter/guards.ts';
import { fieldsOf, methodKey, type Field } from '../../interpreter/objects.ts';
import { declarationNamed } from '../../interpreter/outer-names.ts';
import { markHelper } from '../../interpreter/readings.ts';
import { concatenate, fixedPartsOf, isLiteral, literal, sliceOf, spellingsOf } from '../../interpreter/text.ts';
import {
  forced,
  type Call,
  type Literal,
  type ObjectValue,
  type Span,
  type Text,
  type Value,
} from '../../interpreter/value.ts';
import { unwrapped } from '../../syntax/term.ts';
import { commentAbove } from '../naming.ts';

export interface StructField {
  name: string;
  key: Text;
  span: Span;
  typeText: string;
  isEmbedded: boolean;
  tags: Map<string, Literal>;
  description?: string;
  /** The program gave it a value before the library sees it. */
  isPreset: boolean;
  /** The fields of its type, where that is a struct of the project that does not decode itself. */
  fields(): StructField[] | undefined;
}

const DECODERS = ['UnmarshalText', 'UnmarshalBinary', 'Decode', 'EnvDecode', 'SetValue'];
const DEEPEST = 6;

export const asText = (piece: Literal): Text => ({ kind: 'text', pieces: [piece] });

/** A tag's parts between its commas, without the space around them. There is always a first. */
export function partsOf(tag: Literal): Literal[] {
  let start = 0;
  return tag.text.split(',').map((part) => {
    const from = start + part.length - part.trimStart().length;
    start += part.length + 1;
    return sliceOf(tag, from, from + part.trim().length);
  });
}

function tagsOf(field: Field): Map<string, Literal> {
  const [tag] = field.annotations();
  const piece = tag?.kind === 'text' ? tag.pieces.find(isLiteral) : undefined;
  const tags = new Map<string, Literal>();
  if (!piece) return tags;
  for (const { 0: whole, 1: name, index } of piece.text.matchAll(/(?<![\w-])([\w-]+):"[^"]*"/g)) {
    if (!tags.has(name!)) tags.set(name!, sliceOf(piece, index + name!.length + 2, index + whole.length - 1));
  }
  return tags;
}

/** The exported and embedded fields. `around` ends a struct that holds itself. */
function structFieldsOf(struct: ObjectValue, around: ObjectValue['term'][] = []): StructField[] {
  const inner = [...(struct.term.bases ?? []), ...(struct.term.inner ?? [])];
  const path = [...around, struct.term];
  return fieldsOf({ ...struct, term: { ...struct.term, inner } }).flatMap((field) => {
    const isEmbedded = field.name === '';
    const name = isEmbedded ? (/\w+$/.exec(field.typeText)?.[0] ?? '') : field.name;
    if (!isEmbedded && !/^\p{Lu}/u.test(name)) return [];
    const span = spanOf(field.term, field.frame);
    const fields = (): StructField[] | undefined => {
      const type = /^(\*?(string|bool|u?int\d*|float\d+)$|\[|map\[)/.test(field.typeText) ? undefined : field.type();
      if (type?.kind !== 'object' || !(type.term.inner ?? type.term.bases) || decodesItself(type)) return undefined;
      return path.includes(type.term) || path.length > DEEPEST ? [] : structFieldsOf(type, path);
    };
    const key = isEmbedded ? literal(name, span) : field.key;
    const description = commentAbove(span, '//');
    const given = struct.members.peek(name);
    const isPreset = given !== undefined && given.kind !== 'unknown' && truthOf(given) !== false && !fields();
    return {
      name,
      key,
      span,
      isPreset,
      typeText: field.typeText,
      isEmbedded,
      tags: tagsOf(field),
      description,
      fields,
    };
  });
}

function decodesItself({ term, module, outer }: ObjectValue): boolean {
  const type = term.name?.text;
  return type !== undefined && DECODERS.some((name) => declarationNamed(methodKey(type, name), module, outer));
}

/**
 * The fields of the struct that a call fills, given as its argument `at` or its type argument. A parameter has none
 * until a call gives it a value. Undefined where the struct cannot be found.
 */
export function filledBy(call: Call, at: number, frame: Frame, given = call.args[at]): StructField[] | undefined {
  let target = given ? forced(given) : call.type?.value();
  if (target?.kind === 'either') target = oneStructOf(target.options.map(forced));
  if (target?.kind === 'parameter') {
    const { of: owner } = target;
    const written = call.terms?.[at] && unwrapped(call.terms[at]).text;
    const type = owner.term.items?.find(({ name }) => name?.text === written)?.type;
    target = forced(evaluate(type, { ...frameIn(owner.module, owner.scope), isReported: false }));
    if (target.kind !== 'object' || !target.term.inner) {
      markHelper(frame, owner);
      return [];
    }
  }
  return target?.kind === 'object' && (target.term.inner ?? target.term.bases) ? structFieldsOf(target) : undefined;
}

/** A variable that a function assigns anew may hold any of its values, which are all of one type. */
function oneStructOf(values: Value[]): Value | undefined {
  const structs = values.filter((value) => value.kind === 'object');
  return new Set(structs.map(({ term }) => term)).size === 1 ? structs.at(-1) : undefined;
}

/** Nothing under what is known of these prefixes is unused. */
export function useKeysUnder(frame: Frame, via: string, prefixes: Value[]): void {
  for (const spelt of spellingsOf(concatenate(prefixes)).spellings) {
    const { whole, prefix } = fixedPartsOf(spelt);
    useImplicitly(frame, { via, prefix: whole ?? prefix });
  }
}

/** A field whose type comes from a package that is not here may be a struct with tags of its own. */
export const mayBeStruct = ({ typeText }: StructField): boolean =>
  /^\*?\w+\.\w+$/.test(typeText) && !/^\*?(time|url|net|netip|slog|big|os|regexp)\./.test(typeText);

export function constraintOf({ typeText }: Pick<StructField, 'typeText'>, dialect: string): Constraint {
  const type = typeText.replace(/^\*/, '');
  const [, unsigned, bits] = /^(u?)int(\d*)$/.exec(type) ?? [];
  if (bits !== undefined) {
    const max = bits && bits !== '64' ? 2 ** (Number(bits) - (unsigned ? 0 : 1)) - 1 : undefined;
    return { type: 'integer', dialect, min: unsigned ? 0 : max && -max - 1, max };
  }
  if (type.startsWith('float')) return { type: 'number', dialect };
  if (type === 'bool') return { type: 'boolean', dialect };
  if (type === 'time.Duration') return { type: 'duration', dialect };
  return type.startsWith('[]') && type !== '[]byte' ? { type: 'list', dialect } : {};
}

/** For a library that parses a blank like any other value, and so fails on one unless the field is a text or a list. */
export function parsingBlank(constraint: Constraint): Constraint {
  return constraint.type && constraint.type !== 'list' ? { ...constraint, allowsEmpty: false } : constraint;
}
