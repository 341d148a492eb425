// varlock's @env-spec: an env file whose comments carry decorators, such as `# @required @type=port`.
import type { Constraint } from '../../facts/constraint.ts';
import { parseEnvDocument, type Assignment } from '../dotenv/document.ts';
import { valueOf } from '../dotenv/values.ts';
import {
  checkedNumber,
  checkedPattern,
  TYPES,
  unknown,
  type ParsedSchema,
  type ReportFault,
  type SchemaKey,
} from './declaration.ts';

type Decorators = Map<string, string>;

const VARLOCK_TYPES = new Map([...TYPES, ['ipAddress', 'ip'], ['simple-object', 'json']] as const);
const UNCHECKED_TYPES = ['semver', 'isoDate', 'md5', 'duration'];
const KNOWN_DECORATOR =
  /#[ \t]*@(required|optional|sensitive|public|type|example|default[A-Z]|env-spec|docs|generateTypes)/;

export function isDecorated(text: string): boolean {
  return KNOWN_DECORATOR.test(text);
}

export function parseDecoratedSchema(text: string): ParsedSchema {
  const schema: ParsedSchema = { keys: [], faults: [] };
  const { entries } = parseEnvDocument(text);
  const header: Decorators = new Map();
  let above: { text: string; start: number; end: number }[] = [];
  for (const entry of entries) {
    const line = text.slice(entry.start, entry.end).trim();
    if (entry.kind === 'assignment' && !entry.commentedOut) {
      const { name, nameSpan, trailer } = entry;
      const comments = [...above, { text: trailer.replace(/^\s*#\s*/, ''), ...nameSpan }];
      const typeLine = comments.findLast((comment) => comment.text.includes('@type')) ?? nameSpan;
      const report = (message: string): void =>
        void schema.faults.push({ start: typeLine.start, end: typeLine.end, name, message });
      const decorators = new Map(comments.flatMap((comment) => decoratorsIn(comment.text)));
      const prose = above.map((comment) => comment.text).filter((comment) => !comment.startsWith('@'));
      const declaration = declarationOf(entry, decorators, header, report);
      schema.keys.push({ name, ...nameSpan, ...declaration, description: prose.join('\n') || undefined });
    } else if (entry.kind === 'invalid') {
      const message = 'This line of the schema is neither an assignment nor a comment';
      schema.faults.push({ start: entry.start, end: entry.start + line.length, name: '', message });
    }
    const comment = entry.kind === 'comment' && !/^#\s*(---|===)/.test(line) ? line.replace(/^#+\s*/, '') : undefined;
    if (comment === undefined) above = [];
    else above.push({ text: comment, start: entry.start, end: entry.start + line.length });
    if (comment && schema.keys.length === 0) for (const [name, value] of decoratorsIn(comment)) header.set(name, value);
  }
  return schema;
}

function declarationOf(assignment: Assignment, own: Decorators, header: Decorators, report: ReportFault): SchemaKey {
  const { name, written } = assignment;
  const byDefault = header.get('defaultRequired') ?? 'true';
  // A condition, such as `forEnv(prod)`, cannot be evaluated here.
  const required = own.has('optional')
    ? own.get('optional') === 'false'
    : (own.get('required') ?? byDefault) === 'true';
  const publicPrefix = /^inferFromPrefix\((.*)\)$/.exec(header.get('defaultSensitive') ?? '')?.[1];
  const secretByDefault = publicPrefix
    ? !name.startsWith(unquoted(publicPrefix))
    : header.get('defaultSensitive') === 'true';
  const secret = own.has('sensitive') ? own.get('sensitive') !== 'false' : secretByDefault && !own.has('public');
  const isLiteral = written !== '' && !/^\w+\(|\$/.test(written);
  return {
    // The schema is itself the lowest layer of values, so a key that has one there needs no other.
    required: required && written === '',
    constraint: {
      dialect: 'varlock',
      ...typeConstraint(own.get('type'), report),
      allowsEmpty: !required || written !== '',
      secret,
    },
    fallback: isLiteral ? valueOf(assignment).value : undefined,
    example: own.has('example') ? unquoted(own.get('example')!) : undefined,
    deprecated: own.has('deprecated') && own.get('deprecated') !== 'false',
  };
}

function typeConstraint(written: string | undefined, report: ReportFault): Constraint {
  const [, name = '', list = ''] = /^([\w-]+)(?:\((.*)\))?$/.exec(unquoted(written ?? '')) ?? [];
  if (written === undefined || UNCHECKED_TYPES.includes(name)) return {};
  const type = VARLOCK_TYPES.get(name);
  if (!type) {
    report(unknown('type', name, [...VARLOCK_TYPES.keys(), ...UNCHECKED_TYPES]));
    return {};
  }
  const items = splitOutsideBrackets(list, ',');
  if (type === 'enum') return { type, choices: items.map(unquoted) };
  const options = new Map(items.map(nameAndValue));
  // These change the value before it is checked.
  if (['prependHttps', 'coerceToMinMaxRange', 'toUpperCase', 'toLowerCase'].some((option) => options.has(option))) {
    return { type, dialect: undefined };
  }
  const number = (option: string): number | undefined =>
    options.has(option) ? checkedNumber(options.get(option), option, report) : undefined;
  const length = number('isLength');
  const literal = (option: string): string => unquoted(options.get(option) ?? '').replace(/[^\w]/g, '\\$&');
  const matches = options.get('matches')?.replace(/^regex\((.*)\)$|^\/(.*)\/$/, '$1$2');
  const [first, last] = [literal('startsWith'), literal('endsWith')];
  const affixes = first || last ? `^${first}[\\s\\S]*${last}$` : undefined;
  return {
    type,
    min: number('min'),
    max: number('max'),
    minLength: number('minLength') ?? length,
    maxLength: number('maxLength') ?? length,
    pattern: matches === undefined || matches.startsWith('/') ? affixes : checkedPattern(unquoted(matches), report),
  };
}

function decoratorsIn(comment: string): [string, string][] {
  if (!comment.startsWith('@')) return [];
  const words = splitOutsideBrackets(comment.replaceAll('\t', ' '), ' ');
  const remark = words.findIndex((word) => word.startsWith('#'));
  return words
    .slice(0, remark < 0 ? undefined : remark)
    .filter((word) => word.startsWith('@'))
    .map((word) => nameAndValue(word.slice(1)));
}

function nameAndValue(text: string): [string, string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, 'true'] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [start, depth, quote] = [0, 0, ''];
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at]!;
    if (character === '\\') at += 1;
    else if (quote) quote = character === quote ? '' : quote;
    else if ('"\'`'.includes(character)) quote = character;
    else if ('({['.includes(character)) depth += 1;
    else if (')}]'.includes(character)) depth -= 1;
    else if (character === separator && depth === 0) parts.push(text.slice(start, (start = at + 1) - 1));
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

function unquoted(text: string): string {
  return /^(["'`]).*\1$/.test(text) ? text.slice(1, -1) : text;
}
