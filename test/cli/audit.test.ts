import fs from 'node:fs';
import { expect, test } from 'vitest';
import { encode } from '../../server/src/text/decode.ts';
import { commandLine } from '../support/command-line.ts';
import { git } from '../support/project.ts';
import { githubToken, random } from '../values/tokens.ts';

const TOKEN = githubToken();
const AS_TESTER = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];

const placesIn = ({ findings }) => findings.map(({ file, line, kind }) => `${file}:${line} ${kind}`);

test('it finds a secret that was deleted long ago, once, at the commit that brought it', async () => {
  const { envls, json, write, commit, at } = commandLine({
    '.env': `POOL=5\nSESSION_SECRET=${random(32)}\n`,
    'a.js': '',
  });
  const first = commit();
  write({ '.env': `\n\nSESSION_SECRET=${random(32)}\n` });
  commit();
  fs.rmSync(at('.env'));
  commit();
  expect((await json('audit')).findings).toMatchObject([
    { commit: first, file: '.env', line: 2, name: 'SESSION_SECRET', current: false },
  ]);
  const { code, all } = await envls('audit');
  expect([code, all.includes(`${first.slice(0, 10)}  .env:2`), all.includes(random(32))]).toEqual([1, true, false]);
  expect((await envls('audit --staged')).code).toBe(0);
});

test('it searches what git would take, in any encoding, and not what git ignores', async () => {
  const { root, json } = commandLine({
    '.gitignore': '.env\n',
    '.env': `REPO=${TOKEN}\n`,
    '.env.bak': encode(`# DB_PASSWORD=${random(24)}\r\n`, 'utf-16le-bom'),
    '.env.example': 'API_KEY=your-key-here\n',
    'docs/é "b".md': `One\ntwo ${TOKEN}\n`,
    id_rsa: `-----BEGIN RSA PRIVATE KEY-----\n${random(64)}\n`,
    'prod.tfstate': '{"resources": []}',
    'store.p12': Buffer.from([0x30, 0x82, 0, 0, 1, 2, 3]),
    '.aws/credentials': `[default]\naws_secret_access_key = ${random(40)}\n`,
  });
  git(root, 'init', '-q');
  expect(placesIn(await json('audit'))).toEqual([
    '.aws/credentials:1 key-file',
    '.env.bak:1 env-file',
    'docs/é "b".md:2 token',
    'id_rsa:1 key-file',
    'prod.tfstate:1 key-file',
    'store.p12:1 key-file',
  ]);
});

test('--staged reads the index, and not the disk', async () => {
  const { root, json, write } = commandLine({ 'a.js': `use('${TOKEN}');\n` });
  git(root, 'init', '-q');
  git(root, 'add', '.');
  write({ 'a.js': 'use(1);\n', 'b.js': `use('${TOKEN}');\n` });
  expect(placesIn(await json('audit --staged'))).toEqual(['a.js:1 token']);
});

test('it searches other branches, and what a merge itself brought', async () => {
  const { root, json, write, commit } = commandLine({ 'a.txt': '' });
  const first = commit();
  git(root, 'checkout', '-qb', 'side');
  write({ 'side.txt': `${TOKEN}\n` });
  const side = commit();
  git(root, 'checkout', '-qb', 'other', first);
  write({ 'a.txt': 'other\n' });
  commit();
  git(root, ...AS_TESTER, 'merge', '-q', '--no-commit', 'side');
  write({ 'a.txt': `${TOKEN}\n` });
  const merge = commit();
  git(root, 'checkout', '-q', first);
  expect((await json('audit')).findings).toMatchObject([
    { file: 'a.txt', commit: merge },
    { file: 'side.txt', commit: side },
  ]);
});

test('the configuration and comments allow a secret, in earlier commits too', async () => {
  const { json, write, commit } = commandLine({
    '.env.test': `DEMO_KEY=${TOKEN}\n`,
    'fixtures/a.txt': TOKEN,
    'a.js': `use('${TOKEN}');\n`,
  });
  commit();
  expect((await json('audit')).findings).toHaveLength(3);
  write({
    '.envls.json': '{ "exclude": ["fixtures/"], "secrets": { "allow": ["DEMO_*"] } }',
    'a.js': `use('${TOKEN}'); // envls-ignore\n`,
  });
  expect((await json('audit')).findings).toEqual([]);
});

test('it says when the clone is shallow, and when there is no repository', async () => {
  const { root, envls, write, commit } = commandLine({ 'a.txt': TOKEN });
  expect(await envls('audit')).toMatchObject({ code: 2, stderr: expect.stringContaining('not a git repository') });
  commit();
  write({ 'a.txt': '' });
  commit();
  git(root, 'clone', '-q', '--depth=1', `file://${root}`, 'clone');
  expect(await envls('audit clone')).toMatchObject({ code: 0, stdout: expect.stringContaining('shallow') });
});

test("the secret values of the project's private env files are found wherever git takes them", async () => {
  const [hook, password] = [random(30), 'Sorrel2024!'];
  const { envls, json, write, commit } = commandLine({
    '.gitignore': '.env\nsecrets/\n',
    'server/.env': `HOOK_SECRET=${hook}\nDB_URL=postgres://app:${password}@db/app\n`,
    'secrets/.env.production': 'SMTP_PASSWORD="marmalade"\n',
    'old.js': `replay('${hook}');\n`,
  });
  commit();
  write({ 'old.js': '', 'notes.md': `Log in with ${password}\nor marmalade, not marmalades\n` });
  const { findings } = await json('audit');
  expect(findings.map(({ file, line, description, current }) => [file, line, description, current])).toEqual([
    ['notes.md', 1, 'the value of DB_URL in server/.env', true],
    ['notes.md', 2, 'the value of SMTP_PASSWORD in secrets/.env.production', true],
    ['old.js', 1, 'the value of HOOK_SECRET in server/.env', false],
  ]);
  expect((await envls('audit')).all).not.toMatch(new RegExp(`${hook}|Sorrel|marmalade`));
});

test('a password for development, a public key and an allowed value are not searched for', async () => {
  const values = {
    DB_NAME: 'orchardly',
    DB_PASSWORD: 'orchardly',
    ROOT_PASSWORD: 'postgres',
    MQ_PASSWORD: 'burrowing',
    JWT_SECRET: 'local-dev-key',
    NEXT_PUBLIC_MAPS_KEY: random(30, 1),
    FIXTURE_TOKEN: random(30, 2),
  };
  const { envls, commit } = commandLine({
    '.gitignore': '.env\n',
    '.envls.json': '{ "secrets": { "allow": ["FIXTURE_*"] } }',
    '.env': Object.entries(values)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
    '.env.example': 'MQ_PASSWORD=burrowing\n',
    'notes.md': Object.values(values).join('\n'),
  });
  commit();
  expect(await envls('audit')).toMatchObject({ code: 0 });
});
