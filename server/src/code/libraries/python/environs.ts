// https://github.com/sloria/environs#readme
import { load } from '../../interpreter/effects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Span, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { argumentOf, ask } from './getter.ts';

const via = 'environs';
/** Every other method is a parser: one of its own, or one that the project added. */
const NOT_PARSERS = new Set(['seal', 'dump', 'add_parser', 'parser_for', 'add_parser_from_field']);

export const environs: Library = {
  modules: ['environs'],
  triggers: [['environs']],
  value: ({ path }) => (path === 'environs.env' ? envOf([], false) : undefined),
  call({ method, named }) {
    if (method !== 'Env' && method !== 'FileAwareEnv') return undefined;
    const prefix = named.get('prefix')?.value;
    return envOf(prefix && prefix.kind !== 'nothing' ? [prefix] : [], method === 'FileAwareEnv');
  },
};

function envOf(prefixes: Value[], readsFiles: boolean): Value {
  const blocks = new Map<string, Span & { prefix: Value }>();
  return {
    kind: 'native',
    exposesEnv: true,
    call(method, call, frame) {
      const { parsed, start } = call.span;
      const first = argumentOf(call, 'name', 'name') ?? call.named.get('path')?.value;
      if (method === 'read_env') load(frame, call.span, via, first ? [first] : []);
      else if (method === 'prefixed') {
        blocks.set(`${parsed.file}:${start}`, {
          parsed,
          start,
          end: endOfBlock(call.span),
          prefix: first ?? UNKNOWN,
        });
      } else if (first && !NOT_PARSERS.has(method)) {
        const sites = [call.span, ...frame.followed.map(({ span }) => span)];
        const around = [...blocks.values()].filter((block) =>
          sites.some((site) => site.parsed === block.parsed && block.start < site.start && site.start < block.end),
        );
        const key = behind([...prefixes, ...around.map(({ prefix }) => prefix)], first);
        const name = readsFiles ? stringOf(key) : undefined;
        const asked = { key, fallback: argumentOf(call, 'default', 'name default'), cast: method };
        return ask(frame, call, asked, { via, ...(name && { alternatives: [`${name}_FILE`] }) });
      }
      return UNKNOWN;
    },
  };
}

/** Where the `with` statement that starts on this line ends. */
function endOfBlock({ parsed: { text }, start }: Span): number {
  const depth = text.slice(text.lastIndexOf('\n', start) + 1, start).search(/\S|$/);
  const outdented = new RegExp(`\\n[ \\t]{0,${depth}}[^\\s#)]`, 'g');
  outdented.lastIndex = start;
  return outdented.exec(text)?.index ?? text.length;
}
