// What only a real process shows: pipes, signals, watching, and the scripts that call envls.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUNDLE, commandLine } from '../support/command-line.ts';
import { git } from '../support/project.ts';
import { githubToken } from '../values/tokens.ts';

const PATIENTLY = { timeout: 20_000 };

function start(root: string, args: string[], env = {}) {
  const child = spawn(process.execPath, [BUNDLE, ...args], { cwd: root, env: { PATH: process.env.PATH, ...env } });
  onTestFinished(() => void child.kill());
  const printed = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (printed.stdout += chunk));
  child.stderr.on('data', (chunk) => (printed.stderr += chunk));
  return { child, printed, ended: once(child, 'close').then(([code, signal]) => ({ code, signal, ...printed })) };
}

const MANY = { '.env': Array.from({ length: 3000 }, (_, at) => `KEY_${at}=1\n`).join('') };

test('a pipe gets all of a long report', async () => {
  const { stdout } = await start(commandLine(MANY).root, ['list', '--format', 'json']).ended;
  expect(JSON.parse(stdout).variables).toHaveLength(3000);
});

test('a reader that stops early ends it quietly', async () => {
  const { child, ended } = start(commandLine(MANY).root, ['list']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

describe('run', () => {
  const files = {
    '.env': 'GREETING=hello\nWHO=file\nLINE=${GREETING}-${WHO}\n',
    'a.js': 'console.log(process.env.LINE.trim(), process.env.WHO, process.argv[2]); process.exit(7);\n',
    'waits.js': "process.on('SIGTERM', () => process.exit(9)); console.log('ready'); setInterval(() => {}, 1000);\n",
  };

  test('lets the real environment win, uses no shell, and passes the exit code on', async () => {
    const { ended } = start(commandLine(files).root, ['run', '--', 'node', 'a.js', '$WHO; --env'], { WHO: 'real' });
    expect(await ended).toMatchObject({ code: 7, stdout: 'hello-real real $WHO; --env\n', stderr: '' });
  });

  test('starts nothing while a variable is missing', async () => {
    const needy = { '.env': '', 'a.js': `${files['a.js']}require(process.env.LINE);` };
    const { ended } = start(commandLine(needy).root, ['run', '--', 'node', 'a.js']);
    expect(await ended).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('LINE') });
  });

  test.each([
    ['SIGTERM', { code: 9 }],
    ['SIGINT', { signal: 'SIGINT' }],
  ] as const)('passes %s on, and ends as the command does', async (signal, end) => {
    const { child, printed, ended } = start(commandLine(files).root, ['run', 'node', 'waits.js']);
    await expect.poll(() => printed.stdout, PATIENTLY).toBe('ready\n');
    child.kill(signal);
    expect(await ended).toMatchObject(end);
  });

  test('names a command that is not there', async () => {
    const { ended } = start(commandLine(files).root, ['run', '--', 'no-such-command']);
    expect(await ended).toMatchObject({
      code: 2,
      stderr: 'envls: Cannot start no-such-command: there is no such command.\n',
    });
  });
});

test('check --watch reports again after a change', async () => {
  const { root, write } = commandLine({ '.env': '', 'a.js': 'use(process.env.ABSENT);\n' });
  const { printed } = start(root, ['check', '--watch']);
  await expect.poll(() => printed.stdout, PATIENTLY).toContain('ABSENT');
  write({ '.env': 'ABSENT=1\n' });
  await expect.poll(() => printed.stdout, PATIENTLY).toContain('No findings');
});

test('--watch names a fault of the configuration once, and goes on when it is mended', async () => {
  const { root, write } = commandLine({ '.env': '', 'a.js': 'use(process.env.ABSENT);\n' });
  const { printed } = start(root, ['check', '--watch']);
  await expect.poll(() => printed.stderr, PATIENTLY).toContain('Watching');
  write({ draft: '{' });
  fs.renameSync(path.join(root, 'draft'), path.join(root, '.envls.json'));
  await expect.poll(() => printed.stderr, PATIENTLY).toContain('Not valid JSON');
  write({ '.env': 'ABSENT=1\n' });
  await new Promise((resolve) => setTimeout(resolve, 400));
  fs.rmSync(path.join(root, '.envls.json'));
  await expect.poll(() => printed.stdout, PATIENTLY).toContain('No findings');
  expect(printed.stderr.match(/Not valid JSON/g)).toHaveLength(1);
});

test('generate --watch follows the code into a new folder', async () => {
  const { root, read, write } = commandLine({ 'a.js': 'use(process.env.FIRST);\n' });
  start(root, ['generate', 'types', '--watch']);
  await expect.poll(() => read('env.d.ts') ?? '', PATIENTLY).toContain('FIRST');
  write({ 'src/b.js': 'use(process.env.SECOND);\n' });
  await expect.poll(() => read('env.d.ts'), PATIENTLY).toContain('SECOND');
});

test('the pre-commit hook of init stops a secret, and the hook that was there still runs', async () => {
  const { root, at, envls, read, write, commit } = commandLine({ '.gitignore': 'node_modules\nran\n' });
  commit();
  write({
    'node_modules/.bin/envls': `#!/bin/sh\nexec node '${BUNDLE}' "$@"\n`,
    '.git/hooks/pre-commit': '#!/bin/sh\necho yes >ran\nexit 0\n',
  });
  for (const file of ['node_modules/.bin/envls', '.git/hooks/pre-commit']) fs.chmodSync(at(file), 0o755);
  await envls('init --hooks');
  commit();
  expect(read('ran')).toBe('yes\n');
  write({ 'a.js': `use('${githubToken()}');\n` });
  expect(commit).toThrow('a.js:1');
  expect(git(root, 'rev-list', '--count', 'HEAD')).toBe('2\n');
});

test('the post-merge hook of init says what a pull brought, and what .env lacks', async () => {
  const { root, at, envls, write, commit } = commandLine({
    '.gitignore': 'node_modules\n.env\n',
    'api/.env': 'OLD_THEME=dark\n',
    'api/a.js': 'use(process.env.OLD_THEME);\n',
  });
  const before = commit();
  write({ 'api/a.js': 'import a from "a";\nconnect(process.env.QUEUE_URL);\n' });
  const pulled = commit();
  git(root, 'reset', '--hard', before);
  write({ 'node_modules/.bin/envls': `#!/bin/sh\nexec node '${BUNDLE}' "$@"\n` });
  fs.chmodSync(at('node_modules/.bin/envls'), 0o755);
  await envls('init api --hooks');
  const { status, stderr } = spawnSync('git', ['merge', pulled], { cwd: root, encoding: 'utf8' });
  expect(status).toBe(0);
  expect(stderr).toMatch(/QUEUE_URL {2}new, required.*\n {4}Not yet in api\/.env\n[^]*OLD_THEME[^]*missing \(1\)/);
});
