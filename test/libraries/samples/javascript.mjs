import { declarations, named } from './sample.mjs';

const lines = (text) => text.trim().split(/\s*\n\s*/);
const library = (packages, samples) => ({ runtime: 'node', file: 'settings.js', packages, samples });

const withZod = (code) => `import { z } from 'zod';\n${code}\n`;
const zodKey = (schema) => withZod(`z.object({ POOL: ${schema} }).parse(process.env);`);
const BOTH_ZODS = {
  text: lines(`
    z.string()
    z.string().optional()
    z.string().nullable()
    z.string().min(1).default('a')
    z.string().min(3).max(5)
    z.string().min(5).min(2)
    z.string().length(2)
    z.string().nonempty().optional()
    z.string().trim().min(1)
    z.string().min(1).optional().or(z.literal(''))
    z.string().regex(/^[a-z]+$/i)
    z.string().startsWith('a').endsWith('c')
    z.string().toLowerCase().pipe(z.enum(['dev', 'abc']))
    z.string().min(3).catch('abc')
    z.coerce.string()
    z.enum(['dev', 'abc'])
    z.enum(['dev', 'abc']).default('dev')
    z.enum(['dev', 'abc']).exclude(['abc'])
    z.literal('dev')
    z.union([z.literal('dev'), z.literal('abc')]).optional()
    z.union([z.string().min(3), z.undefined()])
    z.union([z.string(), z.number()])
    z.string().trim().min(3).optional()
    z.string().min(3).or(z.string().length(0))
    z.string().min(3).nullable().default(null)
    z.string().min(3).optional().transform((text) => text ?? 'a').pipe(z.string().min(1))
    z.string().transform((text) => text || 'abc').pipe(z.string().min(3))
    z.preprocess((text) => text || undefined, z.string().min(3).optional())
    z.optional(z.string().min(3))
    z.enum(['dev']).or(z.string())
    z.nativeEnum({ Dev: 'dev', Other: 'abc' })
    z.string().toUpperCase().regex(/^[A-Z]+$/)
    z.string().refine((text) => text !== 'a').default('abc')
    z.array(z.string())
    z.string().array().optional()
    z.string().transform((text) => text.split(',')).pipe(z.array(z.string()))`),
  number: lines(`
    z.number()
    z.number().default(5)
    z.number().catch(5)
    z.number().or(z.string())
    z.number().or(z.string()).pipe(z.coerce.number())
    z.number({ coerce: true })
    z.coerce.number().min(1).or(z.literal(''))
    z.coerce.number().min(1).catch(5)
    z.string().default('5').transform(Number).pipe(z.number().int().positive())
    z.string().transform((text) => parseInt(text)).pipe(z.number())
    z.string().pipe(z.coerce.number().catch(5))
    z.literal(5)
    z.coerce.number()
    z.coerce.number().default(5)
    z.coerce.number().int()
    z.coerce.number().positive()
    z.coerce.number().positive().int()
    z.coerce.number().int().positive().optional()
    z.coerce.number().nonnegative()
    z.coerce.number().negative()
    z.coerce.number().gt(1).lt(10)
    z.coerce.number().min(1).max(10)
    z.coerce.number().min(5).positive()
    z.coerce.bigint()
    z.string().pipe(z.coerce.number().min(1))
    z.string().min(2).pipe(z.coerce.number())
    z.string().transform(Number).pipe(z.number())
    z.string().regex(/^\\d+$/).transform(Number)
    z.preprocess((text) => Number(text), z.number())`),
  boolean: lines(`
    z.boolean()
    z.boolean().default(false)
    z.coerce.boolean()
    z.string().pipe(z.coerce.boolean())
    z.literal(true).or(z.literal('true'))
    z.union([z.boolean(), z.enum(['true', 'false'])])
    z.enum(['true', 'false']).transform((text) => text === 'true')`),
  url: ['z.string().url()', 'z.string().url().optional()', "z.string().url().startsWith('postgres')"],
  email: ['z.string().email()'],
  uuid: ['z.string().uuid()'],
};
const ZOD_OBJECTS = [
  ['partial', 'z.object({ POOL: z.coerce.number() }).partial().parse(process.env);'],
  ['extend', 'z.object({ POOL: z.string() }).extend({ POOL: z.coerce.number().optional() }).parse(process.env);'],
  ['omit', 'z.object({ POOL: z.coerce.number(), SIZE: z.string() }).omit({ SIZE: true }).parse(process.env);'],
  ['another name', 'z.object({ size: z.coerce.number() }).parse({ size: process.env.POOL });'],
  ['a fallback', "z.object({ size: z.coerce.number().min(1) }).parse({ size: process.env.POOL || '5' });"],
  ['converted first', 'z.object({ size: z.number() }).parse({ size: Number(process.env.POOL ?? 5) });'],
  ['nested', 'z.object({ db: z.object({ size: z.coerce.number() }) }).parse({ db: { size: process.env.POOL } });'],
  ['converted as a whole', 'z.preprocess((all) => ({ POOL: 5 }), z.object({ POOL: z.number() })).parse(process.env);'],
  ['caught as a whole', 'z.object({ POOL: z.coerce.number() }).catch({ POOL: 5 }).parse(process.env);'],
  ['one of two', 'z.union([z.object({ POOL: z.string() }), z.object({ SIZE: z.string() })]).parse(process.env);'],
  [
    'converted by a function',
    `const numbers = (all) => Object.fromEntries(Object.entries(all).map(([name, text]) => [name, Number(text)]));
z.object({ POOL: z.number() }).parse(numbers(process.env));`,
  ],
  ['parsed if set', 'const { POOL } = process.env; z.number().optional().parse(POOL ? Number(POOL) : undefined);'],
  [
    'parsed unless blank',
    'z.object({ size: z.number().optional() }).parse({ size: process.env.POOL && +process.env.POOL });',
  ],
  ['negated twice', 'z.object({ POOL: z.boolean() }).parse({ POOL: !!process.env.POOL });'],
  ['with a plus', 'z.object({ POOL: z.number() }).parse({ POOL: +process.env.POOL });'],
  ['split', "z.object({ POOL: z.array(z.string()) }).parse({ POOL: process.env.POOL?.split(',') ?? [] });"],
  ['one variable', 'z.coerce.number().parse(process.env.POOL);'],
].map(([title, code]) => named(title, withZod(code), 'POOL pool SIZE'));

const withT3 = (options) =>
  withZod(`import { createEnv } from '@t3-oss/env-core';\nexport const env = createEnv({ ${options} });`);
const POOL = 'server: { POOL: z.coerce.number().min(1) }';

const withJoi = (code) => `import Joi from 'joi';\n${code}\n`;
const withNest = (options, code = '') =>
  withJoi(`import { ConfigModule, ConfigService } from '@nestjs/config';
await ConfigModule.forRoot({ ${options} });
const config = new ConfigService();
${code}`);
const nestSchema = (schema) => `validationSchema: Joi.object({ POOL: ${schema} })`;

export const JAVASCRIPT = {
  zod: library(
    ['zod@4.6.7'],
    [
      ...declarations(zodKey, BOTH_ZODS),
      ...declarations(zodKey, {
        number: ['z.int()', 'z.coerce.number().pipe(z.int())'],
        boolean: ['z.stringbool()', 'z.stringbool().default(false)', "z.stringbool({ truthy: ['many'] })"],
        url: ['z.url()', 'z.httpUrl()', 'z.url({ protocol: /^https?$/ })'],
        email: ['z.email()', 'z.email({ pattern: z.regexes.html5Email })'],
        host: ['z.hostname()', 'z.ipv4()', 'z.ipv6()'],
        uuid: ['z.guid()'],
        json: ['z.json()'],
      }),
      ...ZOD_OBJECTS,
    ],
  ),
  'zod-3': library(['zod@3.25.76'], [...declarations(zodKey, BOTH_ZODS), ...ZOD_OBJECTS]),
  't3-env': library(
    ['@t3-oss/env-core@0.13.11', 'zod@4.6.7'],
    [
      `${POOL}, runtimeEnv: process.env`,
      `${POOL}, runtimeEnv: {}`,
      `${POOL}, runtimeEnv: { POOL: process.env.SIZE }`,
      `${POOL}, runtimeEnv: { POOL: process.env.POOL ?? process.env.SIZE }`,
      `${POOL}, runtimeEnv: { POOL: '5' }`,
      `${POOL}, runtimeEnvStrict: { POOL: process.env.POOL }`,
      `${POOL}, runtimeEnv: process.env, skipValidation: true`,
      `${POOL}, runtimeEnv: process.env, emptyStringAsUndefined: true`,
      'server: { POOL: z.coerce.number().optional() }, runtimeEnv: {}',
      'server: { POOL: z.coerce.number().min(1).default(5) }, runtimeEnv: process.env',
      'server: { POOL: z.coerce.number().min(1).default(5) }, runtimeEnv: process.env, emptyStringAsUndefined: true',
      'server: { POOL: z.string() }, runtimeEnv: process.env, emptyStringAsUndefined: true',
      'server: { POOL: z.number().default(5) }, runtimeEnv: process.env, emptyStringAsUndefined: true',
      'shared: { POOL: z.coerce.number() }, runtimeEnv: process.env',
      "clientPrefix: 'PUBLIC_', client: { PUBLIC_POOL: z.coerce.number() }, runtimeEnv: process.env",
    ].map((options) => named(options, withT3(options), 'POOL SIZE PUBLIC_POOL')),
  ),
  nest: library(
    ['@nestjs/config@4.0.2', '@nestjs/common@11.1.6', 'rxjs@7.8.2', 'reflect-metadata@0.2.2', 'joi@18.3.2'],
    [
      ['', "config.getOrThrow('POOL');"],
      ['', "config.getOrThrow('POOL', 5);"],
      ['', "config.get('POOL', 5);"],
      [nestSchema('Joi.number().required()')],
      [nestSchema('Joi.number()')],
      [nestSchema('Joi.number()'), "config.getOrThrow('POOL');"],
      [nestSchema('Joi.number().default(3)'), "config.getOrThrow('POOL');"],
      [nestSchema('Joi.number().default(() => 3)'), "config.getOrThrow('POOL');"],
      [`${nestSchema('Joi.number()')}, validationOptions: { presence: 'required' }`],
    ].map(([options, code = '']) => named(`${options} ${code}`.trim(), withNest(options, code), 'POOL pool')),
  ),
  joi: library(
    ['joi@18.3.2'],
    declarations((schema) => withJoi(`Joi.attempt(process.env, Joi.object({ POOL: ${schema} }).unknown());`), {
      text: lines(`
        Joi.string()
        Joi.string().required()
        Joi.string().allow('').required()
        Joi.string().empty('').default('a')
        Joi.string().empty('').required()
        Joi.string().required().default('a')
        Joi.string().min(3).max(5)
        Joi.string().min(0)
        Joi.string().alphanum()
        Joi.string().valid('dev', 'abc')
        Joi.string().valid('dev').insensitive()
        Joi.string().lowercase().valid('dev')
        Joi.string().pattern(/^[a-z]+$/)
        Joi.string().valid('dev').allow('abc')
        Joi.string().min(3).allow(null, '')
        Joi.string().required().optional()
        Joi.string().trim().min(3)
        Joi.string().min(3, 'utf8')
        Joi.string().valid('dev').valid(Joi.override, 'abc')
        Joi.string().when('MODE', { is: 'a', then: Joi.required() })
        Joi.any().required()`),
      number: lines(`
        Joi.number()
        Joi.number().integer().min(1).max(10)
        Joi.number().positive()
        Joi.number().greater(1).less(10)
        Joi.number().port().default(80)
        Joi.number().valid(1, 5)
        Joi.number().allow('')
        Joi.number().empty('').default(5)
        Joi.number().min(5).min(1)
        Joi.number().greater(5).greater(0)
        Joi.alternatives().try(Joi.number(), Joi.string())`),
      boolean: ['Joi.boolean()', "Joi.boolean().truthy('yes')"],
      url: ['Joi.string().uri()', "Joi.string().uri({ scheme: ['http', 'https'] })"],
      email: ['Joi.string().email()'],
      host: ['Joi.string().hostname()', 'Joi.string().ip()'],
      uuid: ['Joi.string().uuid()'],
    }),
  ),
  yup: library(
    ['yup@1.7.1'],
    declarations((schema) => `import * as y from 'yup';\ny.object({ POOL: ${schema} }).validateSync(process.env);\n`, {
      text: lines(`
        y.string()
        y.string().required()
        y.string().defined()
        y.string().ensure().max(3)
        y.string().required().notRequired()
        y.string().matches(/^a/, { excludeEmptyString: true })
        y.mixed().oneOf(['dev']).oneOf(['abc'])
        y.string().required().default('a')
        y.string().min(3).max(5)
        y.string().oneOf(['dev', 'abc'])
        y.string().matches(/^[a-z]+$/)`),
      number: [
        'y.number()',
        'y.number().nullable()',
        'y.number().transform((value) => value || 5)',
        'y.number().required().integer().min(1)',
        'y.number().positive().default(5)',
      ],
      boolean: ['y.boolean()'],
      url: ['y.string().url()'],
      email: ['y.string().email()'],
      uuid: ['y.string().uuid()'],
    }),
  ),
  valibot: library(
    ['valibot@1.6.0'],
    declarations((schema) => `import * as v from 'valibot';\nv.parse(v.object({ POOL: ${schema} }), process.env);\n`, {
      text: lines(`
        v.string()
        v.optional(v.string(), 'a')
        v.nullish(v.string())
        v.pipe(v.string(), v.nonEmpty())
        v.pipe(v.string(), v.minLength(3), v.maxLength(5))
        v.pipe(v.string(), v.regex(/^[a-z]+$/))
        v.picklist(['dev', 'abc'])
        v.union([v.literal(''), v.pipe(v.string(), v.minLength(3))])
        v.pipe(v.optional(v.string(), 'abc'), v.minLength(3))
        v.pipe(v.string(), v.trim(), v.maxLength(3))
        v.fallback(v.picklist(['dev']), 'dev')`),
      number: ['v.number()', 'v.pipe(v.string(), v.transform(Number), v.number())', 'v.pipe(v.string(), v.digits())'],
      boolean: ['v.optional(v.boolean(), false)'],
      url: ['v.pipe(v.string(), v.url())'],
      email: ['v.pipe(v.string(), v.email())'],
      host: ['v.pipe(v.string(), v.ip())'],
      uuid: ['v.pipe(v.string(), v.uuid())'],
    }),
  ),
  envalid: library(
    ['envalid@8.2.0'],
    declarations((spec) => `import * as e from 'envalid';\ne.cleanEnv(process.env, { POOL: e.${spec} });\n`, {
      text: ['str()', 'str({ default: undefined })', "str({ choices: ['dev', 'abc'], default: 'dev' })"],
      number: ['num()', 'num({ default: 5 })', 'num({ choices: [1, 5] })', 'port()'],
      boolean: ['bool()', 'bool({ default: false })'],
      url: ['url()'],
      email: ['email()'],
      host: ['host()'],
      json: ['json()'],
    }),
  ),
  convict: library(
    ['convict@6.2.5'],
    declarations(
      (entry) => `import convict from 'convict';\nconvict({ pool: { ${entry}, env: 'POOL' } }).validate();\n`,
      {
        text: [
          "format: String, default: 'a'",
          'format: String, default: null',
          "format: ['dev', 'abc'], default: 'dev'",
          'format: String, default: null, nullable: true',
        ],
        number: [
          "format: 'int', default: 5",
          "format: 'nat', default: 5",
          "format: 'port', default: 5",
          'format: Number, default: 5',
          'default: 5',
        ],
        boolean: ['format: Boolean, default: false'],
      },
    ),
  ),
  'env-var': library(
    ['env-var@7.5.0'],
    declarations((chain) => `import env from 'env-var';\nexport const pool = env.get('POOL').${chain};\n`, {
      text: ['asString()', 'required().asString()', "required().default('a').asString()", "asEnum(['dev', 'abc'])"],
      number: ['asInt()', 'default(5).asIntPositive()', 'asFloat()', 'required().asPortNumber()'],
      boolean: ['asBool()', 'asBoolStrict()'],
      url: ['asUrlString()'],
      email: ['asEmailString()'],
      json: ['asJson()', 'asArray()'],
    }),
  ),
};
