// A pydantic model's configuration and fields, with what it inherits: https://docs.pydantic.dev/latest/concepts/fields/
import type { Constraint } from '../../../facts/constraint.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn, textOf, type Frame } from '../../interpreter/frame.ts';
import { basesOf, fieldsOf, type Field } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Call, type ObjectValue, type Value } from '../../interpreter/value.ts';
import { unwrapped } from '../../syntax/term.ts';
import { entriesOf, numberOf, stringsOf } from '../declared.ts';
import { annotationOf, lastNameOf, type TypeHint } from './annotations.ts';

export type Options = Map<string, Value>;

export interface PydanticModel {
  /** The class and its bases, each after those that it overrides. */
  lineage: ObjectValue[];
  config: Options;
  fields: ModelField[];
  /** Some of the configuration cannot be worked out. */
  isVague: boolean;
  /** Its own code sees the input first, and may fill in or change any field. */
  preparesInput: boolean;
}

export interface ModelField extends TypeHint {
  field: Field;
  /** The arguments of its `Field(…)`. */
  options: Options;
  hasDefault: boolean;
  fallback?: string;
}

const DEEPEST_BASE = 8;
const EMPTY_BASE = /^(\w+\.)?(ABC|Generic|Protocol|object)\b/;
const RUNS_FIRST = /\bmode\s*=\s*.(before|wrap|plain)|\bpre\s*=\s*True/;
/** These only check or describe a value that the type has accepted. */
const HARMLESS_METADATA = /\.(Field|AfterValidator|PlainSerializer|UrlConstraints)\(\)$/;

export const unownedFrameOf = ({ module, outer }: ObjectValue): Frame => ({
  ...frameIn(module, outer),
  isReported: false,
});

/** The last call that made a value, where it is of this function. */
export function callOf(value: Value | undefined, method: string): Call | undefined {
  const known = forced(value);
  const call = known.kind === 'external' ? known.calls.at(-1) : undefined;
  return call?.method === method ? call : undefined;
}

function lineageOf(object: ObjectValue, depth = 0): ObjectValue[] {
  const bases = depth < DEEPEST_BASE ? basesOf(object).map(forced).toReversed() : [];
  const inherited = bases.flatMap((base) => (base.kind === 'object' ? lineageOf(base, depth + 1) : []));
  return [...new Set([...inherited, object])];
}

/** A base that cannot be found may bring fields and configuration of its own. */
export function hasUnknownBase(object: ObjectValue): boolean {
  const frame = unownedFrameOf(object);
  return (object.term.bases ?? []).some(
    (base) =>
      base.kind !== 'entry' &&
      !EMPTY_BASE.test(textOf(base, frame)) &&
      forced(evaluate(base, frame)).kind === 'unknown',
  );
}

export function modelOf(object: ObjectValue): PydanticModel {
  const lineage = lineageOf(object);
  const model: PydanticModel = { lineage, config: new Map(), fields: [], isVague: false, preparesInput: false };
  const fields = new Map<string, Field>();
  const prepared = new Set<string>();
  for (const ancestor of lineage) {
    const frame = unownedFrameOf(ancestor);
    configure(model, ancestor, frame);
    model.isVague ||= hasUnknownBase(ancestor);
    for (const field of fieldsOf(ancestor)) {
      if (!field.name.startsWith('_') && field.name !== 'model_config') fields.set(field.name, field);
    }
    for (const { value: decorator } of ancestor.term.inner?.flatMap((member) => member.annotations ?? []) ?? []) {
      if (!decorator || !RUNS_FIRST.test(textOf(decorator, frame))) continue;
      if (/^(model|root)_validator$/.test(lastNameOf(decorator))) model.preparesInput = true;
      for (const item of decorator.items ?? []) {
        if (item.kind !== 'entry') prepared.add(stringOf(evaluate(item, frame)) ?? '*');
      }
    }
  }
  const isPrepared = (name: string): boolean => model.preparesInput || prepared.has(name) || prepared.has('*');
  model.fields = [...fields.values()]
    .map((field) => modelFieldOf(field, isPrepared(field.name)))
    .filter(({ isShared }) => !isShared);
  return model;
}

function configure(model: PydanticModel, object: ObjectValue, frame: Frame): void {
  const inner = object.members.own('Config');
  for (const field of inner?.kind === 'object' ? lineageOf(inner).flatMap(fieldsOf) : []) {
    model.config.set(field.name, field.value() ?? UNKNOWN);
  }
  const written = fieldsOf(object).find(({ name }) => name === 'model_config');
  const { entries, complete } = entriesOf(written?.value());
  for (const [name, { value }] of entries) model.config.set(name, value);
  model.isVague ||= !complete;
  for (const keyword of object.term.bases ?? []) {
    if (keyword.kind === 'entry') model.config.set(keyword.name?.text ?? '', evaluate(keyword.value, frame));
  }
}

function modelFieldOf(field: Field, isPrepared: boolean): ModelField {
  const annotation = annotationOf(field.term.type, field.frame);
  const value = field.value();
  const call = lastNameOf(field.term.value) === 'Field' ? callOf(value, 'Field') : undefined;
  const options: Options = new Map();
  for (const given of [...annotation.metadata.map((item) => callOf(item, 'Field')), call]) {
    for (const [name, entry] of given?.named ?? []) options.set(name, entry.value);
  }
  // `conint(gt=0)` and its like take the limits that `Field` does.
  const type = field.term.type && unwrapped(field.term.type);
  for (const { name, value } of type?.kind === 'call' ? (type.items ?? []) : []) {
    if (name?.text) options.set(name.text, evaluate(value, field.frame));
  }
  const written = call
    ? call.terms?.find((item) => item.kind !== 'entry' || item.name?.text === 'default')
    : field.term.value;
  const isEllipsis = written && /^(default\s*=\s*)?\.\.\.$/.test(textOf(written, field.frame));
  const hasDefault = written ? !isEllipsis : options.has('default') || options.has('default_factory');
  const initial = options.get('default') ?? (call ? call.args[0] : value);
  const isConverted =
    isPrepared || annotation.metadata.some((item) => item.kind !== 'external' || !HARMLESS_METADATA.test(item.path));
  const { secret } = annotation.constraint;
  const constraint = isConverted ? { secret } : { ...annotation.constraint, ...limitsOf(options, annotation) };
  // A `Final` with a value is a class variable.
  const isShared = annotation.isShared || (lastNameOf(type) === 'Final' && written !== undefined);
  return { ...annotation, isShared, constraint, field, options, hasDefault, fallback: initial && stringOf(initial) };
}

function limitsOf(options: Options, { constraint: { type, min, max, above } }: TypeHint): Constraint {
  const number = (name: string): number | undefined => numberOf(options.get(name));
  if (type === 'integer' || type === 'number') {
    return { min: number('ge') ?? min, max: number('le') ?? max, above: number('gt') ?? above, below: number('lt') };
  }
  if (type !== 'string') return {};
  return {
    minLength: number('min_length'),
    maxLength: number('max_length'),
    pattern: stringOf(options.get('pattern')),
  };
}

export const exampleOf = ({ options }: ModelField): string | undefined => stringsOf(options.get('examples'))?.[0];
