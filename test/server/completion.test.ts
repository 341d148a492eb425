import { expect, test } from 'vitest';
import { completionsAt } from '../../server/src/features/editing/completion.ts';
import { applyEdits } from '../../server/src/text/edit.ts';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { editorOn } from '../support/editor.ts';
import { project } from '../support/project.ts';

/** What the file with the cursor, `|`, becomes with each completion. */
async function completed(files: Record<string, string>) {
  const [file, marked] = Object.entries(files).find(([, text]) => text.includes('|'))!;
  const text = marked.replace('|', '');
  const { workspace, index } = await project({ ...files, [file]: text });
  workspace.setBuffer(file, text);
  await workspace.settle();
  const position = new LineIndex(text).positionAt(marked.indexOf('|'));
  const completions = await completionsAt(index, file, position, (offset) => workspace.nameStartAt(file, offset));
  return completions.map(({ range, text: newText }) => applyEdits(text, [{ range, newText }]));
}

test.each([
  ['a.ts', 'const x = process.env.|'],
  ['a.py', 'import os\nx = os.environ["|'],
  ['a.go', 'package a\nimport "os"\nvar x = os.Getenv("DB|_H'],
  ['a.rs', 'fn f() { std::env::var("|'],
  ['A.java', 'class A { String x = System.getenv("|'],
  ['A.kt', 'val x = System.getenv("|'],
  ['A.kt', 'fun main() {\n  val x = System.getenv()["DB|"]\n}\n'],
  ['A.kt', 'import org.springframework.beans.factory.annotation.Value\nclass A(@Value("\\${D|}") val x: String)\n'],
  ['build.gradle.kts', 'val x = providers.environmentVariable("|'],
  ['src/main/resources/application.conf', 'a = ${?D|}\n'],
  ['src/main/resources/application.yaml', 'ktor:\n  a: $D|\n'],
  ['a.php', "<?php\n$x = $_ENV['|"],
  ['a.php', "<?php\nreturn ['x' => env('DB|"],
  ['a.blade.php', "<p>{{ env('|"],
  ['config/services.yaml', "a: '%env(|"],
  ['config/services.yaml', "a: '%env(int:D|)%'"],
  ['A.cs', 'class A { string x = Environment.GetEnvironmentVariable("|'],
  ['Program.cs', 'var x = builder.Configuration["|'],
  ['compose.yaml', 'services:\n  a:\n    image: ${D|}\n'],
])('a half-typed read in %s', async (file, text) => {
  expect(await completed({ '.env': 'DB_HOST=1\n', [file]: text })).toEqual([text.replace(/\w*\|\w*/, 'DB_HOST')]);
});

test.each([
  ['["|"]', '["Mail:Host"]'],
  ['["mail:|"]', '["mail:Host"]'],
  ['.GetSection("Mail")["|"]', '.GetSection("Mail")["Host"]'],
])('a key of .NET’s configuration has colons: %s', async (typed, whole) => {
  const code = (part: string) => `var x = builder.Configuration${part};`;
  expect(await completed({ '.env': 'Mail__Host=1\n', 'Program.cs': code(typed) })).toEqual([code(whole)]);
});

test('other code is left alone', async () => {
  expect(await completed({ '.env': 'DB_HOST=1\n', 'a.ts': 'const x = user.|' })).toEqual([]);
  expect(await completed({ '.env': 'DB_HOST=1\n', 'a.ts': 'const x = `${|}`' })).toEqual([]);
});

test('a helper that adds a prefix is offered the names under it, without it', async () => {
  const helper = "const get = (key) => process.env['APP_' + key];\n";
  expect(await completed({ '.env': 'APP_POOL=1\nOTHER=1\n', 'a.js': `${helper}get('|');` })).toEqual([
    `${helper}get('POOL');`,
  ]);
});

test('an empty line offers each missing key, and all that are required', async () => {
  const code = 'use(process.env.SET, process.env.ONE, process.env.TWO, process.env.MAYBE ?? 1);\n';
  expect(await completed({ '.env': 'SET=1\r\n|\r\n', 'a.js': code })).toEqual(
    ['ONE=', 'TWO=', 'MAYBE=', 'ONE=\r\nTWO='].map((keys) => `SET=1\r\n${keys}\r\n`),
  );
});

test("an environment's file is offered what only another environment has", async () => {
  const files = {
    '.env': '',
    '.env.staging': 'BUCKET=a\n',
    '.env.production': 'BU|',
    'a.js': 'use(process.env.BUCKET);\n',
  };
  expect(await completed(files)).toContain('BUCKET=');
});

test('no key is offered inside a value or a comment', async () => {
  for (const text of ['CERT="a\n|\nb"\n', '# |\n', 'SET=|\n']) {
    expect(await completed({ '.env': text, 'a.js': 'use(process.env.ONE);\n' })).toEqual([]);
  }
});

test('references, and the values of an enum or a boolean', async () => {
  expect(await completed({ '.env': 'BASE=1\nFULL=a${|}\n' })).toEqual(['BASE=1\nFULL=a${BASE}\n']);
  const schema = {
    'env.schema.json': JSON.stringify({
      LEVEL: { type: 'string', enum: ['info', 'very loud'] },
      FAST: { type: 'boolean' },
    }),
  };
  expect(await completed({ ...schema, '.env': 'LEVEL=i|n\n' })).toEqual(['LEVEL=info\n', 'LEVEL="very loud"\n']);
  expect(await completed({ ...schema, '.env': 'FAST="|"' })).toEqual(['FAST="true"', 'FAST="false"']);
});

test('over the protocol, the first request after opening an env file waits for the scan', async () => {
  const editor = await editorOn({ '.env': 'SET=1\n\n', 'deep/down/a.js': 'use(process.env.ONE);\n' });
  editor.open('.env');
  expect((await editor.ask('completion', '.env', 'SET=1\n')).items).toMatchObject([
    { label: 'ONE', textEdit: { newText: 'ONE=' } },
    { label: 'Add all missing environment variables' },
  ]);
});
