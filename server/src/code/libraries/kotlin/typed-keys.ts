// Libraries that declare a key first, and look it up later in layers of which the environment is one. So none is missing.
// https://github.com/npryce/konfig and https://github.com/http4k/http4k
import { captured } from '../../../sources/manifests/manifest.ts';
import { textOf, type Frame } from '../../interpreter/frame.ts';
import { read } from '../../interpreter/readings.ts';
import { literal, transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { DELEGATES } from './extensions.ts';

const LAYERED = { requirement: 'optional', provided: true } as const;

const asVariable = (key: Value): Value => transformed(key, (text) => text.toUpperCase().replace(/[.-]/g, '_'));

const TYPES = 'string int long double boolean uri list set enum duration period instant localDate localTime timeZoneId';
const TAKES_ENVIRONMENT = /\bEnvironmentVariables\b(?:\(\s*(?:prefix *= *)?"(\w*)")?/g;

/** Undefined where the project's configuration has no layer of variables. */
function konfigPrefix({ run }: Frame): string | undefined {
  const { files } = run.surroundings;
  const texts = files.holdersOf('natpryce.konfig EnvironmentVariables').map((file) => files.textOf(file) ?? '');
  if (!texts.some((text) => text.includes('EnvironmentVariables'))) return undefined;
  return texts.flatMap((text) => captured(text, TAKES_ENVIRONMENT)).find(Boolean) ?? '';
}

/** The names of the `PropertyGroup`s around the code, the outermost first. */
function groupsAround(self: Value | undefined): string[] {
  if (self?.kind !== 'object') return [];
  const isGroup = self.term.bases?.some((base) => textOf(base, self.module.frame).startsWith('PropertyGroup'));
  return isGroup ? [...groupsAround(self.outer.peek('this')), self.term.name?.text ?? ''] : [];
}

export const konfig: Library = {
  modules: ['Key', ...TYPES.split(' ').map((type) => `${type}Type`)].map((name) => `com.natpryce.konfig.${name}`),
  triggers: ['Key', ...TYPES.split(' ').map((type) => `${type}Type`)].map((name) => ['natpryce.konfig', name]),
  call({ method, args: [key = UNKNOWN], span }, frame) {
    const prefix = method === 'Key' || method === DELEGATES ? konfigPrefix(frame) : undefined;
    if (prefix === undefined) return undefined;
    const groups = method === DELEGATES ? groupsAround(frame.scope.lookup('this')) : [];
    const start = prefix + groups.map((group) => `${group.toUpperCase()}_`).join('');
    read(frame, behind(start ? [literal(start, span)] : [], asVariable(key)), span, { via: 'konfig', ...LAYERED });
    return UNKNOWN;
  },
};

export const http4k: Library = {
  modules: ['org.http4k.config.EnvironmentKey', 'org.http4k.cloudnative.env.EnvironmentKey'],
  triggers: [['http4k', 'EnvironmentKey']],
  call({ method, args: [key], earlier, span }, frame) {
    // After `of()`, the key is the name of the property that it is delegated to.
    const isByProperty = earlier.some((step) => step.method === 'of');
    const namesKey = isByProperty ? method === DELEGATES : /^(required|optional|defaulted)$/.test(method);
    if (!key || !namesKey) return undefined;
    read(frame, asVariable(key), span, { via: 'http4k', matching: 'relaxed', ...LAYERED });
    return UNKNOWN;
  },
};
