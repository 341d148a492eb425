// What Python's libraries of the form `config("NAME", default=…, cast=int)` have in common.
import type { Constraint, ValueType } from '../../../facts/constraint.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { converted, derived, withFallback } from '../../interpreter/guards.ts';
import { read, type ReadOptions } from '../../interpreter/readings.ts';
import type { Arguments, Value } from '../../interpreter/value.ts';

const TYPES = new Map<string, ValueType>([
  ['int', 'integer'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['json', 'json'],
  ['json.loads', 'json'],
  ['url', 'url'],
  ['uuid', 'uuid'],
  ['list', 'list'],
  ['decouple.Csv()', 'list'],
  ['starlette.datastructures.CommaSeparatedStrings', 'list'],
]);

export interface Asked {
  key: Value;
  fallback?: Value;
  /** The name of the type, or of the function that converts to it. */
  cast?: string;
  choices?: string[];
}

/** An argument by its name, or by its place among the parameters. */
export function argumentOf({ args, named }: Arguments, name: string, parameters: string): Value | undefined {
  return named.get(name)?.value ?? args[parameters.split(' ').indexOf(name)];
}

export const castOf = (cast: Value | undefined): string | undefined =>
  cast?.kind === 'external' ? cast.path : undefined;

/** A read that raises where the variable is absent and there is no default. `None` is a default like any other. */
export function ask(
  frame: Frame,
  call: Arguments,
  { key, fallback, cast, choices }: Asked,
  options: ReadOptions,
): Value {
  const variable = read(frame, key, call.span, { ...options, insists: !fallback });
  const value = withFallback(variable, fallback?.kind === 'nothing' ? { kind: 'nothing', written: true } : fallback);
  if (choices) return converted(value, { type: 'enum', dialect: options.via, choices });
  const type = TYPES.get(cast ?? '');
  const constraint: Constraint = { type, dialect: options.via };
  return type ? converted(value, constraint) : cast && cast !== 'str' ? derived(value) : value;
}
