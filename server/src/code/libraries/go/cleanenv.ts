// https://pkg.go.dev/github.com/ilyakaznacheev/cleanenv
import { load } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { concatenate, stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import { declare } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { asText, useKeysUnder, constraintOf, filledBy, parsingBlank, partsOf, type StructField } from './structs.ts';

const via = 'cleanenv';

export const cleanenv: Library = {
  modules: ['github.com/ilyakaznacheev/cleanenv'],
  triggers: [['ilyakaznacheev/cleanenv']],
  call(call, frame) {
    if (call.method !== 'ReadEnv' && call.method !== 'ReadConfig') return undefined;
    const file = call.method === 'ReadConfig' ? call.args[0] : undefined;
    const isEnvFile = stringOf(file)?.endsWith('.env') === true;
    if (isEnvFile) load(frame, call.span, 'godotenv', [file!]);
    // A file of another format may fill any field, whichever call reads it.
    const isSure = file ? isEnvFile : !call.span.parsed.text.includes('ReadConfig(');
    const fields = filledBy(call, file ? 1 : 0, frame);
    if (fields) declareFields(fields, [], isSure, frame);
    else useKeysUnder(frame, via, []);
    return UNKNOWN;
  },
};

function declareFields(fields: StructField[], prefixes: Value[], isSure: boolean, frame: Frame): void {
  for (const field of fields) {
    const { tags } = field;
    const [prefix, tag] = [tags.get('env-prefix'), tags.get('env')];
    const inner = prefix ? [...prefixes, asText(prefix)] : prefixes;
    const nested = field.fields();
    if (nested) declareFields(nested, inner, isSure && !field.typeText.startsWith('*'), frame);
    else if (prefix) useKeysUnder(frame, via, inner);
    if (nested || !tag?.text) continue;
    const [name, ...others] = partsOf(tag).map(asText);
    const alternatives = others.flatMap((other) => stringOf(concatenate([...prefixes, other])) ?? []);
    declare(frame, behind(prefixes, name!), field.span, {
      via,
      // The tag counts whatever its value, and is checked before the default is applied.
      requirement: isSure && !field.isPreset && tags.has('env-required') ? 'required' : 'optional',
      alternatives: alternatives.length > 0 ? alternatives : undefined,
      fallback: tags.get('env-default')?.text,
      constraint: parsingBlank(constraintOf(field, 'envconfig')),
      description: tags.get('env-description')?.text ?? field.description,
    });
  }
}
