import fs from 'node:fs';
import { expect, test } from 'vitest';
import { editorOn } from '../support/editor.ts';

const TWO_SCOPES = {
  'api/.env': 'SET=1\r\n',
  'api/a.js': 'use(process.env.SET, process.env.ONE);\n',
  'web/.env': '',
  'web/a.js': 'use(process.env.TWO);\n',
};

test('missing keys go to the disk, or through the editor where the file is open', async () => {
  const editor = await editorOn(TWO_SCOPES, { workspace: { applyEdit: true } });
  editor.open('web/.env', 'UNSAVED=1\n');
  expect(await editor.execute('listKeys', { uri: editor.uri('api/a.js') })).toBe('SET=\n');
  expect(await editor.execute('listKeys', { uri: editor.uri('api'), missingOnly: true })).toBe('ONE=\n');
  await editor.execute('addAllMissing');
  expect(editor.onDisk('api/.env')).toBe('SET=1\r\nONE=\r\n');
  expect([editor.text('web/.env'), editor.onDisk('web/.env')]).toEqual(['UNSAVED=1\nTWO=\n', '']);
  await editor.expectDrift('unused UNSAVED web/.env');
});

test('an editor that cannot apply edits loses no unsaved change', async () => {
  const editor = await editorOn(TWO_SCOPES);
  editor.open('web/.env', 'UNSAVED=1\n');
  await expect(editor.execute('addAllMissing', { uri: editor.uri('web/.env') })).rejects.toThrow('unsaved changes');
  expect(editor.onDisk('web/.env')).toBe('');
});

test('the template is previewed and then written, and sync makes a private env file from it', async () => {
  const editor = await editorOn({ '.env': 'API_SECRET=canary\n', 'a.js': 'use(process.env.API_SECRET);\n' });
  const { text, exists } = await editor.execute('generateExample', { preview: true });
  expect([exists, editor.onDisk('.env.example')]).toEqual([false, undefined]);
  expect(text).toMatch(/^API_SECRET=(?!canary)/m);
  await editor.execute('generateExample');
  expect(editor.onDisk('.env.example')).toBe(text);

  await editor.execute('sync', { uri: editor.uri('.env.staging') });
  expect(editor.onDisk('.env.staging')).toContain('API_SECRET=');
  expect(fs.statSync(editor.path('.env.staging')).mode & 0o777).toBe(0o600);
});

test('a module is previewed and then written, but never over the work of a person', async () => {
  const own = 'export const env = process.env;\n';
  const editor = await editorOn({ '.env': 'POOL=5\n', 'a.js': 'use(process.env.POOL);\n', 'env.ts': own });
  const { text } = await editor.execute('generateModule', { kind: 'types', preview: true });
  expect([text, editor.onDisk('env.d.ts')]).toEqual([expect.stringContaining('POOL'), undefined]);
  await editor.execute('generateModule', { kind: 'types' });
  expect(editor.onDisk('env.d.ts')).toBe(text);
  await expect(editor.execute('generateModule', { kind: 'zod' })).rejects.toThrow('envls did not write it');
  await expect(editor.execute('generateModule', { kind: 'joi' })).rejects.toThrow('one of types, zod');
  expect(editor.onDisk('env.ts')).toBe(own);
});

test('the reference is written to the configuration, and takes effect', async () => {
  const editor = await editorOn({ '.env': '', '.env.example': '', '.env.staging': '', 'a.js': '' });
  await editor.execute('setReference', { uri: editor.uri('.env.staging') });
  expect(JSON.parse(editor.onDisk('.envls.json')!)).toEqual({ reference: '.env.staging' });
  await editor.settled();
  expect(editor.file((await editor.request('envls/overview')).scopes[0].reference)).toBe('.env.staging');
  await expect(editor.execute('setReference', { uri: editor.uri('a.js') })).rejects.toThrow('not an env file');
});

test('encrypt and decrypt, which replaces a file only by force', async () => {
  const editor = await editorOn({ '.env': 'KEPT=1\n' }, { env: { ENVLS_PASSPHRASE: 'correct horse' } });
  const { uri } = await editor.execute('encrypt', { uri: editor.uri('.env') });
  expect(editor.file(uri)).toBe('.env.age');
  editor.write({ '.env': 'CHANGED=1\n' });
  await expect(editor.execute('decrypt', { uri })).rejects.toMatchObject({ data: { targetExists: true } });
  await editor.execute('decrypt', { uri, passphrase: 'correct horse', force: true });
  expect(editor.onDisk('.env')).toBe('KEPT=1\n');
});
