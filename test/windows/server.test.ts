import fs from 'node:fs';
import { expect, test } from 'vitest';
import { editorOnWindows } from './wine.ts';

const FILES = { '.env': 'QUEUE=1\r\n', 'Src/Main.js': 'use(process.env.QUEUE, process.env.FRESH);\r\n' };

test("diagnostics, typing and a quick fix work with VS Code's URIs", async () => {
  const editor = await editorOnWindows(FILES);
  await editor.settled();
  await editor.expectDrift('missing FRESH Src/Main.js');
  editor.open('Src/Main.js');
  editor.type('Src/Main.js', 'FRESH', 'ER');
  await editor.expectDrift('missing FRESHER Src/Main.js');
  const [{ edit }] = await editor.ask('codeAction', 'Src/Main.js', 'FRE');
  expect(editor.preview(edit)).toEqual({ '.env': 'QUEUE=1\r\nFRESHER=\r\n' });
});

test('a file that is opened in another letter case is still one file', async () => {
  const editor = await editorOnWindows(FILES);
  await editor.settled();
  editor.open('src/main.js', 'use(process.env.QUEUE, process.env.TYPED);\r\n');
  await editor.expectDrift('missing TYPED src/main.js');
  const edit = await editor.ask('rename', 'src/main.js', 'QUE', { newName: 'LINE' });
  expect(edit.documentChanges).toHaveLength(2);
  expect(editor.preview(edit)).toEqual({
    '.env': 'LINE=1\r\n',
    'src/main.js': 'use(process.env.LINE, process.env.TYPED);\r\n',
  });

  editor.open('SRC/MAIN.JS', 'use(process.env.QUEUE, process.env.TWIN);\r\n');
  await editor.expectDrift('missing TWIN SRC/MAIN.JS');
  editor.close('SRC/MAIN.JS');
  await editor.expectDrift('missing TYPED src/main.js');
  editor.close('src/main.js');
  await editor.expectDrift('missing FRESH Src/Main.js');
});

test('a workspace folder in another letter case gets its diagnostics', async () => {
  const editor = await editorOnWindows({ ...FILES, '.git/HEAD': '' }, ['src']);
  await editor.settled();
  await editor.expectDrift('missing FRESH Src/Main.js');
});

test('changes on disk are seen, also after the root is deleted and made again', async () => {
  const editor = await editorOnWindows(FILES);
  await editor.settled();
  await editor.expectDrift('missing FRESH Src/Main.js');
  editor.write({ 'New/b.js': 'use(process.env.LATER);\r\n', '.env': 'QUEUE=1\r\nFRESH=1\r\n' });
  await editor.expectDrift('missing LATER New/b.js');
  fs.rmSync(editor.root, { recursive: true });
  await editor.expectDrift();
  editor.write(FILES);
  await editor.expectDrift('missing FRESH Src/Main.js');
  editor.write({ '.env': 'FRESH=1\r\n' });
  await editor.expectDrift('missing QUEUE Src/Main.js');
});
