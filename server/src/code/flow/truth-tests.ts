// Whether code takes a variable's text for a yes or a no, without looking at what it says.
import { occurrencesOf } from '../../text/occurrences.ts';
import type { Place } from '../../text/position.ts';
import { termsAround, type Term } from '../syntax/term.ts';
import { parentIndex } from './site.ts';
import { parsedFileOf, termsAroundPlace, type CodeAccess } from './tracer.ts';

/** `kept`: it goes under a name that other files can get at, so their uses decide. */
export type Treatment = 'tested' | 'kept' | 'other';

const TAKES_TRUTH = /^(Boolean|bool)$/;
const MOST_NAMES = 3;

/** Of the value that is read or used at this place. */
export function treatmentAt(place: Place, code: CodeAccess): Treatment {
  const parsed = parsedFileOf(place.file, code);
  if (!parsed) return 'other';
  const { text, statements } = parsed;
  const sourceOf = (term: Term | undefined): string => (term ? text.slice(term.start, term.end) : '');

  /** `around` ends with the term that has the value. */
  function treatmentOf(around: Term[], names: number): Treatment {
    if (around.some(({ kind, items }) => kind === 'import' || (kind === 'export' && items))) return 'kept';
    const above = parentIndex(around, around.length - 1);
    const [parent, part] = [around[above], around[above + 1]];
    const ofParent = (): Treatment => treatmentOf(around.slice(0, above + 1), names);
    switch (parent?.kind) {
      case 'not':
        return 'tested';
      case 'if':
        return part === parent.condition ? 'tested' : 'other';
      case 'call':
        return TAKES_TRUTH.test(sourceOf(parent.target)) ? 'tested' : 'other';
      case 'binary': {
        const operator = sourceOf(parent.operator);
        if (/^(&&|and)$/.test(operator) && part === parent.left) return 'tested';
        return /^(&&|and|\|\||or|\?\?)$/.test(operator) ? ofParent() : 'other';
      }
      case 'entry':
        return around[above - 1]?.kind === 'record' ? 'kept' : 'other';
      case 'declare':
        return parent.name?.text && names < MOST_NAMES ? treatmentOfName(around, parent.name, names + 1) : 'other';
      default:
        return 'other';
    }
  }

  function treatmentOfName(around: Term[], name: Term, names: number): Treatment {
    const { start = 0, end = Infinity } = around.findLast(({ kind }) => kind === 'function') ?? {};
    const all = occurrencesOf(name.text!, text)
      .filter((offset) => offset !== name.start && start <= offset && offset < end)
      .map((offset) => termsAround(offset, statements))
      .filter((terms) => terms.at(-1)?.kind === 'name' && !terms.includes(around.at(-1)!))
      .map((terms) => treatmentOf(terms, names));
    return all.includes('other') ? 'other' : all.includes('tested') ? 'tested' : 'kept';
  }

  const around = termsAroundPlace(place, parsed);
  const [parent, term] = [around.at(-2), around.at(-1)];
  // The name stands inside the expression that gives the value: `env.NAME`, `env['NAME']` or `getenv('NAME')`.
  const isInside = parent?.kind === 'member' ? parent.name === term : term?.kind === 'text';
  return treatmentOf(isInside ? around.slice(0, -1) : around, 0);
}
