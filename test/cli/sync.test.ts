import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startFrom, templatesToStartFrom } from '../../server/src/features/syncing/first-file.ts';
import { sync } from '../../server/src/features/syncing/sync.ts';
import { commandLine } from '../support/command-line.ts';
import { project } from '../support/project.ts';
import { githubToken } from '../values/tokens.ts';

async function synced(files: Record<string, string>, options = '', file = '.env') {
  const { envls, read } = commandLine(files);
  const command = `sync ${file} ${options}`.trim();
  expect((await envls(command)).code).toBe(0);
  const text = read(file);
  expect((await envls(command)).stdout).toContain('is up to date');
  return text;
}

test('it adds keys beside their neighbours, and keeps every byte that was there', async () => {
  const files = { '.env.example': 'DB_URL=\n# Connections\nPOOL=5\n', '.env': "# mine\r\nDB_URL='kept'\r\nORPHAN=1" };
  expect(await synced(files)).toBe("# mine\r\nDB_URL='kept'\r\n# Connections\r\nPOOL=5\r\nORPHAN=1");
});

test('--dry-run names the keys and writes nothing', async () => {
  const { envls, read } = commandLine({ '.env.example': 'POOL=5\n' });
  expect((await envls('sync --dry-run')).stdout).toBe('Would create .env\n  add  POOL\n');
  expect(read('.env')).toBeUndefined();
});

test('it names a key that it adds as a comment, once', async () => {
  const { envls } = commandLine({
    '.env': '',
    '.env.example': 'THEME=\n',
    'a.js': "use(process.env.THEME ?? 'dark');",
  });
  expect((await envls('sync')).stdout).toBe('Updated .env\n  add as a comment  THEME\n');
  expect((await envls('sync')).stdout).toBe('.env is up to date\n');
});

test("a fresh clone gets the template's layout and safe defaults, for its owner alone", async () => {
  const head = '# Database\nDB_URL=postgres://app:app@localhost/app\n\n# DEBUG=true\n';
  const { envls, read, at } = commandLine({ '.env.example': `${head}JWT_SECRET=secret\nREGION=<your region>\n` });
  expect((await envls('sync')).stdout).toContain(
    'Created .env from .env.example with 3 keys\nStill to fill in: REGION\n',
  );
  expect(read('.env')).toBe(`${head}JWT_SECRET=secret\nREGION=\n`);
  expect(fs.statSync(at('.env')).mode & 0o777).toBe(0o600);
});

test("a template's made-up password goes only into a new file for development", async () => {
  const template = 'DB_PASSWORD=postgres\n';
  expect(await synced({ '.env.example': `${template}REPO=${githubToken()}\n` })).toBe(`${template}REPO=\n`);
  expect(await synced({ '.env.example': template, '.env': 'DB_PASSWORD=mine\n' }, '--force')).toBe(
    'DB_PASSWORD=mine\n',
  );
  expect(await synced({ '.env.production.example': template }, '', '.env.production')).toBe('DB_PASSWORD=\n');
});

describe('several templates', () => {
  const files = {
    'env-example-mongo': 'DB=mongo\nSHARDS=1\n',
    'env-example-postgres': 'DB=postgres\nDB_PASSWORD=pg\n',
  };

  test('are named with --from, and the file then follows the one that it came from', async () => {
    const { envls, read, write } = commandLine(files);
    expect(await envls('sync')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--from[^]*env-example-mongo[^]*env-example-postgres/),
    });
    expect(read('.env')).toBeUndefined();
    await envls('sync --from env-example-postgres');
    write({ 'env-example-postgres': `${files['env-example-postgres']}POOL=5\n` });
    await envls('sync');
    expect(read('.env')).toBe('DB=postgres\nDB_PASSWORD=pg\nPOOL=5\n');
  });

  test('are offered with the one for development first, and without those for tests and production', async () => {
    const names = ['.env.azure.example', '.env.dev.example', '.env.prod.example', '.env.test.example'];
    const { index } = await project(Object.fromEntries(names.map((name) => [name, `FROM=${name}\n`])));
    const scope = index.scopes()[0]!;
    expect(templatesToStartFrom(scope, index)).toEqual(['.env.dev.example', '.env.azure.example']);
    expect(startFrom('.env.azure.example', scope, index)).toMatchObject({
      file: '.env',
      after: 'FROM=.env.azure.example\n',
    });
  });

  test('in several folders are named by folder', async () => {
    const { envls } = commandLine({ 'api/.env.example': 'POOL=5\n', 'web/.env.example': 'THEME=dark\n' });
    expect((await envls('sync')).stderr).toMatch(/envls sync api\n.*envls sync web\n/);
    expect((await envls('check')).stdout).toContain('"envls sync web" makes it from web/.env.example');
  });
});

test('check passes on a fresh clone, and names sync until there is an env file', async () => {
  const { envls } = commandLine({ '.env.example': 'POOL=5\n', 'a.js': 'use(process.env.POOL);\n' });
  expect(await envls('check')).toMatchObject({ code: 0, stdout: expect.stringContaining('"envls sync" makes it') });
  await envls('sync');
  expect((await envls('check')).stdout).not.toContain('envls sync');
});

test('a password for a host that is not local is never copied', async () => {
  const files = { '.env.example': 'DB_URL=postgres://admin:admin123@db.acme.io/app\n' };
  expect(await synced(files, '', '.env')).toBe('DB_URL=\n');
});

test('a new environment gets every key, and no local password', async () => {
  const files = { '.env.example': 'POOL=5\nDB_URL=postgres://app:app@localhost/app\n', '.env': 'POOL=1\n' };
  expect(await synced(files, '', '.env.staging')).toBe('POOL=5\nDB_URL=\n');
});

test('an overlay does not hide what lies beneath it', async () => {
  const files = { '.env.example': 'DB_URL=\nPOOL=5\n', '.env': 'DB_URL=real\n', '.env.staging': '' };
  expect(await synced(files, '', '.env.local')).toBe('POOL=5\n');
  expect(await synced(files, '', '.env.staging')).toBe('POOL=5\n');
});

test('a schema serves as a template', async () => {
  const schema = JSON.stringify({
    POOL: { type: 'number', default: 5, description: 'Connections' },
    DB_URL: { required: true },
  });
  expect(await synced({ 'env.schema.json': schema })).toBe('# Connections\nPOOL=5\nDB_URL=\n');
});

test('only --force replaces a value, and never with a blank', async () => {
  const files = { '.env.example': 'POOL=5\nAPI_KEY=\n', '.env': 'POOL=9 # tuned\nAPI_KEY=mine\n' };
  expect(await synced(files)).toBe(files['.env']);
  expect(await synced(files, '--force')).toBe('POOL=5 # tuned\nAPI_KEY=mine\n');
});

test('--sort moves keys with their comments, and --comment-orphans keeps the values', async () => {
  const files = {
    '.env.example': 'AAA=\nBBB=\n\nCCC=\n',
    '.env': '# Mine\n\nOLD="a\nb"\n# Third\nCCC=3\nBBB=2\nAAA=1',
  };
  expect(await synced(files, '--sort --comment-orphans')).toBe(
    '# Mine\n\nAAA=1\nBBB=2\n\n# Third\nCCC=3\n\n# OLD="a\n# b"\n',
  );
});

test('--sort refuses where the order decides a value', async () => {
  const env = 'HOST=db\nURL=${HOST}/app\n';
  const { envls, read } = commandLine({
    '.env.example': 'URL=\nHOST=\n',
    '.env': env,
    'requirements.txt': 'python-dotenv\n',
  });
  expect(await envls('sync --sort')).toMatchObject({ code: 2, stderr: expect.stringContaining('value of URL') });
  expect(read('.env')).toBe(env);
});

test('a secret in what it follows is not copied', async () => {
  const { envls, read } = commandLine({});
  await envls('sync --from -', { input: JSON.stringify({ POOL: '5', REPO: githubToken() }) });
  expect(read('.env')).toBe('POOL=5\nREPO=\n');
});

test('it asks for what is required and blank, and writes an answer so that it reads back', async () => {
  const { index } = await project({
    '.env.example': 'API_KEY=\nREGION=\nTHEME=\n',
    '.env': 'REGION=\n',
    'a.js': "use(process.env.API_KEY, process.env.REGION, process.env.THEME ?? 'dark');\n",
  });
  expect(sync('.env', index).blank).toMatchObject([
    { name: 'API_KEY', secret: true },
    { name: 'REGION', secret: false },
  ]);
  expect(sync('.env', index, { answers: new Map([['API_KEY', 'a#b ${c}']]) }).after).toBe(
    "API_KEY='a#b ${c}'\nREGION=\n# THEME=\n",
  );
});

test.each(['sync', 'sync .env.example', 'sync a.js', 'sync -'])(
  '%s has nothing to do, and says why',
  async (command) => {
    const { envls, root } = commandLine({ 'a.js': '' });
    expect((await envls(command)).code).toBe(2);
    expect(fs.readdirSync(root)).toEqual(['a.js']);
  },
);
