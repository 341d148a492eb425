import { expect, test } from 'vitest';
import { editorOn, type Editor } from '../support/editor.ts';

const messagesIn = (editor: Editor, file: string) => editor.diagnostics.get(file)?.map(({ message }) => message) ?? [];

test('findings at one place are one diagnostic, with one fix for all and one for each', async () => {
  const editor = await editorOn({
    '.env.example': 'TITLE=Shop\n',
    'a.js': ['TITLE', 'D', 'C', 'B', 'A'].map((name) => `use(process.env.${name} ?? 1);\n`).join(''),
  });
  editor.open('.env.example');
  await editor.settled();
  expect(messagesIn(editor, '.env.example')).toEqual(['.env.example does not list 4 variables: A, B, C and 1 more']);

  const actions = await editor.ask('codeAction', '.env.example', '', { context: { diagnostics: [] } });
  expect(actions.slice(0, 5).map(({ title }: { title: string }) => title)).toEqual([
    'Add them all to .env.example',
    ...['A', 'B', 'C', 'D'].map((name) => `Add ${name} to .env.example`),
  ]);
  expect(actions[0].diagnostics).toEqual(editor.diagnostics.get('.env.example'));
  editor.apply(actions[0].edit);
  await editor.settled();
  expect(editor.text('.env.example')).toBe('TITLE=Shop\n# A=1\n# B=1\n# C=1\n# D=1\n');
  expect(messagesIn(editor, '.env.example')).toEqual([]);
});

const HINTED = {
  '.env': '',
  '.env.example': '# LISTED=\n',
  'a.js': 'use(process.env.POOL ?? 5);\nif (process.env.LISTED) a();\nif (process.env.TRACE) b();\n',
};

test('a hint is not shown where the read has a default or the template lists the name, but keeps its fixes', async () => {
  const editor = await editorOn(HINTED);
  editor.open('a.js');
  await editor.settled();
  expect(editor.shown('missing-optional')).toEqual(['missing-optional TRACE a.js']);
  const actions = await editor.ask('codeAction', 'a.js', 'POO', { context: { diagnostics: [] } });
  expect(actions[0]).toMatchObject({ title: 'Add POOL to .env', diagnostics: [] });
  expect(actions).not.toContainEqual(expect.objectContaining({ title: expect.stringMatching(/^Ignore/) }));
});

test('every optional read is shown once the project raises the severity', async () => {
  const editor = await editorOn({ ...HINTED, '.envls.json': '{ "rules": { "missing-optional": "info" } }' });
  await editor.settled();
  expect(editor.shown('missing-optional')).toHaveLength(3);
});
