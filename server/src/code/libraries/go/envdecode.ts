// https://pkg.go.dev/github.com/joeshaw/envdecode
import type { Frame } from '../../interpreter/frame.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import { declare } from '../declared.ts';
import type { Library } from '../library.ts';
import { asText, useKeysUnder, constraintOf, filledBy, partsOf, type StructField } from './structs.ts';

const via = 'envdecode';

export const envdecode: Library = {
  modules: ['github.com/joeshaw/envdecode'],
  triggers: [['joeshaw/envdecode']],
  call(call, frame) {
    if (!/^(Must)?(Strict)?Decode$/.test(call.method)) return undefined;
    const fields = filledBy(call, 0, frame);
    if (fields) declareFields(fields, call.method.includes('Strict'), true, frame);
    else useKeysUnder(frame, via, []);
    return UNKNOWN;
  },
};

function declareFields(fields: StructField[], isStrict: boolean, isSure: boolean, frame: Frame): void {
  for (const field of fields) {
    // A nil pointer is left alone, and whether it is nil is not known here.
    const isPointer = field.typeText.startsWith('*');
    const nested = field.fields();
    if (nested) declareFields(nested, isStrict, isSure && !isPointer, frame);
    const tag = field.tags.get('env');
    const [name, ...rest] = tag ? partsOf(tag) : [];
    if (nested || !name?.text) continue;
    const flag = (start: string): string | undefined => rest.find(({ text }) => text.startsWith(start))?.text;
    const isRequired = isSure && flag('required') !== undefined;
    // Unless it is strict, it ignores a value that it cannot parse. A blank counts as unset.
    const constraint = constraintOf(field, 'envconfig');
    const isChecked = (isStrict || flag('strict') !== undefined) && !isPointer;
    declare(frame, asText(name), field.span, {
      via,
      requirement: isRequired ? 'required' : 'optional',
      fallback: flag('default=')?.slice('default='.length),
      constraint: {
        ...(isChecked ? constraint : { type: constraint.type }),
        ...(isRequired && { allowsEmpty: false }),
      },
      description: field.description,
    });
  }
}
