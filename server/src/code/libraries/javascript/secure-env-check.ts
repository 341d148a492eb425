// The README of secure-env-check.
import { stringOf } from '../../interpreter/text.ts';
import { optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { limitedTo, patternOption, requiredByOptions } from './schema-steps.ts';
import { ANYTHING, choicesOf, constrained, schemaReader, type Schema } from './schema.ts';
import { schemaCalls } from './validation.ts';

const via = 'secure-env-check';
const REQUIRED: Schema = { requirement: 'required', constraint: { dialect: via, allowsEmpty: false } };

const schemaOf = schemaReader((value) => {
  if (value.kind === 'list') return limitedTo(REQUIRED, choicesOf(value));
  if (value.kind === 'record') {
    const pattern = optionOf(value, 'pattern');
    const schema = limitedTo(requiredByOptions({ dialect: via }, value), choicesOf(optionOf(value, 'values')));
    return constrained(schema, pattern?.kind === 'text' ? { pattern: stringOf(pattern) } : patternOption(value));
  }
  const rule = stringOf(value);
  if (rule === 'strong') return constrained(REQUIRED, { strong: true });
  return rule === 'required' ? REQUIRED : ANYTHING;
});

export const secureEnvCheck: Library = {
  modules: [via],
  triggers: [[via]],
  call: schemaCalls(via, ['validateEnv'], schemaOf),
};
