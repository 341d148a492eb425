// Classes that the binder fills from a section: https://learn.microsoft.com/dotnet/core/extensions/options
import { spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import { basesOf, fieldsOf, type Field } from '../../interpreter/objects.ts';
import { markHelper, read } from '../../interpreter/readings.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { forced, UNKNOWN, type ObjectValue, type Span, type Value } from '../../interpreter/value.ts';
import type { Term } from '../../syntax/term.ts';
import { commentAbove } from '../naming.ts';
import { useKeysAt, constraintOf, isScalar, readKey, via } from './keys.ts';

const DEEPEST_CLASS = 6;

export interface Binding {
  path: readonly Value[];
  span: Span;
  /** `ValidateDataAnnotations` follows, so `[Required]` has an effect. */
  isValidated?: boolean;
}

/** Reads a key for each property of the type. One that is not here may have any. */
export function bindType(given: Value, binding: Binding, frame: Frame, around: Term[] = []): void {
  const type = forced(given);
  const { path, span } = binding;
  if (type.kind === 'parameter') return markHelper(frame, type.of);
  if (type.kind !== 'object' || around.includes(type.term) || around.length > DEEPEST_CLASS) {
    // At the root nothing is known of the names, and the read is a computed one.
    if (path.length === 0) read(frame, UNKNOWN, span, { via });
    return useKeysAt(frame, path, span);
  }
  for (const field of propertiesOf(type)) {
    bindProperty(field, binding, frame, [...around, type.term]);
  }
  const head = textOf(type.term, type.module.frame).split('{', 1)[0]!;
  // Its other parts lie in other files.
  if (/\bpartial\b/.test(head)) useKeysAt(frame, path, span);
  // A property with a body of its own is a function.
  for (const { kind, operator, name, start, end } of type.term.inner ?? []) {
    const hasSetter =
      kind === 'function' && operator && /\b(set|init)\b/.test(type.module.parsed.text.slice(start, end));
    if (hasSetter) useKeysAt(frame, [...path, { kind: 'text', pieces: [{ text: name?.text ?? '', span }] }], span);
  }
  if (!/^I[A-Z]/.test(type.term.bases?.[0] ? textOf(type.term.bases[0], type.module.frame) : ''))
    for (const base of basesOf(type)) bindType(base, binding, frame, [...around, type.term]);
}

/** The public properties, and the parameters of a primary constructor. A binder leaves fields alone. */
export const propertiesOf = (type: ObjectValue): Field[] => fieldsOf(type).filter((field) => isBound(field, type));

function isBound({ term, frame }: Field, type: ObjectValue): boolean {
  const before = type.module.parsed.text.slice(type.term.start, term.start);
  if (!before.includes('{') && /[(,\]]\s*$/.test(before)) return true;
  const head = frame.module.parsed.text.slice(term.start, term.name?.start);
  return /\bpublic\b/.test(head) && !/\bstatic\b/.test(head);
}

export function attributeOf({ term, frame }: Field, name: string): Term | undefined {
  return term.annotations?.find(({ target }) => target && textOf(target, frame).replace(/^.*\./, '') === name);
}

/** A class inside the field's own outranks one outside. */
function typeOf(field: Field): Value {
  const inner = field.frame.scope.own(field.typeText.replace('?', ''));
  const isInner = inner?.kind === 'object' && field.typeText.replace('?', '') !== field.name;
  return isInner ? inner : field.type();
}

function bindProperty(field: Field, binding: Binding, frame: Frame, around: Term[]): void {
  const renamed = attributeOf(field, 'ConfigurationKeyName')?.items?.[0];
  const path = [...binding.path, renamed ? evaluate(renamed, field.frame) : field.key];
  const isCollection = /[<[]/.test(field.typeText);
  const type = isCollection || isScalar(field.typeText) ? UNKNOWN : typeOf(field);
  const isEnum = type.kind === 'object' && type.term.operator !== undefined;
  // Validation does not look into a nested class.
  if (!isScalar(field.typeText) && !isEnum) return bindType(type, { path, span: binding.span }, frame, around);

  const initial = field.value();
  const fallback = plainStringOf(initial) || undefined;
  const isBlank = !initial || initial.kind === 'nothing' || plainStringOf(initial) === '';
  const isRequired =
    binding.isValidated && attributeOf(field, 'Required') && isBlank && /^string/i.test(field.typeText);
  const description = commentAbove(spanOf(field.term, field.frame), '///')
    ?.replace(/<[^<>]*>/g, '')
    .trim();
  readKey(frame, path, spanOf(field.term.name!, field.frame), {
    declared: true,
    requirement: isRequired ? 'required' : 'optional',
    ...constraintOf(field.typeText),
    ...(fallback && { fallback }),
    ...(description && { description }),
  });
}
