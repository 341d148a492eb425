import { parseJson } from '../../text/json.ts';
import { fieldAt, fieldsOf, stringAt, type Declared } from './manifest.ts';

export function composerJson(text: string): Declared {
  const data = parseJson(text);
  const declared = ['require', 'require-dev'].flatMap((field) => fieldsOf(fieldAt(data, field)));
  return { name: stringAt(data, 'name'), dependencies: declared.map(([name]) => name) };
}
