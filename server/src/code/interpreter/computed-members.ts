// Objects that compute a variable's name from the member that is asked for: by a `Proxy`, `__getattr__` or `method_missing`.
import { sourceOf, spanOf, type Frame } from './frame.ts';
import { follow, summarise } from './functions.ts';
import { isRelevant } from './modules.ts';
import { isLiteral, literal } from './text.ts';
import type { FunctionValue, ObjectValue, Span, Text, Value } from './value.ts';

export const VARIABLE_NAME = /^[A-Z][A-Z\d_]*$/;
const PLAIN_MEMBER = /^[a-z][a-z\d_]*$/;
const UPPER_CASES = /toUpperCase|\.upper\(|\.upcase\b/;
/** What every object has, or what the language itself asks an object for. */
const BUILT_IN = new Set(
  'then constructor new class instance inspect send public_send tap freeze dup clone hash method methods name to_s to_h'.split(
    ' ',
  ),
);

export const isReadingHook = (value: Value | undefined): value is FunctionValue =>
  value?.kind === 'function' && isRelevant(value) && summarise(value).helper;

/** A member in lower case counts only where `code` is seen to upper-case a name, and does not declare that member. */
export function mayNameVariable(name: string, code: string): boolean {
  if (VARIABLE_NAME.test(name)) return true;
  return (
    PLAIN_MEMBER.test(name) &&
    !BUILT_IN.has(name) &&
    UPPER_CASES.test(code) &&
    !new RegExp(`[.:@]${name}\\b`).test(code)
  );
}

export const codeOf = ({ term, module }: FunctionValue | ObjectValue): string => sourceOf(spanOf(term, module.frame));

/** The hook is a helper, which gets the member's name after the arguments in `before`. */
export function askHook(hook: FunctionValue, before: Value[], name: string, span: Span, frame: Frame): Value {
  return follow(hook, { args: [...before, literal(name, span)], named: new Map(), span }, frame);
}

/** What the class's hook gives for a member that neither it nor its bases declare. */
export function missingMember(object: ObjectValue, name: string, span: Span, frame: Frame): Value | undefined {
  const hookName = object.module.run.semantics.missingMemberHook;
  const hook = hookName && object.members.has(hookName) ? object.members.own(hookName) : undefined;
  if (!isReadingHook(hook) || !mayNameVariable(name, codeOf(object))) return undefined;
  // A base that envls cannot see may have any plain member.
  return object.term.bases?.length && !VARIABLE_NAME.test(name) ? undefined : askHook(hook, [], name, span, frame);
}

/** The same where the name is given as a string, as to Python's `getattr`. */
export function computedMemberOf(holder: Value | undefined, name: Text, frame: Frame): Value | undefined {
  const [piece, ...rest] = name.pieces;
  if (holder?.kind !== 'object' || !piece || !isLiteral(piece) || rest.length > 0) return undefined;
  return holder.members.has(piece.text) ? undefined : missingMember(holder, piece.text, piece.span, frame);
}
