import { expect, test } from 'vitest';
import { analyseCode } from '../support/code.ts';

async function nameAt(file, marked, others = {}) {
  const text = marked.replace('‸', '');
  const { workspace } = await analyseCode({ ...others, [file]: text });
  const found = await workspace.nameStartAt(file, marked.indexOf('‸'));
  return found && `${found.prefix}|${text.slice(found.start, marked.indexOf('‸'))}`;
}

test.each([
  ['a.ts', 'const x = process.env.‸', '|'],
  ['a.ts', 'function f() {\n  use(process.env.DB‸\n}', '|DB'],
  ['a.ts', 'use(process.env["‸"]);', '|'],
  ['a.ts', 'const { A, ‸ } = process.env;', '|'],
  ['a.ts', 'import { ‸ } from "$env/static/private";', '|'],
  ['a.py', 'import os\nx = os.environ["‸', '|'],
  ['a.py', "import os\ndef f():\n    return int(os.getenv('D‸\n\nx = 1\n", '|D'],
  ['a.go', 'package a\nimport "os"\nfunc f() {\n\tx := os.Getenv("DB‸\n}\n', '|DB'],
  ['a.rs', 'fn f() { std::env::var("‸', '|'],
  ['a.rs', 'fn f() {\n    println!("{}", env!("‸\n}', '|'],
  ['A.java', 'class A {\n  String x = System.getenv("‸\n}', '|'],
  ['a.rb', 'x = ENV.fetch("‸', '|'],
  ['a.sh', 'echo "${D‸', '|D'],
  ['a.svelte', '<script>\n  import { env } from "$env/dynamic/private";\n  const x = env.‸\n</script>', '|'],
  ['a.ts', 'process.env.A; const x = user.‸', undefined],
  ['a.ts', '// process.env.‸', undefined],
  ['a.py', 'import os\nos.getenv("A", "‸")', undefined],
])('%s: %s', async (file, marked, expected) => {
  expect(await nameAt(file, marked)).toBe(expected);
});

test('a helper’s argument is a name, after the helper’s prefix', async () => {
  const helper = { 'h.ts': 'export const get = (n) => process.env["APP_" + n];' };
  expect(await nameAt('a.ts', 'import { get } from "./h";\nget("P‸', helper)).toBe('APP_|P');
});
