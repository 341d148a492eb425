// https://github.com/tonerdo/dotnet-env and https://github.com/bolorundurowb/dotenv.net
import { load } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { tested, withFallback } from '../../interpreter/guards.ts';
import { read } from '../../interpreter/readings.ts';
import { forced, UNKNOWN, type Arguments, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { filesDeclaring } from './declarations.ts';

/** Many projects have a class of their own by such a name. */
const unlessOwn =
  (type: string, namespace: string) =>
  ({ module: { parsed }, run }: Frame): boolean =>
    parsed.text.includes(namespace) || filesDeclaring(type, parsed.file, run.surroundings.files).length === 0;

function loadWithDotNetEnv({ args, named, terms, span }: Arguments, frame: Frame): Value {
  const path = named.get('path')?.value ?? named.get('paths')?.value ?? args[0];
  const isOptions = terms?.[0] && /^[^"]*(LoadOptions|Env\.)/.test(span.parsed.text.slice(span.start, span.end));
  load(frame, span, 'DotNetEnv', path && (named.size > 0 || !isOptions) ? [path] : []);
  return UNKNOWN;
}

export const dotNetEnv: Library = {
  modules: ['DotNetEnv.Env', 'DotNetEnv.LoadOptions', 'Env'],
  triggers: [
    ['DotNetEnv'],
    ['AddDotNetEnv'],
    ['AddDotNetEnvMulti'],
    ...['Load', 'TraversePath', 'NoClobber', 'GetString', 'GetBool', 'GetInt', 'GetDouble'].map((name) => [
      `Env.${name}`,
    ]),
  ],
  appliesTo: unlessOwn('Env', 'DotNetEnv'),
  call(call, frame) {
    const { method, args, named, span } = call;
    if (method === 'Load' || method === 'LoadMulti') return loadWithDotNetEnv(call, frame);
    if (!/^Get(String|Bool|Int|Double)$/.test(method)) return undefined;
    // What is absent, or does not parse, is 0 or false.
    const fallback = args[1] ?? named.get('fallback')?.value ?? (method === 'GetString' ? undefined : UNKNOWN);
    return withFallback(read(frame, args[0] ?? UNKNOWN, span, { via: 'DotNetEnv' }), fallback);
  },
};

export function dotNetEnvMethod(method: string, call: Arguments, frame: Frame): Value | undefined {
  return method.startsWith('AddDotNetEnv') ? loadWithDotNetEnv(call, frame) : undefined;
}

const via = 'dotenv.net';

export const dotenvNet: Library = {
  modules: ['DotEnv', 'DotEnvOptions', 'EnvReader', 'dotenv.net.DotEnv', 'dotenv.net.Utilities.EnvReader'],
  triggers: [['dotenv.net'], ['DotEnv'], ['EnvReader']],
  appliesTo: (frame) => ['DotEnv', 'EnvReader'].every((type) => unlessOwn(type, via)(frame)),
  call({ method, args, named, earlier, span }, frame) {
    const key = args[0] ?? UNKNOWN;
    if (/^Get\w+Value$/.test(method)) return read(frame, key, span, { via, insists: true });
    if (/^(TryGet\w+|Has)Value$/.test(method)) return tested(read(frame, key, span, { via }));
    if (method !== 'Load' && method !== 'Read') return undefined;
    const options = forced(named.get('options')?.value ?? args[0]);
    const paths = [...earlier, ...(options.kind === 'external' ? options.calls : [])].flatMap((step) =>
      step.method === 'WithEnvFiles' ? step.args : (step.named.get('envFilePaths')?.value ?? []),
    );
    load(frame, span, via, paths);
    return method === 'Read' ? { kind: 'environment', options: { via }, strict: true } : UNKNOWN;
  },
};
