import type { Dialect } from './dialect.ts';
import type { Assignment, EnvDocument } from './document.ts';
import { dialectOf } from './loaders.ts';
import { partsOf, referencesIn, type Reference } from './value-parts.ts';

export interface NamedReference {
  assignment: Assignment;
  reference: Reference;
  /** It has no default, is no part of a default, and is not in single quotes. */
  needed: boolean;
}

/** Takes for a reference whatever any loader does. */
const WIDEST: Dialect = {
  ...dialectOf('dotenv-expand'),
  hash: 'after-space',
  expansion: { ...dialectOf('shell').expansion!, inSingleQuotes: true, commands: false },
};

export type References = Map<Assignment, NamedReference[]>;

/** False where `$name`, in this value of the owner, may be the rest of a secret. */
type ReferenceTest = (name: string, owner: string, value: string) => boolean;

/** The references that were meant as such. What follows a `$` in a password is none, and is never named. */
export function findReferences(document: EnvDocument, isShowable: ReferenceTest): References {
  const keys = new Set([...document.assignments, ...document.commentedOut].map(({ name }) => name));
  const holders = document.assignments.filter(({ written }) => written.includes('$'));
  return new Map(holders.map((assignment) => [assignment, meantReferences(assignment, keys, isShowable)]));
}

function meantReferences(
  assignment: Assignment,
  keys: ReadonlySet<string>,
  isShowable: ReferenceTest,
): NamedReference[] {
  const { name: owner, written, quote } = assignment;
  const value = quote ? written.slice(1, -1) : written;
  const parts = partsOf(assignment, WIDEST);
  const outermost = new Set(parts);
  const isMeant = ({ name, braced }: Reference): boolean => {
    if (keys.has(name)) return true;
    const looksLikeName = braced || /^[A-Z][A-Z\d_]{2,}$|^[a-z]+(_[a-z]+)+$/.test(name);
    // A long value is checked by the reference alone, or the cost would be its length for each reference in it.
    const context = value.length > 2000 ? `\n${braced ? `\${${name}}` : ''}` : value;
    return looksLikeName && isShowable(name, owner, context);
  };
  return referencesIn(parts)
    .filter(isMeant)
    .map((reference) => {
      const hasDefault = reference.operator !== undefined && !reference.operator.endsWith('?');
      return { assignment, reference, needed: !hasDefault && outermost.has(reference) && quote !== "'" };
    });
}
