// dotenv, and the packages that wrap it. Each has `config(options)`, and a module `/config` that calls it.
import type { Load } from '../../../facts/read.ts';
import { load, pathsOf } from '../../interpreter/effects.ts';
import { readByCall } from '../../interpreter/environment-methods.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { joined } from '../../interpreter/paths.ts';
import { literal } from '../../interpreter/text.ts';
import { UNKNOWN, type Call, type Span, type Value } from '../../interpreter/value.ts';
import { booleanOf, entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';

const PACKAGES = ['dotenv', 'dotenv-expand', 'dotenv-flow', 'dotenv-safe', 'dotenv-safer', '@dotenvx/dotenvx'];
const LOADS = /^(config|configDotenv|load)$/;

const packageOf = (path: string): string => /^(@[\w-]+\/)?[\w-]+/.exec(path)![0];

/** The env files of a folder, for a loader that layers them. */
export function envFilesIn(folder: Value, span: Span): Value[] {
  return ['.env', '.env.*'].map((name) => joined([folder, literal(name, span)], span));
}

function filesOf(library: string, options: Value | undefined, span: Span): Value[] {
  const path = optionOf(options, 'path');
  if (!path) return entriesOf(options).complete ? [] : [UNKNOWN];
  return library === 'dotenv-flow' ? envFilesIn(path, span) : [path];
}

function templateOf(library: string, options: Value | undefined, span: Span): Load['template'] {
  if (!library.startsWith('dotenv-safe') || !entriesOf(options).complete) return undefined;
  const [path] = pathsOf(optionOf(options, 'example') ?? optionOf(options, 'sample') ?? literal('.env.example', span));
  const allowsEmpty = optionOf(options, 'allowEmptyValues');
  return path && { path, allowEmpty: allowsEmpty !== undefined && booleanOf(allowsEmpty) !== false };
}

function loadWith(library: string, options: Value | undefined, span: Span, frame: Frame): void {
  const template = templateOf(library, options, span);
  const overrides = ['override', 'overload'].some((option) => booleanOf(optionOf(options, option)));
  load(frame, span, library, filesOf(library, options, span), {
    ...(template && { template }),
    ...(optionOf(options, 'path')?.kind === 'list' && { winner: overrides ? 'last' : 'first' }),
    ...(optionOf(options, 'processEnv') && { leavesEnvironment: true }),
  });
}

/** dotenv-expand works on the result of another package's `config`. */
function expand({ args: [loaded], span }: Call, frame: Frame): void {
  const config = loaded?.kind === 'external' ? loaded.calls[0] : undefined;
  if (config) load(frame, span, 'dotenv-expand', filesOf(packageOf(config.path), config.args[0], span));
}

export const dotenv: Library = {
  modules: PACKAGES,
  triggers: [['dotenv'], ['dotenvx']],
  value({ path, calls }, frame, span) {
    const library = packageOf(path);
    if (path === `${library}/config` || path === `${library}/config.js`) loadWith(library, undefined, span, frame);
    const isParsed = calls.length === 1 && path.endsWith('().parsed');
    return isParsed ? { kind: 'environment', options: { via: 'dotenv' } } : undefined;
  },
  call(call, frame) {
    const { path, method, args, earlier, span } = call;
    const library = packageOf(path);
    if (earlier.length > 0) return undefined;
    if (library === 'dotenv-expand') expand(call, frame);
    else if (library === 'dotenv-flow' && method === 'load') load(frame, span, library, args.slice(0, 1));
    else if (LOADS.test(method)) loadWith(library, args[0], span, frame);
    else if (method === 'get') return readByCall({ ...call, args: args.slice(0, 1) }, frame, { via: 'dotenvx' });
    return undefined;
  },
};
