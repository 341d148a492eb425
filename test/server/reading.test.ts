import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { editorOn, PATIENTLY, type Editor } from '../support/editor.ts';

const SHARED_NAME = {
  'app/.env': 'OLD=1\nDERIVED=${OLD}/x\n',
  'app/.env.example': 'OLD=\nDERIVED=\n',
  'app/a.ts': 'use(process.env.OLD, process.env.DERIVED, process.env.OLD);\n',
  'app/b.py': 'import os\nx = os.environ["OLD"]\n',
  'other/.env': 'OLD=2\n',
  'other/c.js': 'use(process.env.OLD);\n',
};
const WHOLE_FILE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

const hover = async (editor: Editor, file: string, needle: string) =>
  (await editor.ask('hover', file, needle)).contents.value;

test('definition, references and highlights cross languages and stay inside the scope', async () => {
  const editor = await editorOn(SHARED_NAME);
  const references = (includeDeclaration: boolean) =>
    editor.ask('references', 'app/.env', 'OL', { context: { includeDeclaration } });
  expect(editor.places(await references(false))).toEqual(['app/.env:2', 'app/a.ts:1', 'app/a.ts:1', 'app/b.py:2']);
  expect(editor.places(await references(true))).toContain('app/.env.example:1');
  expect(editor.places(await editor.ask('definition', 'app/b.py', '"OL'))).toEqual(['app/.env:1']);
  expect(await editor.ask('documentHighlight', 'app/.env', 'OL')).toMatchObject([{ kind: 3 }, { kind: 2 }]);
  expect(await editor.ask('documentHighlight', 'app/a.ts', 'us')).toBeNull();
});

test('symbols list the keys, and a lens counts the reads of each', async () => {
  const editor = await editorOn(SHARED_NAME, { initializationOptions: { showsReads: true } });
  expect(await editor.ask('codeLens', 'app/.env')).toMatchObject([
    { command: { title: '4 reads', command: 'envls.showReads' } },
    { command: { title: '1 read' } },
  ]);
  expect(await editor.ask('documentSymbol', 'app/.env')).toMatchObject([{ name: 'OLD' }, { name: 'DERIVED' }]);
  expect(await editor.request('workspace/symbol', { query: 'drvd' })).toMatchObject([
    { name: 'DERIVED', containerName: 'app/.env' },
    { name: 'DERIVED', containerName: 'app/.env.example' },
  ]);
});

const SETTINGS = {
  '.env': 'TILL_URL=https://till.example.com\nSPARE_URL=b\nSENTRY_DSN=c\n',
  'package.json': '{ "dependencies": { "@sentry/node": "9" } }',
  'env.ts': `import { z } from 'zod';
export const env = z.object({ TILL_URL: z.url(), SPARE_URL: z.string(), SENTRY_DSN: z.string() }).parse(process.env);`,
  'a.ts': "import { env } from './env';\nconnect(env.TILL_URL);\nping(env.TILL_URL, other.SPARE);\n",
};

test('a use has hover, definition, references, highlights and a hint', async () => {
  const editor = await editorOn(SETTINGS, { initializationOptions: { inlayHints: true } });
  await editor.settled();
  expect(await hover(editor, 'a.ts', 'env.TI')).toContain('`TILL_URL` · url');
  expect(editor.places(await editor.ask('definition', 'a.ts', 'env.TI'))).toEqual(['.env:1']);
  const references = await editor.ask('references', 'a.ts', 'env.TI', { context: { includeDeclaration: false } });
  expect(editor.places(references)).toEqual(['a.ts:2', 'a.ts:3', 'env.ts:2']);
  expect(await editor.ask('documentHighlight', 'a.ts', 'env.TI')).toHaveLength(2);
  const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
  expect(await editor.ask('inlayHint', 'a.ts', undefined, { range })).toMatchObject([
    { position: { line: 1, character: 20 }, label: '= https://till.example.com' },
  ]);
});

test('lenses and the overview count uses, and tell of a setting that nothing takes', async () => {
  const editor = await editorOn(SETTINGS);
  expect(await editor.ask('codeLens', '.env')).toMatchObject(
    ['1 read · 2 uses', 'declared, never used', '1 read'].map((title) => ({ command: { title } })),
  );
  const variables = [
    { name: 'SENTRY_DSN', uses: [], neverUsed: false },
    { name: 'SPARE_URL', uses: [], neverUsed: true },
    { name: 'TILL_URL', uses: [{}, {}], neverUsed: false },
  ];
  await expect.poll(() => editor.request('envls/overview', {}), PATIENTLY).toMatchObject({ scopes: [{ variables }] });
});

test('a setting that may be taken by a computed key is not called unused', async () => {
  const editor = await editorOn({ ...SETTINGS, 'b.ts': "import { env } from './env';\nuse(env[pick()]);\n" });
  expect(await editor.ask('codeLens', '.env')).toMatchObject([{}, { command: { title: '1 read' } }, {}]);
});

test('hover gives the comment, the safe values and which of them wins', async () => {
  const editor = await editorOn({
    '.env': '# Connections kept open.\nPOOL=5\n',
    '.env.local': 'POOL=2\n',
    '.env.example': 'POOL=\n',
    'a.py': 'import os\nx = int(os.environ["POOL"])\n',
  });
  await editor.settled();
  expect(await hover(editor, 'a.py', '"PO')).toBe(
    '`POOL` · integer · required · 1 read\n\nConnections kept open.\n\n' +
      'Required: a.py:2 fails without it.\n\n' +
      '- .env:2 = `5`\n- .env.local:1 = `2` (in effect)\n- .env.example:1, empty',
  );
});

test('hover says why a key that no code reads is kept', async () => {
  const editor = await editorOn({ '.env': 'TARGET=a\n', Makefile: 'all: ; ssh $(TARGET)\n', 'a.js': 'start();\n' });
  await expect.poll(() => hover(editor, '.env', 'TA'), PATIENTLY).toContain('It is mentioned in Makefile');
});

test("hover gives a schema's word, and strikes a deprecated variable through", async () => {
  const editor = await editorOn({
    '.env': 'LEVEL=info\n',
    'env.schema.json': JSON.stringify({
      LEVEL: {
        type: 'string',
        enum: ['info', 'debug'],
        description: 'How much to log.',
        example: 'debug',
        deprecated: true,
      },
    }),
    'a.js': 'use(process.env.LEVEL);\n',
  });
  await editor.settled();
  const text = await hover(editor, 'a.js', 'LEV');
  for (const part of ['~~`LEVEL`~~', 'enum', 'How much to log.', 'One of `info`, `debug`.', 'For example `debug`.'])
    expect(text).toContain(part);
  expect(editor.diagnostics.get('a.js')).toMatchObject([{ severity: 4, tags: [2] }]);
});

test("users' text stays text in a hover", async () => {
  const editor = await editorOn({
    '.env.example': '# ![x](a.png) <b>bold</b>\nTITLE="`a` *b*"\n',
    'a.js': 'use(process.env.TITLE);\n',
  });
  await editor.settled();
  const text = await hover(editor, '.env.example', 'TIT');
  expect(text).toContain('!\\[x\\](a.png) \\<b>bold\\</b>');
  expect(text).toContain('`` `a` *b* ``');
});

test('no answer holds a secret until the user asks for all, and then only hover and the overview do', async () => {
  const secret = randomBytes(18).toString('hex');
  const editor = await editorOn(
    {
      '.env': `# was ${secret}\nAPP_SECRET=${secret}\n# APP_SECRET=${secret}\nDERIVED=x-\${APP_SECRET}\nPOOL=5\n`,
      'a.js': `use(process.env.APP_SECRET || '${secret}', process.env.DERIVED, process.env.POOL);\n`,
    },
    { initializationOptions: { inlayHints: true } },
  );
  const unasked = async () => {
    const { items } = await editor.ask('completion', 'a.js', 'process.env.');
    const resolved = await Promise.all(items.map((item: object) => editor.request('completionItem/resolve', item)));
    return JSON.stringify([
      resolved,
      await editor.ask('inlayHint', 'a.js', '', WHOLE_FILE),
      await editor.request('envls/overview'),
    ]);
  };
  editor.open('a.js');
  await editor.settled();
  for (const needle of ['APP_', 'DERI']) expect(await hover(editor, 'a.js', needle)).toContain('********');
  await editor.request('envls/overview', { values: true });
  expect(await unasked()).toContain('APP_SECRET');
  expect(JSON.stringify(editor.received)).not.toContain(secret.slice(0, 8));

  editor.notify('workspace/didChangeConfiguration', { settings: { envls: { reveal: 'all' } } });
  expect(await hover(editor, 'a.js', 'APP_')).toContain(secret);
  expect(await unasked()).not.toContain(secret);
  editor.notify('workspace/didChangeConfiguration', { settings: { reveal: 'none' } });
  expect(await hover(editor, 'a.js', 'POO')).not.toContain('`5`');
});

test('inlay hints are off until asked for, and stand after the whole read', async () => {
  const editor = await editorOn({ '.env': 'POOL=5\n', 'a.py': 'import os\nx = os.environ["POOL"]\n' });
  await editor.settled();
  expect(await editor.ask('inlayHint', 'a.py', '', WHOLE_FILE)).toEqual([]);
  editor.notify('workspace/didChangeConfiguration', { settings: { envls: { inlayHints: true } } });
  expect(await editor.ask('inlayHint', 'a.py', '', WHOLE_FILE)).toMatchObject([
    { label: '= 5', position: { line: 1, character: 22 } },
  ]);
});

test('the overview sorts each key under a heading for each file, and says when it is out of date', async () => {
  const editor = await editorOn({
    '.env': 'BOTH=1\nSTALE=\n# FORMER=1\n',
    '.env.example': 'BOTH=\n',
    'a.js': 'use(process.env.BOTH, process.env.ABSENT, process.env.FORMER);\n',
  });
  await editor.settled();
  const { complete, scopes } = await editor.request('envls/overview', { values: true });
  expect([complete, scopes.length]).toEqual([true, 1]);
  expect(scopes[0]).toMatchObject({
    label: 'my [café] app',
    missing: ['ABSENT', 'FORMER'],
    files: [
      { label: '.env', template: false },
      { label: '.env.example', template: true },
    ],
    variables: [
      { name: 'ABSENT', required: true, cells: [{ state: 'absent', group: 'missing' }, { group: 'missing' }] },
      { name: 'BOTH', cells: [{ state: 'set', group: 'defined', value: '1' }, { state: 'empty' }] },
      { name: 'FORMER', cells: [{ state: 'absent', group: 'commentedOut' }, { state: 'absent' }] },
      { name: 'STALE', reads: [], cells: [{ state: 'empty', group: 'unused' }, { state: 'absent' }] },
    ],
  });
  editor.open('.env', '');
  await expect.poll(() => editor.heard('envls/overviewChanged'), PATIENTLY).toHaveLength(1);
});

const NAMED = {
  '.env': 'TILL_URL=a\nDEBUG=1\n',
  'config.py': 'from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n    till_url: str\n',
};

test.each([
  ['a.js', 'use(window.shop.«TILL_URL);'],
  ['a.js', "use(lookUp('«TILL_URL'));"],
  ['a.js', "throw new Error('Set «TILL_URL first');"],
  ['a.js', 'use(given.config.«DEBUG);'],
  ['a.ts', "enum Keys { TILL_URL = 'TILL_URL' }\nuse(Keys.«TILL_URL);"],
  ['a.py', 'def open(self): return self.settings.«till_url'],
])('hover and definition answer where %s only names the variable, which is no use: %s', async (file, marked) => {
  const editor = await editorOn({ ...NAMED, [file]: marked.replace('«', '') });
  editor.open(file);
  const needle = marked.slice(marked.indexOf('«') - 4, marked.indexOf('«') + 2).replace('«', '');
  expect(editor.places(await editor.ask('definition', file, needle))).toEqual([`.env:${/DEBUG/.test(marked) ? 2 : 1}`]);
  expect(await hover(editor, file, needle)).toContain('Matched by name');
  expect(await editor.ask('references', file, needle, { context: { includeDeclaration: true } })).toEqual([]);
  expect(await editor.ask('prepareRename', file, needle)).toBeNull();
});

test.each([
  ['a.js', "const env = { TILL_URL: 'a' };\nuse(env.«TILL_URL);"],
  ['a.js', 'const TILL_URL = pick();\nuse(1, «TILL_URL);'],
  ['a.js', "use({ 1: 2, '«TILL_URL': 1 });"],
  ['a.js', 'use(levels.«DEBUG);'],
  ['a.ts', 'enum Faults { TILL_URL }\nuse(Faults.«TILL_URL);'],
  ['a.py', 'def open(row): return row.«till_url'],
])('they say nothing of a namesake in %s: %s', async (file, marked) => {
  const editor = await editorOn({ ...NAMED, [file]: marked.replace('«', '') });
  editor.open(file);
  const needle = marked.slice(marked.indexOf('«') - 4, marked.indexOf('«') + 2).replace('«', '');
  expect(await editor.ask('definition', file, needle)).toEqual([]);
  expect(await editor.ask('hover', file, needle)).toBeNull();
});
