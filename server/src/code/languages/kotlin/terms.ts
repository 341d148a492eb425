// Makes the terms that the source implies and does not spell out. Such a term has no width, so no search finds it.
import type { Term } from '../../syntax/term.ts';

export const nameAt = (offset: number, text: string): Term => ({ kind: 'name', start: offset, end: offset, text });

/** A term with the range of `whole`. A part that is undefined is left out. */
export function over({ start, end }: Pick<Term, 'start' | 'end'>, kind: Term['kind'], parts: Partial<Term>): Term {
  const given = Object.entries(parts).filter(([, part]) => part !== undefined);
  return { ...Object.fromEntries(given), kind, start, end };
}

/** `value`, with another value where it is null. */
export const orElse = (whole: Term, value: Term, otherwise: Term): Term =>
  over(whole, 'binary', { left: value, operator: nameAt(value.end, '??'), right: otherwise });

/** A call of the method that an operator stands for. */
export const methodOf = (whole: Term, target: Term, method: string, items?: Term[]): Term =>
  over(whole, 'call', { target, name: nameAt(target.end, method), items });

/** The name that a call calls, be it a function's or a method's. */
export function calleeOf({ kind, name, target }: Term): string | undefined {
  return kind === 'call' ? (name ?? (target?.kind === 'member' ? target.name : target))?.text : undefined;
}

export function isLambda(term: Term | undefined, text: string): term is Term {
  return term?.kind === 'function' && text[term.start] === '{';
}

/** A type such as `a.B<C>?` as the path to its class. One with arguments keeps its whole range, and has no text. */
export function typeOf(written: Term, text: string): Term {
  const [, path, opening] = /^([\w.]+)(<?)/.exec(text.slice(written.start, written.end)) ?? [];
  const names = [...(path ?? '').matchAll(/\w+/g)].map(({ 0: name, index }): Term => {
    const start = written.start + index;
    return { kind: 'name', start, end: start + name.length, text: name };
  });
  if (names.length === 0) return written;
  const type = names.reduce((target, name) => over({ start: target.start, end: name.end }, 'member', { target, name }));
  return opening ? over(written, 'same', { value: type }) : type;
}
