import type { Constraint, ValueType } from '../../facts/constraint.ts';
import type { GeneratedField } from './fields.ts';
import { isReadByBundler, properties, stringLiteral, typedFallback } from './typescript.ts';

/** Only forms that zod 3 and 4 share. */
const SCHEMAS: Partial<Record<ValueType, string>> = {
  integer: 'z.coerce.number().int()',
  number: 'z.coerce.number()',
  port: 'z.coerce.number().int().min(0).max(65535)',
  url: 'z.string().url()',
  email: 'z.string().email()',
  uuid: 'z.string().uuid()',
};

const BLANK_AS_UNSET = [
  '// A blank counts as not set. Coercion alone would turn it into 0.',
  'const blankAsUnset = (value: unknown) => (typeof value === "string" && value.trim() === "" ? undefined : value);',
  '',
];

export function zodModule(fields: GeneratedField[]): string[] {
  return [
    'import { z } from "zod";',
    '',
    ...(fields.some(mishandlesBlank) ? BLANK_AS_UNSET : []),
    'export const envSchema = z.object({',
    ...properties(fields, (field) =>
      mishandlesBlank(field) ? `z.preprocess(blankAsUnset, ${zodSchema(field)})` : zodSchema(field),
    ),
    '});',
    '',
    `export const env = envSchema.parse(${environmentOf(fields)});`,
  ];
}

export function environmentOf(fields: GeneratedField[]): string {
  if (!fields.some(isReadByBundler)) return 'process.env';
  return fields.every(isReadByBundler) ? 'import.meta.env' : '{ ...import.meta.env, ...globalThis.process?.env }';
}

/** A number would become 0, and an optional value that has a form would be refused. */
function mishandlesBlank({ constraint, requirement }: GeneratedField): boolean {
  const schema = baseSchema(constraint, false);
  if (schema.startsWith('z.coerce')) return true;
  return requirement !== 'required' && (schema !== 'z.string()' || constraint.type === 'boolean');
}

/** The caller sees to it that a blank does not get here. */
export function zodSchema(field: GeneratedField): string {
  const { constraint, requirement } = field;
  const fallback = typedFallback(field);
  const isRequired = requirement === 'required';
  const isFlag = constraint.type === 'boolean' && !constraint.choices;
  // Coercion would take "false" for true.
  let schema = isFlag ? 'z.enum(["true", "false", "1", "0"])' : baseSchema(constraint, isRequired);
  if (!isRequired && fallback !== undefined)
    schema += `.default(${typeof fallback === 'number' ? fallback : stringLiteral(String(fallback))})`;
  if (isFlag) schema += '.transform((value) => value === "true" || value === "1")';
  return !isRequired && fallback === undefined ? `${schema}.optional()` : schema;
}

function baseSchema(
  {
    type = 'string',
    choices,
    min,
    max,
    above,
    below,
    minLength,
    maxLength,
    pattern,
    patternFlags,
    allowsEmpty,
  }: Constraint,
  isRequired: boolean,
): string {
  if (choices?.length) return `z.enum([${choices.map(stringLiteral).join(', ')}])`;
  const schema = SCHEMAS[type] ?? 'z.string()';
  const bound = (method: string, limit: number | undefined): string =>
    Number.isFinite(limit) ? `.${method}(${limit})` : '';
  if (schema.startsWith('z.coerce'))
    return schema + bound('min', min) + bound('max', max) + bound('gt', above) + bound('lt', below);

  const shortest = minLength ?? (isRequired && !allowsEmpty && !SCHEMAS[type] ? 1 : undefined);
  const matching =
    pattern !== undefined && isJavaScriptPattern(pattern, patternFlags)
      ? [pattern, patternFlags].flatMap((part) => (part ? stringLiteral(part) : []))
      : [];
  return (
    schema +
    bound('min', shortest) +
    bound('max', maxLength) +
    (matching.length > 0 ? `.regex(new RegExp(${matching.join(', ')}))` : '')
  );
}

/** A pattern from another language's schema may use syntax that JavaScript lacks. */
function isJavaScriptPattern(pattern: string, flags: string | undefined): boolean {
  try {
    return Boolean(new RegExp(pattern, flags));
  } catch {
    return false;
  }
}
