import { describe, expect, test } from 'vitest';
import { readsOf } from '../support/code.ts';

/** Each row: what it shows, the files, and the reads that they make. */
const follows = (rows) => test.each(rows)('%s', async (_, files, reads) => expect(await readsOf(files)).toBe(reads));
const ts = (code) => ({ 'a.ts': code });
const py = (code) => ({ 'a.py': `import os\n${code}\n` });
const go = (code, imports = '') => ({
  'a.go': `package a\nimport ("os"; "log"; "fmt"; "strconv"; "strings"; "errors"${imports})\n${code}\n`,
});
const rs = (code) => ({ 'src/main.rs': `use std::env;\n${code}\n` });
const java = (code) => ({ 'A.java': `import java.util.*;\nclass A { ${code} }` });
const rb = (code) => ({ 'a.rb': `${code}\n` });
const sh = (code) => ({ 'a.sh': `${code}\n` });

describe('direct reads', () => {
  follows([
    [
      'member and index',
      ts('use(process.env.A, process.env["B"], process.env[`C`], process?.env?.D, process["env"].E)'),
      'A! B! C! D! E!',
    ],
    [
      'destructuring',
      ts('const { A, B: b, C = "x", "D": d, ...rest } = process.env; const { env: { E } } = process;'),
      'A! B! C? D! E!',
    ],
    [
      'other runtimes',
      ts('use(import.meta.env.A, Bun.env.B, Deno.env.get("C"), Deno.env.has("D"), globalThis.process.env.E)'),
      'A! B! C! D? E!',
    ],
    [
      'casts',
      ts('use((process.env as any).A, <string>process.env.B, process.env.C!, (import.meta as any).env.D)'),
      'A! B! C! D!',
    ],
    ['JSX in a .js file', { 'a.js': 'const A = () => <p title={process.env.A}>process.env.TEXT</p>;' }, 'A?'],
    [
      'comments, strings and writes',
      ts('// process.env.A\nuse("process.env.B"); process.env.C = "1"; delete process.env.D; job.process.env.E;'),
      '',
    ],
    ['a syntax error', ts('const a = process.env.A;\nfunction broken( {\nconst b = process.env.B;'), 'A! B!'],
    [
      'decorators and defaults',
      ts(
        '@M({ a: process.env.A }) class X { @F(process.env.B) b = process.env.C; @G(process.env.D) m(e = process.env.E) {} }',
      ),
      'A! B! C! D! E!',
    ],
    ['CR line ends', { 'a.py': 'import os\r# os.getenv("A")\rx = os.environ["B"]\r' }, 'B!'],
    [
      'Python',
      py('from os import environ as e, getenv\nuse(e["A"], getenv(key="B"), e.get("C", "x"), "D" in e, f"{e[\'E\']}")'),
      'A! B! C? D? E!',
    ],
    ['Python’s wildcard', { 'a.py': 'from os import *\nuse(getenv("A"), environ["B"])' }, 'A! B!'],
    ['Go', go('var a = os.Getenv(`A`)\nfunc f() { use(os.ExpandEnv("${B}/$C")) }'), 'A! B! C!'],
    [
      'Rust macros',
      rs(
        'fn f() { println!("{}", env::var("A").unwrap()); vec![env!("B")]; json!({ "c": env::var("C")? }); }\nlazy_static! { static ref D: String = env::var("D").unwrap(); }',
      ),
      'A! B! C! D!',
    ],
    [
      'Rust’s nested imports',
      { 'a.rs': 'use std::{env::{self, var as v}, fs};\nfn f() { v("A").unwrap(); env::var_os("B").unwrap(); }' },
      'A! B!',
    ],
    [
      'Rust’s inline tests',
      rs('#[cfg(test)]\nmod tests { fn f() { env::var("A").unwrap(); } }\n#[test]\nfn t() { env::var("B").unwrap(); }'),
      '',
    ],
    [
      'Java',
      java(
        'String a = System.getenv("A"), b = System.getenv().get("B"); Runnable r = new Runnable() { public void run() { use(System.getenv("C")); } };',
      ),
      'A! B! C!',
    ],
    [
      'Ruby',
      rb(
        'use(ENV["A"], ENV.fetch("B"), ENV.fetch("C", 1), ENV.fetch("D") { 1 }, ENV.key?("E"), ENV.fetch("F") { raise "no" })',
      ),
      'A! B! C? D? E? F!',
    ],
    [
      'shell',
      sh(
        'LOCAL=1\nfor X in a; do echo "$X $LOCAL $1 $RANDOM \'$A\'" \'$QUOTED\'; done\nB=${B:-x}\nread -r LINE\necho "${C:?}" "$B" $LINE ${D%/}',
      ),
      'A? B? C! D?',
    ],
    [
      'Svelte',
      {
        'a.svelte':
          '<script>import { env } from "$env/dynamic/public"; import { A as a } from "$env/static/public";</script><!-- {env.NO} --><a href={env.B}>{#if env.C}x{/if}</a>',
      },
      'A! B! C?',
    ],
    [
      'Vue',
      {
        'a.vue':
          '<template><a :href="env.B" title="env.NO">{{ env.C }}</a></template>\n<script setup>const env = import.meta.env; use(env.A)</script>',
      },
      'B! C! A!',
    ],
    [
      'Astro',
      {
        'a.astro':
          '---\nconst a = import.meta.env.A;\n---\n<p>{import.meta.env.B}</p><script>use(import.meta.env.C)</script>',
      },
      'A! B! C!',
    ],
    ['a script with no extension', { run: '#!/usr/bin/env python3\nimport os\nos.environ["A"]' }, 'A!'],
  ]);
});

describe('aliases', () => {
  follows([
    [
      'shadowing',
      ts('const env = process.env; use(env.A); function f(env) { return env.NO; } { const env = {}; env.NO; }'),
      'A!',
    ],
    [
      'a copy',
      ts('const all = { ...process.env, X: 1 }; use(all.A, all.X); use(Object.assign({}, process.env).B)'),
      'A! B!',
    ],
    [
      'a guarded alias',
      ts('const env = typeof process !== "undefined" ? process.env : {}; use(env.A, (process.env || {}).B)'),
      'A! B!',
    ],
    ['a default parameter', ts('export function load(env = process.env) { return env.A; }'), 'A!'],
    [
      'an argument',
      {
        'a.ts': 'import { load } from "./b"; load(process.env);',
        'b.ts': 'export function load({ A }, x) { return A; }',
      },
      'A!',
    ],
    ['a field', ts('class C { constructor(private env = process.env) {} get a() { return this.env.A; } }'), 'A!'],
    [
      'an export',
      { 'env.ts': 'export const vars = process.env;', 'a.ts': 'import { vars } from "./env.js"; use(vars.A);' },
      'A!',
    ],
    ['a function as a value', py('get = os.environ.get\nuse(get("A"), get("B", 1))'), 'A! B?'],
  ]);
});

describe('names', () => {
  follows([
    [
      'constants and enums',
      ts(
        'const P = "X_"; enum K { A = "A" } const N = { b: "B" } as const; use(process.env[K.A], process.env[N.b], process.env[P + "C"])',
      ),
      'A! B! X_C!',
    ],
    [
      'another file’s constants',
      {
        'keys.ts': 'export const KEYS = { a: "A" }; export const ALL = ["B", "C"];',
        'a.ts':
          'import { KEYS, ALL } from "./keys"; use(process.env[KEYS.a]); for (const k of ALL) use(process.env[k]);',
      },
      'A! B! C!',
    ],
    [
      'lists',
      ts(
        '["A", "B"].forEach((n) => use(process.env[`${n}_URL`])); for (const { name } of [{ name: "C" }]) use(process.env[name]);',
      ),
      'A_URL! B_URL! C!',
    ],
    [
      'a record’s keys',
      ts('const s = { A: 1, B: 2 }; for (const [k] of Object.entries(s)) use(process.env[k]);'),
      'A! B!',
    ],
    [
      'Python’s formats',
      py(
        'P = "X"\nuse(os.environ[f"{P}_A"], os.environ["%s_B" % P], os.environ["{}_C".format(P)], os.environ["d".upper()])',
      ),
      'X_A! X_B! X_C! D!',
    ],
    ['Python’s enums', py('class K(str, Enum):\n  A = "A"\nuse(os.environ[K.A.value])'), 'A!'],
    [
      'Go’s formats and loops',
      go(
        'const p = "X"\nfunc f() { use(os.Getenv(fmt.Sprintf("%s_A", p))); for _, n := range []string{"B"} { use(os.Getenv(n)) } }',
      ),
      'X_A! B!',
    ],
    [
      'Rust’s formats',
      rs(
        'const P: &str = "X";\nfn f() { env::var(format!("{P}_A")).unwrap(); for n in ["B"] { env::var(n).unwrap(); } }',
      ),
      'X_A! B!',
    ],
    [
      'Java’s enums',
      {
        'K.java':
          'enum K { A("X_A"); private final String key; K(String key) { this.key = key; } String get() { return System.getenv(key); } }',
      },
      'X_A!',
    ],
    [
      'what cannot be known',
      ts('for (const f of load()) use(process.env[`F_${f}`]); keys().map((k) => process.env[k + "_URL"]);'),
      'F_* *_URL',
    ],
    ['a walk over the environment', ts('for (const k of Object.keys(process.env)) use(process.env[k]);'), ''],
  ]);
});

describe('helpers', () => {
  const setting =
    'export function setting(n, fallback) { const v = process.env[n] ?? fallback; if (v === undefined) throw new Error(n); return v; }';
  follows([
    ['a fallback per call', ts(`${setting} setting("A"); setting("B", "x");`), 'A! B?'],
    [
      'an option per call',
      ts(
        'function get(n, { required = false } = {}) { const v = process.env[n]; if (required && !v) throw 1; return v; } get("A", { required: true }); get("B");',
      ),
      'A! B?',
    ],
    [
      'a barrel',
      {
        'lib/s.ts': setting,
        'lib/index.ts': 'export * from "./s";',
        'a.ts': 'import { setting as s } from "./lib"; s("A");',
        'b.ts': 'import * as lib from "./lib"; lib.setting("B");',
      },
      'A! B!',
    ],
    [
      'a renaming barrel',
      {
        's.ts': setting,
        'index.ts': 'export { setting as get } from "./s";',
        'a.ts': 'import { get } from "./index"; get("A");',
      },
      'A!',
    ],
    [
      'a default export',
      { 'get-env.ts': 'export default (n) => process.env[n];', 'a.ts': 'import any from "./get-env"; any("A");' },
      'A!',
    ],
    [
      'CommonJS',
      {
        'one.js': 'module.exports = (n) => process.env[n];',
        'two.js': 'function get(n) { return process.env[n]; }\nmodule.exports = { get };',
        'three.js': 'exports.take = (n) => process.env[n];',
        'a.js':
          'const one = require("./one"); const { get } = require("./two"); one("A"); get("B"); require("./three").take("C");',
      },
      'A! B! C!',
    ],
    [
      'tsconfig paths',
      {
        'tsconfig.json': '{ "extends": "./base.json" }',
        'base.json': '{ "compilerOptions": { "paths": { "#/*": ["src/*"] } } }',
        'src/s.ts': setting,
        'a.ts': 'import { setting } from "#/s"; setting("A");',
      },
      'A!',
    ],
    [
      'a workspace package',
      {
        'p/package.json': '{ "name": "@x/p", "main": "dist/index.js" }',
        'p/src/index.ts': setting,
        'app/a.ts': 'import { setting } from "@x/p"; setting("A");',
      },
      'A!',
    ],
    [
      'a namesake',
      {
        's.ts': `${setting} setting("A");`,
        't.ts': 'export const setting = (k) => table[k];',
        'a.ts': 'import { setting } from "./t"; setting("NO");',
      },
      'A!',
    ],
    ['a closure', ts('const reader = (p) => (n) => process.env[p + n]; const get = reader("X_"); get("A");'), 'X_A!'],
    [
      'a class with a prefix',
      {
        'c.ts':
          'export class C { constructor(private p: string) {} get(n: string) { return process.env[this.p + n]; } }\nexport const c = new C("X_");',
        'a.ts': 'import { c } from "./c"; c.get("A");',
      },
      'X_A!',
    ],
    [
      'an injected class',
      {
        'c.ts': 'export class C { get(n: string) { return process.env[n]; } }',
        'a.ts':
          'import { C } from "./c"; class A { constructor(private readonly c: C) {} f() { return this.c.get("A"); } }',
      },
      'A!',
    ],
    [
      'a cycle',
      ts('function a(n, d) { return d ? b(n) : process.env[n]; } function b(n) { return a(n, false); } b("A");'),
      'A!',
    ],
    [
      'a cycle across files',
      {
        'a.ts': 'import { b } from "./b"; export const a = (n) => process.env[n] ?? b(n);',
        'b.ts': 'import { a } from "./a"; export const b = (n) => a(n); b("A");',
      },
      'A?',
    ],
    [
      'a list of names',
      ts(
        'function need(...names) { const missing = names.filter((n) => !process.env[n]); if (missing.length > 0) throw 1; } need("A", "B");',
      ),
      'A! B!',
    ],
    ['a helper that nobody calls', ts('export const flag = (n) => process.env["F_" + n];'), 'F_*'],
    ['a computed argument', ts('const flag = (n) => process.env["F_" + n]; flag(pick());'), 'F_*'],
    [
      'Python’s modules',
      {
        'pkg/__init__.py': '',
        'pkg/env.py': 'import os\ndef get(name, default=None):\n  return os.getenv(name, default)\n',
        'pkg/a.py':
          'from . import env\nfrom .env import get\nimport pkg.env\nenv.get("A")\nget("B", default=1)\npkg.env.get("C")',
      },
      'A! B? C!',
    ],
    [
      'Python’s methods',
      py(
        'class C:\n  def __init__(self, p):\n    self.p = p\n  def get(self, n):\n    return os.environ[self.p + n]\nC("X_").get("A")',
      ),
      'X_A!',
    ],
    [
      'Go’s packages and methods',
      {
        'go.mod': 'module x.dev/app',
        'c/type.go': 'package c\ntype C struct{ p string }\nfunc New(p string) *C { return &C{p: p} }',
        'c/get.go':
          'package c\nimport "os"\nfunc (c *C) Get(n string) string { return os.Getenv(c.p + n) }\nfunc Must(n string) string { v, ok := os.LookupEnv(n); if !ok { panic(n) }; return v }',
        'main.go': 'package main\nimport "x.dev/app/c"\nfunc main() { c.Must("A"); e := c.New("X_"); e.Get("B") }',
      },
      'A! X_B!',
    ],
    [
      'Rust’s modules',
      {
        'src/config.rs':
          'pub fn need(n: &str) -> String { std::env::var(n).expect("x") }\npub struct E;\nimpl E { pub fn or(n: &str, d: &str) -> String { std::env::var(n).unwrap_or_else(|_| d.to_string()) } }',
        'src/main.rs': 'mod config;\nmod a;\nfn main() { config::need("A"); }',
        'src/a.rs': 'use crate::config::{need, E};\nfn f() { need("B"); E::or("C", "x"); super::config::need("D"); }',
      },
      'A! B! C? D!',
    ],
    [
      'Java’s classes and overloads',
      {
        'x/Env.java':
          'package x;\npublic class Env { public static String get(String n) { return System.getenv(n); } public static String get(String n, String d) { String v = get(n); return v != null ? v : d; } }',
        'y/A.java': 'package y;\nimport x.Env;\nclass A { String a = Env.get("A"), b = Env.get("B", "x"); }',
        'y/B.java': 'package y;\nimport static x.Env.get;\nclass B { String c = get("C"); }',
      },
      'A! B? C!',
    ],
    [
      'Ruby’s modules',
      {
        'lib/app_env.rb': 'module AppEnv\n  def self.need(name)\n    ENV.fetch("X_#{name}")\n  end\nend',
        'a.rb': 'AppEnv.need("A")',
      },
      'X_A!',
    ],
  ]);
});

describe('guards', () => {
  follows([
    [
      'fallbacks',
      ts(
        'use(process.env.A ?? 1, process.env.B || process.env.C, Number(process.env.D) || 5, process.env.E?.split(","), parse(process.env.F) ?? 1)',
      ),
      'A? B? C? D? E? F?',
    ],
    [
      'tests',
      ts(
        'if (process.env.A === "1") use(process.env.B); use(!!process.env.C, process.env.D ? 1 : 2, process.env.E && f())',
      ),
      'A? B? C? D? E?',
    ],
    [
      'failures',
      ts(
        'if (!process.env.A || !process.env.B) throw 1; const c = process.env.C || ""; if (c === "") process.exit(1); if (!process.env.D && !process.env.E) throw 1;',
      ),
      'A! B! C! D? E?',
    ],
    [
      'a failure in a function',
      ts('const die = (m) => { throw new Error(m); }; use(process.env.A ?? die("a"));'),
      'A!',
    ],
    [
      'an early return',
      ts(
        'function f() { if (!process.env.A) return; use(process.env.B); } function g() { const v = process.env.C; if (v) return v; throw 1; }',
      ),
      'A? B? C!',
    ],
    ['a failure under a condition', ts('if (live) { if (!process.env.A) throw 1; }'), 'A?'],
    [
      'a list of what is missing',
      ts('const m = []; for (const n of ["A"]) if (!process.env[n]) m.push(n); if (m.length) throw 1;'),
      'A!',
    ],
    [
      'a function that is called under a condition',
      ts('function start() { use(process.env.A); } if (on) start();'),
      'A?',
    ],
    [
      'a value that is used only under a condition',
      ts('const a = process.env.A, b = { b: process.env.B }, c = process.env.C; use(c); if (on) use(a, b, c);'),
      'A? B? C!',
    ],
    [
      'nested settings that are used only under a condition',
      ts(
        'const mail = { auth: { user: process.env.A }, to: [process.env.B] }, hosts = [process.env.C], db = { main: { url: process.env.D } }; use(db); if (on) use(mail, hosts, db);',
      ),
      'A? B? C? D!',
    ],
    ['settings that hold themselves', ts('const a = { b: { c: process.env.A } }; a.b.a = a; use(a);'), 'A!'],
    [
      'a string that is built up under conditions',
      ts('export function f(on) { let url = `${process.env.A}/a`; if (on) url += "?b"; return url; }'),
      'A!',
    ],
    [
      'a table of alternatives',
      ts('export const providers = [{ build: () => process.env.A }, { build: () => process.env.B }];'),
      'A? B?',
    ],
    ['settings that may come from the page', ts('const env = isServer ? process.env : window.env; use(env.A);'), 'A?'],
    [
      'Rust’s optional result',
      rs(
        'fn get(k: &str) -> R { match env::var(k) { Ok(v) => Ok(Some(v)), Err(NotPresent) => Ok(None), Err(e) => Err(e) } }\nfn need(k: &str) -> R { match get(k) { Ok(Some(v)) => Ok(v), Ok(None) => Err(e), Err(e) => Err(e) } }\nfn f() -> R { get("A")?; need("B")?; }',
      ),
      'A? B!',
    ],
    [
      'Rust’s match on several values',
      rs(
        'fn f() { match (env::var("A"), env::var("B")) { (Ok(a), _) => one(a), (_, Ok(b)) => two(b), _ => none() }; }',
      ),
      'A? B?',
    ],
    ['Ruby’s bare call', rb('def version\n  ENV["A"]\nend\nuse(version || 1)'), 'A?'],
    [
      'a module of settings',
      py(
        'A_A = os.getenv("A")\nB_B = os.environ["B"]\nC_C = os.getenv("C")\nD_D = os.getenv("D", 1)\nE_E = os.getenv("E")\nuse(C_C)',
      ),
      'A? B! C! D? E?',
    ],
    ['a lone setting', py('KEY = os.getenv("A")'), 'A!'],
    ['a caller’s fallback', ts('const url = () => process.env.A; use(url() ?? "x");'), 'A?'],
    [
      'a function that checks the value',
      {
        'b.ts': 'export function int(v, d) { if (v === undefined) return d; return Number(v); }',
        'a.ts': 'import { int } from "./b"; int(process.env.A, 5);',
      },
      'A?',
    ],
    [
      'a test in another function',
      ts('export const on = () => Boolean(process.env.A); export const send = () => use(process.env.A);'),
      'A?',
    ],
    [
      'Python',
      py(
        'a = os.getenv("A")\nif a is None:\n  raise E\nb = os.getenv("B")\nif not b:\n  b = "x"\ntry:\n  c = os.environ["C"]\nexcept KeyError:\n  c = 1\nassert os.getenv("D")\ne = os.getenv("E", None)\nif __name__ == "__main__":\n  use(os.environ["F"])',
      ),
      'A! B? C? D! E? F!',
    ],
    [
      'Python’s comprehensions',
      py('m = [n for n in ("A", "B") if not os.getenv(n)]\nif m:\n  raise E\nif not all([os.getenv("C")]):\n  raise E'),
      'A! B! C!',
    ],
    [
      'Go',
      go(
        'func f() error { if os.Getenv("A") == "" { return errors.New("a") }; n, err := strconv.Atoi(os.Getenv("B")); if err != nil { n = 1 }; _, err = strconv.Atoi(os.Getenv("C")); if err != nil { log.Fatal(err) }; db, err := open(os.Getenv("D")); if err != nil { return err }; return nil }',
      ),
      'A! B? C! D!',
    ],
    [
      'Rust',
      rs(
        'fn f() -> R { let a = match env::var("A") { Ok(v) => v, Err(_) => panic!("a") }; if let Ok(b) = env::var("B") { use_it(b) } let Ok(c) = env::var("C") else { return Err(e) }; let d = env::var("D").ok().and_then(|v| v.parse().ok()).unwrap_or(1); let e = env::var("E").context("e")?; env::var("F").is_ok(); env::var("G").unwrap_or_else(|_| panic!("g")); }',
      ),
      'A! B? C! D? E! F? G!',
    ],
    [
      'Java',
      java(
        'void f() { String a = System.getenv("A"); if (a == null || a.isBlank()) throw new E(); Optional.ofNullable(System.getenv("B")).orElse("x"); Optional.ofNullable(System.getenv("C")).orElseThrow(); "1".equals(System.getenv("D")); }',
      ),
      'A! B? C! D?',
    ],
    ['Ruby', rb('raise "a" unless ENV["A"]\nb = ENV["B"] || 1\nuse(ENV["C"]) if ENV["C"].present?'), 'A! B? C?'],
  ]);
});

test("a script may set an associative array's item", async () => {
  expect(await readsOf({ 'a.sh': 'hosts["my-app"]="${APP_HOST:?}"\n' })).toBe('APP_HOST!');
});
