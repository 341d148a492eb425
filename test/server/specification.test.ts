// What LSP 3.17 asks of a server, for clients that can do less than most or that speak out of turn.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Editor, editorOn } from '../support/editor.ts';
import { folderWith } from '../support/project.ts';

const FILES = { '.env': 'STALE=1\n', 'a.js': 'use(process.env.FRESH);\n' };
const NO_LITERALS = { textDocument: { codeAction: {} } };

test('before initialize and after shutdown, requests get their errors and notifications are dropped', async () => {
  const editor = new Editor(folderWith(FILES));
  await expect(editor.settled()).rejects.toMatchObject({ code: -32002 });
  await expect(editor.request('shutdown')).rejects.toMatchObject({ code: -32002 });
  await expect(editor.request('initialize')).rejects.toMatchObject({ code: -32602 });
  editor.open('a.js', '');
  await editor.start({});
  await editor.expectDrift('missing FRESH a.js', 'unused STALE .env');
  await expect(editor.start({})).rejects.toMatchObject({ code: -32600 });

  expect(await editor.request('shutdown')).toBeNull();
  await expect(editor.settled()).rejects.toMatchObject({ code: -32600 });
  await expect(editor.request('shutdown')).rejects.toMatchObject({ code: -32600 });
  editor.notify('exit');
  expect(await editor.exited).toEqual([0, null]);
});

test('options for rename and code actions go only to a client that has declared them', async () => {
  const capabilitiesFor = async (textDocument: object) =>
    (await new Editor(folderWith({})).start({ textDocument })).capabilities;
  expect(await capabilitiesFor({ codeAction: {} })).toMatchObject({ renameProvider: true, codeActionProvider: true });
  expect(await capabilitiesFor({ rename: { prepareSupport: true } })).toMatchObject({
    renameProvider: { prepareProvider: true },
    codeActionProvider: { codeActionKinds: expect.arrayContaining(['quickfix']) },
  });
});

test('a client without code action literals gets commands, which refuse once the text has changed', async () => {
  const editor = await editorOn(FILES, { ...NO_LITERALS, workspace: { applyEdit: true } });
  editor.open('.env');
  await editor.settled();
  const [stale] = await editor.ask('codeAction', 'a.js', 'FRE');
  expect(Object.keys(stale).sort()).toEqual(['arguments', 'command', 'title']);
  editor.replace('.env', 'STALE=1\nLATER=1\n');
  await expect(editor.request('workspace/executeCommand', stale)).rejects.toThrow('Ask for it again');

  const [fresh] = await editor.ask('codeAction', 'a.js', 'FRE');
  await editor.request('workspace/executeCommand', fresh);
  expect(editor.text('.env')).toBe('STALE=1\nLATER=1\nFRESH=\n');
});

test('for a client that cannot create a file, the server makes it', async () => {
  const workspace = { workspaceEdit: { documentChanges: true } };
  const editor = await editorOn({ '.env.example': '', 'a.js': FILES['a.js'] }, { workspace });
  await editor.settled();
  const actions: { title: string; edit?: object; command: object }[] = await editor.ask('codeAction', 'a.js', 'FRE');
  const action = actions.find(({ title }) => title.includes('.envls.json'))!;
  expect(action.edit).toBeUndefined();
  await editor.request('workspace/executeCommand', action.command);
  expect(JSON.parse(fs.readFileSync(editor.path('.envls.json'), 'utf8'))).toMatchObject({ ignore: ['FRESH'] });
  await editor.expectDrift();
});

test.each([
  ['plaintext', 'markdown'],
  ['markdown', 'plaintext'],
])('hover is in %s where the client lists it before %s', async (...contentFormat) => {
  const editor = await editorOn(FILES, { textDocument: { hover: { contentFormat } } });
  expect((await editor.ask('hover', '.env', 'STA')).contents.kind).toBe(contentFormat[0]);
});

test('file://localhost/ is this machine', async () => {
  const editor = new Editor(folderWith(FILES));
  const plain = editor.uri;
  editor.uri = (file) => plain(file).replace('file://', 'file://localhost');
  await editor.start({});
  editor.open('a.js', 'use(process.env.TYPED);\n');
  await editor.expectDrift('missing TYPED a.js', 'unused STALE .env');
});
