import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { rangeOf, type EnvDocument } from './document.ts';
import { dialectOf, type LoaderName } from './loaders.ts';
import type { References } from './references.ts';
import { assignedValues, valueOf } from './values.ts';

export interface EnvFacts {
  /** In the file's order, duplicates and commented-out keys included. */
  definitions: Definition[];
  /** The references in its values. `unresolved-reference` checks them, not `missing`. */
  reads: Read[];
  /** A limit was passed. It completes "skipped because …". */
  skipReason?: string;
}

/** The loader decides the values alone. A value that refers to another file is absent. */
export function envFacts(
  file: string,
  document: EnvDocument,
  references: References,
  source: 'env-file' | 'template',
  loader?: LoaderName,
): EnvFacts {
  const values = assignedValues([document], loader);
  const definitions = document.entries
    .filter((entry) => entry.kind === 'assignment')
    .map((assignment): Definition => {
      const { value, doubt } = values.get(assignment) ?? valueOf(assignment, loader);
      return {
        file,
        range: rangeOf(document, assignment.nameSpan),
        name: assignment.name,
        source,
        valueRange: rangeOf(document, assignment.valueSpan),
        ...(!doubt && { value }),
        ...(assignment.comment !== undefined && { comment: assignment.comment }),
        ...(assignment.heading !== undefined && { heading: assignment.heading }),
        ...(assignment.commentedOut && { commentedOut: true }),
      };
    });
  const reads = (dialectOf(loader).isVerbatim ? [] : [...references.values()].flat()).map(
    ({ reference, needed }): Read => ({
      file,
      range: rangeOf(document, reference),
      name: reference.name,
      requirement: needed && reference.braced ? 'required' : 'optional',
      via: 'reference',
    }),
  );
  const tooLarge = [...values.values()].some(({ doubt }) => doubt === 'too-large');
  return { definitions, reads, ...(tooLarge && { skipReason: 'its references expand to more than 1 MB' }) };
}

/** A name alone on its line, for which Compose passes on the value that it has itself. */
export function bareKeysIn(file: string, document: EnvDocument): Read[] {
  return document.entries.flatMap(({ kind, start, end }): Read[] => {
    const match = kind === 'invalid' && /^(\s*)([A-Z_][A-Z\d_]*)\s*$/.exec(document.text.slice(start, end));
    if (!match) return [];
    const [from, name] = [start + match[1]!.length, match[2]!];
    const range = rangeOf(document, { start: from, end: from + name.length });
    return [{ file, range, name, requirement: 'optional', via: 'reference' }];
  });
}
