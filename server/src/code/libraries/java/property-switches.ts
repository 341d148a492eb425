// A test of a Spring property is a switch, of the variable that the property gets its value from.
// https://docs.spring.io/spring-boot/reference/features/developing-auto-configuration.html#features.developing-auto-configuration.condition-annotations.property-conditions
import { allOf, UNKNOWN_CONDITION, type Condition } from '../../../facts/condition.ts';
import { conditionOf } from '../../interpreter/conditions.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import type { ReadOptions } from '../../interpreter/readings.ts';
import { keyMember, suppliedValue } from '../../interpreter/settings.ts';
import { plainStringOf, stringOf } from '../../interpreter/text.ts';
import { forced, type FunctionValue, type ObjectValue, type Value } from '../../interpreter/value.ts';
import { walk, type Term } from '../../syntax/term.ts';
import { isVariableName, placeholdersIn, type Placeholder } from './placeholders.ts';
import { annotationOf, boundFields, itemsIn, type Annotation } from './properties.ts';
import { fixedValueOf, variablesOverriding } from './settings-files.ts';

export const PROPERTY_CONDITION = /^ConditionalOn(Boolean)?Property$/;

const wholePlaceholderIn = (text = ''): Placeholder | undefined =>
  /^\$\{[^{}]*\}$/.test(text) ? placeholdersIn(text)[0] : undefined;

/** Where no placeholder has a default, any of Spring's many sources may set the property, so nothing is assumed. */
function variableBehind({ name: key, fallback }: Pick<Placeholder, 'name' | 'fallback'>, frame: Frame) {
  const orElse = (text: string | undefined): ReadOptions =>
    text === undefined ? { provided: true } : { fallback: text };
  if (isVariableName(key)) return { name: key, options: orElse(fallback) };
  const overriding = variablesOverriding(key);
  const placeholder = wholePlaceholderIn(fixedValueOf(key, frame.module.parsed.file, frame.run.surroundings.files));
  if (!placeholder || !isVariableName(placeholder.name))
    return { name: overriding[0]!, options: { ...orElse(undefined), matching: 'relaxed' as const } };
  const unlessSet = overriding.filter((other) => other !== placeholder.name);
  return { name: placeholder.name, options: { ...orElse(placeholder.fallback), unlessSet } };
}

function valueOf(asked: Pick<Placeholder, 'name' | 'fallback'>, at: Term, isText: boolean, frame: Frame): Value {
  const { name, options } = variableBehind(asked, frame);
  return suppliedValue(name, keyMember(asked.name, spanOf(at, frame)), options, isText, frame);
}

const annotationNamed = (name: string, target: Term, frame: Frame): Annotation | undefined =>
  target.annotations?.map((term) => annotationOf(term, target, frame)).find((one) => one.name === name);

const holdsText = ({ type }: Term): boolean => type?.text === 'String';

/** Only a trace has conditions, and one that looks for uses has its own stand-ins for the members. */
const wantsSwitches = ({ run, module }: Frame): boolean =>
  run.trace !== undefined && !run.trace.uses && module.parsed.text.includes('springframework');

/** What `@Value` puts in a field or a parameter. */
function annotatedValue(target: Term, frame: Frame): Value | undefined {
  const placeholder = wholePlaceholderIn(stringOf(annotationNamed('Value', target, frame)?.element('value')));
  return placeholder && valueOf(placeholder, target, holdsText(target), frame);
}

export const injectedParameter = (parameter: Term, _: FunctionValue, frame: Frame): Value | undefined =>
  parameter.annotations && wantsSwitches(frame) ? annotatedValue(parameter, frame) : undefined;

/** The properties that the class, or one around it, binds to the field. */
function propertiesOf(field: Term, object: Value | undefined, frame: Frame): string[] {
  if (object?.kind !== 'object') return [];
  const annotation = annotationNamed('ConfigurationProperties', object.term, frame);
  if (!annotation) return propertiesOf(field, object.outer.peek('this'), frame);
  const prefix = stringOf(annotation.element('prefix', 'value'));
  const bound = prefix ? boundFields(prefix, object.term) : [];
  return bound.flatMap((one) => (one.field === field ? one.property : []));
}

/** By anything but its setter or the constructor, which pass on a parameter of the same name. */
function isReassigned(name: string, type: Term): boolean {
  let isFound = false;
  walk([type], ({ kind, left, right }) => {
    isFound ||= kind === 'assign' && (left?.name ?? left)?.text === name && right?.text !== name;
  });
  return isFound;
}

/** A field, or the getter that Lombok or Kotlin makes for it. */
export function injectedField(object: ObjectValue, asked: string): Value | undefined {
  const { term, module, members } = object;
  const frame = { ...module.frame, scope: members };
  if (!wantsSwitches(frame)) return undefined;
  const field = term.inner?.find(
    ({ kind, name: { text = '' } = {} }) =>
      kind === 'declare' &&
      (text === asked || (!members.has(asked) && module.run.semantics.gettersOf!(text).includes(asked))),
  );
  if (!field) return undefined;
  const [name, ...others] = propertiesOf(field, object, module.frame);
  const bound =
    name !== undefined && others.length === 0 ? valueOf({ name }, field, holdsText(field), frame) : undefined;
  const value = annotatedValue(field, frame) ?? bound;
  const own = field.name!.text!;
  if (value) return isReassigned(own, term) ? undefined : value;
  // The way to an inner class's fields leads through such a getter.
  const held = own === asked ? undefined : forced(members.own(own));
  return held?.kind === 'object' ? held : undefined;
}

/** Undefined for any annotation but `@ConditionalOnProperty` and `@ConditionalOnBooleanProperty`. */
export function conditionOfAnnotation(term: Term, frame: Frame): Condition | undefined {
  const { name, element } = annotationOf(term, term, frame);
  if (!PROPERTY_CONDITION.test(name)) return undefined;
  const textOf = (given: Value | undefined, otherwise = ''): string | undefined =>
    given ? plainStringOf(given) : otherwise;
  const prefix = textOf(element('prefix'));
  const wanted = textOf(element('havingValue'), name.includes('Boolean') ? 'true' : '');
  const keys = itemsIn(element('name', 'value')).map((key) => stringOf(key));
  if (prefix === undefined || wanted === undefined || keys.length === 0) return UNKNOWN_CONDITION;
  return allOf(
    keys.map((key) => {
      if (key === undefined) return UNKNOWN_CONDITION;
      // A wanted value is compared in any case. With none, all but `false` will do.
      const value = valueOf({ name: prefix.replace(/([^.])$/, '$1.') + key }, term, !wanted, frame);
      return conditionOf(value, wanted ? [wanted] : undefined);
    }),
  );
}
