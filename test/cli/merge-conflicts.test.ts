import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { editorOn } from '../support/editor.ts';
import { project } from '../support/project.ts';

const conflict = (ours: string, theirs: string) =>
  [`${'<'.repeat(7)} HEAD`, ours, '='.repeat(7), theirs, `${'>'.repeat(7)} other`, ''].join('\n');
const POOL = conflict('POOL=5', 'POOL=20');
const CODE = 'use(process.env.POOL, process.env.QUEUE);\n';

test.each([
  ['sync', '.env', { '.env': POOL, '.env.example': 'QUEUE=jobs\n' }],
  ['sync --dry-run', '.env.example', { '.env.example': POOL }],
  ['sync --force --from other.env', 'other.env', { '.env': '', 'other.env': POOL }],
  ['generate example', '.env', { '.env': POOL }],
  ['generate example --force', '.env.example', { '.env.example': POOL }],
  ['generate zod', '.env.example', { '.env.example': POOL }],
  ['generate types --force', 'env.d.ts', { '.env': 'POOL=1\n', 'env.d.ts': conflict('// a', '// b') }],
  ['encrypt', '.env', { '.env': POOL }],
  ['init --gitignore', '.gitignore', { '.gitignore': conflict('a', 'b') }],
  ['check --write-baseline known.json', 'known.json', { 'known.json': conflict('{}', '[]') }],
])('%s refuses where %s has a merge conflict', async (command, conflicted, files) => {
  const { envls, read } = commandLine({ 'a.js': CODE, ...files });
  const { code, stderr } = await envls(command, { env: { ENVLS_PASSPHRASE: 'long enough' } });
  expect({ code, stderr }).toEqual({
    code: 2,
    stderr: `envls: ${conflicted} has a merge conflict. Resolve it first.\n`,
  });
  for (const [file, text] of Object.entries(files)) expect(read(file)).toBe(text);
});

test('--fix leaves such a file alone, copies nothing from it, and mends the rest', async () => {
  const { envls, read } = commandLine({ '.env.example': POOL, '.env': 'A=1\nA=1\n', 'a.js': CODE });
  expect((await envls('check --fix')).stdout).toContain('This file has a merge conflict');
  expect(read('.env.example')).toBe(POOL);
  expect(read('.env')).toContain('QUEUE=');
  expect(read('.env')).not.toContain('POOL');
});

test('no fix creates an env file from such a template', async () => {
  const { fixes } = await project({ '.env.example': POOL, 'a.js': CODE });
  expect(fixes('missing', 'QUEUE')).toEqual([]);
});

test('a ruler of equals signs is no conflict', async () => {
  const { envls } = commandLine({ '.env.example': `${'='.repeat(7)}\nPOOL=5\n` });
  expect((await envls('sync')).code).toBe(0);
});

test('the editor offers no edit of such a file, and its commands and rename refuse', async () => {
  const editor = await editorOn({ '.env': POOL, '.env.example': 'POOL=\nQUEUE=\n', 'a.js': CODE });
  editor.open('.env');
  await editor.settled();
  const textDocument = { uri: editor.uri('.env') };
  const range = { start: { line: 0, character: 0 }, end: { line: 5, character: 0 } };
  const actions = await editor.request('textDocument/codeAction', {
    textDocument,
    range,
    context: { diagnostics: [] },
  });
  expect(actions).not.toEqual([]);
  expect(actions.filter(({ title }) => !title.includes('.envls.json'))).toEqual([]);
  const rename = { textDocument, position: { line: 1, character: 1 }, newName: 'SIZE' };
  await expect(editor.request('textDocument/rename', rename)).rejects.toThrow('merge conflict');
  for (const command of ['envls.sync', 'envls.generateExample']) {
    const answer = editor.request('workspace/executeCommand', { command, arguments: [textDocument] });
    await expect(answer, command).rejects.toThrow('merge conflict');
  }
});
