// https://developers.cloudflare.com/workers/configuration/environment-variables/, and Hono's `c.env`.
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import type { ReadOptions } from '../../interpreter/readings.ts';
import { literal } from '../../interpreter/text.ts';
import { UNKNOWN, type FunctionValue, type Span, type Value } from '../../interpreter/value.ts';
import { unwrapped, type Term } from '../../syntax/term.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';

const via = 'cloudflare-workers';
const WRANGLER_FILES = ['wrangler.jsonc', 'wrangler.json', 'wrangler.toml'];
const HANDLERS = ['fetch', 'scheduled', 'queue', 'email', 'tail'];
const CONTEXTS = ['c', 'ctx', 'context'];
const ENV_TYPES = ['Env', 'Bindings', 'CloudflareBindings', 'CloudflareEnv', 'Cloudflare.Env'];
/** The module's own export, and the field of a Durable Object, an entry point or a workflow. */
const ENV_PATH = /^cloudflare:workers\.(\w+\(\)\.)?env$/;
const VARIABLE_NAME = /^[A-Z][A-Z\d_]*$/;
/** What only a bucket, a database, a queue or a service has. */
const BINDING_MEMBERS =
  'get getByName getWithMetadata put delete list head prepare batch exec fetch idFromName idFromString newUniqueId ' +
  'send sendBatch run query upsert limit create writeDataPoint connectionString';
const BINDING_TYPES = 'KVNamespace|R2Bucket|D1Database|DurableObjectNamespace|Fetcher|Queue|Ai|Hyperdrive|Vectorize';

/** Wrangler's configuration for this file: the nearest above it. */
function wranglerFileOf(file: string, files: WorkspaceFiles): string | undefined {
  if (WRANGLER_FILES.every((name) => files.filesNamed(name).length === 0)) return undefined;
  return foldersUpFrom(folderOf(file))
    .flatMap((folder) => WRANGLER_FILES.map((name) => joinPath(folder, name)))
    .find((candidate) => files.has(candidate));
}

/** How a member of `env` is read. A binding is no variable, and gets nothing. */
function optionsFor(name: string, wranglerFile: string, { run }: Frame): ReadOptions | undefined {
  if (!VARIABLE_NAME.test(name)) return undefined;
  const { files } = run.surroundings;
  const configuration = files.textOf(wranglerFile) ?? '';
  if (new RegExp(`\\b(binding|name)"?\\s*[=:]\\s*["']${name}["']`).test(configuration)) return undefined;
  // Prose is not searched for names, but a README is where secrets are most often listed.
  const readmes = foldersUpFrom(folderOf(wranglerFile)).map((folder) => joinPath(folder, 'README.md'));
  const texts = [...files.holdersOf(name), ...readmes.filter((file) => files.has(file))].map(
    (file) => files.textOf(file) ?? '',
  );
  const isSomewhere = (pattern: string): boolean => texts.some((text) => new RegExp(pattern).test(text));
  // A binding may be made in the dashboard, so its use or its type must tell.
  const asBinding = `env\\.${name}[?!]?\\s*\\.(${BINDING_MEMBERS.replaceAll(' ', '|')})\\b`;
  if (isSomewhere(`${asBinding}|\\b${name}\\??:\\s*(${BINDING_TYPES})\\b`)) return undefined;
  // With no local file of secrets, all of them are in Cloudflare's store.
  const hasLocalSecrets = files.filesIn(folderOf(wranglerFile)).some((file) => /(^|\/)\.dev\.vars/.test(file));
  const provided =
    !hasLocalSecrets || new RegExp(`\\b${name}\\b`).test(configuration) || isSomewhere(`\\bsecret put ["']?${name}\\b`);
  return { via, ...(provided && { provided }) };
}

function environmentOf(frame: Frame): Value | undefined {
  const { memory, surroundings } = frame.run;
  const wranglerFile = wranglerFileOf(frame.module.parsed.file, surroundings.files);
  if (!wranglerFile) return undefined;
  const forName = (name: string): ReadOptions | undefined => {
    const key = `${via} ${wranglerFile} ${name}`;
    if (!memory.has(key)) memory.set(key, optionsFor(name, wranglerFile, frame));
    return memory.get(key) as ReadOptions | undefined;
  };
  return { kind: 'environment', options: { via, forName } };
}

/** An object of which only this member is known. */
function holding(name: string, value: Value, span: Span): Value {
  return { kind: 'record', entries: new Map([[name, { key: literal(name, span), value }]]), spreads: [UNKNOWN] };
}

function isEnv(parameter: Term, { term }: FunctionValue, frame: Frame): boolean {
  if (parameter.type && ENV_TYPES.includes(textOf(unwrapped(parameter.type), frame))) return true;
  if (term.items?.[1] !== parameter) return false;
  const { text } = frame.module.parsed;
  // A handler is a method, or a function under its name: `fetch: async (request, env) => …`.
  const name = term.name?.text ?? /(\w+)\s*:\s*$/.exec(text.slice(Math.max(term.start - 20, 0), term.start))?.[1];
  return HANDLERS.includes(name ?? '') && text.includes('export default');
}

/** Hono and Pages Functions pass a context that holds `env`. */
function isContext(parameter: Term, { term }: FunctionValue, frame: Frame): boolean {
  const pattern = parameter.name ?? parameter;
  if (pattern.kind !== 'record') {
    const name = pattern.text ?? '';
    return CONTEXTS.includes(name) && new RegExp(`\\b${name}\\.env\\b`).test(textOf(term, frame));
  }
  const before = frame.module.parsed.text.slice(Math.max(term.start - 120, 0), pattern.start);
  return /\benv\b/.test(textOf(pattern, frame)) && /\bonRequest(Get|Post|Put|Patch|Delete)?\b[^\n]*$/.test(before);
}

export const cloudflareWorkers: Library = {
  modules: ['cloudflare:workers'],
  triggers: [
    ['cloudflare:workers'],
    ...HANDLERS.map((handler) => ['export default', handler, 'env']),
    ...CONTEXTS.map((context) => [`${context}.env`]),
    ...ENV_TYPES.map((type) => ['env:', type]),
    ...['', 'Get', 'Post', 'Put', 'Patch', 'Delete'].map((method) => [`onRequest${method}`, 'env']),
  ],
  exposesEnv: ({ path }) => /^cloudflare:workers\.\w+\(\)$/.test(path),
  value: ({ path }, frame) => (ENV_PATH.test(path) ? environmentOf(frame) : undefined),
  parameter(parameter, callee, frame) {
    if ((parameter.name ?? parameter).text === 'env')
      return isEnv(parameter, callee, frame) ? environmentOf(frame) : undefined;
    const env = isContext(parameter, callee, frame) ? environmentOf(frame) : undefined;
    return env && holding('env', env, spanOf(parameter, frame));
  },
};
