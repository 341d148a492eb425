// https://github.com/MrDave1999/dotenv.core
import { load } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { tested, withFallback } from '../../interpreter/guards.ts';
import { markHelper, read } from '../../interpreter/readings.ts';
import { transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import { declare } from '../declared.ts';
import type { Library } from '../library.ts';
import { withWordsApart } from '../naming.ts';
import { isInstalled } from './declarations.ts';
import { attributeOf, propertiesOf } from './options.ts';

const via = 'dotenv.core';
const CLASSES = ['EnvLoader', 'EnvBinder', 'EnvReader', 'EnvValidator', 'IEnvReader'];

/** Its readers are told from dotenv.net's static class of the same name by being instances. */
const reader: Value = {
  kind: 'native',
  at: (key, span, frame) => read(frame, key, span, { via, insists: true }),
  call(method, { args: [key = UNKNOWN, fallback = UNKNOWN], span }, frame) {
    if (/^Get\w+Value$/.test(method)) return read(frame, key, span, { via, insists: true });
    if (/^(TryGet\w+|Has)Value$/.test(method)) return tested(read(frame, key, span, { via }));
    return method.startsWith('Env') ? withFallback(read(frame, key, span, { via }), fallback) : undefined;
  },
};

const throws = ({ earlier }: Call): boolean => !earlier.some(({ method }) => method === 'IgnoreException');

/** Every property must be set, under its own name or that name in upper snake case. */
function bind(call: Call, frame: Frame): Value {
  const type = call.type?.value() ?? UNKNOWN;
  if (type.kind === 'parameter') markHelper(frame, type.of);
  if (type.kind !== 'object') return UNKNOWN;
  for (const field of propertiesOf(type)) {
    const given = attributeOf(field, 'EnvKey')?.items?.[0];
    const key = given
      ? evaluate(given, field.frame)
      : transformed(field.key, (name) => withWordsApart(name).toUpperCase());
    declare(frame, key, spanOf(field.term, field.frame), {
      via,
      requirement: throws(call) ? 'required' : 'optional',
      ...(!given && { matching: 'relaxed' }),
    });
  }
  return type;
}

export const dotenvCore: Library = {
  modules: CLASSES,
  triggers: CLASSES.map((name) => [name]),
  appliesTo: ({ run }) => isInstalled('DotEnv.Core', run.surroundings.files),
  value: ({ path }) => (path === 'EnvReader.Instance' ? reader : undefined),
  call(call, frame) {
    const { path, method, earlier, span } = call;
    if (path === 'EnvReader' || path === 'IEnvReader') return reader;
    if (path.startsWith('EnvBinder(') && method === 'Bind') return bind(call, frame);
    if (method === 'Validate') {
      for (const step of earlier.filter((one) => one.method === 'SetRequiredKeys'))
        for (const key of step.args)
          declare(frame, key, span, { via, requirement: throws(call) ? 'required' : 'optional' });
    } else if (path.startsWith('EnvLoader(') && /^Load(Env)?$/.test(method)) {
      const paths = earlier.flatMap((step) =>
        step.method === 'AddEnvFiles' ? step.args : step.method === 'AddEnvFile' ? step.args.slice(0, 1) : [],
      );
      load(frame, span, via, paths);
      return { kind: 'environment', options: { via } };
    }
    return undefined;
  },
};
