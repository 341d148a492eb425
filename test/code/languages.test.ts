// A language has a few rows outside its own module. These tests name the one that a new language still lacks.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../server/src/code/languages/all.ts';
import { commentSyntaxOf } from '../../server/src/knowledge/comment-syntaxes.ts';
import { isOtherCode } from '../../server/src/knowledge/folder-kinds.ts';
import { runtimeOfSourceOrComponent } from '../../server/src/knowledge/runtimes.ts';

const textOf = (path) => fs.readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const specs = LANGUAGES.map(({ spec }) => spec);

test('every folder of grammars-queries/ is in code/languages/all.ts', () => {
  const written = fs
    .readdirSync(new URL('../../grammars-queries', import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => JSON.parse(textOf(`grammars-queries/${name}/language.json`)));
  expect(specs).toEqual(expect.arrayContaining(written));
});

const withRuntime = specs
  .filter(({ runtime, extensions }) => runtime && extensions.length > 0)
  .map((spec) => [spec.extensions[0], spec]);

describe.each(withRuntime)('%s', (extension, { runtime, isTemplate }) => {
  const file = `a${extension}`;

  if (!isTemplate) {
    test('has its row in knowledge/runtimes.ts', () => expect(runtimeOfSourceOrComponent(file)?.name).toBe(runtime));
    test('has its row in knowledge/comment-syntaxes.ts', () => expect(commentSyntaxOf(file, '')).toBeDefined());
  }
  test('is not among the unparsed code of knowledge/folder-kinds.ts', () => expect(isOtherCode(file)).toBe(false));
  test('is in the patterns of the VS Code client', () =>
    expect(textOf('clients/vscode/src/client.ts')).toMatch(new RegExp(`[{,]${extension.slice(1)}[,}]`)));
});
