// https://pkg.go.dev/github.com/kelseyhightower/envconfig
import type { Frame } from '../../interpreter/frame.ts';
import { literal, stringOf, transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind, inUpperCase } from '../naming.ts';
import {
  asText,
  useKeysUnder,
  constraintOf,
  filledBy,
  mayBeStruct,
  parsingBlank,
  type StructField,
} from './structs.ts';

const via = 'envconfig';

export const envconfig: Library = {
  modules: ['github.com/kelseyhightower/envconfig'],
  triggers: [['kelseyhightower/envconfig']],
  call(call, frame) {
    if (call.method !== 'Process' && call.method !== 'MustProcess') return undefined;
    const [prefix = UNKNOWN] = call.args;
    const prefixes = stringOf(prefix) === '' ? [] : [inUpperCase(prefix), literal('_', call.span)];
    const fields = filledBy(call, 1, frame);
    if (fields) declareFields(fields, prefixes, frame);
    else useKeysUnder(frame, via, prefixes);
    return UNKNOWN;
  },
};

/** It parts a run of capitals before its last, even where a digit follows: `HTTP2Port` is `HTT_P2_PORT`. */
const splitWords = (name: string): string => name.replace(/(?<=[^A-Z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][^A-Z])/g, '_');

function declareFields(fields: StructField[], prefixes: Value[], frame: Frame): void {
  for (const field of fields) {
    const isOn = (tag: string): boolean => /^(1|t|T|true|True|TRUE)$/.test(field.tags.get(tag)?.text ?? '');
    if (isOn('ignored')) continue;
    const tag = field.tags.get('envconfig');
    const own = isOn('split_words') ? transformed(field.key, splitWords) : field.key;
    const key = inUpperCase(tag?.text ? asText(tag) : own);
    const inner = field.isEmbedded ? prefixes : [...prefixes, key, literal('_', field.span)];
    const nested = field.fields();
    if (nested) declareFields(nested, inner, frame);
    else if (mayBeStruct(field)) useKeysUnder(frame, via, inner);
    if (nested || field.isEmbedded) continue;

    const fallback = field.tags.get('default')?.text || undefined;
    declare(frame, behind(prefixes, key), field.span, {
      via,
      requirement: isOn('required') && !fallback ? 'required' : 'optional',
      // A tag's name is looked up without the prefix too.
      alternatives: tag?.text && prefixes.length > 0 ? [tag.text.toUpperCase()] : undefined,
      fallback,
      constraint: parsingBlank(constraintOf(field, 'envconfig')),
      description: field.tags.get('desc')?.text ?? field.description,
      fixed: tag?.text ? undefined : KEY_IS_PROPERTY,
    });
  }
}
