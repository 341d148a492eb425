// https://django-environ.readthedocs.io/en/latest/api.html
import { load } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { joined, thisFolder } from '../../interpreter/paths.ts';
import { literal, stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Arguments, type Call, type Value } from '../../interpreter/value.ts';
import { walk } from '../../syntax/term.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { argumentOf, ask, castOf } from './getter.ts';

const via = 'django-environ';
const TAKES_CAST = new Set(['', 'get_value', 'list', 'tuple', 'dict']);
const CONVERSIONS = new Set('str unicode bytes bool int float json url path'.split(' '));
const SERVICE = /^(db|cache|email|search|channels)(_url)?$/;

export const djangoEnviron: Library = {
  modules: ['environ'],
  call(call, frame) {
    if (call.method === 'read_env') return readEnv(call, frame);
    if (call.method === 'Path') return joined(call.args, call.span);
    return call.method === 'Env' || call.method === 'FileAwareEnv' ? envOf(call, frame) : undefined;
  },
};

function readEnv(call: Arguments, frame: Frame): Value {
  const beside = joined([thisFolder(frame, call.span), literal('.env', call.span)], call.span);
  load(frame, call.span, via, [argumentOf(call, 'env_file', 'env_file') ?? beside]);
  return UNKNOWN;
}

function envOf(made: Call, home: Frame): Value {
  const prefixes = prefixesSetIn(home);
  const get = (method: string, call: Arguments, frame: Frame): Value | undefined => {
    if (method === 'read_env') return readEnv(call, frame);
    const service = SERVICE.exec(method)?.[1];
    if (!service && !TAKES_CAST.has(method) && !CONVERSIONS.has(method)) return undefined;
    const parameters = TAKES_CAST.has(method) ? 'var cast default' : 'var default';
    const usual = service && literal(`${service === 'db' ? 'DATABASE' : service.toUpperCase()}_URL`, call.span);
    const key = behind(prefixes, argumentOf(call, 'var', parameters) ?? (usual || UNKNOWN));
    const name = stringOf(key);
    // The scheme gives a name its cast, or its cast and its default.
    const scheme = forced(made.named.get(name ?? '')?.value);
    const [cast, fallback] = scheme.kind === 'list' ? scheme.items : [scheme];
    const written = castOf(argumentOf(call, 'cast', parameters) ?? cast);
    const isUncast = !argumentOf(call, 'cast', parameters) && scheme.kind === 'nothing';
    const asked = {
      key,
      fallback: argumentOf(call, 'default', parameters) ?? fallback,
      cast: method && method !== 'get_value' ? method : isUncast ? smartCastOf(call) : written,
    };
    const alternatives = made.method === 'FileAwareEnv' && name ? { alternatives: [`${name}_FILE`] } : {};
    const isInScheme = scheme.kind !== 'nothing' ? { fixed: 'the scheme given to Env names it too' } : {};
    return ask(frame, call, asked, { via, ...alternatives, ...isInScheme });
  };
  return { kind: 'native', exposesEnv: true, call: get };
}

/** With no cast, a value gets the type of its default, unless `smart_cast` is turned off. */
function smartCastOf({ terms, span: { parsed } }: Arguments): string | undefined {
  const fallback = terms?.find(({ name }) => name?.text === 'default')?.value;
  const isInteger = fallback !== undefined && /^\d[\d_]*$/.test(parsed.text.slice(fallback.start, fallback.end));
  return isInteger && !parsed.text.includes('smart_cast') ? 'int' : undefined;
}

/** A prefix is set by an assignment: `env.prefix = "APP_"`. */
function prefixesSetIn(frame: Frame): Value[] {
  const prefixes: Value[] = [];
  walk(frame.module.parsed.statements, ({ kind, name, value }) => {
    const isPrefix = kind === 'declare' && name?.kind === 'member' && name.name?.text === 'prefix';
    if (isPrefix && value?.kind === 'text') prefixes[0] = evaluate(value, frame);
    return kind !== 'class' && kind !== 'function';
  });
  return prefixes;
}
