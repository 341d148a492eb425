// https://nuxt.com/docs/guide/going-further/runtime-config#environment-variables
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { readingsOf } from '../../interpreter/guards.ts';
import { DEFAULT, EXPORTED, moduleAt } from '../../interpreter/modules.ts';
import { keyMember } from '../../interpreter/settings.ts';
import { isLiteral, literal, stringOf } from '../../interpreter/text.ts';
import { deferred, forced, UNKNOWN, type Value } from '../../interpreter/value.ts';
import { declare, entriesOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';

const via = 'nuxt';
const DEEPEST = 8;
const OVERRIDES = ['$production', '$development', '$test'];

/** As scule's `snakeCase` splits a key, where a digit has no case. */
const upperSnake = (key: string): string =>
  key
    .replace(/[-/.]/g, '_')
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[^_])(?=[A-Z][a-z])/g, '_')
    .toUpperCase();

/** Each key of the runtime config can be overridden by a variable, whose name ends in the key's path. */
function declareKeys(config: Value | undefined, prefix: string, path: string, frame: Frame, depth = 0): void {
  const { entries, complete } = entriesOf(config);
  if (!complete || depth > DEEPEST) useImplicitly(frame, { via, prefix: prefix + path });
  for (const [key, entry] of depth > DEEPEST ? [] : entries) {
    const ending = path + upperSnake(key);
    const value = forced(entry.value);
    const span = entry.key.pieces.find(isLiteral)?.span;
    if (value.kind === 'record' || value.kind === 'unknown') declareKeys(value, prefix, `${ending}_`, frame, depth + 1);
    if (value.kind === 'record' || !span) useImplicitly(frame, { via, name: prefix + ending });
    // Where the config reads that very variable, the code around the read says what is required.
    else if (!readingsOf(value).some(({ name }) => name === prefix + ending)) {
      const { readings } = declare(frame, literal(prefix + ending, span), span, {
        via,
        requirement: 'optional',
        alternatives: [`NITRO_${ending}`],
        fallback: stringOf(value),
        fixed: 'Nuxt derives its name from a key of the runtime config',
      });
      for (const { members } of readings) members.push({ ...keyMember(key, span), givesName: true });
    }
  }
}

/** Words of a module's name that are not its key in the runtime config. */
const NOT_A_KEY = ['nuxt', 'nuxtjs', 'module', 'modules', 'community'];

/** A module keeps its runtime config under its own name, or under that of its options. */
function keysOfModules(config: Value | undefined): string[] | undefined {
  const modules = optionOf(config, 'modules');
  if (!modules) return [];
  if (modules.kind !== 'list') return undefined;
  const names = modules.items
    .map(forced)
    .flatMap((item) => stringOf(item.kind === 'list' ? item.items[0] : item) ?? []);
  const words = names.flatMap((name) => name.split(/[^A-Za-z\d]+/)).filter((word) => word && !NOT_A_KEY.includes(word));
  return [...words, ...entriesOf(config).entries.keys()];
}

function useKeys(keys: string[], prefix: string, frame: Frame): void {
  for (const key of new Set(keys.map(upperSnake))) {
    for (const start of [prefix, `${prefix}PUBLIC_`]) useImplicitly(frame, { via, prefix: start + key });
  }
}

/** The project's own module adds the keys that it names, or any where it replaces the whole config. */
function inspectModule(frame: Frame): void {
  const { text } = frame.module.parsed;
  if (/runtimeConfig(\.public)?\s*[=,[]|updateRuntimeConfig/.test(text)) useImplicitly(frame, { via, prefix: 'NUXT_' });
  useKeys(
    [...text.matchAll(/runtimeConfig(?:\.public)?\.(?!public\b)(\w+)/g)].map((match) => match[1]!),
    'NUXT_',
    frame,
  );
}

export const nuxt: Library = {
  modules: [
    'defineNuxtConfig',
    'nuxt/config.defineNuxtConfig',
    '@nuxt/kit.defineNuxtModule',
    'nuxt/kit.defineNuxtModule',
  ],
  triggers: [['defineNuxtConfig'], ['defineNuxtModule']],
  call({ method, args: [config] }, frame) {
    if (method === 'defineNuxtModule') {
      inspectModule(frame);
      return UNKNOWN;
    }
    const own = optionOf(config, 'runtimeConfig');
    const prefix = stringOf(optionOf(optionOf(own, 'nitro'), 'envPrefix')) ?? 'NUXT_';
    for (const part of [config, ...OVERRIDES.map((name) => optionOf(config, name))])
      declareKeys(optionOf(part, 'runtimeConfig'), prefix, '', frame);
    // A layer may add any key, and Nuxt itself has those under `app`.
    const ofModules = optionOf(config, 'extends') || !entriesOf(config).complete ? undefined : keysOfModules(config);
    useImplicitly(frame, { via, prefix: ofModules ? `${prefix}APP_` : prefix });
    useKeys(ofModules ?? [], prefix, frame);
    return frame.run.trace && config ? config : UNKNOWN;
  },
};

const CONFIG_FILES = ['nuxt.config.ts', 'nuxt.config.js', 'nuxt.config.mjs'];

/** The object that `useRuntimeConfig` gives is the one in the nearest configuration. */
export const nuxtRuntimeConfig: Library = {
  modules: ['', '#imports.', '#app.', 'nuxt/app.', 'nitropack/runtime.'].map((module) => `${module}useRuntimeConfig`),
  call(_, { run }) {
    if (!run.trace) return UNKNOWN;
    return deferred(() => {
      const file = foldersUpFrom(folderOf(run.parsed.file))
        .flatMap((folder) => CONFIG_FILES.map((name) => joinPath(folder, name)))
        .find((path) => run.surroundings.files.has(path));
      const config = file === undefined ? undefined : moduleAt(file, run)?.scope.own(EXPORTED + DEFAULT);
      return optionOf(config, 'runtimeConfig') ?? UNKNOWN;
    });
  },
};
