// How users' text is written into generated TypeScript, so that it stays text.
import type { GeneratedField } from './fields.ts';

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** Written plainly in an object, `__proto__` would set its prototype. */
export function propertyName(name: string): string {
  if (name === '__proto__') return `[${stringLiteral(name)}]`;
  return isIdentifier(name) ? name : stringLiteral(name);
}

export function memberOf(object: string, name: string): string {
  return isIdentifier(name) ? `${object}.${name}` : `${object}[${stringLiteral(name)}]`;
}

export function docComment({ description, comment, deprecated }: GeneratedField): string[] {
  const text =
    (description ?? comment)?.split(/\r\n?|[\n\u2028\u2029]/).filter((line) => !line.startsWith('Used in ')) ?? [];
  const lines = [
    ...text.map((line) => line.replaceAll('*/', '*\\/').replace(/(^|\s|\{)@/g, '$1\\@')),
    ...(deprecated ? ['@deprecated'] : []),
  ];
  return lines.length > 1
    ? ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */']
    : lines.map((line) => `/** ${line} */`);
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The members of an object, each under its comment. */
export function properties(fields: GeneratedField[], valueOf: (field: GeneratedField) => string): string[] {
  return indented(fields.flatMap((field) => [...docComment(field), `${propertyName(field.name)}: ${valueOf(field)},`]));
}

/** The fallback as the field's type has it; undefined where there is none, or it is not of that type. */
export function typedFallback({
  fallback,
  constraint: { type, choices },
}: GeneratedField): string | number | boolean | undefined {
  if (fallback === undefined) return undefined;
  if (choices) return choices.includes(fallback) ? fallback : undefined;
  if (type === 'boolean')
    return /^(true|1)$/i.test(fallback) ? true : /^(false|0)$/i.test(fallback) ? false : undefined;
  if (type !== 'integer' && type !== 'number' && type !== 'port') return fallback;
  return /^-?\d+(\.\d+)?$/.test(fallback) ? Number(fallback) : undefined;
}

export function isReadByBundler({ name, accessors }: GeneratedField): boolean {
  return accessors.includes('import.meta.env') || (accessors.length === 0 && name.startsWith('VITE_'));
}
