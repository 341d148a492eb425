// https://docs.rs/envconfig, whose derive macro reads a variable for each field.
import { spanOf, textOf } from '../../interpreter/frame.ts';
import { fieldsOf } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import { inUpperCase } from '../naming.ts';
import { attributesOf, descriptionOf, isOption, keyOf } from './attributes.ts';

export const envconfig: Library = {
  modules: [],
  triggers: [['Envconfig']],
  class(object, frame) {
    const isDerived = object.term.annotations?.some((one) => /\bderive\(.*\bEnvconfig\b/s.test(textOf(one, frame)));
    for (const field of isDerived ? fieldsOf(object) : []) {
      const attributes = attributesOf(field.term, ['envconfig'], field.frame);
      const [from, fallback] = [attributes.get('from')?.[0], attributes.get('default')?.[0]];
      // A nested struct derives the macro itself.
      if (attributes.has('nested')) continue;
      declare(frame, from ?? inUpperCase(keyOf(field)), spanOf(field.term, frame), {
        via: 'envconfig',
        requirement: fallback || isOption(field) ? 'optional' : 'required',
        fallback: stringOf(fallback),
        description: descriptionOf(field),
        fixed: from ? undefined : KEY_IS_PROPERTY,
      });
    }
  },
};
