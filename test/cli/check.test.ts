import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { git } from '../support/project.ts';
import { githubToken } from '../values/tokens.ts';

const DRIFT = { '.env': 'LEFTOVER=1\n', 'src/a.js': 'use(process.env.ABSENT, process.env.POOL ?? 5);\n' };
const OPTIONS = Array.from({ length: 12 }, (_, at) => `use(process.env.OPTION_${at} ?? 1);\n`).join('');
const namesIn = ({ findings }: { findings: { name: string }[] }) => findings.map(({ name }) => name).sort();

test('the text report is grouped, gravest first, and ends with a summary', async () => {
  const { code, stdout, stderr } = await commandLine(DRIFT).envls('check');
  expect(stdout.split('\n').filter((line) => line.startsWith('  '))).toEqual([
    '  .env:1:1  warning  Environment variable "LEFTOVER" is defined in .env but never used  unused',
    '  src/a.js:1:17  warning  Environment variable "ABSENT" is not defined in .env  missing',
  ]);
  expect([code, stderr, stdout.split('\n').at(-2)]).toEqual([1, '', '2 warnings, 1 hint']);
});

test('hints are only counted unless they are asked for', async () => {
  const { envls } = commandLine({ '.env': '', 'a.js': OPTIONS });
  expect((await envls('check')).stdout).toBe('--severity hint lists 12 hints.\n\n12 hints\n');
  expect((await envls('check --severity hint')).stdout).toContain('"OPTION_11" is optional');
});

test('many infos are cut short unless they are asked for', async () => {
  const { envls } = commandLine({
    '.env': '',
    'a.js': OPTIONS,
    '.envls.json': '{ "rules": { "missing-optional": "info" } }',
  });
  expect((await envls('check')).stdout).toContain('and 2 more');
  expect((await envls('check --severity info')).stdout).toContain('OPTION_11');
});

test('findings of one rule at one place are one line of text, and each is in JSON', async () => {
  const { envls, json } = commandLine({ '.env.example': '', 'a.js': OPTIONS });
  expect((await envls('check')).stdout.split('\n').filter((line) => line.startsWith('  '))).toEqual([
    '  .env.example:1:1  info  .env.example does not list 12 variables: OPTION_0, OPTION_1, OPTION_10 and 9 more  not-in-example',
    '  --severity info names them all',
  ]);
  expect((await envls('check --severity info')).stdout).toContain('OPTION_8 and OPTION_9');
  expect((await json('check')).summary).toMatchObject({ info: 12, hint: 12 });
});

test('paths are relative to the current folder, but to the repository for CI services', async () => {
  const { envls, json, commit } = commandLine(DRIFT);
  commit();
  expect((await json('check', { folder: 'src' })).findings[0]).toMatchObject({
    file: 'a.js',
    line: 1,
    column: 17,
    endColumn: 23,
  });
  expect((await envls('check --format github', { folder: 'src' })).stdout).toContain('file=src/a.js,');
});

test('colour follows FORCE_COLOR and NO_COLOR', async () => {
  const { envls } = commandLine(DRIFT);
  expect((await envls('check', { env: { FORCE_COLOR: '1' } })).stdout).toContain('\x1b[33mwarning');
  expect((await envls('check', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
});

test.each([
  ['error', 0],
  ['hint', 1],
  ['never', 0],
  ['unused', 1],
  ['error,duplicate', 0],
  ['error,missing-optional', 1],
])('--fail-on %s exits with %i', async (failOn, code) => {
  expect(await commandLine(DRIFT).envls(`check --silent --fail-on ${failOn}`)).toMatchObject({ code, all: '' });
});

test.each([
  ['check nowhere', 'nowhere'],
  ['check --format nonsense', 'nonsense'],
  ['check --fail-on unsued', 'Did you mean "unused"?'],
  ['check --env staging', 'staging'],
  ['check --baseline absent.json', 'absent.json'],
  ['check --baseline .env', 'not a baseline'],
  ['check --config absent.json', 'absent.json'],
  ['check -f -', 'Standard input is empty'],
  ['chekc', 'Did you mean check?'],
  ['rules unsued', 'Did you mean "unused"?'],
  ['explain ABSETN', 'Did you mean "ABSENT"?'],
])('%s exits with 2 and names the cause', async (command, cause) => {
  const { code, stdout, stderr } = await commandLine(DRIFT).envls(command);
  expect([code, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(cause);
});

test('every command has help with an example', async () => {
  const { envls } = commandLine({});
  const commandsIn = async (help: string) =>
    [...(await envls(help)).stdout.matchAll(/^ {2}(\w+) +\S/gm)].map(([, name]) => name);
  const generators = (await commandsIn('generate --help'))
    .filter((name) => name !== 'envls')
    .map((kind) => `generate ${kind}`);
  const commands = [...(await commandsIn('help')), ...generators].filter((command) => command !== 'help');
  expect(commands).toHaveLength(20);
  for (const command of commands) {
    expect(await envls(`${command} --help`)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(`Examples:\n.*envls ${command}`),
    });
  }
});

test("other sources count where they are named: a file, standard input, the caller's variables", async () => {
  const { json } = commandLine({ '.env': '', 'extra.txt': 'ABSENT=1\n', 'a.js': 'use(process.env.ABSENT);\n' });
  const env = { ABSENT: '1' };
  expect(namesIn(await json('check', { env }))).toEqual(['ABSENT']);
  expect(namesIn(await json('check --process-env', { env }))).toEqual([]);
  expect(namesIn(await json('check --env-file extra.txt'))).toEqual([]);
  expect(namesIn(await json('check -f -', { input: '{"ABSENT": "a $b #c"}' }))).toEqual([]);
});

test('--output replaces an earlier report of any format, and nothing else without --force', async () => {
  const { envls, read } = commandLine(DRIFT);
  for (const format of ['text', 'json', 'github', 'sarif', 'gitlab', 'markdown', 'text']) {
    expect(await envls(`check --format ${format} --output out/report`)).toMatchObject({ code: 1, stdout: '' });
    expect(read('out/report')).toContain('ABSENT');
  }
  expect([(await envls('check --output .env')).code, read('.env')]).toEqual([2, DRIFT['.env']]);
  await envls('check --output .env --force');
  expect(read('.env')).toContain('2 warnings');
});

describe('a baseline', () => {
  test('hides old findings after lines move, and not one more of the same', async () => {
    const { envls, json, write } = commandLine({ '.env': '', 'a.js': 'use(process.env.OLD_ONE);\n' });
    expect((await envls('check --write-baseline known.json')).code).toBe(0);
    write({ 'a.js': '\n\nuse(process.env.OLD_ONE);\n' });
    expect((await envls('check --baseline known.json')).code).toBe(0);
    write({ 'a.js': 'use(process.env.NEW_ONE, process.env.OLD_ONE);\n', 'b.js': 'use(process.env.OLD_ONE);\n' });
    expect(namesIn(await json('check --baseline known.json'))).toEqual(['NEW_ONE', 'OLD_ONE']);
  });

  test('is no use of the keys that it lists', async () => {
    const { envls, json } = commandLine(DRIFT);
    await envls('check --write-baseline known.json');
    expect(namesIn(await json('check'))).toContain('LEFTOVER');
  });

  test('of a later version is refused', async () => {
    const { envls } = commandLine({ 'known.json': '{"version": 2}' });
    expect((await envls('check --baseline known.json')).stderr).toContain('version 2');
  });
});

test('--fix adds each key once and drops no value; --dry-run writes nothing', async () => {
  const { envls, read } = commandLine({
    '.env': 'STALE=keep-me',
    '.env.example': 'FIRST=\nSTALE=\n',
    'a.js': 'use(process.env.FIRST, process.env.SECOND);\n',
    'b.js': 'use(process.env.SECOND);\n',
  });
  expect((await envls('check --fix --dry-run')).stderr).toContain('Would fix .env');
  expect(read('.env')).toBe('STALE=keep-me');
  expect((await envls('check --fix --fail-on missing,out-of-sync,style')).code).toBe(0);
  expect(read('.env')!.split('\n').sort()).toEqual(['', 'FIRST=', 'SECOND=', 'STALE=keep-me']);
});

test('--fix keeps a secret out of git, and on a fresh clone adds to the template', async () => {
  const { root, envls, read } = commandLine({
    'web/.env': `REPO_TOKEN=${githubToken()}\n`,
    'api/.env.example': 'POOL=5\n',
    'api/a.js': 'use(process.env.ABSENT);\n',
  });
  git(root, 'init', '-q');
  expect((await envls('check --fix --fail-on error,missing,out-of-sync')).code).toBe(0);
  expect(git(root, 'check-ignore', 'web/.env')).toBe('web/.env\n');
  expect([read('api/.env'), read('api/.env.example')]).toEqual([undefined, 'POOL=5\nABSENT=\n']);
});

test('--fix writes a file that packages share through links once, with the keys of all', async () => {
  const app = (name: string) => ({ [`${name}/package.json`]: '{}', [`${name}/a.js`]: `use(process.env.${name});\n` });
  const { envls, at, read } = commandLine({ '.env': 'SET = 1\n', ...app('ONE'), ...app('TWO') });
  for (const link of ['ONE/.env', 'TWO/.env']) fs.symlinkSync('../.env', at(link));
  expect((await envls('check --fix --fail-on missing,style')).code).toBe(0);
  expect(read('.env')).toBe('SET=1\nONE=\nTWO=\n');
});

test('a baseline whose keys a formatter sorted uses no key, and one with a conflict says so', async () => {
  const entry = { count: 1, file: '.env', name: 'STALE', rule: 'unused' };
  const known = JSON.stringify({ findings: [entry], version: 1 });
  const { envls, write } = commandLine({ '.env': 'STALE=1\n', 'a.js': '', 'known.json': known });
  expect((await envls('check')).stdout).toContain('STALE');
  write({ 'known.json': `<<<<<<< HEAD\n${known}` });
  expect((await envls('check --baseline known.json')).stderr).toContain('merge conflict');
});

test('a file that check need not parse still shows that a library is in use', async () => {
  const { envls } = commandLine({
    '.env': 'OPENAI_API_KEY=x\nSENTRY_DSN=x\n',
    'package.json': '{ "dependencies": { "other": "1" } }',
    'a.js': "// import '@sentry/node';\nimport OpenAI from 'openai';\nif (process.env.NODE_ENV) new OpenAI();\n",
  });
  expect((await envls('check')).stdout.match(/"\w+"(?=.*never used)/g)).toEqual(['"SENTRY_DSN"']);
});
