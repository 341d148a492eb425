import { expect, test } from 'vitest';
import { languageOf } from '../../server/src/code/file-kinds.ts';
import { LANGUAGES } from '../../server/src/code/languages/all.ts';
import { grammarOf, loadGrammar, withGrammars } from '../../server/src/code/syntax/grammar.ts';
import { Parse } from '../../server/src/code/syntax/parse.ts';
import { analyseCode } from '../support/code.ts';

// It stands first, while no grammar is loaded.
test('grammars that are asked for at once all load', async () => {
  await Promise.all(LANGUAGES.map(loadGrammar));
  for (const language of LANGUAGES) expect(grammarOf(language).parser.language).not.toBeNull();
});

test.each([
  ['open brackets', `${'(['.repeat(20_000)}process.env.A`],
  ['closed brackets', `${'(['.repeat(20_000)}process.env.A${'])'.repeat(20_000)}`],
  ['sums', `process.env.A${'+1\n'.repeat(20_000)}`],
])('%s by the thousand are refused for their depth, and not for their time', async (_, text) => {
  expect((await analyseCode({ 'a.js': text })).skipped()).toEqual(['its code is nested more than 600 levels deep']);
});

test('a long union of types is not taken for deep code', async () => {
  const { all } = await analyseCode({ 'a.ts': `type T = ${'"a" |\n'.repeat(2000)} "b";\nuse(process.env.A);` });
  expect(all('reads')).toMatchObject([{ name: 'A' }]);
});

test('a long file is not taken for a deep one, be it broken or full of brackets in a string', async () => {
  const [read, long] = ['use(process.env.A);\n', 'f([1], {});\n'.repeat(400)];
  const { all, skipped } = await analyseCode({
    'a.js': `${read}${long}g("${'('.repeat(9000)}")`,
    'b.js': `${read}g(( {${long}`,
  });
  expect([skipped(), all('reads').length]).toEqual([[], 2]);
});

test.each([
  ['a.go', 'package a\nvar m = Fields{"key": value, pkg.Key: {1}}\nfunc f(a, b *T) (c, d []T) { return g(a) }'],
  ['a.ts', 'import a from "a"; function f({ b }, [c], ...d) {}'],
  ['a.py', 'import a\ndef f(self):\n  g(x for x in y)'],
  ['a.rb', 'def f(a)\n  g a\nend'],
])('where terms of %s share a range, none comes to hold itself', async (file, text) => {
  const statements = await withGrammars(() => new Parse(languageOf(file), text).statements());
  expect(JSON.parse(JSON.stringify(statements))).toEqual(statements);
});
