// The `env` that Strapi hands to the functions in `config/`: https://docs.strapi.io/cms/configurations/environment
import { spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import { summarise } from '../../interpreter/functions.ts';
import { derived, withFallback } from '../../interpreter/guards.ts';
import { DEFAULT, EXPORTED } from '../../interpreter/modules.ts';
import { read } from '../../interpreter/readings.ts';
import { literal } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Native } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const CONFIG_FILE = /^(.*\/)?config\/(env\/[^/]+\/)?(admin|api|database|features|middlewares|plugins|server)\.[jt]s$/;
const CASTS = ['int', 'float', 'bool', 'json', 'array', 'date', 'oneOf'];

/** These files list the settings of every database and provider, so none of them is required. */
const env: Native = {
  kind: 'native',
  exposesEnv: true,
  call(method, { args, span }, frame) {
    if (!args[0] || (method !== '' && !CASTS.includes(method))) return undefined;
    const variable = read(frame, args[0], span, { via: 'strapi', requirement: 'optional' });
    const value = withFallback(variable, args[method === 'oneOf' ? 2 : 1]);
    return method === '' ? value : derived(value);
  },
};

function isInStrapiConfig({ module, run }: Frame): boolean {
  const match = CONFIG_FILE.exec(module.parsed.file);
  const manifest = match && run.surroundings.files.textOf(`${match[1] ?? ''}package.json`);
  return manifest?.includes('"@strapi/strapi"') === true;
}

export const strapi: Library = {
  modules: [],
  // Text cannot pick these files cheaply, since `{ env }` is also how most projects import their settings.
  configFiles: {
    names: CONFIG_FILE,
    inspect(frame) {
      const factory = isInStrapiConfig(frame) && forced(frame.module.scope.own(EXPORTED + DEFAULT));
      if (factory && factory.kind === 'function') summarise(factory);
    },
  },
  parameter(parameter, _, frame) {
    const pattern = parameter.name ?? parameter;
    if (pattern.kind !== 'record' || !/\benv\b/.test(textOf(pattern, frame)) || !isInStrapiConfig(frame))
      return undefined;
    const key = literal('env', spanOf(pattern, frame));
    return { kind: 'record', entries: new Map([['env', { key, value: env }]]), spreads: [UNKNOWN] };
  },
};
