// https://pkg.go.dev/github.com/caarlos0/env/v11
import type { Frame } from '../../interpreter/frame.ts';
import { stringOf, transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { booleanOf, declare, entriesOf, KEY_IS_PROPERTY, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind, withWordsApart } from '../naming.ts';
import { asText, useKeysUnder, constraintOf, filledBy, mayBeStruct, partsOf, type StructField } from './structs.ts';

const via = 'caarlos0/env';

export const caarlos0Env: Library = {
  modules: ['github.com/caarlos0/env'],
  triggers: [['caarlos0/env']],
  call(call, frame) {
    if (call.method === 'Must') return call.args[0];
    if (!/^Parse(As)?(WithOptions|WithFuncs)?$/.test(call.method)) return undefined;
    const isGeneric = call.method.startsWith('ParseAs');
    const options = call.args[(isGeneric ? 0 : 1) + Number(call.method.endsWith('WithFuncs'))];
    const prefix = entriesOf(options).complete ? optionOf(options, 'Prefix') : UNKNOWN;
    const prefixes = prefix ? [prefix] : [];
    const fields = filledBy(call, isGeneric ? -1 : 0, frame);
    if (fields) declareFields(fields, prefixes, options, !optionOf(options, 'Environment'), frame);
    else useKeysUnder(frame, via, prefixes);
    return UNKNOWN;
  },
};

function declareFields(
  fields: StructField[],
  prefixes: Value[],
  options: Value | undefined,
  isSure: boolean,
  frame: Frame,
): void {
  const isOn = (option: string): boolean => booleanOf(optionOf(options, option)) === true;
  for (const field of fields) {
    const tagOf = (option: string, usual: string) => field.tags.get(stringOf(optionOf(options, option)) ?? usual);
    const tag = tagOf('TagName', 'env');
    const [name, ...rest] = tag ? partsOf(tag) : [];
    const flags = rest.map(({ text }) => text);
    if (name?.text === '-' || flags.includes('-')) continue;

    const prefix = tagOf('PrefixTagName', 'envPrefix');
    const inner = prefix ? [...prefixes, asText(prefix)] : prefixes;
    const nested = field.fields();
    // A nil pointer is left alone, and whether it is nil is not known here.
    const isFilled = !field.typeText.startsWith('*') || flags.includes('init');
    if (nested) declareFields(nested, inner, options, isSure && isFilled, frame);
    else if (prefix || (!tag && inner.length > 0 && mayBeStruct(field))) useKeysUnder(frame, via, inner);
    if (!name?.text && (nested || prefix || !isOn('UseFieldNameByDefault'))) continue;

    const key = name?.text ? asText(name) : transformed(field.key, (text) => withWordsApart(text).toUpperCase());
    const fallback = tagOf('DefaultValueTagName', 'envDefault')?.text;
    const isRequired = flags.includes('required') || flags.includes('notEmpty') || isOn('RequiredIfNoDef');
    const isIndirect = flags.includes('file') || flags.includes('expand') || optionOf(options, 'FuncMap');
    // A blank satisfies `required`, and leaves the field at zero.
    const allowsEmpty = !flags.includes('notEmpty') || Boolean(fallback);
    // It parses `int` and `uint` with 32 bits, whatever the machine's are.
    const typeText = field.typeText.replace(/^\*?u?int$/, '$&32');
    declare(frame, behind(prefixes, key), field.span, {
      via,
      requirement: isSure && isRequired && fallback === undefined ? 'required' : 'optional',
      fallback,
      constraint: { ...(!isIndirect && constraintOf({ typeText }, 'go')), allowsEmpty },
      description: field.description,
      fixed: name?.text ? undefined : KEY_IS_PROPERTY,
    });
  }
}
