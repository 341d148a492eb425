// Schemas in JSON or YAML, as env-check, env-doctor and secure-env-check read them; and JSON Schema's own form.
import { didYouMean } from '../../text/spelling.ts';
import { pathKey, type DataTree } from './data-tree.ts';
import {
  checkedNumber,
  checkedPattern,
  emptyDeclaration,
  TYPES,
  unknown,
  type ParsedSchema,
  type SchemaKey,
} from './declaration.ts';
import { declarationOfLine } from './rule-line.ts';

type Fields = Record<string, unknown>;
type ReportField = (fault: string, field?: string) => void;

const FIELDS = 'required type pattern enum values range non_empty file_exists secret default description example'.split(
  ' ',
);
const FORMATS = new Map([...TYPES, ['uri', 'url'], ['hostname', 'host'], ['ipv4', 'ip']] as const);

const isFields = (data: unknown): data is Fields => typeof data === 'object' && data !== null && !Array.isArray(data);
const textOf = (data: unknown): string | undefined => (typeof data === 'object' ? undefined : data?.toString());

export function parseDataSchema({ data, spans, error }: DataTree, format: 'JSON' | 'YAML'): ParsedSchema {
  const schema: ParsedSchema = { keys: [], faults: [] };
  const fault = (message: string, { start, end } = { start: 0, end: 0 }): ParsedSchema => {
    schema.faults.push({ start, end, name: '', message });
    return schema;
  };
  if (error) fault(`The schema is not valid ${format}: ${error.cause}`, error);
  if (!isFields(data))
    return error || !data ? schema : fault('The schema must be an object with a key for each variable');

  const section = ['variables', 'properties'].filter((key) => isFields(data[key])).slice(0, 1);
  const keys = section[0] ? (data[section[0]] as Fields) : data;
  const required = new Set(section[0] && Array.isArray(data.required) ? data.required : []);
  for (const [name, entry] of Object.entries(keys)) {
    const span = spans.get(pathKey([...section, name]));
    if (!span || name.startsWith('$')) continue;
    // After a syntax error, other faults may be no more than its echo.
    const report: ReportField = (message, field = '') =>
      void (error ?? schema.faults.push({ ...(spans.get(pathKey([...section, name, field])) ?? span), name, message }));
    const declaration = declarationOf(entry, report);
    schema.keys.push({
      name: name.trim(),
      ...span,
      ...declaration,
      required: declaration.required || required.has(name),
    });
  }
  return schema;
}

function declarationOf(entry: unknown, report: ReportField): SchemaKey {
  if (typeof entry === 'string') return declarationOfLine(entry, report);
  if (Array.isArray(entry)) return declarationOfFields({ type: 'oneOf', values: entry }, report);
  if (isFields(entry)) return declarationOfFields(entry, report);
  if (entry !== null) report('must be a line of rules, a list of values or an object');
  return emptyDeclaration();
}

function declarationOfFields(fields: Fields, report: ReportField): SchemaKey {
  const at = (field: string) => (fault: string) => report(fault, field);
  const flag = (field: string): boolean | undefined => {
    const text = textOf(fields[field]) ?? '';
    if (/^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
    return field in fields ? void report(`needs true or false for "${field}"`, field) : undefined;
  };
  const number = (...names: string[]): number | undefined => {
    const field = names.find((name) => name in fields);
    return field === undefined ? undefined : checkedNumber(fields[field], field, at(field));
  };

  // Tools add fields of their own, so only what is nearly a known one is taken for a slip.
  for (const field of Object.keys(fields)) {
    if (!FIELDS.includes(field) && didYouMean(field, FIELDS)) report(unknown('field', field, FIELDS), field);
  }
  const typeName = textOf(fields.type)?.trim() ?? 'string';
  // secure-env-check's forms, whose keys are all required.
  const isRule = typeName === 'regex' || typeName === 'oneOf';
  if (!isRule && !TYPES.has(typeName)) report(unknown('type', typeName, [...TYPES.keys(), 'regex', 'oneOf']), 'type');
  const choicesField = 'values' in fields ? 'values' : 'enum';
  const choices = fields[choicesField];
  if ((choices !== undefined || typeName === 'oneOf') && !Array.isArray(choices)) {
    report(`needs a list for "${typeName === 'oneOf' ? 'values' : choicesField}"`, choicesField);
  }
  const pattern = textOf(fields.pattern);
  const [min, max] = 'range' in fields ? rangeOf(fields.range, at('range')) : [number('minimum'), number('maximum')];
  const type = FORMATS.get(textOf(fields.format) ?? '') ?? TYPES.get(typeName);
  const isNumeric = type === 'integer' || type === 'number' || type === 'port';
  const required = flag('required') ?? isRule;
  const nonEmpty = flag('non_empty');
  return {
    required,
    constraint: {
      dialect: 'schema',
      type: (min ?? max) !== undefined && !('type' in fields) ? 'number' : 'type' in fields ? type : undefined,
      choices: Array.isArray(choices) ? choices.map(String) : undefined,
      pattern: pattern === undefined ? undefined : checkedPattern(pattern, at('pattern')),
      min: min ?? (isNumeric ? number('min') : undefined),
      max: max ?? (isNumeric ? number('max') : undefined),
      minLength: isNumeric ? undefined : number('minLength', 'min'),
      maxLength: isNumeric ? undefined : number('maxLength', 'max'),
      allowsEmpty: nonEmpty === undefined ? (required ? undefined : true) : !nonEmpty,
      existingFile: flag('file_exists'),
      secret: flag('secret'),
    },
    fallback: textOf(fields.default),
    description: textOf(fields.description),
    example: textOf(fields.example),
    deprecated: Boolean(fields.deprecated) && String(fields.deprecated) !== 'false',
  };
}

function rangeOf(range: unknown, report: ReportField): (number | undefined)[] {
  const text = Array.isArray(range) ? range.join('-') : (textOf(range) ?? '');
  const bounds = /^(-?\d+(?:\.\d+)?)\s*[-–]\s*(-?\d+(?:\.\d+)?)$/.exec(text.trim())?.slice(1).map(Number);
  if (bounds && bounds[0]! <= bounds[1]!) return bounds;
  report('needs a range of the form "1024-65535"');
  return [];
}
