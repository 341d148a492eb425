import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Finding } from '../../server/src/facts/finding.ts';
import { openWorkspace, type OpenOptions } from '../../server/src/host/open-workspace.ts';
import { RULES } from '../../server/src/rules/all.ts';
import type { Workspace } from '../../server/src/session/workspace.ts';
import { briefly, folderWith, writeFiles } from '../support/project.ts';

const ENV = ['', 'ONE=1\n', 'ONE=\nTWO=${ONE}\n', '# ONE=1\nA_TWO=2\nTHREE=3\n', 'one=1\nTHREE=x\nTHREE=y'];
const CODE = [
  'use(1); // ONE\n',
  'use(process.env.ONE, Number(process.env.THREE));\n',
  '\nuse(process.env.TWO ?? 1, process.env[`A_${x}`]);\n',
  "process.env.ONE = '1';\nuse('TWO');\n",
  "import { get } from './lib.js';\nuse(get('TWO'));\n",
  "require('dotenv').config({ path: 'gen/vars' });\nuse(process.env.ONE);\n",
  "require('dotenv-safe').config();\n",
  "import { env } from './lib.js';\nuse(env.ONE, env.TWO);\n",
  "import { env } from './lib.js';\nconst { ONE } = env;\n",
];
const TEXTS: Record<string, string[]> = {
  ...Object.fromEntries(
    ['.env', '.env.example', '.env.local', '.env.production', 'gen/vars'].map((name) => [name, ENV]),
  ),
  'a.js': CODE,
  'b.js': CODE,
  'lib.js': [
    'export const get = (key) => process.env[key];\n',
    "export const get = (key) => process.env['A_' + key];\n",
    'export const get = (key) => key;\n',
    "import { z } from 'zod';\nexport const env = z.object({ ONE: z.string() }).parse(process.env);\n",
    'export const env = { ONE: process.env.TWO };\n',
  ],
  'package.json': [
    '{ "name": "lib" }',
    '{ "dependencies": { "lib": "*", "dotenv": "17" } }',
    '{ "scripts": { "a": "dotenv -e ../.env -- a" } }',
  ],
  'compose.yaml': [
    'services:\n  a:\n    build: .\n    environment: { ONE: "${TWO}" }\n',
    'services:\n  a:\n    build: ./web\n    env_file: .env\n',
  ],
  Makefile: ['a: ; echo $(THREE)\n', ''],
  'env.schema.json': ['{ "ONE": "required,number" }', '{ "TWO": "string" }'],
  '.gitignore': ['gen/\n', 'web/\n.env\n', 'b.js\n', ''],
  '.envls.json': ['{ "ignore": ["ONE"] }', '{ "exclude": ["web", "a.js"] }', '{ "reference": ".env.production" }', '{'],
};
const FOLDERS = ['', 'web', 'web/src', 'docker'];

const folder = fc.constantFrom(...FOLDERS);
const content = fc
  .tuple(folder, fc.constantFrom(...Object.keys(TEXTS), 'a.js', '.env'), fc.nat())
  .map(([at, name, pick]) => ({ file: path.posix.join(at, name), text: TEXTS[name][pick % TEXTS[name].length] }));
const step = fc.record({
  kind: fc.constantFrom('write', 'write', 'rewrite', 'type', 'close', 'remove', 'remove folder', 'move', 'move folder'),
  content,
  pick: fc.nat(),
  to: folder,
  settles: fc.boolean(),
});

async function scanned(root: string, buffers: Map<string, string>, options: OpenOptions = {}) {
  const workspace = openWorkspace(root, options);
  for (const [file, text] of buffers) workspace.setBuffer(file, text);
  await workspace.settle();
  return workspace;
}

const usesIn = ({ index }: Workspace) => index.names().map((name) => index.usesOf({ reads: [...index.readsOf(name)] }));

function stateOf(workspace: Workspace) {
  const { index } = workspace;
  const variables = index.files().map((file) => [file, index.variables(file), index.missingIn(file)]);
  return {
    findings: workspace.findings(),
    skipped: workspace.skipped(),
    notices: workspace.notices(),
    scopes: index.scopes(),
    variables,
    uses: usesIn(workspace),
  };
}

test('after any sequence of changes the index equals a fresh scan, with the text filter on or off', async () => {
  const property = fc.asyncProperty(
    fc.array(content, { minLength: 4, maxLength: 14 }),
    fc.array(step, { minLength: 1, maxLength: 12 }),
    async (start, steps) => {
      const root = folderWith(Object.fromEntries(start.map(({ file, text }) => [file, text])));
      const at = (file: string) => path.join(root, file);
      const buffers = new Map<string, string>();
      const live = await scanned(root, buffers, { onSlice: () => {} });
      const shown = new Map<string, readonly Finding[]>();
      const follow = async () => {
        // So that there are results to outdate.
        usesIn(live);
        await live.settle();
        for (const file of live.takeChangedFiles()) shown.set(file, live.findingsIn(file));
        stateOf(live);
      };
      await follow();

      for (const { kind, content, pick, to, settles } of steps) {
        const known = start[pick % start.length].file;
        const texts = TEXTS[known.endsWith('vars') ? 'gen/vars' : path.basename(known)];
        const other = texts[(pick >> 4) % texts.length];
        const [from, target] =
          kind === 'move' ? [known, path.posix.join(to, path.basename(known))] : [path.dirname(known), to];
        if (kind === 'write' || kind === 'rewrite') {
          const { file, text } = kind === 'write' ? content : { file: known, text: other };
          writeFiles(root, { [file]: text });
          live.diskChanged(file);
        } else if (kind === 'type') {
          buffers.set(known, other);
          live.setBuffer(known, other);
        } else if (kind === 'close') {
          for (const file of buffers.keys()) live.closeBuffer(file);
          buffers.clear();
        } else if (kind === 'remove' || (kind === 'remove folder' && to !== '')) {
          fs.rmSync(at(kind === 'remove' ? known : to), { recursive: true, force: true });
          live.diskChanged(kind === 'remove' ? known : to);
        } else if (from !== '.' && fs.existsSync(at(from)) && !fs.existsSync(at(target)) && !target.startsWith(from)) {
          fs.mkdirSync(path.dirname(at(target)), { recursive: true });
          fs.renameSync(at(from), at(target));
          [from, target].forEach((changed) => live.diskChanged(changed));
        }
        if (settles) await follow();
      }

      await follow();
      const [fresh, unfiltered] = [await scanned(root, buffers), await scanned(root, buffers, { textFilter: false })];
      expect(stateOf(live)).toEqual(stateOf(fresh));
      expect([...shown.keys()].sort().flatMap((file) => shown.get(file))).toEqual(fresh.findings());
      expect(unfiltered.findings()).toEqual(fresh.findings());
      expect(usesIn(unfiltered)).toEqual(usesIn(fresh));
      for (const workspace of [live, fresh, unfiltered]) workspace.dispose();
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });
}, 600_000);

function manyFiles(count: number) {
  const numbers = Array.from({ length: count }, (_, at) => at);
  const code = numbers.map((at) => [`src/m${at % 10}/f${at}.js`, `use(process.env.KEY_${at});\n`]);
  return folderWith({ '.env': numbers.map((at) => `KEY_${at}=1\n`).join(''), ...Object.fromEntries(code) });
}

test('a keystroke checks only the files that it bears on', async () => {
  const workspace = await scanned(manyFiles(50), new Map([['a.js', 'use(process.env.TYPED);']]), { onSlice: () => {} });
  const spies = RULES.map((rule) => vi.spyOn(rule, 'check'));
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
  const checkedAfter = async (file: string, text: string) => {
    spies.forEach((spy) => spy.mockClear());
    workspace.setBuffer(file, text);
    await workspace.settle();
    return [...new Set(spies.flatMap((spy) => spy.mock.calls.map(([checked]) => checked)))].sort();
  };
  expect(await checkedAfter('a.js', 'use(process.env.TYPED_MORE);')).toEqual(['a.js']);
  expect(await checkedAfter('a.js', 'use(process.env.TYPED_MORE); other();')).toEqual(['a.js']);
  const keys = workspace.index.textOf('.env')!;
  expect(await checkedAfter('.env', keys.replace('KEY_49', 'KEY_XX'))).toEqual(['.env', 'a.js', 'src/m9/f49.js']);
});

test('an open file is answered before the first scan ends', async () => {
  const workspace = openWorkspace(manyFiles(1500));
  workspace.setBuffer('a.js', 'use(process.env.KEY_1, process.env.ABSENT);');
  await workspace.settleBuffers();
  expect(workspace.index.complete).toBe(false);
  expect(workspace.findingsIn('a.js').map(briefly)).toEqual(['missing ABSENT a.js:1']);
  expect(workspace.findingsIn('.env')).toEqual([]);
  workspace.dispose();
});

test('a helper that goes and comes back during a keystroke is found again', async () => {
  const helper = { 'lib/need.js': 'export const need = (name) => process.env[name];' };
  const root = folderWith({ '.env': '', 'src/a.js': '', ...helper });
  const workspace = openWorkspace(root);
  onTestFinished(() => workspace.dispose());
  workspace.setBuffer('src/a.js', '');
  await workspace.settle();

  // The steps of `settle`, in an order that only chance gives it.
  fs.rmSync(path.join(root, 'lib/need.js'));
  workspace.diskChanged('lib/need.js');
  workspace.indexer.files.tree.listNext();
  workspace.setBuffer('src/a.js', "import { need } from '../lib/need';\nuse(need('ABSENT'));");
  await workspace.indexer.work(0, true);
  writeFiles(root, helper);
  workspace.diskChanged('lib/need.js');
  await workspace.settle();
  expect(workspace.findings().map(briefly)).toEqual(['missing ABSENT src/a.js:2']);
});
