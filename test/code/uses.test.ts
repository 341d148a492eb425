import { expect, onTestFinished, test, vi } from 'vitest';
import * as interpreter from '../../server/src/code/interpreter/analyse.ts';
import { Parse } from '../../server/src/code/syntax/parse.ts';
import { useCountOf } from '../../server/src/features/reading/use-count.ts';
import type { Index } from '../../server/src/model/index.ts';
import { project, type Files } from '../support/project.ts';

const MARK = /«([\w,]+)»/g;

const allUsesIn = (index: Index) => index.names().flatMap((name) => index.usesOf({ reads: [...index.readsOf(name)] }));

/** `«NAME»` stands before each use of that variable. There must be no other use, with the text filter or without. */
async function checkUses(marked: Record<string, string>) {
  const files: Files = {};
  const expected: string[] = [];
  for (const [file, text] of Object.entries(marked)) {
    files[file] = text.replace(MARK, '');
    for (const { 1: names, index } of text.matchAll(MARK)) {
      const lines = text.slice(0, index).replace(MARK, '').split('\n');
      for (const name of names!.split(',')) expected.push(`${name} ${file}:${lines.length}:${lines.at(-1)!.length}`);
    }
  }
  const { index } = await project(files);
  const found = allUsesIn(index);
  expect(found).toEqual(allUsesIn((await project(files, { textFilter: false })).index));
  expect(
    found.map(({ name, file, range: { start } }) => `${name} ${file}:${start.line + 1}:${start.character}`).sort(),
  ).toEqual(expected.sort());
  for (const use of found) expect(index.usesAt(use.file, use.range.start)).toContainEqual(use);
}

const T3 = `import { createEnv } from '@t3-oss/env-core';
import { z } from 'zod';
export const env = createEnv({ server: { TILL_URL: z.url() }, runtimeEnv: { TILL_URL: process.env.TILL_URL } });
`;
const PYDANTIC = `from functools import lru_cache
from pydantic_settings import BaseSettings
class Settings(BaseSettings):
    ledger_url: str
    port: int = 80
@lru_cache
def get_settings():
    return Settings()
settings = Settings()
`;
const MANY = Array.from({ length: 20 }, (_, at) => `KEY_${at}`);
const GO_MODULE = { 'go.mod': 'module example.com/shop\n' };

test.each<[string, Record<string, string>]>([
  [
    't3-env, through a barrel, a pattern, a string and a spread, and not a namesake',
    {
      'env.ts': T3,
      'lib/index.ts': "export * from '../env';",
      'a.tsx': `import { env as e } from './lib';
const { «TILL_URL»TILL_URL } = e;
use(TILL_URL, e['«TILL_URL»TILL_URL'], { ...e }.«TILL_URL»TILL_URL);
export const Page = () => <a href={e.«TILL_URL»TILL_URL.trim()} />; // e.TILL_URL`,
      'b.ts': "const env = { TILL_URL: 'x' };\nuse(env.TILL_URL);",
    },
  ],
  [
    'a long schema, whose other keys are passed over',
    {
      'env.ts': `import { createEnv } from '@t3-oss/env-core';
export const env = createEnv({
  server: { ${MANY.map((name) => `${name}: z.string()`).join()} },
  runtimeEnv: { ${MANY.map((name) => `${name}: process.env.${name}`).join()} },
});`,
      'config.ts': "import { env } from './env';\nexport const config = { last: env.«KEY_19»KEY_19 };",
      'a.ts': "import { env } from './env';\nuse(env.«KEY_0»KEY_0, env.«KEY_15»KEY_15);",
    },
  ],
  [
    'settings that a second schema checks',
    {
      'env.ts': `${T3}export const checked = z.object({}).superRefine(rules).transform(() => env).parse(env);`,
      'a.ts': "import { checked } from './env';\nuse(checked.«TILL_URL»TILL_URL);",
    },
  ],
  [
    'zod, as a result and as a type',
    {
      'env.ts': `import { z } from 'zod';
const schema = z.object({ TILL_URL: z.string() });
export type Env = z.infer<typeof schema>;
const parsed = schema.safeParse(process.env);
export const env = parsed.data;`,
      'a.ts': `import { env, type Env } from './env';
use(env.«TILL_URL»TILL_URL);
export function f(given: Env, same: typeof env) { return [given.«TILL_URL»TILL_URL, same.«TILL_URL»TILL_URL]; }`,
    },
  ],
  [
    "a plain object that is made of Joi's result",
    {
      'config.js': `const Joi = require('joi');
const { value: vars } = Joi.object({ DB_URL: Joi.string() }).validate(process.env);
module.exports = { db: { url: vars.«DB_URL»DB_URL } };`,
      'a.js': "const config = require('./config');\nconnect(config.db.«DB_URL»url, request.url);",
    },
  ],
  [
    'envalid behind an injected service with a getter',
    {
      'service.ts': `import { cleanEnv, str } from 'envalid';
export class Settings {
  private readonly all: Environment;
  constructor() { this.all = cleanEnv(process.env, { REDIS_HOST: str() }); }
  get(key) { return this.all[key]; }
}`,
      'a.ts': `import { Settings } from './service';
export class A {
  constructor(private settings: Settings) {}
  run() { connect(this.settings.get('«REDIS_HOST»REDIS_HOST')); }
}`,
    },
  ],
  [
    'a module of reads, and an interface that describes a loaded object',
    {
      'config.ts': `export const PORT = Number(process.env.PORT) || 80;
export interface Config { debug: boolean }
export function load(): Config { return { debug: process.env.DEBUG === 'true' }; }`,
      'a.ts': `import { «PORT»PORT, type Config } from './config';
import * as all from './config';
listen(«PORT»PORT, all.«PORT»PORT);
function f(config: Config, PORT: number) { return config.«DEBUG»debug && PORT; }`,
    },
  ],
  [
    "Nest's paths, and a factory as a type",
    {
      'src/db.config.ts': `import { registerAs } from '@nestjs/config';
export default registerAs('db', () => ({ url: process.env.DB_URL }));`,
      'src/app.module.ts': `import { ConfigModule } from '@nestjs/config';
import db from './db.config';
ConfigModule.forRoot({ load: [db] });`,
      'src/a.service.ts': `import { ConfigService, ConfigType } from '@nestjs/config';
import db from './db.config';
export class A {
  constructor(private config: ConfigService, private own: ConfigType<typeof db>) {}
  run() { return [this.config.get('db.«DB_URL»url'), this.config.get('db').«DB_URL»url, this.own.«DB_URL»url, this.config.get('web.url')]; }
}`,
    },
  ],
  [
    "Nuxt's runtime config",
    {
      'nuxt.config.ts':
        "export default defineNuxtConfig({ runtimeConfig: { public: { apiBase: '' }, key: process.env.PAY_KEY } });",
      'pages/a.vue': `<script setup>const config = useRuntimeConfig(); pay(config.«NUXT_KEY,PAY_KEY»key);</script>
<template><p>{{ config.public.«NUXT_PUBLIC_API_BASE»apiBase }}</p></template>`,
    },
  ],
  [
    "convict's paths",
    {
      'config.js':
        "const convict = require('convict');\nmodule.exports = convict({ db: { host: { default: '', env: 'DB_HOST' } } });",
      'a.js': "const config = require('./config');\nconnect(config.get('db.«DB_HOST»host'));",
    },
  ],
  [
    'pydantic, through getters, wrapped types and fields',
    {
      'config.py': PYDANTIC,
      'a.py': `from typing import Annotated, Optional
from config import Settings, get_settings, settings
Injected = Annotated[Settings, Depends(get_settings)]
use(get_settings().«LEDGER_URL»ledger_url, settings.«PORT»port, urlparse(x).port, getattr(settings, "«PORT»port"))
Settings(«PORT»port=1)
settings.«PORT»port = 2
def f(a: Optional[Settings], b: Annotated[Settings, Depends(get_settings)], c: "Settings", d: list[Settings]):
    return f"{a.«PORT»port}", b.«PORT»port, c.«PORT»port, d.port
class A:
    def __init__(self, settings: Settings):
        self.settings = settings
    def run(self):
        return self.settings.«LEDGER_URL»ledger_url
`,
    },
  ],
  [
    "Django's settings, split into modules",
    {
      'manage.py': 'import os\nos.environ.setdefault("DJANGO_SETTINGS_MODULE", "shop.settings.live")\n',
      'shop/settings/common.py': 'import os\nMEDIA_ROOT = os.environ["UPLOADS"]\n',
      'shop/settings/live.py': 'from .common import *\n',
      'shop/views.py': 'from django.conf import settings\ndef view():\n    serve(settings.«UPLOADS»MEDIA_ROOT)\n',
    },
  ],
  [
    'one Go struct under two prefixes',
    {
      ...GO_MODULE,
      'config/config.go': `package config
import "github.com/caarlos0/env/v11"
type DB struct {
	URL string \`env:"URL"\`
}
type Config struct {
	Main DB \`envPrefix:"MAIN_"\`
	Copy DB \`envPrefix:"COPY_"\`
}
func New() (Config, error) { return env.ParseAs[Config]() }`,
      'app/app.go': `package app
import "example.com/shop/config"
type Server struct { cfg *config.Config }
func (s *Server) Run() { connect(s.cfg.Main.«MAIN_URL»URL) }
func start(r *http.Request) {
	cfg, _ := config.New()
	connect(cfg.Copy.«COPY_URL»URL, r.URL)
}`,
    },
  ],
  [
    "a Go struct and a package's variable that code fills",
    {
      ...GO_MODULE,
      'config/types.go': 'package config\ntype Config struct { Host string }\nvar Token = ""\n',
      'config/load.go': `package config
import "os"
func Load() *Config {
	Token = os.Getenv("TOKEN")
	return &Config{Host: os.Getenv("DB_HOST")}
}`,
      'app/app.go': `package app
import "example.com/shop/config"
type Config struct { Host string }
func Run(cfg *config.Config, own Config) { connect(cfg.«DB_HOST»Host, own.Host, config.«TOKEN»Token) }`,
    },
  ],
  [
    'serde and clap structs',
    {
      'Cargo.toml': '[package]\nname = "shop"\n',
      'src/config.rs': `#[derive(Deserialize)]
pub struct Config { pub db_url: String }
pub fn load() -> Config { envy::from_env::<Config>().unwrap() }
#[derive(Parser)]
pub struct Args { #[arg(long, env = "SHOP_PORT")] pub port: u16 }
lazy_static! { pub static ref ARGS: Args = Args::parse(); }`,
      'src/main.rs': `mod config;
use crate::config::{load, Args, Config, ARGS};
fn serve(config: Arc<Config>) { println!("{}", config.«DB_URL»db_url); }
fn main() { let args = Args::parse(); bind(args.«SHOP_PORT»port, ARGS.«SHOP_PORT»port, load().«DB_URL»db_url); }`,
    },
  ],
  [
    "Spring's properties classes and injected values",
    {
      'src/main/resources/application.yml': 'pay:\n  base-url: ${PAY_URL}\n  retry:\n    count: ${RETRIES:3}\n',
      'src/main/java/shop/Pay.java': `package shop;
import org.springframework.boot.context.properties.ConfigurationProperties;
@Data @ConfigurationProperties(prefix = "pay")
public class Pay { private String baseUrl; private Retry retry; public record Retry(int count) {} }`,
      'src/main/java/shop/Till.java': `package shop;
import org.springframework.beans.factory.annotation.Value;
class Till {
  private final Pay pay;
  @Value("\${TILL_KEY}") private String key;
  void run() { send(pay.«PAY_URL»getBaseUrl(), pay.getRetry().«RETRIES»count(), «TILL_KEY»key); }
}`,
    },
  ],
  [
    "Kotlin's objects, data classes and lazy properties",
    {
      'src/main/resources/application.properties': 'pay.base-url=${PAY_URL}\n',
      'src/main/kotlin/Settings.kt': `package shop
import org.springframework.boot.context.properties.ConfigurationProperties
@ConfigurationProperties("pay")
data class Pay(val baseUrl: String)
data class Mail(val host: String, val port: Int)
object Settings {
  val tillKey = System.getenv("TILL_KEY") ?: "x"
  val token by lazy { System.getenv("TOKEN")!! }
  val mail = Mail(System.getenv("MAIL_HOST"), port = 25)
}`,
      'src/main/kotlin/Till.kt': `package shop
class Till(private val pay: Pay, private val page: Page) {
  fun run(mail: Mail?) {
    send(pay.«PAY_URL»baseUrl, page.baseUrl, "\${Settings.«TILL_KEY»tillKey}", Settings.«TOKEN»token)
    send(mail?.«MAIL_HOST»host, Settings.mail.«MAIL_HOST»host)
  }
}`,
      'src/main/java/shop/Old.java':
        'package shop; class Old { String key() { return Settings.INSTANCE.«TILL_KEY»getTillKey(); } }',
    },
  ],
  [
    "C#'s options classes and static properties",
    {
      'Program.cs': `builder.Services.Configure<Pay>(builder.Configuration.GetSection("Pay"));
Send(builder.Configuration.GetSection("Pay").Get<Pay>()!.«Pay__Url»Url, Knobs.«TILL_KEY»Key);`,
      'Settings.cs': `public class Pay { public string Url { get; set; } public Retry Retry { get; set; } }
public record Retry(int Count);
static class Knobs { public static string Key => Environment.GetEnvironmentVariable("TILL_KEY"); }`,
      'Till.cs': `class Till(IOptionsMonitor<Pay> monitor) {
  private readonly Pay _pay;
  public Till(IOptions<Pay> options, Page page) { _pay = options.Value; Send(options.Value.«Pay__Url»Url, page.Url); }
  void Run() => Send(_pay.«Pay__Url»Url, monitor.CurrentValue.Retry.«Pay__Retry__Count»Count);
}`,
    },
  ],
  [
    "a Ruby module's constant",
    {
      'lib/settings.rb': "module Settings\n  DB_URL = ENV.fetch('DATABASE_URL')\nend\n",
      'app/a.rb': 'connect(Settings::«DATABASE_URL»DB_URL)\n',
    },
  ],
])('uses: %s', (_, files) => checkUses(files));

test('a use says how it is spelt, and whether its member gives the name', async () => {
  const { index } = await project({
    'env.ts': `${T3}export const own = { url: process.env.OWN_URL };`,
    'a.ts': "import { env, own } from './env';\nconst { TILL_URL } = env;\nenv['TILL_URL'] = own.url;",
  });
  expect(index.usesIn('a.ts')).toMatchObject([
    { name: 'TILL_URL', shorthand: ': ', member: { givesName: true } },
    { name: 'TILL_URL', isQuoted: true, isWrite: true },
    { name: 'OWN_URL', member: expect.not.objectContaining({ givesName: true }) },
  ]);
});

test('what cannot be confirmed or ruled out is doubtful', async () => {
  const { index } = await project({
    'config.py': PYDANTIC,
    'a.py': `from config import settings
def f(anything, name):
    print("ledger_url is bad", anything.ledger_url)  # ledger_url
    return getattr(settings, name), urlparse(name).port
`,
  });
  const doubts = (name: string) =>
    index.doubtfulUsesOf(index.variable(name, 'a.py')).map(({ doubt, range }) => `${doubt} ${range.start.line + 1}`);
  expect(doubts('LEDGER_URL')).toEqual(['unresolved 3', 'computed 4']);
  expect(doubts('PORT')).toEqual(['computed 4']);
});

test('uses follow edits to the settings and to their users', async () => {
  const { index, write } = await project({
    'config.js': 'export const config = { url: process.env.A };',
    'a.js': "import { config } from './config.js';\nconnect(config.url);",
  });
  const usesOf = (name: string) => index.usesOf(index.variable(name, 'a.js')).map(({ file }) => file);
  expect(usesOf('A')).toEqual(['a.js']);
  await write({
    'config.js': '\nexport const config = { url: process.env.B };',
    'b.js': "use(require('./config.js').config.url);",
  });
  expect([usesOf('A'), usesOf('B')]).toEqual([[], ['a.js', 'b.js']]);
});

test("a use does not change what the setting's schema says", async () => {
  const { index } = await project({ 'env.ts': `${T3}use(Number(env.TILL_URL ?? 'other'));` });
  const [declared] = index.readsOf('TILL_URL').filter((read) => read.declared);
  expect(declared).toMatchObject({ requirement: 'required', constraint: { type: 'url' } });
  expect(declared!.fallback).toBeUndefined();
});

test('a file that stores under a number still has its reads and uses', () =>
  checkUses({
    'config.py': 'import os\nMAIL_HOST = os.environ["MAIL_HOST"]\n',
    'a.py': 'import config\nhosts = {}\nhosts[10] = "a"\nuse(config.«MAIL_HOST»MAIL_HOST)\n',
  }));

const USE = 'env.«TILL_URL»TILL_URL';
const importing = (code: string) => `import { env } from './env';\n${code}\n`;

test.each([
  ['comments', `/* env.TILL_URL\n env.TILL_URL */ use(env /* a */ .«TILL_URL»TILL_URL); // env.TILL_URL`],
  ['strings', `use('env.TILL_URL is "bad', "it's // ", ${USE}, '\\'/*');`],
  ['templates', `use(\`{\${${USE}}} \${f(\`\${{ a: ${USE} }.a}\`)} \\\${ env.TILL_URL is \`);`],
  ['regular expressions', `use(/['"\`/]/.test(${USE}), a / b / ${USE}, !/"/.test(c), d! / ${USE} / 2);`],
  ['a slash that may be either', `if (a) /'/.test(${USE}); // '`],
  ['markup', `const A = () => <a b="'" c={${USE}}>Don't use env.TILL_URL in <b>//{${USE}}</b></a>;`],
  ['generics', `const f = <T,>(a: Set<T>) => a < ${USE}; type F = <T>(a: T) => T;`],
  ['a parameter of the same name', `use(${USE}); const f = (env) => env.TILL_URL;`],
  ['a rest parameter', `use(${USE}); function f(...env) { return env.TILL_URL; }`],
  ['a local of the same name', `use(${USE}); { const { env } = other; use(env.TILL_URL); }`],
  ['namesakes', `use(other.env.TILL_URL, f(env as any).TILL_URL, process.env.TILL_URL, ...${USE});`],
  [
    'casts and optional chains',
    `use((env as any).«TILL_URL»TILL_URL, env?.«TILL_URL»TILL_URL, env!.«TILL_URL»TILL_URL);`,
  ],
  ['a type', `let url: typeof env.TILL_URL = ${USE};`],
  ['writes', `${USE} = process.env.OTHER; use(${USE} == 1);`],
  ['a deletion', `delete env.TILL_URL; delete (env as any).TILL_URL; use(${USE});`],
  ['writes with an operator', `${USE} ??= 'a';`],
  ['writes through a pattern', `[${USE}, b] = pair;`],
  ['a default value', `function f({ url = ${USE}, other } = {}) {}`],
])('a use of an import amid %s', (_, code) => checkUses({ 'env.ts': T3, 'a.tsx': importing(code) }));

test.each(['\r\n', '\r'])('plain uses are at the same places with a byte-order mark and %j', async (lineEnd) => {
  const text = importing('// a note\nuse(env\n  .TILL_URL, "a\\\n", env.TILL_URL);');
  const { index } = await project({ 'env.ts': T3, 'a.ts': text, 'b.ts': `\ufeff${text.replaceAll('\n', lineEnd)}` });
  const rangesIn = (file: string) => index.usesIn(file).map(({ range }) => range);
  expect(rangesIn('a.ts')).toHaveLength(2);
  expect(rangesIn('b.ts')).toEqual(rangesIn('a.ts'));
});

test('a common name is found however far it stands from anything that sounds like settings', () =>
  checkUses({
    'config.js': 'export const config = { url: process.env.DB_URL };',
    'boot.js': "import { config } from './config.js';\nexport const load = () => config;",
    'a.js': "import { load } from './boot.js';\nconnect(load().«DB_URL»url);",
  }));

test('a name that very many files hold is looked for in the likely ones, and is not called unused', async () => {
  const namesakes = Array.from({ length: 50 }, (_, at) => [`page${at}.go`, 'package main\nvar _ = page.Port']);
  const { index, write } = await project({
    ...GO_MODULE,
    ...Object.fromEntries(namesakes),
    'config.go': `package main
import "github.com/caarlos0/env/v11"
type Config struct { Port int \`env:"TILL_PORT"\` }
func load() Config { var c Config; env.Parse(&c); return c }`,
  });
  const count = () => useCountOf(index.variable('TILL_PORT', 'config.go'), index);
  expect(count()).toEqual({ uses: [], neverUsed: false });
  await write({ 'main.go': 'package main\nfunc run(c Config) { listen(c.Port) }' });
  expect(count().uses).toMatchObject([{ file: 'main.go' }]);
});

test("a package's function is no use of the member that it returns", () =>
  checkUses({
    'config.py': PYDANTIC,
    'web.py': 'from config import settings\ndef port():\n    return settings.«PORT»port\n',
    'a.py': 'import web\nlisten(web.port())\n',
  }));

test('the options of an SDK that does without them are no settings, though its result is kept', async () => {
  const { index } = await project({ 'a.js': 'export default withSentryConfig({}, { org: process.env.ORG });' });
  expect(index.readsOf('ORG').map(({ members }) => members)).toEqual([undefined]);
});

test('plain uses need no parse, and other uses none after an edit that leaves them alone', async () => {
  const { index, write } = await project({
    'env.ts': T3,
    'plain.ts': importing('use(env.TILL_URL);'),
    'pattern.ts': importing('const { TILL_URL } = env;'),
  });
  const parses = vi.spyOn(Parse.prototype, 'statements');
  const traces = vi.spyOn(interpreter, 'interpret');
  onTestFinished(() => void vi.restoreAllMocks());
  const users = () => allUsesIn(index).map(({ file }) => file);
  expect(users()).toEqual(['pattern.ts', 'plain.ts']);
  expect(parses).toHaveBeenCalledTimes(1);

  await write({ 'other.ts': 'use(process.env.OTHER);' });
  traces.mockClear();
  expect(users()).toEqual(['pattern.ts', 'plain.ts']);
  expect(traces).not.toHaveBeenCalled();

  await write({ 'env.ts': `\n${T3}`, 'pattern.ts': undefined });
  expect(users()).toEqual(['plain.ts']);
});

test("zod's transform and refinements get the settings, and a second transform does not", () =>
  checkUses({
    'env.ts': `import { z } from 'zod';
const schema = z.object({ TILL_URL: z.string() }).refine((all) => all.«TILL_URL»TILL_URL !== 'a');
const shaped = schema.transform((all) => ({ till: all.«TILL_URL»TILL_URL })).transform((made) => made.TILL_URL);
shaped.parse(process.env);`,
  }));

test('a member holds the variable that a function has made a boolean of', () =>
  checkUses({
    'config.ts': `function isOn(text) {\n  if (WORDS.has(text)) return true;\n  return false;\n}
export const config = { sendsMail: isOn(process.env.SEND_MAIL) };`,
    'a.ts': "import { config } from './config';\nuse(config.«SEND_MAIL»sendsMail);",
  }));

test("a field or a constant of the variable's own name holds it, whatever is done on the way", () =>
  checkUses({
    'env.ts': `class Settings extends Base {\n  TILL_URL = this.tidy(process.env.TILL_URL ?? '', 2);\n}
export default new Settings();`,
    'a.ts': "import env from './env';\nuse(env.«TILL_URL»TILL_URL);",
    'limits.py': 'import os\nMOST_ROWS = clamp(os.getenv("MOST_ROWS"), 1, 9)\nOTHER = clamp(os.getenv("ROWS"), 1, 9)\n',
    'b.py': 'import limits\nuse(limits.«MOST_ROWS»MOST_ROWS, limits.OTHER)\n',
  }));
