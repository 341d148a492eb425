// The language's globals, and Node, Bun, Deno and `import.meta`.
import { askHook, codeOf, isReadingHook, mayNameVariable, VARIABLE_NAME } from '../../interpreter/computed-members.ts';
import { load } from '../../interpreter/effects.ts';
import { exposesEnv } from '../../interpreter/env-exports.ts';
import { defineAll } from '../../interpreter/environment-methods.ts';
import { externalAt } from '../../interpreter/externals.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { converted, derived, tested } from '../../interpreter/guards.ts';
import { memberOf, valueAt } from '../../interpreter/members.ts';
import { recordMethod } from '../../interpreter/methods.ts';
import { importModule } from '../../interpreter/modules.ts';
import { fieldsOf } from '../../interpreter/objects.ts';
import { joined, parentOf, thisFile, thisFolder } from '../../interpreter/paths.ts';
import { read } from '../../interpreter/readings.ts';
import { literal, plainStringOf } from '../../interpreter/text.ts';
import { deferred, either, forced, LISTING, listOf, UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import {
  conversion,
  demand,
  dirname,
  first,
  isNotThere,
  isThere,
  joinPaths,
  libraryOf,
  type Builtin,
} from '../standard.ts';

const environment = (accessor: string) => (): Value => ({
  kind: 'environment',
  options: { accessor },
  optional: 'NODE_ENV',
});

const importCall: Builtin = ({ args, span }, frame) => {
  const specifier = plainStringOf(args[0]);
  return specifier === undefined ? UNKNOWN : importModule(specifier, span, frame);
};

function listed(value: Value, call: Call, frame: Frame): Value {
  if (value.kind === 'deferred') return deferred(() => listed(forced(value), call, frame));
  if (value.kind === 'environment') return LISTING;
  if (value.kind === 'object' && call.method === 'values')
    return listOf(fieldsOf(value).map((field) => field.value() ?? UNKNOWN));
  if (value.kind === 'record') return recordMethod(value, call.method, call, frame) ?? UNKNOWN;
  return value.kind === 'parameter' ? value : UNKNOWN;
}

/** A proxy's `get` is given each member's name. It reads the variable itself, or leaves that to the proxy's target. */
const proxy: Builtin = ({ args: [given = UNKNOWN, handler] }) => {
  const get = handler?.kind === 'record' ? handler.entries.get('get')?.value : undefined;
  if (get?.kind !== 'function') return UNKNOWN;
  const target = given.kind === 'native' ? UNKNOWN : given;
  const code = codeOf(get) + (target.kind === 'object' ? codeOf(target) : '');
  if (!exposesEnv(target) && !isReadingHook(get)) return UNKNOWN;
  const isOwn = (name: string): boolean =>
    target.kind === 'object'
      ? target.members.has(name)
      : target.kind === 'record' && !VARIABLE_NAME.test(name) && target.entries.has(name);
  return {
    kind: 'native',
    exposesEnv: true,
    member(name, span, frame) {
      if (isOwn(name)) return memberOf(target, name, span, frame);
      return mayNameVariable(name, code) ? askHook(get, [target], name, span, frame) : undefined;
    },
  };
};

const globalObject = (): Value => ({
  kind: 'native',
  member: (name, span, frame) => externalAt(name, span, frame),
});

export const runtime = libraryOf(
  {
    'require import': importCall,
    'module.createRequire': ({ span }, frame) => externalAt('require', span, frame) ?? UNKNOWN,
    Number: conversion('number', 'javascript'),
    'parseFloat Number.parseFloat': conversion('number', 'parseFloat'),
    'parseInt Number.parseInt': ({ args: [value, radix] }) =>
      radix && plainStringOf(radix) !== '10'
        ? derived(value ?? UNKNOWN)
        : converted(value, { type: 'integer', dialect: 'parseInt' }),
    'JSON.parse': conversion('json', 'javascript'),
    'URL url.URL': ({ args: [url = UNKNOWN, base], span }) => {
      if (!base) return converted(url, { type: 'url', dialect: 'javascript' });
      converted(base, { type: 'url', dialect: 'javascript' });
      return base.kind === 'text' ? joined([parentOf(base, span), url], span) : UNKNOWN;
    },
    'Boolean isFinite Number.isFinite Number.isInteger Number.isSafeInteger': isThere,
    'isNaN Number.isNaN': isNotThere,
    'Reflect.get': ({ args: [holder = UNKNOWN, key = UNKNOWN], span }, frame) => valueAt(holder, key, span, frame),
    Proxy: proxy,
    'String Object.freeze Object.seal structuredClone Array.from Set url.fileURLToPath': first,
    'Object.keys Object.values Object.entries': (call, frame) => listed(call.args[0] ?? UNKNOWN, call, frame),
    'Object.assign': ({ args: [target = UNKNOWN, ...sources] }, frame) => {
      if (target.kind === 'environment') for (const source of sources) defineAll(frame, source);
      const merged = either([target, ...sources]);
      if (merged.kind !== 'environment') return UNKNOWN;
      const last = sources.at(-1);
      return last?.kind === 'record' && target !== merged ? { ...last, spreads: [merged] } : merged;
    },
    'Object.hasOwn Reflect.has Object.prototype.hasOwnProperty.call': ({ args: [holder, key], span }, frame) =>
      holder?.kind === 'environment' && key ? tested(read(frame, key, span, holder.options)) : UNKNOWN,
    'assert assert.ok assert/strict assert/strict.ok tiny-invariant invariant': demand,
    'path.join path.resolve path.normalize': joinPaths,
    'path.dirname': dirname,
    'process.cwd': ({ span }) => literal('.', span),
    'process.loadEnvFile': ({ args, span }, frame) => {
      load(frame, span, 'node', args);
      return UNKNOWN;
    },
  },
  {
    'process.env': environment('process.env'),
    'import.meta.env': environment('import.meta.env'),
    'Bun.env bun.env': environment('Bun.env'),
    'Deno.env': environment('Deno.env'),
    'globalThis global window': globalObject,
    '__dirname import.meta.dirname import.meta.dir': thisFolder,
    '__filename import.meta.url import.meta.filename': thisFile,
  },
  [['loadEnvFile']],
);
