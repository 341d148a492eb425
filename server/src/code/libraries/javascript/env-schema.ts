// https://github.com/fastify/env-schema, and the plugin @fastify/env, which takes the same options.
import { load } from '../../interpreter/effects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { booleanOf, entriesOf, optionOf, stringsOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { adjusted, required, shapeOf, UNKNOWN_SHAPE, type SchemaReader, type Shape } from './schema.ts';
import { PROCESS_ENVIRONMENT, validateKeys } from './validation.ts';

const via = 'env-schema';
const PLUGINS = ['@fastify/env', 'fastify-env'];
const MODULES = [via, ...PLUGINS];

/** Ajv may be given other keywords and ways to convert, so a property's checks are not taken over. */
const schemaOf: SchemaReader = (property) => ({
  requirement: 'optional',
  constraint: {},
  hasDefault: optionOf(property, 'default') !== undefined || !entriesOf(property).complete,
  fallback: stringOf(optionOf(property, 'default')),
  description: stringOf(optionOf(property, 'description')),
});

/** Only a JSON Schema that is written out has known keys, and not one of TypeBox or fluent-json-schema. */
function shapeIn(options: Value | undefined): Shape {
  const [schema, data] = [optionOf(options, 'schema'), optionOf(options, 'data')];
  const properties = optionOf(schema, 'properties');
  if (!properties) return UNKNOWN_SHAPE;
  const hasOtherSource = data !== undefined && data.kind !== 'environment';
  const needed = hasOtherSource ? [] : (stringsOf(optionOf(schema, 'required')) ?? []);
  return adjusted(shapeOf(properties), (one) => (one.hasDefault ? one : required(one)), needed);
}

export const envSchema: Library = {
  modules: MODULES,
  triggers: MODULES.map((module) => [module]),
  exposesEnv: ({ path }) => PLUGINS.includes(path),
  call({ args: [options], earlier, span }, frame) {
    if (!options || earlier.length > 0 || booleanOf(optionOf(options, 'env')) === false) return UNKNOWN;
    const dotenv = optionOf(options, 'dotenv');
    const path = optionOf(dotenv, 'path');
    if (dotenv && booleanOf(dotenv) !== false) load(frame, span, 'dotenv', path ? [path] : []);
    return validateKeys(shapeIn(options), PROCESS_ENVIRONMENT, { via, schemaOf, frame, span });
  },
};
