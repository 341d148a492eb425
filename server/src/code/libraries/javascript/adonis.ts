// https://docs.adonisjs.com/guides/getting-started/environment-variables, and version 5's `Env.rules`.
import type { ValueType } from '../../../facts/constraint.ts';
import { define } from '../../interpreter/effects.ts';
import { readByCall } from '../../interpreter/environment-methods.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { chainOf } from './schema-steps.ts';
import { ANYTHING, blankAsAbsent, choicesOf, schemaReader, shapeOf } from './schema.ts';
import { PROCESS_ENVIRONMENT, validateKeys } from './validation.ts';

const via = 'adonis';
const MODULES = ['@adonisjs/core/env', '@adonisjs/env', '@ioc:Adonis/Core/Env'];
const RULE = /\.schema\.(\w+)(\.optional\w*)?$/;
const INSTANCE = /^@ioc:Adonis\/Core\/Env$|\.Env\.create\(\)$/;
const TYPES: ValueType[] = ['string', 'number', 'boolean', 'enum', 'host', 'url', 'email', 'uuid'];

const schemaOf = schemaReader((value) => {
  const [call] = chainOf(value, MODULES);
  const [, rule, isOptional] = RULE.exec(call?.path ?? '') ?? [];
  if (!call || !rule) return ANYTHING;
  const options = call.args.at(-1);
  const named = stringOf(optionOf(options, 'format')) ?? rule;
  const choices = rule === 'enum' ? choicesOf(call.args[0]) : undefined;
  const constraint = {
    type: TYPES.find((type) => type === named),
    dialect: via,
    // A choice that is a boolean has several spellings.
    choices: choices?.some((choice) => choice === 'true' || choice === 'false') ? undefined : choices,
    secret: rule === 'secret' || undefined,
  };
  return blankAsAbsent({ requirement: isOptional ? 'optional' : 'required', constraint });
});

export const adonis: Library = {
  modules: MODULES,
  triggers: MODULES.map((module) => [module]),
  exposesEnv: ({ path }) => INSTANCE.test(path),
  call(call, frame) {
    const { path, method, args, span } = call;
    if (method === 'create' || method === 'rules')
      validateKeys(shapeOf(args.at(-1)), PROCESS_ENVIRONMENT, { via, schemaOf, frame, span, renames: true });
    if (!INSTANCE.test(path.slice(0, -method.length - 1))) return undefined;
    if (method === 'set') define(frame, args[0], args[1]);
    return method === 'get' ? readByCall(call, frame, { via }) : UNKNOWN;
  },
};
