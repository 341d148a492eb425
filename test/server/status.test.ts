import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { editorOn, ENTRY, PATIENTLY, type Editor } from '../support/editor.ts';

const CLONE = {
  'env-example-mongo': 'STORE=mongo\n',
  'env-example-postgres': 'STORE=postgres\nQUEUE_NAME=\nMAIL_TOKEN=<your-token>\n',
  'a.js': 'use(process.env.STORE, process.env.QUEUE_NAME, process.env.MAIL_TOKEN);\nuse(process.env.REGION_NAME);\n',
};

const statusOf = (editor: Editor, file?: string, position?: object) =>
  editor.request('envls/status', file && { uri: editor.uri(file), position });

test('a fresh clone is asked which template, and then told what validate says', async () => {
  const editor = await editorOn(CLONE);
  expect(await statusOf(editor)).toMatchObject({
    state: 'noEnvFile',
    text: 'env: no .env yet',
    absent: [{ label: '.env', templates: [{ label: 'env-example-mongo' }, { label: 'env-example-postgres' }] }],
  });
  await expect(editor.execute('createEnvFile')).rejects.toThrow('env-example-mongo, env-example-postgres');
  await expect(editor.execute('createEnvFile', { template: editor.uri('a.js') })).rejects.toThrow('Choose one');
  expect(editor.onDisk('.env')).toBeUndefined();

  const template = editor.uri('env-example-postgres');
  expect(await editor.execute('createEnvFile', { template })).toMatchObject({ uri: expect.stringMatching(/\.env$/) });
  expect(fs.statSync(editor.path('.env')).mode & 0o777).toBe(0o600);
  await expect(editor.execute('createEnvFile', { template })).rejects.toThrow('.env is there already');
  await expect.poll(() => editor.heard('envls/overviewChanged'), PATIENTLY).not.toEqual([]);

  const { text, problems } = await statusOf(editor);
  const command = spawnSync(process.execPath, [ENTRY, 'validate', '--format', 'json'], { cwd: editor.root });
  const said = (all: { name: string; message: string }[]) =>
    all.map(({ name, message }) => `${name} ${message}`).sort();
  expect(text).toBe('env: 3 to fill in');
  expect(said(problems)).toEqual(said(JSON.parse(String(command.stdout)).problems));

  editor.open('.env', 'STORE=postgres\nQUEUE_NAME=a\nMAIL_TOKEN=b\nREGION_NAME=c\n');
  expect(await statusOf(editor, '.env')).toMatchObject({ state: 'ready', text: 'env', problems: [] });
});

test('next goes through the env file, then the code, and round again', async () => {
  const editor = await editorOn({ ...CLONE, '.env': CLONE['env-example-postgres'] });
  const visited = [];
  let [file, position] = ['.env', { line: 0, character: 0 }];
  for (let click = 0; click < 4; click += 1) {
    const { location } = (await statusOf(editor, file, position)).next;
    [file, position] = [editor.file(location.uri), location.range.start];
    visited.push(`${file}:${position.line + 1}:${position.character + 1}`);
  }
  expect(visited).toEqual(['.env:2:12', '.env:3:12', 'a.js:2:17', '.env:2:12']);
});

test('in a monorepo the status is that of the file in focus, and else of all', async () => {
  const editor = await editorOn({
    'api/.env': 'ONE=\n',
    'api/a.js': 'use(process.env.ONE);\n',
    'web/.env': 'TWO=2\n',
    'web/a.js': 'use(process.env.TWO);\n',
  });
  expect(await statusOf(editor, 'web/a.js')).toMatchObject({ state: 'ready', text: 'env (web)' });
  expect((await statusOf(editor, 'api/a.js')).text).toBe('env (api): 1 to fill in');
  expect((await statusOf(editor, 'README.md')).text).toBe('env: 1 to fill in');
});

test('there is no tick where an env file cannot be read, and no status without any', async () => {
  const binary = await editorOn({ '.env': new Uint8Array([0, 1, 2, 0, 0, 0, 3]), 'a.js': 'use(process.env.ONE);\n' });
  expect(await statusOf(binary)).toMatchObject({ state: 'unknown', reason: '.env cannot be read.' });
  expect(await statusOf(await editorOn({ 'a.js': '' }))).toBeNull();
});

test('the server makes the offer itself to a client that shows no status', async () => {
  const window = { showMessage: {} };
  const own = await editorOn(CLONE, { window, initializationOptions: { showsStatus: true } });
  const plain = await editorOn(CLONE, { window, choice: 'Create it from env-example-mongo' });
  await expect.poll(() => plain.onDisk('.env'), PATIENTLY).toContain('STORE=mongo');
  await statusOf(own);
  expect([own, plain].map((editor) => editor.heard('window/showMessageRequest').length)).toEqual([0, 1]);
});

test('the overview has the problems too, and says who uses a key that no code reads', async () => {
  const editor = await editorOn({
    'package.json': '{ "dependencies": { "@sentry/node": "9" } }',
    '.env': 'ONE=\nSENTRY_DSN=\n',
    'a.js': 'use(process.env.ONE);\n',
  });
  await editor.settled();
  expect((await editor.request('envls/overview')).scopes[0].variables).toMatchObject([
    { name: 'ONE', problem: { message: 'is required but empty' } },
    { name: 'SENTRY_DSN', usedBy: expect.stringContaining('Sentry') },
  ]);
});
