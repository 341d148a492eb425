import { describe, expect, test } from 'vitest';
import { checkValue } from '../../server/src/values/check-value.ts';
import { analyseCode, readsOf } from '../support/code.ts';

const filesOf = (code) => (typeof code === 'string' ? { 'a.ts': code } : code);
const factsOf = async (code, kind) => (await analyseCode(filesOf(code))).all(kind);

/** Each row: what it shows, the code or files, and the reads that they make. */
const follows = (rows) =>
  test.each(rows)('%s', async (_, code, reads) => expect(await readsOf(filesOf(code))).toBe(reads));

/** Each row: the schema of `KEY`, values that pass, and values that do not. */
const checks = (around, rows) =>
  test.each(rows)('%s', async (schema, passing, failing) => {
    const { constraint = {} } = (await factsOf(around(schema), 'reads')).find(({ name }) => name === 'KEY');
    expect([...passing, ...failing].filter((value) => !checkValue(value, constraint))).toEqual(passing);
  });

const claimsOf = async (code) => (await factsOf(code, 'implicitUses')).map(({ name, prefix }) => name ?? `${prefix}*`);
const loadsOf = async (code) =>
  (await factsOf(code, 'loads')).map(({ library, paths }) => [library, ...paths.map(({ path }) => path)].join(' '));

describe('dotenv and its kin', () => {
  test.each([
    ["import 'dotenv/config';", ['dotenv']],
    ["require('dotenv').config({ path: ['.env.local', '.env'] });", ['dotenv .env.local .env']],
    ["import { config } from 'dotenv'; config({ path: `.env.${stage}` });", ['dotenv .env.*']],
    ["import * as dotenv from 'dotenv'; dotenv.config(options);", ['dotenv *']],
    [
      "require('dotenv-expand').expand(require('dotenv').config({ path: 'a.env' }));",
      ['dotenv a.env', 'dotenv-expand a.env'],
    ],
    ["require('dotenv-flow').config({ path: 'env' });", ['dotenv-flow env/.env env/.env.*']],
    ["import '@dotenvx/dotenvx/config';", ['@dotenvx/dotenvx']],
    ["import { config } from './dotenv'; config();", []],
    [
      "import { loadEnv } from 'vite'; loadEnv(mode, process.cwd()); loadEnv(mode, 'env');",
      ['vite', 'vite env/.env env/.env.*'],
    ],
  ])('%s', async (code, loads) => expect(await loadsOf(code)).toEqual(loads));

  test.each([
    ["import 'dotenv-safe/config';", '.env.example', false],
    ["require('dotenv-safer').load({ sample: 'env.dist', allowEmptyValues: true });", 'env.dist', true],
  ])('%s requires the keys of a template', async (code, path, allowEmpty) =>
    expect(await factsOf(code, 'loads')).toMatchObject([{ template: { path: { path }, allowEmpty } }]),
  );

  follows([
    ['parsed', "const { parsed } = require('dotenv').config(); use(parsed.A, parsed.B ?? 1);", 'A! B?'],
    ['dotenvx.get', "import dotenvx from '@dotenvx/dotenvx'; use(dotenvx.get('A'));", 'A!'],
    ['loadEnv', "import { loadEnv } from 'vite'; export default ({ mode }) => loadEnv(mode, '.', '').A;", 'A!'],
  ]);
});

describe('zod', () => {
  const zod = (code) => `import { z } from 'zod';\n${code}`;
  const parsed = (schema) => zod(`${schema}.parse(process.env);`);
  const base = 'z.object({ A: z.string(), B: z.string() })';
  follows([
    [
      'defaults',
      parsed(`z.object({ A: z.string().nullable(), B: z.string().default('b').transform(f), C: z.optional(z.url()),
        D: z.coerce.boolean(), E: z.number().catch(1), F: z.preprocess(f, z.string()), G: custom(), H: z.iso.date() })`),
      'A! B? C? D? E? F? G? H!',
    ],
    ['another object', zod(`${base}.parse(body); use(process.env.C);`), 'C!'],
    [
      'extend and merge',
      parsed(`${base}.extend({ B: z.any() }).merge(z.object({ C: z.url() })).refine(f)`),
      'A! B? C!',
    ],
    ['partial', parsed(`${base}.partial({ B: true })`), 'A! B?'],
    ['pick', parsed(`${base}.pick({ B: true }).transform(f)`), 'B!'],
    ['shape', parsed(`z.object({ ...${base}.omit({ A: true }).shape, C: ${base}.shape.A.optional() })`), 'B! C?'],
    ['a union of objects', parsed(`z.union([${base}, z.object({ A: z.string(), C: z.string() })])`), 'A! B? C?'],
    [
      'conditions',
      parsed('z.object({ A: live ? z.string() : z.string().optional(), ...(s3 && { B: z.string() }) })'),
      'A? B?',
    ],
    [
      'a function that makes a field',
      zod(`const flag = (on) => z.enum(['1', '0']).default(on); const text = () => z.string();
        z.object({ A: flag('1'), B: text() }).safeParse({ ...process.env });`),
      'A? B!',
    ],
    [
      'a schema from another file',
      {
        'schema.ts': `import * as z from 'zod/v4'; export const schema = ${base};`,
        'env.ts': "import { schema } from './schema'; schema.partial({ A: true }).parse(process.env);",
      },
      'A? B!',
    ],
    [
      'a record of variables',
      zod(`z.object({ port: z.string().default('1'), db: z.object({ url: z.url() }), C: z.string(), D: z.string() })
        .parse({ port: process.env.A, db: { url: process.env.B }, C: process.env.C ?? 'c' });`),
      'C? A? B!',
    ],
    ['one variable', zod('z.string().optional().parse(process.env.A); z.url().parse(process.env.B);'), 'A? B!'],
    [
      'the mini API',
      "import * as z from 'zod/mini'; z.parse(z.object({ A: z.string().check(z.minLength(1)) }), process.env);",
      'A!',
    ],
  ]);

  checks(
    (schema) => parsed(`z.object({ KEY: ${schema} })`),
    [
      ['z.coerce.number().int().positive().max(10)', ['1', '10'], ['0', '11', '1.5', 'x']],
      ['z.string().min(2).regex(/^a/i)', ['Ab'], ['a', 'bb']],
      ["z.string().url().or(z.literal(''))", ['', 'https://a.b'], ['a']],
      ["z.union([z.literal('a'), z.enum(['b'])])", ['a', 'b'], ['c']],
      ["z.string().startsWith('sk.')", ['sk.1'], ['skx1']],
      ['z.string().pipe(z.coerce.number().min(5))', ['5'], ['4']],
      ["z.string().toLowerCase().pipe(z.enum(['a']))", ['A'], []],
      ['z.preprocess(f, z.url())', ['a'], []],
      ["z.preprocess((v) => (v === '' ? undefined : v), z.coerce.number().min(2).optional())", ['', '2'], ['1', 'x']],
      ["z.preprocess((v) => (v === 'x' ? undefined : v), z.coerce.number().optional())", ['x'], []],
      ['z.coerce.boolean()', ['anything'], []],
      ['z.stringbool()', ['yes'], ['maybe']],
    ],
  );

  test('a key has its fallback and description, and keeps its name', async () =>
    expect(
      await factsOf(parsed("z.object({ A: z.coerce.number().default(5).describe('Pool') })"), 'reads'),
    ).toMatchObject([{ via: 'zod', declared: true, fallback: '5', description: 'Pool', spelling: { kind: 'fixed' } }]));

  test('keys that cannot be worked out are claimed', async () => {
    expect(await claimsOf(parsed('z.object({ ...more() })'))).toEqual(['*']);
    expect(await claimsOf(parsed(base))).toEqual([]);
  });
});

describe('valibot, Joi and yup', () => {
  const valibot = (keys) => `import * as v from 'valibot'; v.parse(v.object({ ${keys} }), process.env);`;
  const joi = (keys, options = '{}') =>
    `const Joi = require('joi'); Joi.object({ ${keys} }).validate(process.env, ${options});`;
  const yup = (keys) => `import * as yup from 'yup'; yup.object().shape({ ${keys} }).validateSync(process.env);`;
  follows([
    [
      'valibot',
      valibot("A: v.pipe(v.string(), v.url()), B: v.pipe(v.optional(v.string(), '1'), v.transform(Number))"),
      'A! B?',
    ],
    ['Joi', joi("A: Joi.string().required(), B: Joi.string(), C: Joi.string().required().when('A', {})"), 'A! B? C?'],
    ['presence', joi('A: Joi.string(), B: Joi.string().optional()', "{ presence: 'required' }"), 'A! B?'],
    ['attempt', "import Joi from 'joi'; Joi.attempt(process.env, Joi.object({ A: Joi.any().required() }));", 'A!'],
    ['yup', yup("A: yup.string().required(), B: yup.string(), C: yup.string().default('c').required()"), 'A! B? C?'],
  ]);
  checks(
    (schema) => ({ v: valibot, J: joi, y: yup })[schema[0]](`KEY: ${schema}`),
    [
      ['v.pipe(v.string(), v.minLength(2), v.trim(), v.url())', ['ab'], ['a']],
      ["v.picklist(['a', 'b'])", ['a'], ['c']],
      ['Joi.string()', ['a'], ['']],
      ['Joi.string().min(0)', [''], []],
      ["Joi.string().uri().allow('', null)", ['', 'a://b'], ['b']],
      ["Joi.number().allow('auto')", ['auto'], []],
      ["Joi.string().valid('a', 'b').insensitive()", ['A'], ['c']],
      ["Joi.string().valid('a').lowercase()", ['A'], []],
      ['Joi.number().port()', ['80'], ['70000']],
      ["Joi.boolean().truthy('Y')", ['Y'], []],
      ['yup.number().integer().min(1)', ['1'], ['0', '1.5']],
      ['yup.number().transform(f)', ['x'], []],
    ],
  );
});

describe('t3-env', () => {
  const t3 = (options) =>
    `import { createEnv } from '@t3-oss/env-nextjs'; import { z } from 'zod'; createEnv({ ${options} });`;
  follows([
    [
      'the environment',
      t3('server: { A: z.url() }, shared: { B: z.url().optional() }, runtimeEnv: process.env'),
      'A! B?',
    ],
    ['no runtimeEnv', t3('server: { A: z.url() }, experimental__runtimeEnv: {}'), 'A!'],
    ['the same name', t3('server: { A: z.url().optional() }, runtimeEnv: { A: process.env.A }'), 'A?'],
    ['another name', t3('server: { A: z.url().optional() }, runtimeEnv: { A: process.env.B }'), 'B?'],
  ]);
  checks(
    (options) => t3(`server: { KEY: z.url().optional() }, ${options}`),
    [
      ['emptyStringAsUndefined: true', [''], ['a']],
      ['emptyStringAsUndefined: false', [], ['']],
    ],
  );
});

describe('Nest', () => {
  const nest = (code) => `import { ConfigModule, ConfigService, registerAs } from '@nestjs/config';\n${code}`;
  const module = (options) => nest(`@Module({ imports: [ConfigModule.forRoot({ ${options} })] }) export class App {}`);
  const injected = (body) => nest(`export class S { constructor(private c: ConfigService) {} f() { ${body} } }`);
  const validator = (fields, options = '{}') => `import { plainToInstance } from 'class-transformer';
    import * as is from 'class-validator';
    class Env { ${fields} }
    export function validate(config) { is.validateSync(plainToInstance(Env, config), ${options}); }`;
  const validated = (...parts) => ({
    'env.ts': validator(...parts),
    'app.module.ts': `import { validate } from './env';\n${module('validate')}`,
  });
  follows([
    [
      'injection',
      injected(
        "use(this.c.getOrThrow('A'), this.c.get('B', 1), this.c.get('C', { infer: true }), this.c.get('db.url'));",
      ),
      'A! B? C!',
    ],
    [
      'a container',
      nest("const app = await create(); app.get(ConfigService).get('A'); app.get(Other).get('B');"),
      'A!',
    ],
    [
      'a subclass',
      {
        'settings.ts': nest(`export class Settings extends ConfigService {
          a() { use(this.get('A')); } get(key) { return super.get(key); } }`),
        'b.ts': "import { Settings } from './settings'; export const f = (s: Settings) => s.getOrThrow('B');",
      },
      'A! B!',
    ],
    [
      'keys of a factory',
      {
        'src/config.ts': 'export default () => ({ LIMIT: 5, port: process.env.A });',
        'src/app.module.ts': `import config from './config';\n${module('load: [config]')}`,
        'src/s/s.ts': injected("use(this.c.get('LIMIT'), this.c.get('port'), this.c.get('B'));"),
      },
      'A! B!',
    ],
    [
      'a factory that a long method loads',
      {
        'a.ts': injected("use(this.c.get('LIMIT'), this.c.get('B'));"),
        'app.module.ts': nest(`export class App {
  static register() {
${'    prepare(options);\n'.repeat(12)}    return [ConfigModule.forRoot({ load: [() => ({ LIMIT: 5 })] })];
  }
}`),
      },
      'B!',
    ],
    [
      'a factory that cannot be worked out',
      { 'app.module.ts': module('load: [() => yaml.load(text)]'), 's.ts': injected("this.c.getOrThrow('A');") },
      'A?',
    ],
    [
      'validationSchema',
      `import * as Joi from 'joi';\n${module('validationSchema: Joi.object({ A: Joi.string().required(), B: Joi.string() })')}`,
      'A! B?',
    ],
    [
      'a validated class',
      validated(
        '@is.IsInt() A: number; @is.IsInt() @is.IsOptional() B; @is.IsInt() C = 1; @is.ValidateIf(f) @is.IsInt() D; E;',
      ),
      'A! B? C? D? E?',
    ],
    ['skipMissingProperties', validated('@is.IsInt() A;', '{ skipMissingProperties: true }'), 'A?'],
  ]);
  checks(
    (decorators) => validated(`${decorators} KEY: number;`),
    [
      ['@is.IsInt() @is.Min(0) @is.Max(9)', ['9'], ['10', 'x']],
      ["@is.IsIn(['a'])", ['a'], ['b']],
      ['@Custom() @is.IsInt()', ['x'], []],
    ],
  );
  test('envFilePath', async () => {
    expect(await loadsOf(module("envFilePath: ['a.env', '.env']"))).toEqual(['@nestjs/config a.env .env']);
    expect(await loadsOf(module('ignoreEnvFile: true'))).toEqual([]);
  });
});

describe('libraries for the environment alone', () => {
  const envalid = (keys) => `import * as e from 'envalid'; e.cleanEnv(process.env, { ${keys} });`;
  const envVar = (code) => `import env from 'env-var'; ${code}`;
  const convict = (keys) => `const convict = require('convict'); convict({ ${keys} });`;
  const envguard = (keys) => `import * as g from '@opensourcesforge/envguard'; g.cleanEnv({ ${keys} });`;
  const envSafe = (keys) => `import { createEnv, field } from '@stonayubi/env-safe'; createEnv({ ${keys} });`;
  const secure = (keys) => `import { validateEnv } from 'secure-env-check'; validateEnv({ ${keys} });`;
  follows([
    [
      'envalid',
      envalid(`A: e.str(), B: e.str({ default: undefined }), C: e.str({ devDefault: 'c' }),
        D: e.str({ devDefault: e.testOnly('d') }), E: e.makeValidator(f)(), ...(s3 && { F: e.str() })`),
      'A! B? C^ D! E! F?',
    ],
    [
      'env-var',
      envVar(
        "env.get('A').required().asInt(); env.get('B').asInt(); env.get('C').required().default('1').asInt(); env.get('D').required(live).asInt();",
      ),
      'A! B? C? D?',
    ],
    [
      'an instance of env-var',
      {
        'env.ts': envVar("export const own = env.from(import.meta.env); env.from({ B: '' }).get('B');"),
        'a.ts': "import { own } from './env'; own.get('A').required().asString();",
      },
      'A!',
    ],
    [
      'convict',
      convict(`env: { default: 'dev', env: 'A' }, db: { url: { format: String, default: null, env: 'B' },
        user: { format: String, default: undefined, env: 'C' }, name: { format: '*', default: null, env: 'D' } }`),
      'A? B! C? D?',
    ],
    ['envguard', envguard('A: g.url(), B: g.str({ requiredWhen: f }), C: g.str({ warnOnly: true })'), 'A! B? C?'],
    [
      'env-safe',
      envSafe("A: field.url(), B: field.enum(['b'], { default: 'b' }), C: field.port({ required: false })"),
      'A! B? C?',
    ],
    ['secure-env-check', secure("A: 'strong', B: ['b'], C: 'required'"), 'A! B! C!'],
    [
      'env-types',
      "import { loadEnv } from '@the-arj/env-types'; loadEnv({ A: { type: 'url' }, B: { default: 1 } });",
      'A! B?',
    ],
  ]);
  checks(
    (code) => code,
    [
      [envalid('KEY: e.num({ choices: [1, 2] })'), ['1.0'], ['3']],
      [envVar("env.get('KEY').required().asPortNumber();"), ['80'], ['x']],
      [envVar("env.get('KEY').convertFromBase64().asJson();"), ['e30='], []],
      [convict("a: { format: 'nat', default: 1, env: 'KEY' }"), ['0'], ['-1']],
      [envguard('KEY: g.regex({ pattern: /^a/ })'), ['a'], ['b']],
      [envSafe('KEY: field.url()'), ['https://a.b'], ['ftp://a.b']],
      [secure("KEY: { type: 'oneOf', values: ['a'] }"), ['a'], ['b']],
    ],
  );
});

describe('frameworks', () => {
  const nuxt = (config) => ({ 'nuxt.config.ts': `export default defineNuxtConfig({ ${config} });` });
  follows([
    [
      'AdonisJS',
      {
        'package.json': '{ "imports": { "#start/*": "./start/*.js" } }',
        'start/env.ts': `import { Env } from '@adonisjs/core/env';
          export default await Env.create(root, { A: Env.schema.string(), B: Env.schema.enum.optional(['b']) });`,
        'config/app.ts': "import env from '#start/env'; use(env.get('C'), env.get('D', 1));",
      },
      'A! B? C! D?',
    ],
    [
      'AdonisJS 5',
      "import Env from '@ioc:Adonis/Core/Env'; Env.rules({ A: Env.schema.number() }); Env.get('B', 1);",
      'A! B?',
    ],
    [
      'Astro',
      {
        'astro.config.mjs': `import { defineConfig, envField } from 'astro/config';
          export default defineConfig({ env: { schema: { A: envField.string({}), B: envField.number({ optional: true }) } } });`,
        'a.ts': "import { C, getSecret } from 'astro:env/server'; use(getSecret('D') ?? 1);",
      },
      'A! B? C! D?',
    ],
    [
      'Nuxt',
      nuxt("runtimeConfig: { apiSecret: '', s3Key: 1, public: { baseURL: '/' } }"),
      'NUXT_API_SECRET? NUXT_S3_KEY? NUXT_PUBLIC_BASE_URL?',
    ],
  ]);
  test("Nuxt's modules have keys of their own", async () =>
    expect(await claimsOf(nuxt("modules: ['auth']"))).toEqual(
      expect.arrayContaining(['NUXT_AUTH*', 'NUXT_PUBLIC_AUTH*']),
    ));
});

describe('other ways to the environment', () => {
  const database = "export default ({ env }) => ({ host: env('HOST'), port: env.int('PORT', 1) });";
  follows([
    ['next-runtime-env', "import { env } from 'next-runtime-env'; use(env('A'), env('B') ?? 'b');", 'A! B?'],
    ['std-env', "import { env } from 'std-env'; use(env.A);", 'A!'],
    ["Netlify's functions", "use(Netlify.env.get('A'));", 'A!'],
    [
      'react-native-config',
      "import Config, { Config as Named } from 'react-native-config'; use(Config.A, Named.B);",
      'A! B!',
    ],
    [
      "Strapi's config folder",
      { 'package.json': '{ "dependencies": { "@strapi/strapi": "5" } }', 'config/database.ts': database },
      'HOST? PORT?',
    ],
    [
      'the same in CommonJS, and by a name',
      {
        'package.json': '{ "dependencies": { "@strapi/strapi": "4" } }',
        'config/admin.ts': "const config = ({ env }: Params): Admin => ({ a: env('A') });\nexport default config;",
        'config/env/production/server.js': "module.exports = ({ env }) => ({ b: env.array('B') });",
      },
      'A? B?',
    ],
    ['the same code without Strapi', { 'package.json': '{}', 'config/database.ts': database }, ''],
  ]);
});

describe('env-schema', () => {
  const schema = "{ required: ['A', 'B'], properties: { A: { type: 'string' }, B: { default: 'b' }, C: {} } }";
  follows([
    ['a JSON Schema', `import envSchema from 'env-schema'; envSchema({ schema: ${schema} });`, 'A! B? C?'],
    ['with other data', `require('env-schema')({ data: load(), schema: ${schema} });`, 'A? B? C?'],
    [
      "Fastify's plugin",
      `import fastifyEnv from '@fastify/env'; const schema = ${schema};
export default async (app) => { await app.register(fastifyEnv, { schema }); };`,
      'A! B? C?',
    ],
  ]);
});
