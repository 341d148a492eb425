// What a library does that one recorded sample cannot show: several files, or a library that is not recorded.
import { describe, expect, test } from 'vitest';
import { follows } from '../support/libraries.ts';
import { check, project } from '../support/project.ts';

const RULES = ['missing', 'unused', 'invalid-value', 'empty'];
const finds = (rows) =>
  test.each(rows)('%s', async (_, files, findings) => expect(await check(files, ...RULES)).toEqual(findings));

describe('Nest', () => {
  const service = `import { ConfigService } from '@nestjs/config';
export class Mail { constructor(config: ConfigService) { send(config.getOrThrow('RETRIES'), config.getOrThrow('SENDER')); } }`;
  const withModule = (call) => ({
    '.env': '',
    'src/mail/mail.service.ts': service,
    'src/app.module.ts': `import { ConfigModule } from '@nestjs/config';\nimport Joi from 'joi';\nConfigModule.${call};`,
  });
  finds([
    [
      'forFeature provides keys',
      withModule('forFeature(() => ({ RETRIES: 3 }))'),
      ['missing SENDER src/mail/mail.service.ts:2'],
    ],
    [
      'getOrThrow needs what the schema leaves unset',
      withModule(
        'forRoot({ validationSchema: Joi.object({ RETRIES: Joi.number().default(count), SENDER: Joi.string() }) })',
      ),
      ['missing SENDER src/mail/mail.service.ts:2'],
    ],
  ]);
});

describe('decouple', () => {
  const files = {
    'settings.ini': '[settings]\ndb_name = shop\n[other]\nDB_USER = shop\n',
    '.env.example': '',
    'app/s.py': 'from decouple import config\nconnect(config("DB_NAME"), config("DB_USER"))',
  };
  finds([
    ['settings.ini gives values', files, ['missing DB_USER app/s.py:2']],
    ['a nearer .env hides it', { ...files, 'app/.env': 'DB_USER=a' }, ['missing DB_NAME app/s.py:2']],
  ]);
});

describe('Spring', () => {
  const base = 'src/main/resources/application.yml';
  const needsUrl = 'db:\n  main-url: ${DB_URL}\n';
  const active = `${needsUrl}spring.profiles.active: \${STAGE:dev}\n`;
  const profile = 'src/main/resources/application-dev.properties';
  finds([
    ['a variable overrides the property', { [base]: needsUrl, '.env': 'DB_MAINURL=a' }, []],
    [
      'an active document overrides it',
      { [base]: `${active}---\nspring.config.activate.on-profile: dev\ndb.mainUrl: a\n`, '.env': '' },
      [],
    ],
    [
      'a profile that is not active does not',
      { [base]: needsUrl, [profile]: 'db.main-url=a', '.env': '' },
      [`missing DB_URL ${base}:2`],
    ],
  ]);

  test("a change to the active profile's file reaches the base file", async () => {
    const { check, write } = await project({ [base]: active, [profile]: 'db.main-url=a', '.env': '' });
    expect(check('missing')).toEqual([]);
    await write({ [profile]: 'db.user=a' });
    expect(check('missing')).toEqual([`missing DB_URL ${base}:2`]);
  });
});

describe('config-rs', () => {
  const separatedBy = (separator) => ({
    '.env': 'APP_DATABASE_URL=a',
    'src/main.rs': `use config::{Config, Environment};
#[derive(serde::Deserialize)]
struct S { database_url: String }
fn main() {
  let source = Environment::with_prefix("APP").prefix_separator("_").separator("${separator}");
  let s: S = Config::builder().add_source(source).build().unwrap().try_deserialize().unwrap();
}`,
  });
  finds([
    ["one underscore splits a field's name", separatedBy('_'), ['invalid-value APP_DATABASE_URL .env:1']],
    ['two do not', separatedBy('__'), []],
  ]);
});

describe('viper', () => {
  const go = (name, code) => `package ${name}\nimport "github.com/spf13/viper"\n${code}\n`;
  const setUp = (prefix) => `func Prepare() { viper.SetEnvPrefix("${prefix}"); viper.AutomaticEnv() }`;
  const asks = { 'go.mod': 'module shop', 'db/db.go': go('db', 'func F() { use(viper.GetString("db_host")) }') };
  const unmarshals = go(
    'c',
    'type C struct { Queue string }\nfunc F() { viper.AutomaticEnv(); var c C; viper.Unmarshal(&c) }',
  );
  follows([
    ['set up in another package', { ...asks, 'boot/boot.go': go('boot', setUp('app')) }, 'APP_DB_HOST?'],
    ['set up by a test alone', { ...asks, 'boot/boot_test.go': go('boot', setUp('app')) }, ''],
    ['set up in two ways', { ...asks, 'a/a.go': go('main', setUp('a')), 'b/b.go': go('main', setUp('b')) }, ''],
    [
      'an instance of its own',
      { 'a.go': go('a', setUp('app')), 'b.go': go('a', 'func F() { viper.New().Get("title") }') },
      '',
    ],
    ['Unmarshal with no known key', { 'c.go': unmarshals }, ''],
    [
      'another file tells it the keys',
      { 'c.go': unmarshals, 'd.go': go('c', 'func G() { viper.ReadInConfig() }') },
      'QUEUE?',
    ],
  ]);

  test.each([
    ['fmt.Println', ['unused RETIRED .env:1']],
    ['apply', []],
  ])('AllSettings given to %s', async (callee, findings) => {
    const code = go('a', `func F() { viper.AutomaticEnv(); ${callee}(viper.AllSettings()) }`);
    expect(await check({ 'a.go': code, '.env': 'RETIRED=1' }, 'unused')).toEqual(findings);
  });

  test('a set-up that appears later is noticed', async () => {
    const { check, write } = await project({ ...asks, '.env': 'DB_HOST=a' });
    expect(check('unused')).toEqual([]);
    await write({ 'boot/boot.go': go('boot', setUp('app')) });
    expect(check('unused')).toEqual(['unused DB_HOST .env:1']);
  });
});

describe('Cloudflare Workers', () => {
  const wrangler = { 'wrangler.toml': '[vars]\nREGION = "eu"\n[[r2_buckets]]\nbinding = "FILES"\n' };
  const handler = (code) => `export default { async fetch(request, env) { ${code} } };`;
  const worker = (code, others = {}) => ({ ...wrangler, 'src/a.ts': code, ...others });
  follows([
    [
      "the handler's argument",
      worker(handler('const { A } = env; use(A, env.B ?? 1, env.FILES, env.CACHE.get(1));')),
      'A! B?',
    ],
    [
      'a function that it is handed to',
      worker(`import { f } from './b';\n${handler('f(env)')}`, { 'src/b.ts': 'export const f = (all) => use(all.A);' }),
      'A!',
    ],
    ["Hono's context", worker("app.get('/', (c) => c.text(c.env.A));"), 'A!'],
    ['a Pages Function', worker('export const onRequestGet = ({ env }) => use(env.A);'), 'A!'],
    [
      'a typed parameter',
      worker('export function f(env: Env) { use(env.A, env.DB); }\ninterface Env { DB: D1Database }'),
      'A!',
    ],
    [
      'cloudflare:workers',
      worker(
        "import { env, DurableObject } from 'cloudflare:workers';\nuse(env.A);\nexport class Room extends DurableObject { f() { use(this.env.B); } }",
      ),
      'A! B!',
    ],
    ['no Worker without Wrangler', { 'src/a.ts': handler('use(env.A)') }, ''],
  ]);
  const needs = handler('use(env.REGION, env.SIGNER, env.TARGET)');
  const local = { '.dev.vars': '', 'README.md': 'Run `wrangler secret put SIGNER`.' };
  const validates = `import { z } from 'zod';\n${handler('z.object({ REGION: z.string(), FILES: z.string(), TARGET: z.string() }).parse(env)')}`;
  finds([
    ['Wrangler and the secret store define names', worker(needs, local), ['missing TARGET src/a.ts:1']],
    ['for a schema too', worker(validates, local), ['missing TARGET src/a.ts:2']],
    ['without .dev.vars, any name may be in the store', worker(needs, { '.env': '' }), []],
  ]);
});

describe('Prisma', () => {
  follows([
    [
      'a data source',
      { 'prisma/schema.prisma': 'datasource db {\r\n  url = env("A") // env("B")\r\n  directUrl = env( "C" )\r\n}' },
      'A! C?',
    ],
    [
      'prisma.config.ts',
      { 'prisma.config.ts': "import { env } from 'prisma/config';\nexport default { url: env('A') };" },
      'A!',
    ],
  ]);
});

describe('ERB', () => {
  follows([
    [
      "Rails's YAML",
      {
        'config/database.yml': `# url: <%= ENV.fetch("NO") %>
host: <%= ENV.fetch("A") { "db" } %>:<%= ENV["B"] -%>
<% if ENV["C"] # it's on %>
user: <%= ENV.fetch("D") %><%# ENV["NO"] %><%% ENV["NO"] %>
<% end %>
password: <%= ENV.fetch("E") %> ENV["NO"]`,
      },
      'A? B? C? D? E!',
    ],
    [
      'a view',
      { 'app/views/a.html.erb': '<%= form_with do |f| %>é<%= f.text ENV["A"] %><% end %><%= ENV["B"]' },
      'A? B!',
    ],
    ['other YAML', { 'config/routes.yml': 'a: <%= ENV["A"] %>' }, ''],
  ]);
});

describe('react-native-dotenv', () => {
  const app = { 'App.js': "import { A, B as b } from '@env';\nuse(A, b ?? 1);" };
  follows([
    ['imports from @env', { ...app, 'package.json': '{ "devDependencies": { "react-native-dotenv": "3" } }' }, 'A! B?'],
    ['@env without the plugin', { ...app, 'package.json': '{}' }, ''],
  ]);
});

describe('a Rust macro that makes names', () => {
  const files = (name) => ({
    '.env': 'APP_GUEST_LIMIT=1\nAPP_RETIRED=1',
    'src/knobs.rs': `macro_rules! knobs { ($($field:ident: $t:ty),*) => { $(get_env(${name});)* }; }`,
    'src/main.rs': 'knobs! { /* retired } */ guest_limit: u32 }\nfn main() { retired(); }',
  });
  finds([
    ['in capitals', files('concat!("APP_", stringify!($field)).to_uppercase()'), ['unused APP_RETIRED .env:2']],
    ['as they are', files('stringify!($field)'), ['unused APP_GUEST_LIMIT .env:1', 'unused APP_RETIRED .env:2']],
  ]);
});
