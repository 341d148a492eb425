// How a call fills the parameters of a Kotlin function or constructor.
import type { Frame } from '../../interpreter/frame.ts';
import { insist } from '../../interpreter/guards.ts';
import { literal } from '../../interpreter/text.ts';
import type { Arguments, Value } from '../../interpreter/value.ts';
import { RECEIVER } from '../../languages/kotlin/declarations.ts';
import type { ParsedFile, Term } from '../../syntax/term.ts';

export function matchArguments(call: Arguments, declared: Term[], home: ParsedFile, frame: Frame): Arguments {
  if (!/\.kts?$/.test(home.file)) return call;
  const [args, named] = [[...call.args], new Map(call.named)];
  const giveTo = ({ name }: Term, value: Value): void => {
    if (name?.text)
      named.set(name.text, { key: literal(name.text, { parsed: home, start: name.start, end: name.end }), value });
  };
  // A lambda after the parentheses is the last argument, whatever is left out before it.
  const last = declared.findLast(({ name }) => name?.text !== RECEIVER);
  if (
    last?.kind === 'parameter' &&
    args.at(-1)?.kind === 'function' &&
    args.length <= declared.indexOf(last) &&
    isTrailing(call)
  )
    giveTo(last, args.pop()!);

  declared.forEach((parameter, at) => {
    const { kind, name, type } = parameter;
    const value = named.get(name?.text ?? '')?.value ?? args[at];
    if (value?.kind !== 'variable') return;
    if (kind === 'declare' && !named.has(name?.text ?? '')) giveTo(parameter, value);
    const refusesNull = type?.text === 'String' && home.text[type.end] !== '?';
    if (refusesNull && value.form === 'raw')
      insist(
        frame,
        value.readings.filter(({ tested }) => !tested),
      );
  });
  return { ...call, args, named };
}

function isTrailing({ terms, span: { parsed } }: Arguments): boolean {
  const start = terms?.at(-1)?.start ?? 0;
  return /[\w)>]\s*$/.test(parsed.text.slice(Math.max(start - 20, 0), start));
}
