import type { ValueType } from '../../facts/constraint.ts';
import type { GeneratedField } from './fields.ts';
import { properties, stringLiteral, typedFallback } from './typescript.ts';
import { environmentOf } from './zod.ts';

const VALIDATORS: Partial<Record<ValueType, string>> = {
  integer: 'num',
  number: 'num',
  port: 'port',
  boolean: 'bool',
  url: 'url',
  email: 'email',
  host: 'host',
  ip: 'host',
};

export function envalidModule(fields: GeneratedField[]): string[] {
  const imports = [...new Set(['cleanEnv', ...fields.map(validatorOf)])].sort();
  return [
    `import { ${imports.join(', ')} } from "envalid";`,
    '',
    `export const env = cleanEnv(${environmentOf(fields)}, {`,
    ...properties(fields, (field) => `${validatorOf(field)}(${specOf(field)})`),
    '});',
  ];
}

function validatorOf({ constraint: { type = 'string', choices } }: GeneratedField): string {
  return choices ? 'str' : (VALIDATORS[type] ?? 'str');
}

function specOf(field: GeneratedField): string {
  const { requirement, constraint } = field;
  const fallback = typedFallback(field);
  const literal = typeof fallback === 'string' ? stringLiteral(fallback) : String(fallback);
  const parts = [
    ...(constraint.choices ? [`choices: [${constraint.choices.map(stringLiteral).join(', ')}]`] : []),
    ...(requirement === 'required' ? [] : [`${requirement === 'production' ? 'devDefault' : 'default'}: ${literal}`]),
  ];
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : '';
}
