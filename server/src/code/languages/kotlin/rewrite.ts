// Kotlin has short forms for much that other languages spell out. This spells them out, in the terms that all share.
import { LISTED_PARTS, SINGLE_PARTS, type Term } from '../../syntax/term.ts';
import { rewriteBinary, rewriteCall, rewriteIf, rewriteIndex, rewriteNot, rewriteWhen } from './control.ts';
import {
  rewriteClass,
  rewriteFunction,
  rewriteProperty,
  spellOutReceivers,
  withAnnotationsJoined,
  withGettersNamed,
} from './declarations.ts';
import { rewriteString } from './strings.ts';
import { methodOf, typeOf } from './terms.ts';

/** Each gets a term whose parts are rewritten already. */
const REWRITES: Partial<Record<Term['kind'], (term: Term, text: string) => Term>> = {
  // The query marks a number as a name where it is a statement by itself.
  name: (term) => (/^\d/.test(term.text ?? '') ? { ...term, kind: 'sequence' } : term),
  annotation: (term, text) => (term.target ? { ...term, target: typeOf(term.target, text) } : term),
  text: rewriteString,
  binary: rewriteBinary,
  not: rewriteNot,
  unwrap: (term) => (term.value ? methodOf(term, term.value, '!!') : term),
  index: rewriteIndex,
  call: rewriteCall,
  if: rewriteIf,
  match: rewriteWhen,
  declare: rewriteProperty,
  function: rewriteFunction,
  class: rewriteClass,
};

export function rewriteKotlin(statements: Term[], text: string): Term[] {
  const rewrite = (term: Term): Term => {
    for (const role of SINGLE_PARTS) if (term[role]) term[role] = rewrite(term[role]);
    for (const role of LISTED_PARTS) if (term[role]) term[role] = term[role].map(rewrite);
    if (term.inner) term.inner = withGettersNamed(term.inner.map(rewrite));
    if (term.type) term.type = typeOf(term.type, text);
    return REWRITES[term.kind]?.(term, text) ?? term;
  };
  const rewritten = withGettersNamed(withAnnotationsJoined(statements.map(rewrite)));
  spellOutReceivers(rewritten, text);
  return rewritten;
}
