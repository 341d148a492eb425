import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { project } from '../support/project.ts';

const GO = (body: string) => ({ 'main.go': `package main\nimport "os"\nfunc main() {\n${body}\n}` });
const NEED = 'use(process.env.BUCKET)';

describe('STORE=s3 requires the bucket, and STORE=disk does not', () => {
  test.each([
    ['a comparison', { 'a.js': `if (process.env.STORE === 's3') ${NEED};` }],
    ['an early return', { 'a.js': `function f() { if (process.env.STORE !== 's3') return; ${NEED}; } f();` }],
    ['one test of both', { 'a.js': "if (process.env.STORE === 's3' && !process.env.BUCKET) throw new Error();" }],
    [
      'one test of both, in Go',
      GO('if os.Getenv("BUCKET") == "" && os.Getenv("STORE") == "s3" {\npanic("no bucket")\n}'),
    ],
    ['a list', { 'a.js': `if (['s3', 'r2'].includes(process.env.STORE)) ${NEED};` }],
    [
      'cases that fall through',
      { 'a.js': `switch (process.env.STORE) { case 's3': case 'r2': ${NEED}; break; default: }` },
    ],
    ['a change of case', { 'a.js': `if (process.env.STORE?.toUpperCase() === 'S3') ${NEED};` }],
    [
      'an imported predicate',
      {
        'b.js': "export const isS3 = () => process.env.STORE === 's3';",
        'a.js': `import { isS3 } from './b.js'; if (isS3()) ${NEED};`,
      },
    ],
    [
      'an imported object',
      {
        'b.js': "export const c = { store: process.env.STORE ?? 'disk' };",
        'a.js': `import { c } from './b.js'; if (c.store === 's3') ${NEED};`,
      },
    ],
    ['Python', { 'a.py': 'import os\nmatch os.getenv("STORE"):\n  case "s3":\n    use(os.environ["BUCKET"])' }],
    ['Go', GO('switch os.Getenv("STORE") {\ncase "s3":\nuse(os.Getenv("BUCKET"))\n}')],
    ['Go with no value', GO('switch {\ncase os.Getenv("STORE") == "s3":\nuse(os.Getenv("BUCKET"))\n}')],
    [
      'Rust',
      {
        'main.rs':
          'fn main() { match std::env::var("STORE").as_deref() { Ok("s3") => go(std::env::var("BUCKET").unwrap()), _ => () } }',
      },
    ],
    [
      'Java',
      {
        'A.java': 'class A { void main() { if ("s3".equals(System.getenv("STORE"))) use(System.getenv("BUCKET")); } }',
      },
    ],
    ['Ruby', { 'a.rb': 'use(ENV.fetch("BUCKET")) if ENV["STORE"] == "s3"' }],
  ])('%s', async (_, files) => {
    const { findings, write } = await project({ '.env': 'STORE=disk', ...files });
    expect(findings('missing')).toEqual([]);
    await write({ '.env': 'STORE=s3' });
    expect(findings('missing')).toMatchObject([
      { name: 'BUCKET', message: expect.stringMatching(/because of STORE$/) },
    ]);
  });
});

test.each([
  ['a value turns it on', 'if (process.env.ON)', 'ON=1', true],
  ['a blank does not', 'if (process.env.ON)', 'ON=', false],
  ['nor does a placeholder', 'if (process.env.ON)', 'ON=changeme', false],
  ['nor does false', 'if (process.env.ON)', 'ON=false', false],
  ['a default turns it on', "if ((process.env.ON ?? 'yes') === 'yes')", '', true],
  ['an unset opt-out leaves it on', 'if (!process.env.OFF)', '', true],
  ['an unknown part leaves it off', 'if (process.env.ON && user.pays)', 'ON=1', false],
  ['development may be under way', "if (process.env.NODE_ENV !== 'development')", '', false],
  ["another expression's fallback is not its own", "const on = process.env.ON; show(on ?? 'x'); if (on)", '', false],
])('%s', async (_, condition, env, isRequired) => {
  const { check } = await project({ '.env': env, 'a.js': `${condition} ${NEED};` });
  expect(check('missing')).toEqual(isRequired ? ['missing BUCKET a.js:1'] : []);
});

describe('a function that refuses to work while its feature is off needs its keys only while that is on', () => {
  const PHP = (guard) => ({
    'composer.json': '{ "require": { "laravel/framework": "^12" } }',
    'app/Till.php': `<?php function pay() { ${guard}; charge(env('BUCKET')); }`,
  });
  const KOTLIN = 'fun pay() { check(System.getenv("TILL_ENABLED") == "true"); charge(System.getenv("BUCKET")) }';
  test.each([
    ['a throw', { 'a.js': `export function pay() { if (!process.env.TILL_ENABLED) throw new Error(); ${NEED}; }` }],
    [
      'an imported flag',
      {
        'b.js': "export const isCloud = process.env.TILL_ENABLED === 'true';",
        'a.js': `import { isCloud } from './b.js'; export function pay() { if (!isCloud) { log(); throw off; } ${NEED}; }`,
      },
    ],
    [
      'Python',
      {
        'a.py':
          'import os\ndef pay():\n  if not os.getenv("TILL_ENABLED"):\n    raise Off()\n  use(os.environ["BUCKET"])',
      },
    ],
    ['throw_unless', PHP("throw_unless(env('TILL_ENABLED'), new Off())")],
    ['abort_if', PHP("abort_if(!env('TILL_ENABLED'), 404)")],
    ["Kotlin's check", { 'A.kt': KOTLIN }],
  ])('%s', async (_, files) => {
    const { findings, write } = await project({ '.env': 'OTHER=1', ...files });
    expect(findings('missing')).toEqual([]);
    await write({ '.env': 'TILL_ENABLED=true' });
    expect(findings('missing')).toMatchObject([{ name: 'BUCKET' }]);
  });

  test('a failure for lack of the key itself still counts', async () => {
    const code = 'function start() { if (process.env.TILL_ENABLED && !process.env.KEY) throw new Error(); } start();';
    expect((await project({ '.env': 'TILL_ENABLED=1', 'a.js': code })).check('missing')).toEqual([
      'missing KEY a.js:1',
    ]);
  });
});

test.each([
  ['either of two will do', '!process.env.KEY && !process.env.OTHER_KEY', []],
  ['the rest is unknown', '!options.key && !process.env.KEY', []],
  ['only production fails', "process.env.NODE_ENV === 'production' && !process.env.KEY", []],
  ['both are needed', 'process.env.ON && (!process.env.KEY || !process.env.OTHER_KEY)', ['KEY', 'OTHER_KEY']],
  ['only tests do not', "process.env.NODE_ENV !== 'test' && !process.env.KEY", ['KEY']],
])('a failure under several tests, where %s', async (_, condition, names) => {
  const { findings } = await project({ '.env': 'ON=1', 'a.js': `if (${condition}) throw new Error();` });
  expect(findings('missing').map(({ name }) => name)).toEqual(names);
});

const SHOP = {
  '.env': 'STORE=disk\nTILL_KEY=\n',
  'package.json': '{ "scripts": { "start": "node main.js", "seed": "node scripts/seed.js" } }',
  'main.js':
    "import { open } from './db.js';\nopen();\nif (process.env.STORE === 's3') use(process.env.BUCKET);\non('pay', () => pay(process.env.TILL_KEY));",
  'db.js': 'const url = process.env.DB_URL;\nexport function open() {\n  connect(url);\n}',
  'scripts/seed.js': 'use(process.env.SEED_KEY);',
};

test('a warning leads from the entry point to the use', async () => {
  const [finding, ...others] = (await project(SHOP)).findings('missing');
  expect(others).toEqual([]);
  expect(finding.related.map(({ file, range }) => `${file}:${range.start.line + 1}`)).toEqual(['main.js:2', 'db.js:3']);
});

test.each([
  ['DB_URL', 'Required: db.js:3 uses it unchecked, and main.js leads there.'],
  ['BUCKET', 'Required when STORE selects it, which is not so in this environment.'],
  ['SEED_KEY', 'Only scripts/seed.js needs it.'],
  ['STORE', 'Optional: the code has a fallback, or only tests it.'],
])('explain says why %s is needed or not', async (name, sentence) => {
  expect((await commandLine(SHOP).json(`explain ${name}`)).need).toBe(sentence);
});

test("validate checks the application's start, with the caller's switches", async () => {
  const { json } = commandLine(SHOP);
  const problems = async (env) => (await json('validate', { env })).problems.map(({ name }) => name);
  expect(await problems({})).toEqual(['DB_URL']);
  expect(await problems({ DB_URL: 'x', STORE: 's3' })).toEqual(['BUCKET']);
});

test.each(['node scripts/seed.js', 'npm run seed'])('run -- %s checks that tool', async (command) => {
  const { code, stderr } = await commandLine(SHOP).envls(`run -- ${command}`);
  expect([code, stderr.match(/^[A-Z_]+(?= )/gm)]).toEqual([1, ['SEED_KEY']]);
});

test("validate leaves out a sibling application, and a schema's PORT is not the platform's", async () => {
  const { json, commit } = commandLine({
    'lib/package.json': '{ "name": "lib" }',
    'lib/index.js': 'export const mail = () => send(process.env.RELAY);',
    'web/package.json': '{ "dependencies": { "lib": "*", "zod": "3" } }',
    'web/.env': '',
    'web/main.js': 'import { z } from "zod"; z.object({ PORT: z.string() }).parse(process.env);',
    'worker/package.json': '{ "dependencies": { "lib": "*" } }',
    'worker/.env': '',
    'worker/main.js': 'import { mail } from "lib"; mail();',
  });
  commit();
  const problems = async (folder) => (await json('validate', { folder })).problems.map(({ name }) => name);
  expect([await problems('web'), await problems('worker')]).toEqual([['PORT'], ['RELAY']]);
});
