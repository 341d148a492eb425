import { expect, test } from 'vitest';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { analyseCode } from '../support/code.ts';

const factsOf = async (files, kind = 'reads') => (await analyseCode(files)).all(kind);

function textAt(files, { file, range }) {
  const lines = new LineIndex(files[file]);
  return `${file} ${files[file].slice(lines.offsetAt(range.start), lines.offsetAt(range.end))}`;
}

test('a helper’s read lies at the caller’s literal, and knows what the helper adds', async () => {
  const files = {
    'h.ts': 'export const get = (n) => process.env[`X_${n}_URL`];',
    'a.ts': 'import { get } from "./h"; get("😀" && "A");',
  };
  const [read] = await factsOf(files);
  expect(textAt(files, read)).toBe('a.ts A');
  expect(read).toMatchObject({
    name: 'X_A_URL',
    via: 'helper',
    spelling: { kind: 'text', prefix: 'X_', suffix: '_URL' },
  });
});

test('another file’s constant is reported where it is used, and renamed where it is written', async () => {
  const files = { 'k.ts': 'export const KEY = "A";', 'a.ts': 'import { KEY } from "./k"; use(process.env[KEY]);' };
  const [read] = await factsOf(files);
  expect([textAt(files, read), textAt(files, read.spelling.place)]).toEqual(['a.ts KEY', 'k.ts A']);
});

test('a name that is also a local one, or is derived, says so', async () => {
  const code =
    'import { A, B as b } from "$env/static/private"; const { C, D = 1, E: e } = process.env; process.env["f".toUpperCase()]; process.env["gH".toUpperCase()];';
  const spellings = (await factsOf({ 'a.ts': code })).map(({ spelling }) => spelling?.separator ?? spelling?.kind);
  expect(spellings).toEqual([' as ', undefined, ': ', ': ', undefined, 'text', 'fixed']);
});

test.each([
  ['a.ts', 'use(process.env.A ?? "5")'],
  ['a.ts', 'const { A = 5 } = process.env'],
  ['a.ts', 'const get = (n, d) => Number(process.env[n] || d); get("A", 5)'],
  ['a.py', 'import os\nos.getenv("A", "5")'],
  ['a.go', 'package a\nimport "os"\nfunc f() { v := os.Getenv("A"); if v == "" { v = "5" } }'],
  [
    'a.go',
    'package a\nimport "os"\nfunc or(k, d string) string { if v := os.Getenv(k); v != "" { return v }; return d }\nvar a = or("A", "5")',
  ],
  ['a.rs', 'fn f() { std::env::var("A").unwrap_or_else(|_| "5".to_string()); }'],
  ['a.sh', 'echo "${A:-5}"'],
])('the fallback is known in %s: %s', async (file, code) => {
  expect(await factsOf({ [file]: code })).toMatchObject([{ name: 'A', fallback: '5' }]);
});

test.each([
  ['a.ts', 'Number(process.env.A)', { type: 'number', dialect: 'javascript' }],
  ['a.ts', 'new URL(process.env.A)', { type: 'url', dialect: 'javascript' }],
  ['a.ts', 'if (process.env.A) JSON.parse(process.env.A)', { type: 'json', dialect: 'javascript', allowsEmpty: true }],
  ['a.py', 'import os\ndef count(n):\n  return int(os.environ[n])\ncount("A")', { type: 'integer', dialect: 'python' }],
  [
    'a.go',
    'package a\nimport ("os"; "strconv")\nvar a, _ = strconv.Atoi(os.Getenv("A"))',
    { allowsEmpty: true, type: 'integer', dialect: 'go' },
  ],
  [
    'a.rs',
    'fn f() { let a: u8 = std::env::var("A").unwrap().parse().unwrap(); }',
    { type: 'integer', dialect: 'rust', min: 0, max: 255 },
  ],
  ['A.java', 'class A { int a = Integer.parseInt(System.getenv("A")); }', { type: 'integer', dialect: 'java' }],
  ['a.ts', 'Number(process.env.A.replace("s", ""))', undefined],
  ['a.ts', 'try { JSON.parse(process.env.A) } catch { use(1) }', undefined],
  ['a.ts', 'const a = process.env.A === "off" ? 0 : Number(process.env.A)', undefined],
  ['a.ts', 'const a = process.env.A; if (isNumeric(a)) Number(a)', undefined],
  ['a.py', 'import os\nv = os.getenv("A", "0")\nlimit = None if v == "None" else int(v)', undefined],
])('a conversion constrains the value only where it is sure, in %s: %s', async (file, code, constraint) => {
  expect((await factsOf({ [file]: code })).findLast((read) => read.constraint)?.constraint).toEqual(constraint);
});

test('what the program sets is defined', async () => {
  const files = {
    'a.ts':
      'process.env.A = "1"; Object.assign(process.env, { B: "1" }); const set = (k, v) => { process.env[k] = v; }; set("C", "1");',
    'b.py': 'import os\nos.environ.setdefault("D", "1")\nos.environ["E"] = "1"',
    'c.go': 'package c\nimport "os"\nfunc f() { os.Setenv("F", "1") }',
    'd.sh': 'export G=1\nH=1\nexport H\nI=1 node a.js\nLOCAL=1\n',
  };
  expect((await factsOf(files, 'definitions')).map(({ name }) => name).join(' ')).toBe('A B C D E F G H I');
});

test.each([
  ['a.ts', 'Object.keys(process.env).filter((key) => key.startsWith("APP_"))'],
  ['a.ts', 'for (const [key] of Object.entries(process.env)) if (key.startsWith("APP_")) use(key)'],
  ['a.py', 'import os\nx = {k: v for k, v in os.environ.items() if k.startswith("APP_")}'],
  [
    'a.go',
    'package a\nimport ("os"; "strings")\nfunc f() { for _, e := range os.Environ() { if strings.HasPrefix(e, "APP_") { use(e) } } }',
  ],
  ['a.rs', 'fn f() { std::env::vars().filter(|(k, _)| k.starts_with("APP_")); }'],
])('a search of the environment claims its prefix in %s: %s', async (file, code) => {
  expect(await factsOf({ [file]: code }, 'implicitUses')).toMatchObject([{ prefix: 'APP_' }]);
});

test('what a bundler puts into the code is defined', async () => {
  const files = {
    'next.config.js': 'export default { env: { A, B: "1" } };',
    'vite.config.ts':
      'export default { test: { env: { NO: "1" } }, define: { "import.meta.env.C": "1", "process.env": { D: "1" } } };',
    'rsbuild.config.ts': 'export default { source: { define: { "import.meta.env": JSON.stringify({ E: 1 }) } } };',
  };
  expect(
    (await factsOf(files, 'definitions'))
      .map((place) => textAt(files, place).at(-1))
      .sort()
      .join(' '),
  ).toBe('A B C D E');
});

test('a file past a limit is skipped with its reason, and the others are still followed', async () => {
  const { all, skipped } = await analyseCode({
    'large.js': `process.env.NO;${' '.repeat(5 << 20)}`,
    'deep.js': `${'['.repeat(2000)}process.env.NO${']'.repeat(2000)}`,
    'a.js': 'process.env.A',
  });
  expect(skipped()).toEqual(['its code is nested more than 600 levels deep', 'it is larger than 4 MB']);
  expect(all('reads')).toMatchObject([{ name: 'A' }]);
});

test('names that double at each step, and helpers that fan out, end', async () => {
  const steps = Array.from({ length: 40 }, (_, at) => at);
  const doubling = steps.map((at) => `const s${at + 1} = s${at} + s${at};`).join('\n');
  const fanning = steps
    .map((at) => `const f${at + 1} = (n) => [f${at}(n), f${at}(n), f${at}(n), f${at}(n)];`)
    .join('\n');
  const code = `const s0 = "A"; ${doubling} process.env[s40]; const f0 = (n) => process.env[n]; ${fanning} f40("B"); process.env.C;`;
  const { all, skipped } = await analyseCode({ 'a.js': code });
  expect(skipped()).toEqual([]);
  expect(all('reads').map(({ name }) => name)).toContain('C');
});
