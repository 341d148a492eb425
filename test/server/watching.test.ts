import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Watcher } from '../../server/src/host/watcher.ts';
import { editorOn, PATIENTLY } from '../support/editor.ts';
import { folderWith, git, writeFiles } from '../support/project.ts';

test('changes on disk are seen with no help from the editor', async () => {
  const editor = await editorOn({
    '.env': 'ROOT=1\n',
    'main.js': '',
    'api/a.js': 'use(process.env.ROOT, process.env.OWN);\n',
  });
  await editor.expectDrift('missing OWN api/a.js');
  editor.write({ 'api/draft~': 'OWN=1\nROOT=1\n' });
  fs.renameSync(editor.path('api/draft~'), editor.path('api/.env'));
  await editor.expectDrift();
  editor.write({ 'new/deep/b.js': 'use(process.env.ROOT, process.env.FRESH);\n' });
  await editor.expectDrift('missing FRESH new/deep/b.js');
  fs.renameSync(editor.path('new'), editor.path('moved'));
  await editor.expectDrift('missing FRESH moved/deep/b.js');
  editor.write({ 'moved/deep/b.js': 'use(process.env.ROOT, process.env.LATER);\n' });
  await editor.expectDrift('missing LATER moved/deep/b.js');
  for (const folder of ['moved', 'api']) fs.rmSync(editor.path(folder), { recursive: true });
  await editor.expectDrift('unused ROOT .env');
});

test('a folder that is replaced at once, as by a change of branch, is still watched', async () => {
  const editor = await editorOn({ '.env': '', 'src/deep/a.js': 'use(process.env.FIRST);\n' });
  await editor.expectDrift('missing FIRST src/deep/a.js');
  for (const name of ['SECOND', 'THIRD', 'FOURTH']) {
    fs.rmSync(editor.path('src'), { recursive: true });
    editor.write({ 'src/deep/a.js': `use(process.env.${name});\n` });
    await editor.expectDrift(`missing ${name} src/deep/a.js`);
    editor.write({ 'src/deep/a.js': `use(process.env.${name}_TOO);\n` });
    await editor.expectDrift(`missing ${name}_TOO src/deep/a.js`);
  }
});

test('a root that is deleted, or moved away, and then made again is still watched', async () => {
  const reading = (name: string) => ({ '.env': '', 'src/a.js': `use(process.env.${name});\n` });
  const editor = await editorOn(reading('FIRST'));
  async function expectWatched(name: string) {
    await editor.expectDrift(`missing ${name} src/a.js`);
    editor.write(reading(`${name}_TOO`));
    await editor.expectDrift(`missing ${name}_TOO src/a.js`);
  }
  await expectWatched('FIRST');

  fs.rmSync(editor.root, { recursive: true });
  await editor.expectDrift();
  editor.write(reading('LATER'));
  await expectWatched('LATER');

  fs.rmSync(editor.root, { recursive: true });
  editor.write(reading('AT_ONCE'));
  await expectWatched('AT_ONCE');

  fs.renameSync(path.dirname(editor.root), path.join(folderWith({}), 'old'));
  editor.write(reading('BELOW_NEW_PARENT'));
  await expectWatched('BELOW_NEW_PARENT');
});

test('configuration and ignore files take effect at once, and a folder that they let in is watched', async () => {
  const editor = await editorOn({
    '.gitignore': 'gen/\n',
    '.env': '',
    'a.js': 'use(process.env.VAULT_TOKEN);\n',
    'gen/b.js': 'use(process.env.MADE);\n',
  });
  await editor.expectDrift('missing VAULT_TOKEN a.js');
  editor.write({ '.envls.json': '{ "ignore": ["VAULT_*"] }', '.gitignore': '' });
  await editor.expectDrift('missing MADE gen/b.js');
  editor.write({ 'gen/b.js': 'use(process.env.REMADE);\n' });
  await editor.expectDrift('missing REMADE gen/b.js');
});

test.each(['repository', 'linked work tree'])('a file that git starts to track is seen, in a %s', async (kind) => {
  const prepare = (root: string) => {
    if (kind === 'repository') return void git(root, 'init', '-q');
    const main = folderWith({});
    git(main, 'init', '-q');
    git(main, '-c', 'user.name=a', '-c', 'user.email=a@example.com', 'commit', '-q', '--allow-empty', '-m', 'Start');
    git(main, 'worktree', 'add', '-q', 'linked');
    fs.renameSync(path.join(main, 'linked/.git'), path.join(root, '.git'));
  };
  const files = { '.gitignore': 'made.js\n', '.env': 'LATE=1\n', 'a.js': '', 'made.js': 'use(process.env.LATE);\n' };
  const editor = await editorOn(files, { prepare });
  await editor.expectDrift('unused LATE .env');
  git(editor.root, 'add', '-f', 'made.js');
  await editor.expectDrift();
  git(editor.root, 'rm', '-q', '--cached', 'made.js');
  await editor.expectDrift('unused LATE .env');
});

test('an env file that is a link follows its target, and a loop of links does no harm', async () => {
  const elsewhere = folderWith({ 'shared.txt': '' });
  const prepare = (root: string) => {
    fs.symlinkSync(path.join(elsewhere, 'shared.txt'), path.join(root, '.env'));
    fs.symlinkSync('.', path.join(root, 'loop'));
  };
  const editor = await editorOn({ 'a.js': 'use(process.env.ONE, process.env.TWO);\n' }, { prepare });
  await editor.expectDrift('missing ONE a.js', 'missing TWO a.js');
  for (const [set, missing] of [
    ['ONE', 'TWO'],
    ['TWO', 'ONE'],
  ]) {
    writeFiles(elsewhere, { 'shared.txt': `${set}=1\n` });
    await editor.expectDrift(`missing ${missing} a.js`);
  }
});

test.each([
  ['folder by folder', false],
  ['as a tree', true],
])('watching %s reports what changed before it started, and enters a pruned folder only later', async (_, asTree) => {
  const root = folderWith({ 'kept/a': '', 'emptied/b': '', 'pruned/deep/c': '' });
  const [heard, pruned] = [new Set<string>(), new Set(['pruned'])];
  const listener = {
    watches: (folder: string) => !pruned.has(folder),
    changed: (file: string) => heard.add(file),
    listingChanged: (folder: string) => heard.add(`${folder}/`),
    outOfWatches() {},
  };
  const watcher = new Watcher(root, listener, undefined, asTree);
  onTestFinished(() => watcher.close());
  writeFiles(root, { 'kept/a': 'new', 'pruned/deep/c': 'new' });
  fs.rmSync(path.join(root, 'emptied/b'));
  await watcher.extend();
  expect([...heard]).toEqual(expect.arrayContaining(['kept/a', 'emptied/']));
  expect(heard).not.toContain('pruned/deep/c');

  pruned.clear();
  await watcher.extend();
  expect(heard).toContain('pruned/deep/c');
  writeFiles(root, { 'pruned/deep/d': '', 'kept/e': '' });
  await expect.poll(() => [...heard], PATIENTLY).toEqual(expect.arrayContaining(['pruned/deep/d', 'kept/e']));
});

test('out of watches, the server says so once, asks the editor to watch, and goes on', async () => {
  const preload = `const fs = require('node:fs');
    fs.watch = () => { throw Object.assign(new Error('no space'), { code: 'ENOSPC' }); };`;
  const node = ['--require', path.join(folderWith({ 'full.cjs': preload }), 'full.cjs')];
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
  const editor = await editorOn({ '.env': 'STALE=1\n', 'a/a.js': '', 'b/b.js': '' }, { node, workspace });
  await expect.poll(() => editor.heard('client/registerCapability'), PATIENTLY).toHaveLength(1);
  editor.write({ '.env': 'OTHER=1\n' });
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uri('.env'), type: 2 }] });
  await editor.expectDrift('unused OTHER .env');
  expect(editor.said()).toEqual([expect.stringContaining('run out of file watches')]);
});
