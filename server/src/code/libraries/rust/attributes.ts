// Attributes and field types, as derive macros see them: as written, whatever the names around them mean.
import { evaluate } from '../../interpreter/evaluate.ts';
import { sourceOf, spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import type { Field } from '../../interpreter/objects.ts';
import { literal } from '../../interpreter/text.ts';
import { constant, type Text, type Value } from '../../interpreter/value.ts';
import type { Term } from '../../syntax/term.ts';
import { commentAbove } from '../naming.ts';

/** By name, the values that an option is given. A bare one has `true`. */
export type Attributes = Map<string, Value[]>;

/** The options in `#[name(…)]`, for each of these names: `bare`, `option = value` and `option(value)`. */
export function attributesOf(term: Term, names: string[], frame: Frame): Attributes {
  const attributes: Attributes = new Map();
  const unowned = { ...frame, isReported: false };
  for (const { value } of term.annotations ?? []) {
    const call = value?.inner?.[0];
    if (!names.includes(call?.target?.text ?? '')) continue;
    for (const item of call?.items ?? []) {
      const option = item.left ?? (item.kind === 'call' ? item.target : undefined) ?? item;
      const name = option.name?.text ?? textOf(option, frame);
      const given = item.right ?? item.items?.[0];
      attributes.set(name, [...(attributes.get(name) ?? []), given ? evaluate(given, unowned) : constant(true)]);
    }
  }
  return attributes;
}

/** The field's name, without the `r#` of one that is a keyword. */
export function keyOf({ term, frame }: Field): Text {
  const span = spanOf(term.name ?? term, frame);
  return literal(sourceOf(span).replace(/^r#/, ''), span);
}

export const descriptionOf = ({ term, frame }: Field): string | undefined => commentAbove(spanOf(term, frame), '///');

export const isOption = ({ typeText }: Field): boolean => /^(\w+::)*Option\s*</.test(typeText);

/** The type inside any `Option` and `Box`. */
export function innerTypeOf({ typeText }: Field): string {
  const wrappers = /^((\w+::)*(Option|Box|Arc)\s*<\s*)+/.exec(typeText)?.[0] ?? '';
  return typeText.slice(wrappers.length, typeText.length - (wrappers.split('<').length - 1)).trim();
}

/** The value of a path that is known only as text, such as a type's argument. */
