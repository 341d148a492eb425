import type { Constraint, ValueType } from '../../facts/constraint.ts';
import type { Read } from '../../facts/read.ts';
import { isValidPattern } from '../../text/patterns.ts';
import { didYouMean } from '../../text/spelling.ts';
import type { Offsets } from '../dotenv/assignment.ts';

/** What a schema says of one key, in any of the formats. */
export interface SchemaKey extends Pick<Read, 'fallback' | 'description' | 'example' | 'deprecated'> {
  required: boolean;
  constraint: Constraint;
}

export interface ParsedSchema {
  /** The span is the key's name. */
  keys: (SchemaKey & Offsets & { name: string })[];
  faults: (Offsets & { name: string; message: string })[];
}

/** The fault completes "The schema of X …". It quotes nothing of the schema, whose text may be a misplaced secret. */
export type ReportFault = (fault: string) => void;

const PLAIN_TYPES = 'string integer number boolean url email host ip port uuid json list enum'.split(
  ' ',
) as ValueType[];

export const TYPES = new Map<string, ValueType>([
  ...PLAIN_TYPES.map((type) => [type, type] as const),
  ['str', 'string'],
  ['int', 'integer'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['array', 'list'],
]);

export function emptyDeclaration(dialect = 'schema'): SchemaKey {
  return { required: false, constraint: { dialect } };
}

export function unknown(what: string, word: string, known: Iterable<string>): string {
  return `has an unknown ${what}${didYouMean(word, [...known])}`;
}

export function checkedPattern(pattern: string, report: ReportFault): string | undefined {
  return isValidPattern(pattern) ? pattern : void report('has a pattern that is not a regular expression');
}

export function checkedNumber(text: unknown, what: string, report: ReportFault): number | undefined {
  const number = typeof text === 'number' || (typeof text === 'string' && text.trim()) ? Number(text) : NaN;
  return Number.isNaN(number) ? void report(`needs a number for "${what}"`) : number;
}
