import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseCode } from '../support/code.ts';

const KINDS = ['reads', 'dynamicReads', 'definitions'];
const inOrder = (facts) => facts.map((fact) => JSON.stringify(fact)).sort();
const factsOf = ({ all }) => KINDS.map((kind) => inOrder(all(kind)));

const SOURCES = {
  'a.ts':
    'const P = "X_";\nfunction get(n) {\n  return process.env[P + n];\n}\nuse(get("A"));\n// note */\nif (process.env.B) use(`${process.env.C}`);\nprocess.env.D = "é";\n',
  'a.py':
    'import os\ndef get(n):\n    return os.environ[n]\nx = get("A")\nif x:\n    y = os.getenv("B")\nz = os.getenv("C", "1")\n',
  'a.go': 'package a\nimport "os"\nconst k = "A"\nfunc f() {\n\tuse(os.Getenv(k))\n}\nvar b = os.Getenv("B")\n',
  'a.rs':
    'use std::env;\n#[test]\nfn t() { env::var("T"); }\nfn f() {\n    println!("{}", env::var("A").unwrap());\n}\n',
};
const INSERTIONS = [
  '',
  'Z',
  ' ',
  '\n',
  '\r\n',
  '\r',
  ';',
  '"',
  '`',
  '/*',
  '//',
  '#',
  '{',
  '}',
  '(',
  '😀',
  '    ',
  '\nq()\n',
];

test.each(Object.keys(SOURCES))(
  'after any edits of an open %s, its facts equal those of a fresh parse',
  async (file) => {
    const edit = fc.record({
      at: fc.nat(),
      removed: fc.nat(3),
      inserted: fc.constantFrom(...INSERTIONS),
      undo: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
        let text = SOURCES[file];
        const open = await analyseCode({});
        await open.change({ [file]: text }, true);
        for (const { at, removed, inserted, undo } of edits) {
          const start = at % (text.length + 1);
          const edited = text.slice(0, start) + inserted + text.slice(start + removed);
          await open.change({ [file]: edited }, true);
          expect(factsOf(open)).toEqual(factsOf(await analyseCode({ [file]: edited })));
          if (!undo) text = edited;
        }
        open.workspace.dispose();
      }),
      { seed: 1, numRuns: Number(process.env.ENVLS_RUNS ?? 60) },
    );
  },
);

test('a change to a helper, or to the way there, reaches its callers', async () => {
  const { all, change } = await analyseCode({ 'a.ts': 'import { get } from "@/lib"; get("A");' });
  const after = async (changes) => {
    await change(changes);
    return all('reads').map(({ name }) => name);
  };
  expect(await after({ 'code/lib/get.ts': 'export const get = (n) => process.env["X_" + n];' })).toEqual([]);
  expect(await after({ 'code/lib/index.ts': 'export * from "./get";' })).toEqual([]);
  expect(await after({ 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["code/*"] } } }' })).toEqual([
    'X_A',
  ]);
  expect(await after({ 'code/lib/get.ts': 'export const get = (n) => process.env["Y_" + n];' })).toEqual(['Y_A']);
  expect(await after({ 'code/lib/index.ts': undefined })).toEqual([]);
  expect(all('dynamicReads')).toMatchObject([{ file: 'code/lib/get.ts', prefix: 'Y_' }]);
});

test('after any changes to the files on the way to a helper, the facts equal those of a fresh scan', async () => {
  const VERSIONS = {
    'a.ts': ['import { get } from "lib"; get("A");', 'import { get } from "./lib/inner"; get("B");'],
    'b.ts': ['import * as lib from "lib"; lib.get("C");', ''],
    'lib/package.json': ['{ "name": "lib" }', '{ "name": "other" }', '{ "name": "lib", "main": "two.ts" }'],
    'lib/index.ts': ['export * from "./inner";', 'export * from "./two";'],
    'lib/inner.ts': ['export * from "./one";', 'export * from "./index";', 'export * from "./two";'],
    'lib/one.ts': ['export const get = (n) => process.env["X_" + n];', 'export const other = 1;'],
    'lib/two.ts': ['export const get = (n) => process.env["Y_" + n];', 'export * from "./one";'],
  };
  const edit = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(3));
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 4, maxLength: 12 }), async (edits) => {
      const texts = Object.fromEntries(Object.entries(VERSIONS).map(([file, [first]]) => [file, first]));
      const live = await analyseCode(texts);
      for (const [file, version] of edits) {
        await live.change({ [file]: (texts[file] = VERSIONS[file][version]) });
        expect(factsOf(live)).toEqual(factsOf(await analyseCode(texts)));
      }
    }),
    { seed: 1, numRuns: Number(process.env.ENVLS_RUNS ?? 60) },
  );
});

test('a helper that one of two branches gives is followed from another file', async () => {
  const { all } = await analyseCode({
    'get.ts': 'export const get = isBrowser ? (n) => window[n] : (n) => process.env[n];',
    'a.ts': 'import { get } from "./get"; get("A");',
  });
  expect(all('reads')).toMatchObject([{ name: 'A', file: 'a.ts' }]);
});
