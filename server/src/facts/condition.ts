import { meaningOfWord } from './value-words.ts';
import type { Matching } from './read.ts';

/** A test of one variable's value. */
export interface Switch {
  kind: 'switch';
  name: string;
  matching?: Matching;
  /** Where one of these variables is set, the code gets its value in place of this one's. */
  unlessSet?: string[];
  /** It holds for these values. Without them, it holds where the variable is set. */
  values?: string[];
  /** The code changes the value before the test, as to lower case or to a boolean. */
  isConverted?: boolean;
  /** See `Read.takesWords`. */
  takesWords?: boolean;
  /** What the code takes where the variable is unset; null where that is not a literal. */
  fallback?: string | null;
}

/** What must hold for some code to run. */
export type Condition =
  | boolean
  | Switch
  /** The code is the settings file of this environment. */
  | { kind: 'environment'; name: string }
  | { kind: 'unknown' }
  | { kind: 'not'; part: Condition }
  | { kind: 'all' | 'any'; parts: Condition[] };

export type Leaf = Extract<Condition, { name: string }>;

export const UNKNOWN_CONDITION: Condition = { kind: 'unknown' };

export function not(part: Condition): Condition {
  if (typeof part === 'boolean') return !part;
  return part.kind === 'unknown' ? part : part.kind === 'not' ? part.part : { kind: 'not', part };
}

export const allOf = (parts: Condition[]): Condition => combine('all', parts);
export const anyOfConditions = (parts: Condition[]): Condition => combine('any', parts);

function combine(kind: 'all' | 'any', given: Condition[]): Condition {
  const decisive = kind === 'any';
  if (given.includes(decisive)) return decisive;
  const flat = given.flatMap((part) => (typeof part === 'boolean' ? [] : part.kind === kind ? part.parts : part));
  const parts = [...new Map(flat.map((part) => [JSON.stringify(part), part])).values()];
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? !decisive);
}

/** The condition with each leaf replaced, and simplified. */
export function substitute(condition: Condition, replace: (leaf: Leaf) => Condition): Condition {
  if (typeof condition === 'boolean' || condition.kind === 'unknown') return condition;
  if ('name' in condition) return replace(condition);
  if (condition.kind === 'not') return not(substitute(condition.part, replace));
  return combine(
    condition.kind,
    condition.parts.map((part) => substitute(part, replace)),
  );
}

/** Whether some values of the variables would surely make it come out as wanted. */
export function canBeSure(condition: Condition, wanted = true): boolean {
  if (typeof condition === 'boolean') return condition === wanted;
  if (condition.kind === 'not') return canBeSure(condition.part, !wanted);
  if (!('parts' in condition)) return condition.kind !== 'unknown';
  const isSure = (part: Condition): boolean => canBeSure(part, wanted);
  return (condition.kind === 'all') === wanted ? condition.parts.every(isSure) : condition.parts.some(isSure);
}

export function leavesOf(condition: Condition): Leaf[] {
  const leaves: Leaf[] = [];
  substitute(condition, (leaf) => (leaves.push(leaf), leaf));
  return leaves;
}

const YES = /^(true|1|yes|on)$/i;
const NO = /^(false|0|no|off)$/i;

/** How a switch comes out for a value. Undefined stands for an unset variable. */
export function outcomeOfSwitch(test: Switch, given: string | undefined): Condition {
  const { values, isConverted, takesWords, fallback } = test;
  const value = takesWords && given ? meaningOfWord(given) : (given ?? fallback);
  if (typeof value === 'boolean') return value && !values;
  if (value === null) return UNKNOWN_CONDITION;
  if (!value) return false;
  if (values) return values.some((one) => (isConverted ? one.toLowerCase() === value.toLowerCase() : one === value));
  if (isConverted) return YES.test(value) || (NO.test(value) ? false : UNKNOWN_CONDITION);
  // The text "false" passes a test for presence, but whoever wrote it meant "off".
  return NO.test(value) ? UNKNOWN_CONDITION : true;
}
