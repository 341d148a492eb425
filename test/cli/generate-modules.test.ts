import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';

const FILES = {
  'package.json': '{ "type": "module" }',
  '.env.example': '# Ends with */ on purpose\nDB_URL=\nodd-name=1\n',
  'env.schema.json': JSON.stringify({ LEVEL: { type: 'enum', enum: ['debug', 'info'], default: 'info' } }),
  'a.js': `use(process.env.DB_URL, Number(process.env.POOL ?? '5'), process.env.CACHE_ENABLED ?? 'true');
use(process.env['odd-name'], process.env.GREETING ?? 'say "hi" \\\\ */', process.env.JWT_SECRET ?? 'canary', process.env.SENTRY_DSN ?? null);\n`,
};
const VALID = { DB_URL: 'postgres://db/app', 'odd-name': '1' };

async function generated(kinds: string[], more = {}) {
  const cli = commandLine({ ...FILES, ...more });
  for (const kind of kinds) {
    expect((await cli.envls(`generate ${kind}`)).code).toBe(0);
    expect((await cli.envls(`generate ${kind} --check`)).code).toBe(0);
  }
  fs.symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), cli.at('node_modules'));
  return cli;
}

function typeErrors(root: string, files: string[]) {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      noEmit: true,
      module: 'nodenext',
      lib: ['es2023'],
      types: ['node'],
      typeRoots: ['node_modules/@types'],
    },
    root,
  );
  const program = ts.createProgram(
    files.map((file) => `${root}/${file}`),
    options,
  );
  const own = files.map((file) => program.getSourceFile(`${root}/${file}`));
  const diagnostics = own.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  return diagnostics.map(
    ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  );
}

test('everything generated compiles, with the types that the code shows', async () => {
  const modules = ['zod', 't3', 'envalid'];
  const { root, write } = await generated(['types', ...modules.map((kind) => `${kind} -o ${kind}.ts`)], {
    'b.js': 'use(import.meta.env.VITE_API_URL);\n',
  });
  const uses = modules.map(
    (kind) => `import { env as ${kind} } from './${kind}.js';
export const of_${kind}: [string, number, boolean, 'debug' | 'info'] = [${kind}.DB_URL, ${kind}.POOL, ${kind}.CACHE_ENABLED, ${kind}.LEVEL];`,
  );
  write({
    'use.ts': `${uses.join('\n')}
export const required: string[] = [process.env.DB_URL, import.meta.env.VITE_API_URL];
// @ts-expect-error
export const optional: string = process.env.POOL;`,
  });
  expect(typeErrors(root, ['env.d.ts', 'use.ts', ...modules.map((kind) => `${kind}.ts`)])).toEqual([]);
});

describe.each(['zod', 't3', 'envalid'])('the %s module', (kind) => {
  test('converts, fills in defaults and refuses, with the real library', async () => {
    const { root, read, write } = await generated([kind], { 'b.js': 'use(process.env.PUBLIC_TITLE ?? "Shop");\n' });
    expect(read('env.ts')).not.toContain('canary');
    const { outputText } = ts.transpileModule(read('env.ts')!, { compilerOptions: { module: ts.ModuleKind.ESNext } });
    write({ 'env.js': `${outputText}\nconsole.log(JSON.stringify({ ...env }));` });
    const run = (env: Record<string, string>) =>
      spawnSync(process.execPath, ['env.js'], { cwd: root, env, encoding: 'utf8' });

    expect(JSON.parse(run({ ...VALID, CACHE_ENABLED: 'false' }).stdout)).toEqual({
      ...VALID,
      CACHE_ENABLED: false,
      GREETING: 'say "hi" \\ */',
      LEVEL: 'info',
      POOL: 5,
      PUBLIC_TITLE: 'Shop',
    });
    const refused = run({ POOL: 'many', LEVEL: 'loud' });
    expect(refused.status).toBe(1);
    for (const name of ['DB_URL', 'POOL', 'LEVEL']) expect(refused.stderr).toContain(name);
  });
});

test.each(['zod', 't3', 'envalid'])('the %s module never turns a blank into 0', async (kind) => {
  const { root, read, write } = await generated([kind], {
    'b.js': 'use(Number(process.env.WORKERS));\nif (process.env.RETRIES) use(Number(process.env.RETRIES));\n',
  });
  const { outputText } = ts.transpileModule(read('env.ts')!, { compilerOptions: { module: ts.ModuleKind.ESNext } });
  write({ 'env.js': `${outputText}\nconsole.log(JSON.stringify({ ...env }));` });
  const run = (env: Record<string, string>) =>
    spawnSync(process.execPath, ['env.js'], { cwd: root, env: { ...VALID, ...env }, encoding: 'utf8' });

  expect(run({ WORKERS: '' })).toMatchObject({ status: 1, stderr: expect.stringContaining('WORKERS') });
  const { status, stdout } = run({ WORKERS: '2', POOL: '', RETRIES: '' });
  // envalid refuses a blank number, whatever its default.
  if (kind === 'envalid') return expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ WORKERS: 2, POOL: 5 });
  expect(JSON.parse(stdout)).not.toHaveProperty('RETRIES');
});

test('a module has what the application takes from its environment, and nothing of others', async () => {
  const { envls } = commandLine({
    'package.json': JSON.stringify({ scripts: { start: 'node a.js' }, dependencies: { '@sentry/node': '9' } }),
    '.env.example': 'DB_HOST=\nLEFT_OVER=\nADMINER_PORT=8081\nSEED_SIZE=\nSENTRY_DSN=\nFIXTURES=\n',
    'compose.yaml': 'services:\n  adminer: { image: adminer, ports: ["${ADMINER_PORT}:8080"] }\n',
    'a.js': 'use(process.env.DB_HOST);\n',
    'a.test.js': 'use(process.env.FIXTURES);\n',
    'scripts/seed.js': 'use(process.env.SEED_SIZE);\n',
  });
  const keysOf = async (kind: string) => (await envls(`generate ${kind} -o -`)).stdout.match(/[A-Z_]{5,}\??(?=:)/g);
  expect(await keysOf('zod')).toEqual(['DB_HOST', 'SENTRY_DSN']);
  expect(await keysOf('types')).toEqual(['DB_HOST', 'SEED_SIZE?', 'SENTRY_DSN?']);
});

test.each(['zod', 't3', 'envalid'])('the %s module keeps what code now takes from it alone', async (kind) => {
  const { envls, write } = commandLine({
    '.env.example': 'DB_HOST=\n',
    'a.ts': "use(process.env.DB_HOST, Number(process.env.WORKERS), Number(process.env.POOL ?? '5'));\n",
  });
  await envls(`generate ${kind}`);
  write({ 'a.ts': "import { env } from './env';\nuse(process.env.DB_HOST, env.WORKERS, env.POOL);\n" });
  expect(await envls(`generate ${kind} --check`)).toMatchObject({ code: 0, stdout: '' });
});

test('with no code to go by, a module follows the template', async () => {
  const { envls, read } = commandLine({ '.env.example': 'DB_HOST=\n' });
  await envls('generate zod');
  expect(read('env.ts')).toContain('DB_HOST: z.string().min(1),');
  expect((await envls('generate zod --check')).code).toBe(0);
});

test.each([
  ['# ------\n# Mail things\n# ------\n', undefined],
  ['# ------\r\n# Mail things\r\n# ------\r\n', undefined],
  ['# Mail things\n# ======\n# Where it goes out\n', 'Where it goes out'],
  ['# --- Mail things ---\n', undefined],
  ['### Mail things ###\n', undefined],
  ['# [Mail]\n', undefined],
  ['# Mail\n', undefined],
  ['# Outgoing mail settings\n', undefined],
  ['# Where it goes out\n', 'Where it goes out'],
  ['## Where it goes out...\n', 'Where it goes out...'],
  ['# Optional\n', 'Optional'],
])('under %j the description is %j', async (comment, description) => {
  const { envls } = commandLine({
    '.env.example': `${comment}MAIL_HOST=\nMAIL_USER=\n`,
    'a.js': 'use(process.env.MAIL_HOST, process.env.MAIL_USER);\n',
  });
  expect(/\/\*\* ?([^]*?) \*\//.exec((await envls('generate zod -o -')).stdout)?.[1]).toBe(description);
});

test('it names the module or the templates that the project already has', async () => {
  const { envls } = commandLine({
    'env-example-a': 'DB_URL=\n',
    'env-example-b': 'DB_URL=\n',
    'src/env.mjs':
      "import { z } from 'zod';\nexport const env = z.object({ DB_URL: z.string() }).parse(process.env);\n",
  });
  expect((await envls('generate t3')).stderr).toContain('src/env.mjs already declares one of these variables with zod');
  expect((await envls('generate example')).stderr).toContain('already has env-example-a, env-example-b');
  expect((await envls('generate t3')).stderr).toBe('env.ts is up to date\n');
});

test('--check notices a change, and a file of the user is replaced only with --force', async () => {
  const { envls, read, write } = await generated(['zod']);
  write({ 'a.js': 'use(process.env.DB_URL);\n', 'env.d.ts': '// Mine\n' });
  expect(await envls('generate zod --check')).toMatchObject({ code: 1, stdout: expect.stringContaining('-   POOL') });
  expect([(await envls('generate types')).code, read('env.d.ts')]).toEqual([2, '// Mine\n']);
  await envls('generate types --force');
  expect(read('env.d.ts')).toContain('DB_URL: string;');
});

test("one person's own .env changes nothing where there is a template", async () => {
  const { envls, write } = await generated(['types']);
  write({ '.env': '# My own note\nPOOL=9\nMINE=1\n' });
  expect((await envls('generate types --check')).code).toBe(0);
});
