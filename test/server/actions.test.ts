import fs from 'node:fs';
import { expect, test } from 'vitest';
import { actionsAt } from '../../server/src/features/editing/actions.ts';
import { editorOn, type Editor } from '../support/editor.ts';
import { project, type Files } from '../support/project.ts';

/** Takes the action with this title on the rule's first finding, and gives the changed texts. The finding must go. */
async function taken(title: string, rule: string, files: Files) {
  const { workspace, findings, preview, apply } = await project(files);
  const [{ file, range }, ...others] = findings(rule) as [ReturnType<typeof findings>[0]];
  const action = actionsAt(workspace, file, range).find((candidate) => candidate.title.startsWith(title));
  if (!action) return undefined;
  const texts = preview({ ...action, safe: false });
  await apply({ ...action, safe: false });
  expect(findings(rule).length).toBeLessThanOrEqual(others.length);
  return texts;
}

/** Applies the first action, and runs its command. */
async function takeFirst(editor: Editor, file: string, needle: string) {
  await editor.settled();
  const [{ edit, command }] = await editor.ask('codeAction', file, needle, { context: { diagnostics: [] } });
  editor.apply(edit);
  await editor.request('workspace/executeCommand', command);
}

const ABSENT = { '.env': '', 'a.js': 'use(process.env.ABSENT);\n' };

test.each([
  ['a.js', '«// envls-ignore missing\r\n»const a = { b: use(process.env.ABSENT) };\r\n'],
  ['a.jsx', 'const a = (\n  <p>\n    {use(process.env.ABSENT« /* envls-ignore missing */»)}\n  </p>\n);\n'],
  ['a.ts', "const a = `\n  ${process.env['ABSENT'« /* envls-ignore missing */»]}\n`;\n"],
  ['a.py', 'import os\ndef f():\n«    # envls-ignore missing\n»    x = os.environ["ABSENT"]\n'],
  ['a.php', "<p>\n<?php go(getenv('ABSENT'« /* envls-ignore missing */»)); ?>\n"],
  ['a.go', 'package a\nimport "os"\n«// envls-ignore missing\n»var x = os.Getenv("ABSENT")\n'],
])('"ignore on this line" writes a comment that suits %s', async (file, marked) => {
  const files = { '.env': '', [file]: marked.replace(/«[^»]*»/, '') };
  expect(await taken('Ignore missing on', 'missing', files)).toEqual({ [file]: marked.replace(/[«»]/g, '') });
});

test.each([
  ['a.py', 'import os\nx = f"""\n{os.environ["ABSENT"]}\n"""\n'],
  ['a.go', 'package a\nimport "os"\nvar x = `a\n` + os.Getenv("ABSENT")\n'],
  ['A.java', 'class A { String s = """\n  a""" + System.getenv("ABSENT"); }\n'],
  ['a.rs', 'fn f() { format!("a\n{}", std::env::var("ABSENT").unwrap()); }\n'],
  ['a.sh', 'run \\\n  "${ABSENT:?}"\n'],
  ['b.sh', 'cat <<END\n${ABSENT:?}\nEND\n'],
])('"ignore on this line" is not offered where a comment would change %s', async (file, text) => {
  expect(await taken('Ignore missing on', 'missing', { '.env': '', [file]: text })).toBeUndefined();
});

test('a key is ignored in its env file', async () => {
  expect(await taken('Ignore unused on', 'unused', { '.env': 'STALE=1\n', 'a.js': '' })).toEqual({
    '.env': '# envls-ignore unused\nSTALE=1\n',
  });
});

test('"ignore in the project" makes the configuration, or keeps what it has', async () => {
  const ignored = async (config?: string) =>
    (await taken('Ignore "ABSENT"', 'missing', { ...ABSENT, ...(config && { '.envls.json': config }) }))?.[
      '.envls.json'
    ];
  expect(await ignored()).toBe('{\n  "ignore": [\n    "ABSENT"\n  ]\n}\n');
  expect(await ignored('{\n\t// Ours.\n\t"ignore": [\n\t\t"A"\n\t]\n}\n')).toBe(
    '{\n\t// Ours.\n\t"ignore": [\n\t\t"A",\n\t\t"ABSENT"\n\t]\n}\n',
  );
});

test('a malformed configuration is not edited', async () => {
  const { workspace, findings, write } = await project(ABSENT);
  await write({ '.envls.json': '{ "ignore": ' });
  const titles = actionsAt(workspace, 'a.js', findings('missing')[0]!.range).map(({ title }) => title);
  expect(titles.filter((title) => title.startsWith('Ignore'))).toEqual(['Ignore missing on this line']);
});

test("all of a scope's missing keys are added at once, and no other's", async () => {
  const files = {
    'api/.env': 'SET=1',
    'api/a.js': 'use(process.env.ONE, process.env.MAYBE ?? 1);\n',
    'api/b.js': 'use(process.env.TWO, process.env.ONE);\n',
    'web/.env': '',
    'web/a.js': 'use(process.env.THEIRS);\n',
  };
  expect(await taken('Add all missing', 'missing', files)).toEqual({ 'api/.env': 'SET=1\nONE=\nTWO=\n' });
});

test('"fix all" answers to its own kind, and takes no unused key out', async () => {
  const editor = await editorOn({ '.env': 'ONE = 1\nSTALE=2  \n', 'a.js': 'use(process.env.ONE);\n' });
  await editor.settled();
  const actions = await editor.ask('codeAction', '.env', '', { context: { diagnostics: [], only: ['source.fixAll'] } });
  expect(actions).toMatchObject([{ kind: 'source.fixAll.envls' }]);
  expect(editor.preview(actions[0].edit)).toEqual({ '.env': 'ONE=1\nSTALE=2\n' });
});

test('a plain editor is asked to save the env file, and a new one is private', async () => {
  const editor = await editorOn({ '.env.example': '', 'a.js': ABSENT['a.js'] });
  await editor.settled();
  const actions = await editor.ask('codeAction', 'a.js', 'ABS', { context: { diagnostics: [] } });
  const { edit, command } = actions.find((action: { edit: object }) => '.env' in editor.preview(action.edit));
  editor.apply(edit);
  await editor.request('workspace/executeCommand', command);
  expect(editor.said()).toEqual([expect.stringMatching(/Save .env/)]);
  expect(fs.statSync(editor.path('.env')).mode & 0o777).toBe(0o600);
});

test('our clients save the env file, unless it had other unsaved changes', async () => {
  const files = { '.env': '', 'a.js': 'use(process.env.ONE, process.env.TWO);\n' };
  const editor = await editorOn(files, { initializationOptions: { savesEdits: true } });
  await takeFirst(editor, 'a.js', 'ON');
  expect([editor.heard('envls/didEdit').length, editor.said()]).toEqual([1, []]);
  await takeFirst(editor, 'a.js', 'TW');
  expect([editor.heard('envls/didEdit').length, editor.said()]).toEqual([1, [expect.stringContaining('Save .env')]]);
});
