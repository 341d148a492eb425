// https://docs.astro.build/en/guides/environment-variables/#type-safe-environment-variables
import type { Constraint } from '../../../facts/constraint.ts';
import { readByCall } from '../../interpreter/environment-methods.ts';
import { memberOf } from '../../interpreter/members.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Native, type Value } from '../../interpreter/value.ts';
import { booleanOf, entriesOf, numberOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { chainOf, containing } from './schema-steps.ts';
import { ANYTHING, blankAsAbsent, choicesOf, schemaReader, shapeOf } from './schema.ts';
import { PROCESS_ENVIRONMENT, validateKeys } from './validation.ts';

const via = 'astro';
const MODULES = ['astro:env', 'astro/config'];

function constraintOf(field: string, options: Value | undefined): Constraint {
  const number = (name: string): number | undefined => numberOf(optionOf(options, name));
  const text = (name: string): string | undefined => stringOf(optionOf(options, name));
  if (field === 'boolean') return { type: 'boolean' };
  if (field === 'enum') return { type: 'enum', choices: choicesOf(optionOf(options, 'values')) };
  if (field === 'number') {
    const type = booleanOf(optionOf(options, 'int')) ? 'integer' : 'number';
    return { type, min: number('min') ?? number('gt'), max: number('max') ?? number('lt') };
  }
  const patterns = [
    containing(text('startsWith'), '^'),
    containing(text('endsWith'), '', '$'),
    containing(text('includes')),
  ];
  return {
    type: booleanOf(optionOf(options, 'url')) ? 'url' : 'string',
    minLength: number('length') ?? number('min'),
    maxLength: number('length') ?? number('max'),
    ...patterns.find(({ pattern }) => pattern),
  };
}

const schemaOf = schemaReader((value) => {
  const [call] = chainOf(value, MODULES);
  if (!call) return ANYTHING;
  const [options] = call.args;
  const [fallback, mayLack] = [optionOf(options, 'default'), optionOf(options, 'optional')];
  const isOptional = fallback || (mayLack && booleanOf(mayLack) !== false) || !entriesOf(options).complete;
  const secret = stringOf(optionOf(options, 'access')) === 'secret' || undefined;
  return blankAsAbsent({
    requirement: isOptional ? 'optional' : 'required',
    constraint: { ...constraintOf(call.method, options), dialect: via, secret },
    fallback: stringOf(fallback),
  });
});

const getSecret: Native = {
  kind: 'native',
  exposesEnv: true,
  call: (_, call, frame) => readByCall(call, frame, { via }),
};

/** The module's other exports are the schema's variables. */
const variables: Native = {
  kind: 'native',
  member: (name, span, frame, shorthand) =>
    name === 'getSecret'
      ? getSecret
      : memberOf({ kind: 'environment', options: { via } }, name, span, frame, shorthand),
};

export const astro: Library = {
  modules: MODULES,
  triggers: [['astro:env'], ['envField', 'astro/config']],
  value: ({ path }) => (path === 'astro:env/client' || path === 'astro:env/server' ? variables : undefined),
  call({ method, args: [config], span }, frame) {
    if (method !== 'defineConfig') return undefined;
    const env = optionOf(config, 'env') ?? optionOf(optionOf(config, 'experimental'), 'env');
    validateKeys(shapeOf(optionOf(env, 'schema')), PROCESS_ENVIRONMENT, { via, schemaOf, frame, span, renames: true });
    return UNKNOWN;
  },
};
