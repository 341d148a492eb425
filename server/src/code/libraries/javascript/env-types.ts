// The README of @the-arj/env-types.
import type { ValueType } from '../../../facts/constraint.ts';
import { stringOf } from '../../interpreter/text.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { requiredByOptions } from './schema-steps.ts';
import { schemaReader } from './schema.ts';
import { schemaCalls } from './validation.ts';

const TYPES: ValueType[] = ['string', 'number', 'boolean', 'url', 'json'];

const schemaOf = schemaReader((value) => {
  const named = stringOf(optionOf(value, 'type'));
  return requiredByOptions({ type: TYPES.find((type) => type === named), dialect: 'env-types' }, value);
});

export const envTypes: Library = {
  modules: ['@the-arj/env-types'],
  triggers: [['@the-arj/env-types']],
  call: schemaCalls('env-types', ['loadEnv'], schemaOf),
};
