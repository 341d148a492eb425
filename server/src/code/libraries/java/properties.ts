// How code asks Spring or Quarkus for a property: by its key, by a placeholder, or by a class that is bound to a prefix.
import { useImplicitly } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn, spanOf, type Frame } from '../../interpreter/frame.ts';
import { markHelper, read, type ReadOptions } from '../../interpreter/readings.ts';
import { fieldMember } from '../../interpreter/settings.ts';
import { concatenate, fixedPartsOf, isLiteral, sliceOf, spellingsOf, type Spelt } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type ObjectValue, type Span, type Value } from '../../interpreter/value.ts';
import { walk, type Term } from '../../syntax/term.ts';
import { isVariableName, placeholdersIn } from './placeholders.ts';

export interface Annotation {
  name: string;
  /** The class, field, method or parameter that it stands on. */
  target: Term;
  /** The first of these elements that is given. One without a name is `value`. */
  element(...names: string[]): Value | undefined;
  elements(): Value[];
}

export function annotationOf({ target: type, items = [] }: Term, target: Term, frame: Frame): Annotation {
  const valueOf = (item: Term | undefined) => item && forced(evaluate(item, { ...frame, isReported: false }));
  const itemOf = (name: string) => items.find((item) => (item.kind === 'entry' ? item.name?.text : 'value') === name);
  return {
    name: (type?.name ?? type)?.text ?? '',
    target,
    element: (...names) => valueOf(names.map(itemOf).find((item) => item !== undefined)),
    elements: () => items.flatMap((item) => valueOf(item) ?? []),
  };
}

/** Those of a class and its members, by their simple names. An inner class has its own. */
export function annotationsIn({ term, module, members }: ObjectValue): Annotation[] {
  const frame = frameIn(module, members);
  const annotations: Annotation[] = [];
  walk([term], (target) => {
    if (target.kind === 'block' || (target.kind === 'class' && target !== term)) return false;
    for (const annotation of target.annotations ?? []) annotations.push(annotationOf(annotation, target, frame));
    return true;
  });
  return annotations;
}

export const itemsIn = (value: Value | undefined): Value[] =>
  value?.kind === 'list' ? value.items : value ? [value] : [];

/** A key in capitals is read as a variable. Any other may be set in a file, so a variable that overrides it is only used. */
export function readProperty(frame: Frame, key: Value, site: Span, options: ReadOptions & { via: string }): Value {
  const { spellings, certain } = spellingsOf(key);
  const variables = spellings.filter((spelt) => {
    const { whole, prefix } = fixedPartsOf(spelt);
    if (whole !== undefined && isVariableName(whole)) return true;
    for (const piece of spelt) if (!isLiteral(piece) && piece.kind === 'parameter') markHelper(frame, piece.of);
    if (whole || prefix)
      useImplicitly(frame, { via: options.via, matching: 'relaxed', ...(whole ? { name: whole } : { prefix }) });
    return false;
  });
  const names = variables.map((pieces): Value => ({ kind: 'text', pieces }));
  return names.length > 0 ? read(frame, { kind: 'either', options: names, each: certain }, site, options) : UNKNOWN;
}

export function readPlaceholders(frame: Frame, text: Value, site: Span, options: ReadOptions & { via: string }): void {
  for (const spelt of spellingsOf(text).spellings) {
    const whole = spelt.map((piece) => fixedPartsOf([piece]).whole ?? '\0').join('');
    for (const { name, start, isOptional, fallback } of placeholdersIn(whole)) {
      const defaulted = isOptional && { requirement: 'optional' as const, ...(fallback !== undefined && { fallback }) };
      readProperty(frame, between(spelt, start, start + name.length), site, { ...options, ...defaulted });
    }
  }
}

function between(spelt: Spelt, from: number, to: number): Value {
  let offset = 0;
  return concatenate(
    spelt.flatMap((piece): Value[] => {
      const start = offset;
      offset += (fixedPartsOf([piece]).whole ?? '\0').length;
      if (offset <= from || start >= to) return [];
      if (!isLiteral(piece)) return [piece];
      return [{ kind: 'text', pieces: [sliceOf(piece, Math.max(from - start, 0), Math.min(to, offset) - start)] }];
    }),
  );
}

const DEEPEST_CLASS = 6;
const SCALAR = /^(String|Boolean|Int|Integer|Long|Double|Float|Duration|URI|URL|Path|boolean|int|long|double|float)$/;

/** The properties that a class is bound to. One of a type that is not plain may have others beneath it. */
export function useBoundKeys(frame: Frame, via: string, prefix: string, type: Term): void {
  for (const bound of boundFields(prefix, type)) bindField(bound, frame);
  const members = type.inner ?? [];
  const isOpen = type.kind !== 'class' || type.bases !== undefined || members.some(isRenamed);
  if (isOpen) return prefix ? useImplicitly(frame, { via, matching: 'relaxed', prefix }) : undefined;
  // A field, where there is one, says what its getter and setter hold.
  const types = new Map<string, string | undefined>();
  for (const { kind, name, type: declared, body } of members) {
    const property = (body ? name?.text?.replace(/^(set|get|is)(?=[A-Z])/, '') : name?.text)?.toLowerCase();
    if (property && kind !== 'class') types.set(property, declared?.text ?? types.get(property));
  }
  for (const [property, declared] of types) {
    const key = `${prefix}.${property}`;
    useImplicitly(frame, {
      via,
      matching: 'relaxed',
      ...(SCALAR.test(declared ?? '') ? { name: key } : { prefix: key }),
    });
  }
}

const isRenamed = ({ annotations = [] }: Term): boolean =>
  annotations.some(({ target }) => /^(Name|WithName|WithParentName|ConfigProperty)$/.test(target?.text ?? ''));

/** A field of a class, and the property whose value it gets. */
export interface BoundField {
  property: string;
  field: Term;
  type: Term;
}

export function bindField({ property, field, type }: BoundField, frame: Frame): void {
  if (field.kind !== 'declare' || !field.name?.text) return;
  const member = fieldMember(frame.module.parsed.file, type, field.name.text, spanOf(field.name, frame));
  frame.run.effects.push({ kind: 'binding', property, member });
}

/** A field of an inner class's type gets the properties beneath its own, in that class's fields. */
export function boundFields(prefix: string, type: Term, depth = 0): BoundField[] {
  return (type.inner ?? []).flatMap((field) => {
    if (field.kind !== 'declare') return [];
    const property = `${prefix}.${field.name?.text}`;
    const inner = type.inner!.find(({ kind, name }) => kind === 'class' && name?.text === field.type?.text);
    return inner && depth < DEEPEST_CLASS ? boundFields(property, inner, depth + 1) : { property, field, type };
  });
}
