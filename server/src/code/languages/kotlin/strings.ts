import type { Term } from '../../syntax/term.ts';
import { over } from './terms.ts';

/** Gives an interpolation its `$` and braces. `\$` becomes a piece too, so that the text after it keeps its offsets. */
export function rewriteString(term: Term, text: string): Term {
  const interpolations = (term.items ?? []).map((value) => {
    const start = text.lastIndexOf('$', value.start - 1);
    const end = text[start + 1] === '{' ? text.indexOf('}', value.end) + 1 : value.end;
    return over({ start, end: Math.max(end, value.end) }, 'same', { value });
  });
  const source = text.slice(term.start, term.end);
  const escapes = [...(source.startsWith('"""') ? [] : source.matchAll(/\\./g))]
    .filter(([escape]) => escape === '\\$')
    .map(({ index }) => term.start + index)
    .filter((at) => !interpolations.some(({ start, end }) => start <= at && at < end))
    .map((start) =>
      over({ start, end: start + 2 }, 'same', { value: { kind: 'text', start: start + 1, end: start + 2 } }),
    );
  const items = [...interpolations, ...escapes].sort((a, b) => a.start - b.start);
  return items.length > 0 ? over(term, 'text', { items }) : term;
}
