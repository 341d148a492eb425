// Kotlin's operators and branches, and the functions of its standard library that stand for statements.
import type { Term } from '../../syntax/term.ts';
import { parameterAt, RECEIVER } from './declarations.ts';
import { calleeOf, isLambda, methodOf, nameAt, orElse, over } from './terms.ts';

const OPERATORS = new Map([
  ['!in', 'not in'],
  ['is', 'instanceof'],
  ['!is', 'instanceof'],
]);

/** `then` runs with the value under this name. */
const withNamed = (whole: Term, name: Term, value: Term, ...then: Term[]): Term =>
  over(whole, 'block', { inner: [over(value, 'declare', { name, value }), ...then] });

export function rewriteBinary(term: Term): Term {
  const { left, operator, right } = term;
  const usual = OPERATORS.get(operator?.text ?? '');
  if (usual) return { ...term, operator: { ...operator!, text: usual } };
  if (operator?.text !== '?:' || !left || !right) return term;
  if (!['return', 'break', 'block'].includes(right.kind)) return orElse(term, left, right);
  // What follows `?: return` runs only where there is a value.
  const held = nameAt(left.end, '?:');
  return withNamed(term, held, left, over(right, 'if', { condition: held, consequence: held, alternative: right }));
}

/** The grammar takes `!a && b` for `!(a && b)`. */
export function rewriteNot(term: Term): Term {
  const { start, value } = term;
  if (value?.kind !== 'binary' || !value.left) return term;
  return { ...value, start, left: rewriteNot(over({ start, end: value.left.end }, 'not', { value: value.left })) };
}

export function rewriteIf({ items: [consequence, alternative] = [], ...term }: Term): Term {
  return over(term, 'if', { ...term, consequence, alternative });
}

/** With no subject, `when` is a chain of conditions. */
export function rewriteWhen(term: Term): Term {
  const cases = term.items ?? [];
  if (term.value) {
    const items = cases.map(({ items: [key, ...others] = [], ...arm }) =>
      over(arm, 'case', { ...arm, key, items: others }),
    );
    return { ...term, items };
  }
  const [first, ...items] = cases.flatMap((arm) =>
    arm.items ? over(arm, 'if', { condition: arm.items[0], consequence: arm.body }) : [],
  );
  return first ? over(term, 'if', { ...first, items, alternative: cases.find((arm) => !arm.items)?.body }) : term;
}

const LIST = /^((mutable|linked|hash|sorted)?(list|set)Of|arrayOf|arrayListOf|sequenceOf)$/i;
const MAP = /^(mutable|linked|hash|sorted)?mapOf$/i;
const FAILS = /^(error|TODO)$/;
const EXITS = /^(kotlin\.system\.)?(exitProcess|System\.exit)\((?!0\))/;

export function rewriteCall(written: Term, text: string): Term {
  const term = withTrailingLambda(written, text);
  const { target, name, items = [] } = term;
  const callee = calleeOf(term) ?? '';
  const isPlain = !name && target?.kind === 'name';
  if ((isPlain && FAILS.test(callee)) || (/^exit/.test(callee) && EXITS.test(text.slice(term.start, term.end))))
    return over(term, 'throw', { inner: items });
  if (name?.text === 'to' && target) return over(term, 'tuple', { items: [target, ...items] });
  if (isPlain && LIST.test(callee)) return over(term, 'list', { items });
  if (isPlain && MAP.test(callee)) return over(term, 'record', { items: items.map(entryOf) });
  const lambda = items.at(-1);
  return (isLambda(lambda, text) && inlined(term, callee, lambda)) || withSafeArguments(term);
}

/** `a?.b(f())` calls `f` only where there is an `a`. */
function withSafeArguments(call: Term): Term {
  const { target, items } = call;
  const makesCalls = items?.some((item) => (item.kind === 'entry' ? item.value : item)?.kind === 'call');
  if (!makesCalls || target?.kind !== 'member' || !target.operator || target.target?.kind !== 'name') return call;
  return over(call, 'if', { condition: nameAt(call.start, target.target.text!), consequence: call });
}

/** The grammar takes `f(a) { … }` for a call of what `f(a)` gives. */
function withTrailingLambda(term: Term, text: string): Term {
  const { target, name, items = [] } = term;
  const isTrailing = !name && items.length === 1 && isLambda(items[0], text) && items[0].end === term.end;
  if (!isTrailing || target?.kind !== 'call' || text[target.end - 1] !== ')') return term;
  return { ...target, end: term.end, items: [...(target.items ?? []), ...items] };
}

function entryOf(pair: Term): Term {
  const [key, value] = pair.kind === 'tuple' ? pair.items! : [];
  return key && value ? over(pair, 'entry', { key, value }) : over(pair, 'spread', { value: pair });
}

/** A scope function runs its lambda at once, and a `return` in that leaves the function around it. */
function inlined(call: Term, callee: string, lambda: Term): Term | undefined {
  const { target, items = [] } = call;
  const body = lambda.body?.value ?? over(lambda, 'block', {});
  if (target?.kind === 'name') {
    if (callee === 'ReadOnlyProperty') return lambda;
    if (callee === 'run') return over(call, 'block', { inner: [body] });
    if (callee === 'runCatching') return over(call, 'try', { body, items: [nameAt(call.end, 'null')] });
    return callee === 'with' && items.length === 2
      ? withNamed(call, parameterAt(items[0]!.start, RECEIVER), items[0]!, body)
      : undefined;
  }
  const receiver = target?.kind === 'member' && items.length === 1 ? target.target : undefined;
  if (!receiver || !/^(let|run|also|apply|takeIf|takeUnless)$/.test(callee)) return undefined;
  const [parameter] = lambda.items!;
  const isThis = callee === 'run' || callee === 'apply';
  const pattern = isThis ? parameterAt(receiver.end, RECEIVER) : parameter!;
  const held = nameAt(receiver.end, '?.');
  const steps = [over(parameter!, 'declare', { name: pattern, value: held }), body];
  const result = over(lambda, 'block', { inner: steps });
  const then = target!.operator ? over(lambda, 'if', { condition: held, consequence: result }) : result;
  return withNamed(
    call,
    held,
    receiver,
    then,
    ...(callee === 'let' || callee === 'run' ? [] : [nameAt(call.end, '?.')]),
  );
}

/** `a[b]` is `a.get(b)`. One that is assigned to has a key, and no items. */
export function rewriteIndex(term: Term): Term {
  const { target, items } = term;
  return target && items ? methodOf(term, target, 'get', items) : term;
}
