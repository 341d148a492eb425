import { describe, expect, test } from 'vitest';
import { analyseCode, readsOf } from '../support/code.ts';

const AROUND = {
  py: (code) => `import os\n${code}\n`,
  go: (code) => `package a\nimport "os"\n${code}\n`,
  rs: (code) => `use std::env;\n${code}\n`,
  java: (code) => `class A { ${code} }`,
  svelte: (code) => `<script>const env = import.meta.env;</script>${code}`,
  vue: (code) => `<script setup>const env = import.meta.env;</script><template>${code}</template>`,
};
const fileOf = (extension, code) => ({ [`a.${extension}`]: AROUND[extension]?.(code) ?? `${code}\n` });

/** Each row: what it shows, the file's extension, its code, and the reads that it makes. */
const follows = (rows) =>
  test.each(rows)('%s', async (_, extension, code, reads) =>
    expect(await readsOf(fileOf(extension, code))).toBe(reads),
  );

describe('reads', () => {
  follows([
    [
      'Reflect and Proxy',
      'ts',
      'use(Reflect.get(process.env, "A")); const env = new Proxy({}, { get: (_, k) => process.env[k] }); use(env.B, env.then);',
      'A! B!',
    ],
    [
      'a copy with a key of its own',
      'ts',
      'const env = Object.assign({}, process.env, { NO: "1" }); use(env.NO, env.A);',
      'A!',
    ],
    ['Python’s copy with a key of its own', 'py', 'env = dict(os.environ, NO="1")\nuse(env["NO"], env["A"])', 'A!'],
    [
      'setdefault and pop',
      'py',
      'a = os.environ.setdefault("A", "x")\nb = os.environ.pop("B", None)\nos.environ.pop("NO", None)\nc = os.environ.pop("C")',
      'A? B? C!',
    ],
    ['a caught error’s name', 'ts', 'const env = process.env; try { env.A; } catch (env) { env.NO; }', 'A!'],
    ['Ruby’s lambdas', 'rb', 'scope :a, -> { use(ENV["A"]) }\nget = ->(k) { ENV.fetch(k) }\nget.call("B")', 'A! B!'],
    ['shell arithmetic', 'sh', 'n=$((A + 1)); ((NO=1)); let NOR=1; echo $NO $NOR', 'A?'],
    [
      'Svelte’s blocks',
      'svelte',
      '{#each ["A"] as k}{env[k]}{/each}{#each list as env}{env.NO}{/each}{#await load(env.B) then v}{v}{/await}',
      'A! B!',
    ],
  ]);
});

describe('names and helpers', () => {
  follows([
    [
      'a counted loop',
      'ts',
      'const names = ["A", "B"]; for (let i = 0; i < names.length; i++) use(process.env[names[i]]);',
      'A? B?',
    ],
    ['a joined list', 'ts', 'use(process.env[["X", "A"].join("_")]);', 'X_A!'],
    ['a split string', 'py', 'for i, k in enumerate("A B".split()):\n  use(os.environ[k])', 'A! B!'],
    [
      'a switch on an argument',
      'ts',
      'function key(k) { switch (k) { case "a": return "A"; case "b": return "NO"; } } use(process.env[key("a")]);',
      'A!',
    ],
    [
      'a cache',
      'ts',
      'const seen = new Map(); function get(n) { if (seen.has(n)) return seen.get(n); const v = process.env[n]; seen.set(n, v); return v; } get("A");',
      'A!',
    ],
    [
      'a map that is no cache',
      'ts',
      'function get(n) { if (overrides.has(n)) return overrides.get(n); return process.env[n]; } get("A");',
      'A?',
    ],
    [
      'Python’s special methods',
      'py',
      'class E:\n  def __getitem__(self, n):\n    return os.environ[n]\n  def __call__(self, n):\n    return os.environ[n]\ne = E()\nuse(e["A"], e("B"))',
      'A! B!',
    ],
    [
      'Go’s string types',
      'go',
      'type Key string\nconst First Key = "A"\nfunc (k Key) Get() string { return os.Getenv(string(k)) }\nfunc f() { use(First.Get(), Key("B").Get()) }',
      'A! B!',
    ],
    [
      'Getenv as an argument',
      'go',
      'func run(getenv func(string) string) { use(getenv("A")) }\nfunc has(f func(string) (string, bool)) { _, ok := f("B") }\nfunc main() { run(os.Getenv); has(os.LookupEnv) }',
      'A! B?',
    ],
    [
      'Rust’s lazy statics',
      'rs',
      'use std::sync::LazyLock;\nstatic P: LazyLock<String> = LazyLock::new(|| "X_".to_string());\nstatic A: LazyLock<String> = LazyLock::new(|| env::var(format!("{}A", *P)).unwrap());',
      'X_A!',
    ],
    [
      'a Java field and method of one name',
      'java',
      'final String p = "X_"; String p() { return p; } String get(String n) { return System.getenv(p + n); } void f() { get("A"); System.getenv(p() + "B"); }',
      'X_A! X_B!',
    ],
    [
      'Ruby’s lists and hashes',
      'rb',
      '%w[A].all? { |k| ENV[k] }\n{ "B" => 1 }.each { |k, d| ENV.fetch(k, d) }',
      'A? B?',
    ],
  ]);
});

describe('what is optional', () => {
  follows([
    [
      'a test of the fallback’s type',
      'ts',
      'function get(n, d) { const v = process.env[n]; if (v) return v; if (typeof d === "string") return d; throw 1; } get("A"); get("B", "x");',
      'A! B?',
    ],
    [
      'a fallback that is not known',
      'ts',
      'function get(n, d) { const v = process.env[n]; if (!v) { if (d !== undefined) return d; throw 1; } return v; } get("A"); get("B", make());',
      'A! B?',
    ],
    [
      'an empty fallback',
      'py',
      'a = os.getenv("A", "")\nif a is None:\n  raise E\nb = os.getenv("B", "")\nif not b:\n  raise E',
      'A? B!',
    ],
    [
      'a second variable as the fallback',
      'py',
      'use(os.getenv("A", os.getenv("B")), os.getenv("C", os.environ["D"]))',
      'A? B? C? D!',
    ],
    [
      'defaults',
      'ts',
      'const { a = process.env.A } = options; function f(b = process.env.B) { if (b) use(b); } option({ default: process.env.C });',
      'A? B? C?',
    ],
    [
      'numbers and tables',
      'ts',
      'const a = parseInt(process.env.A); use(Number.isNaN(a) ? 1 : a, LEVELS[process.env.B] ?? 1, process.env.C?.[0]);',
      'A? B? C?',
    ],
    ['a field of an unknown holder', 'ts', 'config.a = process.env.A; if (!config.a) config.a = "x";', 'A?'],
    [
      'Python’s ways',
      'py',
      'a: Optional[str] = os.getenv("A")\nwith suppress(KeyError):\n  b = os.environ["B"]\nparser.add_argument("--c", default=os.getenv("C"))',
      'A? B? C?',
    ],
    [
      'Go’s returned errors',
      'go',
      'func get(k string) (string, error) { v := os.Getenv(k); if v == "" { return "", ErrUnset }; return v, nil }\nfunc f() { a, err := get("A"); if err != nil { a = "x" }; b, err := get("B"); if err != nil { panic(err) }; c, _ := get("C") }',
      'A? B! C?',
    ],
    [
      'Go’s fields, results and cases',
      'go',
      'func get(k string) (v string) { v = os.Getenv(k); return }\nfunc f() { c := C{A: get("A")}; if c.A == "" { c.A = "x" }; switch os.Getenv("B") { case "b", "": b(); default: panic(1) } }',
      'A? B?',
    ],
    [
      'Rust’s returned errors',
      'rs',
      'fn get(k: &str) -> Result<String> { let v = env::var(k)?; Ok(v) }\nfn f() { get("A")?; get("B").ok(); }',
      'A! B?',
    ],
    [
      'Rust’s options',
      'rs',
      'fn f() { env::var_os("A")?; matches!(env::var("B"), Ok(_)); env::var("C").ok().map(parse).transpose().expect("c"); }',
      'A? B? C?',
    ],
    [
      'Java’s ways',
      'java',
      'void f() { System.getProperty("a", System.getenv("A")); if (System.getenv("B") instanceof String b) use(b); }',
      'A? B?',
    ],
    [
      'Ruby’s rescue',
      'rb',
      'begin\n  ENV.fetch("A")\nrescue KeyError\n  1\nend\ndef f\n  ENV.fetch("B")\nrescue KeyError\n  raise\nend',
      'A? B!',
    ],
    [
      'Ruby’s ways',
      'rb',
      'use(ENV["A"].to_s, ActiveModel::Type::Boolean.new.cast(ENV["B"]), { c: ENV["C"] }.compact)\nexit 1 unless ENV["D"]',
      'A? B? C? D!',
    ],
    ['a shell’s branches', 'sh', 'if on; then : "${A:?}"; fi; [ -f x ] && : "${B:?}"; cd x && : "${C:?}"', 'A? B? C!'],
    ['Svelte’s conditions', 'svelte', '{#if on}{@const a = env.A}{a}{:else}{env.B}{/if}{env.C}', 'A? B? C!'],
    ['Vue’s conditions', 'vue', '<a v-if="env.A" :href="env.B">{{ env.C }}</a><b :title="env.D"></b>', 'A? B? C? D!'],
  ]);
});

describe('a settings class with a base that cannot be found', () => {
  test.each([
    ['Shared', ['APP_']],
    ['Shared, BaseSettings', ['APP_']],
    ['ABC, BaseSettings', []],
  ])('%s', async (bases, prefixes) => {
    const { all } = await analyseCode({
      'a.py': `from company import Shared
from pydantic_settings import BaseSettings, SettingsConfigDict
class Settings(${bases}):
  model_config = SettingsConfigDict(env_prefix="APP_")`,
    });
    expect(all('implicitUses').map(({ prefix }) => prefix)).toEqual(prefixes);
  });
});
