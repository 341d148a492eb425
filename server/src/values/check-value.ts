import type { Constraint, ValueType } from '../facts/constraint.ts';
import { isSafeDefault } from '../secrets/disclosure.ts';
import { isOpaque } from '../secrets/stand-ins.ts';
import { matchesPattern } from '../text/patterns.ts';
import { DIALECTS } from './dialects.ts';

const TYPE_NAMES: Record<ValueType, string> = {
  string: 'text',
  integer: 'an integer',
  number: 'a number',
  boolean: 'a boolean, such as true or false',
  url: 'a URL, with its scheme',
  email: 'an email address',
  host: 'a host name or an IP address',
  ip: 'an IP address',
  port: 'a port number',
  uuid: 'a UUID',
  duration: 'a duration, with its unit',
  json: 'JSON',
  list: 'a list',
  enum: 'one of its allowed values',
};

const MOST_CHOICES_NAMED = 12;

/**
 * Why the value would be refused, or undefined where it passes or cannot be checked. The reason follows the variable's
 * name, as in "must be an integer", and holds nothing of the value. Without `fileExists`, files are not looked for.
 * Strength is a matter for `weaknessOf`.
 */
export function checkValue(
  value: string,
  constraint: Constraint,
  fileExists?: (path: string) => boolean,
): string | undefined {
  const { type = 'string', dialect = '', allowsEmpty, pattern, patternFlags, existingFile } = constraint;
  if (value === '' && allowsEmpty !== undefined) return allowsEmpty ? undefined : 'must not be empty';
  if (constraint.refusal) return constraint.refusal;
  // A list's other constraints may be about its items.
  if (isOpaque(value) || type === 'list') return undefined;

  const parsed = DIALECTS.get(dialect)?.[type]?.(value);
  if (parsed === false || Number.isNaN(parsed)) return `must be ${TYPE_NAMES[type]}`;
  const number = typeof parsed === 'number' ? parsed : undefined;
  const fault =
    choiceFault(value, number, constraint) ??
    boundsFault(number, constraint) ??
    lengthFault(value, constraint) ??
    protocolFault(value, constraint) ??
    domainFault(value, constraint);
  if (fault) return fault;
  if (pattern !== undefined && matchesPattern(value, pattern, patternFlags) === false) return 'must match its pattern';
  return existingFile && fileExists?.(value) === false ? 'must name a file that exists' : undefined;
}

/** Whether a blank gets as far as the constraint even though the variable is optional. */
export function validatesBlank({ dialect = '', allowsEmpty, refusal }: Constraint): boolean {
  return allowsEmpty === false || refusal !== undefined || (DIALECTS.get(dialect)?.validatesBlank ?? false);
}

function choiceFault(value: string, number: number | undefined, { choices, anyCase }: Constraint): string | undefined {
  const fold = (text: string): string => (anyCase ? text.toLowerCase() : text);
  if (!choices?.length || choices.some((choice) => fold(choice) === fold(value) || Number(choice) === number)) {
    return undefined;
  }
  const canName = choices.length <= MOST_CHOICES_NAMED && choices.every((choice) => isSafeDefault('', choice));
  return canName ? `must be ${anyOf(choices.map((choice) => JSON.stringify(choice)))}` : `must be ${TYPE_NAMES.enum}`;
}

function boundsFault(number: number | undefined, constraint: Constraint): string | undefined {
  const { min = -Infinity, max = Infinity, above, below } = constraint;
  if (number === undefined) return undefined;
  if (above !== undefined && number <= above) return `must be more than ${above}`;
  if (below !== undefined && number >= below) return `must be less than ${below}`;
  if (number < min) return `must be at least ${min}`;
  return number > max ? `must be at most ${max}` : undefined;
}

function lengthFault(value: string, { minLength = 0, maxLength = Infinity }: Constraint): string | undefined {
  if (value.length < minLength)
    return minLength === 1 ? 'must not be empty' : `must have at least ${minLength} characters`;
  // Libraries count UTF-16 units or code points; only what both refuse is a fault.
  return value.length > maxLength && [...value].length > maxLength
    ? `must have at most ${maxLength} characters`
    : undefined;
}

function protocolFault(value: string, { protocols }: Constraint): string | undefined {
  const protocol = /^\s*([a-z][a-z\d.-]*)(\+[\w+.-]*)?:/i.exec(value)?.[1]?.toLowerCase();
  if (!protocols?.length || protocol === undefined || protocols.includes(protocol)) return undefined;
  return `must be a URL whose scheme is ${anyOf(protocols)}`;
}

function domainFault(value: string, { needsDomain }: Constraint): string | undefined {
  if (!needsDomain || !URL.canParse(value) || /\.[a-z][a-z\d-]+\.?$/i.test(new URL(value).hostname)) return undefined;
  return 'must be a URL with a domain name, such as example.com';
}

function anyOf(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}
