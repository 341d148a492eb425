import type { Assignment } from './assignment.ts';
import type { Dialect } from './dialect.ts';

interface FormTest {
  /** Completes "the loader cannot read …". */
  description: string;
  test(assignment: Assignment): boolean;
}

const unquoted = (pattern: RegExp) => (assignment: Assignment) =>
  !assignment.quote && pattern.test(assignment.written.replace(/\\.|\$\{[^{}]*\}/g, ''));

const escaped = (quote: string) => (assignment: Assignment) =>
  assignment.quote === quote && assignment.written.slice(1, -1).includes(`\\${quote}`);

/** The ways to write an assignment that one loader takes and another does not. */
export const FORMS = {
  export: { description: '"export"', test: ({ exported }) => exported },
  'exported-letter': {
    description: '"export" before a name of one letter',
    test: ({ exported, name }) => exported && name.length === 1,
  },
  colon: { description: '":" in place of "="', test: ({ separator }) => separator.startsWith(':') },
  'spaced-equals': { description: 'spaces around "="', test: ({ separator }) => separator !== '=' },
  'quoted-name': { description: 'a name in quotes', test: ({ quotedName }) => quotedName === true },
  dash: { description: 'a name with "-"', test: ({ name }) => name.includes('-') },
  dot: { description: 'a name with "."', test: ({ name }) => name.includes('.') },
  'unquoted-space': { description: 'a space in an unquoted value', test: unquoted(/[ \t]/) },
  'shell-operator': { description: 'any of ; & | < > ( ) in an unquoted value', test: unquoted(/[;&|<>()]/) },
  'inner-quotes': { description: 'a value that goes on after its quote', test: ({ fault }) => fault === 'early-quote' },
  'loose-quotes': {
    description: 'quotes inside the value as text',
    test: (assignment) => assignment.fault === 'early-quote' || unquoted(/["']/)(assignment),
  },
  'escaped-double-quote': { description: 'an escaped quote', test: escaped('"') },
  'escaped-single-quote': { description: 'an escaped quote', test: escaped("'") },
  'quote-ends-line': {
    description: 'an opening quote that ends its line',
    test: ({ written }) => /^"[\r\n]/.test(written),
  },
  'single-quoted-lines': {
    description: 'several lines in single quotes',
    test: ({ quote, written }) => quote === "'" && /[\r\n]/.test(written),
  },
} satisfies Record<string, FormTest>;

export type Form = keyof typeof FORMS;

export function refusedForm(assignment: Assignment, { refuses, quotedNames }: Dialect): Form | undefined {
  if (assignment.quotedName && !quotedNames) return 'quoted-name';
  return refuses.find((form) => FORMS[form].test(assignment));
}
