// https://github.com/evanshortiss/env-var/blob/master/API.md
import type { Constraint } from '../../../facts/constraint.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { derived, insist, withFallback } from '../../interpreter/guards.ts';
import { read } from '../../interpreter/readings.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Arguments, type Call, type Value, type VariableValue } from '../../interpreter/value.ts';
import { booleanOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { choicesOf } from './schema.ts';

const via = 'env-var';

const ACCESSORS = new Map<string, Constraint>(
  Object.entries({
    asString: { type: 'string' },
    asInt: { type: 'integer' },
    asIntPositive: { type: 'integer', min: 0 },
    asIntNegative: { type: 'integer', max: 0 },
    asFloat: { type: 'number' },
    asFloatPositive: { type: 'number', min: 0 },
    asFloatNegative: { type: 'number', max: 0 },
    asPortNumber: { type: 'port' },
    asBool: { type: 'boolean' },
    asBoolStrict: { type: 'boolean', choices: ['true', 'false'], anyCase: true },
    asUrlString: { type: 'url' },
    asUrlObject: { type: 'url' },
    asEmailString: { type: 'email' },
    asJson: { type: 'json' },
    asJsonArray: { type: 'json' },
    asJsonObject: { type: 'json' },
    asArray: { type: 'list' },
    asSet: { type: 'list' },
  } satisfies Record<string, Constraint>),
);

/** What `get(name)` returns. The variable is optional until `required()`. */
function builder(variable: VariableValue): Value {
  const step = (method: string, { args: [first] }: Arguments, frame: Frame): Value => {
    if (method === 'convertFromBase64') return builder({ ...variable, form: 'derived' });
    if (method === 'default') withFallback(variable, first);
    else if (method === 'required') {
      if (!first || booleanOf(first)) insist(frame, variable.readings);
    } else if (method === 'example') for (const { options } of variable.readings) options.example = stringOf(first);
    else {
      const constraint: Constraint | undefined =
        method === 'asEnum' ? { type: 'enum', choices: choicesOf(first) } : ACCESSORS.get(method);
      const readings = constraint && variable.form === 'raw' ? variable.readings : [];
      for (const { options } of readings) options.constraint = { ...constraint, dialect: via };
      return derived(variable);
    }
    return builder(variable);
  };
  return { kind: 'native', call: step };
}

/** An instance from `from(source)` reads its source, which may be any record. */
function readsEnvironment(calls: readonly Call[]): boolean {
  const source = calls[0]?.args[0];
  return !source || (source.kind === 'record' ? source.spreads : [source]).some(({ kind }) => kind === 'environment');
}

export const envVar: Library = {
  modules: [via],
  triggers: [["'env-var'"], ['"env-var"']],
  exposesEnv: ({ path, calls }) => /^env-var(\.get|\.from\(\))?$/.test(path) && readsEnvironment(calls),
  call({ method, args: [key], earlier, span }, frame) {
    if (method !== 'get') return undefined;
    if (!readsEnvironment(earlier)) return UNKNOWN;
    return key
      ? builder(read(frame, key, span, { via, requirement: 'optional' }))
      : { kind: 'environment', options: { via } };
  },
};
