// https://docs.rs/clap/latest/clap/_derive/, with version 3's `#[clap]`, structopt, and the builder's `Arg::env`.
// The command line may give any argument instead, so no variable is required.
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { parsedAs } from '../../interpreter/methods.ts';
import { fieldsOf, type Field } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import type { Call } from '../../interpreter/value.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import { inUpperCase } from '../naming.ts';
import { attributesOf, descriptionOf, innerTypeOf, keyOf } from './attributes.ts';

const via = 'clap';
const ATTRIBUTES = ['arg', 'command', 'clap', 'structopt'];
/** With one of these, the field's type does not say what is accepted. */
const OWN_PARSING = ['value_parser', 'parse', 'value_delimiter', 'use_value_delimiter', 'use_delimiter'];

export const clap: Library = {
  modules: ['clap.Arg', 'clap.arg_', 'clap.builder.Arg'],
  triggers: ATTRIBUTES.map((name) => [`${name}(`, 'env']),
  call(call, frame) {
    if (['env', 'default_value', 'help'].includes(call.method)) declareBuilt([...call.earlier, call], frame);
    return undefined;
  },
  class(object, frame) {
    const casing = stringOf(attributesOf(object.term, ATTRIBUTES, frame).get('rename_all_env')?.[0]);
    for (const field of fieldsOf(object)) declareField(field, casing, frame);
  },
};

function declareBuilt(chain: Call[], frame: Frame): void {
  const given = (name: string) => chain.findLast(({ method }) => method === name)?.args[0];
  const key = given('env');
  if (!key) return;
  const site = chain.find(({ method }) => method === 'env')!.span;
  for (const { options } of declare(frame, key, site, { via, requirement: 'optional' }).readings) {
    options.fallback = stringOf(given('default_value'));
    options.description = stringOf(given('help'));
  }
}

function declareField(field: Field, outerCasing: string | undefined, frame: Frame): void {
  const attributes = attributesOf(field.term, ATTRIBUTES, field.frame);
  const given = (name: string) => attributes.get(name)?.[0];
  const env = given('env');
  if (!env) return;
  const casing = stringOf(given('rename_all_env')) ?? outerCasing ?? 'screaming';
  const own = /screaming|upper/i.test(casing) ? inUpperCase(keyOf(field)) : keyOf(field);
  const isBare = env.kind === 'constant';
  const fallback = given('default_value') ?? given('default_value_t');
  const type = innerTypeOf(field);
  const variable = declare(frame, isBare ? (given('id') ?? given('name') ?? own) : env, spanOf(field.term, frame), {
    via,
    requirement: 'optional',
    fallback:
      type === 'bool' || fallback?.kind !== 'constant' || fallback.value !== true ? stringOf(fallback) : undefined,
    description: stringOf(given('help')) ?? descriptionOf(field),
    fixed: isBare ? KEY_IS_PROPERTY : undefined,
  });
  // Which words a flag takes differs between clap's versions, and the older ones take any.
  const isPlain = OWN_PARSING.every((name) => !attributes.has(name));
  if (isPlain && type !== 'bool') parsedAs(variable, type);
}
