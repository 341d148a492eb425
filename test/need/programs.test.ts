import { describe, expect, test } from 'vitest';
import { check, project } from '../support/project.ts';

/** The names that get `missing`, beside an empty template. */
async function missing(files: Record<string, string>) {
  return (await check({ '.env.example': '', ...files }, 'missing'))
    .map((finding) => finding.split(' ')[1])
    .sort()
    .join(' ');
}
const APP = { 'main.js': 'connect(process.env.APP);' };
const demand = (name: string) => `if (!process.env.${name}) throw new Error();`;
const scripts = (all: object) => JSON.stringify({ scripts: all });

describe('what is not the application', () => {
  test.each([
    ['a script that nothing starts', { 'src/scripts/purge.js': demand('TOOL') }],
    [
      'a file that a chore starts',
      { 'package.json': scripts({ 'db:seed': 'tsx src/fill.ts' }), 'src/fill.ts': demand('TOOL') },
    ],
    [
      'a module that only a script imports',
      { 'lib/admin.js': demand('TOOL'), 'scripts/a.js': 'import "../lib/admin.js";' },
    ],
    ['an example', { 'examples/chat/run.js': demand('TOOL') }],
    ["a tool's configuration", { 'drizzle.config.ts': demand('TOOL') }],
    ['a rake task', { 'lib/tasks/a.rake': 'task(:a) { use(ENV.fetch("TOOL")) }' }],
    [
      'a Go command that is named for a chore',
      { 'cmd/migrate/main.go': 'package main\nimport "os"\nfunc main() { use(os.Getenv("TOOL")) }' },
    ],
    ['a shell script that is run by hand', { 'backup.sh': ': "${TOOL:?}"' }],
    [
      'a package that installs a command',
      { 'packages/cli/package.json': '{ "bin": "index.js" }', 'packages/cli/index.js': demand('TOOL') },
    ],
    [
      'the demo of a module',
      { 'pkg/__init__.py': '', 'pkg/feeds/a.py': 'import os\nif __name__ == "__main__":\n  use(os.environ["TOOL"])' },
    ],
    [
      'a function that only tests call',
      {
        'lib/fake.js': `export function fake() { ${demand('TOOL')} }`,
        'a.test.js': 'import { fake } from "./lib/fake.js"; fake();',
      },
    ],
    [
      'a package that helps tests',
      {
        'crates/shop_test_db/Cargo.toml': '',
        'crates/shop_test_db/src/lib.rs': 'pub fn a() { std::env::var("TOOL").unwrap(); }',
      },
    ],
    [
      "a demo that fills a class of the application's",
      {
        'pkg/__init__.py': '',
        'pkg/wiki.py':
          'import os\nclass Wiki:\n  def __init__(self, url):\n    self.url = url\n  def read(self):\n    fetch(self.url)\nif __name__ == "__main__":\n  Wiki(os.environ["TOOL"]).read()',
        'app.py': 'from pkg.wiki import Wiki\nWiki(choose()).read()',
      },
    ],
    ['a Compose file for tests', { 'compose.test.yaml': 'services:\n  db:\n    image: postgres:${TOOL}\n' }],
    ['a conditional bean', { 'A.java': '@Profile("cli") class A { void run() { use(System.getenv("TOOL")); } }' }],
    ['the settings of production', { 'config/environments/production.rb': 'use(ENV.fetch("TOOL"))' }],
  ])('%s', async (_, files) => expect(await missing({ ...APP, ...files })).toBe('APP'));
});

describe('what is the application, though it lies among the tools', () => {
  test.each([
    [
      'what the start script runs',
      { 'package.json': scripts({ start: 'node dist/scripts/serve.js' }), 'src/scripts/serve.ts': demand('TOO') },
    ],
    [
      'what the container runs',
      {
        Dockerfile: 'FROM node\nCMD ["sh", "/app/up.sh"]',
        'up.sh': 'node scripts/a.js',
        'scripts/a.js': demand('TOO'),
      },
    ],
    ['what the application imports', { 'index.js': 'import "./scripts/a.js";', 'scripts/a.js': demand('TOO') }],
    ['the build', { 'vite.config.js': demand('TOO') }],
    ["an example's own project", { 'examples/a/.env.example': '', 'examples/a/run.js': demand('TOO') }],
  ])('%s', async (_, files) => expect(await missing({ ...APP, ...files })).toBe('APP TOO'));

  test('each of a project of loose scripts', async () => {
    expect(await missing({ 'scripts/a.js': demand('A'), 'scripts/b.js': demand('B') })).toBe('A B');
  });
});

describe('callers', () => {
  const getter = `export function till() { ${demand('KEY')} }`;
  test.each([
    ['none in sight', '', 'KEY'],
    ['a plain one', 'import { till } from "./till.js"; till();', 'KEY'],
    ['one that tests the variable', 'import { till } from "./till.js"; if (process.env.KEY) till();', ''],
    ['one under an unknown condition', 'import { till } from "./till.js"; if (user.pays) till();', ''],
    ['a guarded one and a plain one', 'import { till } from "./till.js"; if (a) till(); till();', 'KEY'],
    ['under another name', 'import { till as open } from "./till.js"; if (a) open();', ''],
    ['through a barrel', 'import * as all from "./barrel.js"; if (a) all.till();', ''],
    ['one that catches the failure', 'import { till } from "./till.js"; try { till(); } catch { warn(); }', ''],
    [
      'one that catches it and exits',
      'import { till } from "./till.js"; try { till(); } catch { process.exit(1); }',
      'KEY',
    ],
    ['a table of alternatives', 'import { till } from "./till.js"; const all = { till, other }; all[name]();', ''],
    ['a list that a framework gets', 'import { till } from "./till.js"; register([till, other]);', 'KEY'],
    ['an import under a condition', 'if (a) await import("./till.js");', ''],
    ['a namesake', 'import { till } from "./till.js"; if (a) till(); export const f = (till) => till();', ''],
    [
      'each other',
      'import { till } from "./till.js"; function a() { till(); b(); } function b() { a(); } if (c) a();',
      '',
    ],
  ])('%s', async (_, main, expected) => {
    const barrel = main.includes('barrel') ? { 'barrel.js': 'export * from "./till.js";' } : {};
    expect(await missing({ 'till.js': getter, ...barrel, 'main.js': main })).toBe(expected);
  });

  test.each([
    [
      'JavaScript',
      {
        'till.js': getter,
        'between.js': 'import { till } from "./till.js"; export { till };',
        'main.js': 'import { till } from "./between.js"; if (a) till();',
      },
    ],
    [
      'Python',
      {
        'shop/till.py': 'import os\ndef till():\n  use(os.environ["KEY"])',
        'shop/between.py': 'from .till import till',
        'shop/main.py': 'from .between import till as open\nif a:\n  open()',
      },
    ],
  ])('through a module that imports the name and passes it on, in %s', async (_, files) => {
    expect(await missing(files)).toBe('');
  });

  test('a module that imports the name under another does not pass it on', async () => {
    const files = {
      'shop/till.py': 'import os\ndef pay():\n  use(os.environ["KEY"])',
      'shop/tools.py': 'from .till import pay as by_till\nWAYS = {"a": by_till, "b": other}\n@tool\ndef pay():\n  pass',
      'shop/main.py': 'from .tools import pay\nregister([pay])',
    };
    expect(await missing(files)).toBe('');
  });

  test('a request that is refused is no failure', async () => {
    expect(
      await missing({
        'a.js': 'export function sso() { if (!process.env.KEY) throw new HttpException(400); use(process.env.KEY); }',
      }),
    ).toBe('');
  });

  test('a change to a caller reaches the read', async () => {
    const call = 'import { till } from "./till.js";';
    const { check, write } = await project({ '.env': '', 'till.js': getter, 'main.js': `${call} if (a) till();` });
    expect(check('missing')).toEqual([]);
    await write({ 'other.ts': `${call} till();` });
    expect(check('missing')).toEqual(['missing KEY till.js:1']);
    await write({ 'other.ts': undefined });
    expect(check('missing')).toEqual([]);
  });
});

describe('values', () => {
  const config = 'export const config = { db: { url: process.env.DB_URL }, theme: process.env.THEME };';
  test.each([
    ['only stored', '', ''],
    ['used by an importer', 'connect(config.db.url);', 'DB_URL'],
    ['handed on with its neighbours', 'connect(config.db);', 'DB_URL'],
    ['tested by its importer', 'if (config.db.url) connect(config.db.url);', ''],
    ['demanded by its importer', 'if (!config.theme) throw new Error();', 'THEME'],
    ['only logged', 'console.log(config.theme);', ''],
    ['given to an SDK that does without', 'Sentry.init({ dsn: config.db.url });', ''],
    ['given to a function that tests it', 'function f(a) { if (a) use(a); } f(config.theme);', ''],
    ['given to a function that uses it', 'function f(a) { use(a.url); } f(config.db);', 'DB_URL'],
  ])('%s', async (_, use, expected) => {
    expect(await missing({ 'config.js': config, 'main.js': `import { config } from "./config.js"; ${use}` })).toBe(
      expected,
    );
  });

  test.each([
    ['used', '', 'pgx.Connect(config.Source)', 'SOURCE'],
    ['never used', '', '', ''],
    ['tested', '', 'if config.Source != "" { pgx.Connect(config.Source) }', ''],
    ['given a default', 'viper.SetDefault("source", "a")', 'pgx.Connect(config.Source)', ''],
    ['filled beforehand', 'config = Config{Source: "a"}', 'pgx.Connect(config.Source)', ''],
  ])('a field that viper fills from an env file: %s', async (_, before, use, expected) => {
    const main = `package main
import ("github.com/spf13/viper"; "github.com/jackc/pgx")
type Config struct { Source string \`mapstructure:"SOURCE"\` }
func load() (config Config) {
  ${before}
  viper.SetConfigFile(".env"); viper.AutomaticEnv(); viper.ReadInConfig(); viper.Unmarshal(&config)
  return
}
func main() {
  config := load()
  ${use}
}`;
    expect(await missing({ 'main.go': main })).toBe(expected);
  });

  test.each([
    ['that nothing calls', '', ''],
    ['whose result goes to a library', 'connect(new Settings().payKey());', 'PAY_KEY'],
  ])('a getter %s', async (_, use, expected) => {
    const settings = 'export class Settings { payKey() { return process.env.PAY_KEY; } }';
    const main = `import { Settings } from "./settings.js"; ${use}`;
    expect(await missing({ 'settings.js': settings, 'main.js': main })).toBe(expected);
  });

  test.each([
    ['by a feature', 'def search():\n  if KEY == "":\n    raise ValueError()', ''],
    ['at the start', 'if KEY == "":\n  raise ValueError()', 'KEY'],
  ])('a blank default that is refused %s', async (_, check, expected) => {
    expect(await missing({ 'main.py': `import os\nKEY = os.getenv("KEY", "")\n${check}` })).toBe(expected);
  });

  test.each([
    ["as the program's output", 'console.log(process.env.KEY);', 'KEY'],
    ['with a label', 'console.log("key:", process.env.KEY);', ''],
    ['in a sentence', 'console.log(`key: ${process.env.KEY}`);', ''],
  ])('printed %s', async (_, code, expected) => expect(await missing({ 'a.js': code })).toBe(expected));

  test('a flag among options', async () => {
    const start = 'start({ disableSpf: process.env.NO_SPF, debug: process.env.TALK, userPool: process.env.POOL });';
    expect(await missing({ 'a.js': start })).toBe('POOL');
  });

  test('an option that clients do without', async () => {
    expect(await missing({ 'a.js': 'new Redis({ host: process.env.HOST_NAME, password: process.env.PASS });' })).toBe(
      'HOST_NAME',
    );
  });
});

describe('what defines a name for the application', () => {
  const job = (run: string) => ({
    '.github/workflows/a.yml': `jobs:\n  a:\n    env:\n      APP: x\n    steps:\n      - run: ${run}\n`,
  });
  test.each([
    ['not a file for tests', { '.env.test': 'APP=1' }, 'APP'],
    ['not a job that only tests', job('npm test'), 'APP'],
    [
      'a job that is only named for tests',
      { '.gitlab-ci.yml': 'test:\n  variables:\n    APP: x\n  script: [node main.js]\n' },
      '',
    ],
    ['a job that deploys', job('npm test && npm run deploy'), ''],
    ['not the test script', { 'package.json': scripts({ test: 'APP=1 jest' }) }, 'APP'],
    ['the start script', { 'package.json': scripts({ start: 'APP=1 node main.js' }) }, ''],
    ['not a tool that sets it for itself', { 'scripts/a.js': 'process.env.APP = "1";' }, 'APP'],
    ['a set-up script', { 'setup.sh': 'echo "APP=$(rand)" >> .env' }, ''],
    ["a set-up script's here-document", { 'setup.sh': 'cat > .env <<EOF\nAPP=1\nEOF' }, ''],
  ])('%s', async (_, files, expected) => expect(await missing({ ...APP, ...files })).toBe(expected));

  test('Compose needs a name only as the service does', async () => {
    const compose =
      'services:\n  web:\n    build: .\n    environment:\n      APP: ${FOR_APP}\n      SPARE: ${SPARE}\n  cache:\n    image: redis:${TAG}\n';
    expect(
      await missing({
        'main.js': 'connect(process.env.APP, process.env.SPARE ?? 1);',
        'compose.yaml': compose,
        Dockerfile: 'FROM node',
      }),
    ).toBe('FOR_APP TAG');
  });
});

test('a stand-in for the build, in a stage that is thrown away, is no weak secret', async () => {
  const stage = 'FROM node\nENV AUTH_SECRET=dummy\n';
  expect(await check({ 'Dockerfile.prod': stage }, 'weak-secret')).toHaveLength(1);
  expect(await check({ 'Dockerfile.prod': stage + 'FROM node\n' }, 'weak-secret')).toEqual([]);
});

test('a placeholder that only an endpoint hands on does not keep the application from starting', async () => {
  const client = 'export const ai = createClient({ apiKey: process.env.AI_KEY });';
  const files = { '.env': 'AI_KEY=your-key-here', 'package.json': '{ "dependencies": { "next": "15" } }' };
  expect(await check({ ...files, 'app/api/chat/route.ts': client }, 'placeholder')).toEqual([]);
  expect(await check({ ...files, 'app/layout.ts': client }, 'placeholder')).toHaveLength(1);
});

test("a placeholder in Compose is there to be filled in, unless the file is production's", async () => {
  const compose = 'services:\n  web:\n    build: .\n    environment:\n      WORKERS: REPLACE_WITH_NUMBER\n';
  const files = { Dockerfile: 'FROM python', 'main.py': 'import os\nuse(int(os.environ["WORKERS"]))' };
  expect(await check({ ...files, 'compose.yaml': compose }, 'invalid-value')).toEqual([]);
  expect(await check({ ...files, 'compose.prod.yaml': compose }, 'invalid-value')).toHaveLength(1);
});

test('a key that a committed .env has commented out is optional, as in a template', async () => {
  const files = { '.env': '# APP=1\n', ...APP };
  expect((await project(files, { git: 'add' })).check('missing')).toEqual([]);
  expect(await check(files, 'missing')).toEqual(['missing APP main.js:1']);
});

test("a blank address for the browser, in a committed file, is the page's own", async () => {
  const files = {
    '.env.production': 'VITE_API_URL=\nVITE_SHOP=\n',
    'main.js': 'start(import.meta.env.VITE_API_URL + "/v2", import.meta.env.VITE_SHOP);',
  };
  expect((await project(files, { git: 'add' })).check('empty')).toEqual(['empty VITE_SHOP .env.production:2']);
});

test("a marker in a browser's variable is no wrong value where a script replaces it", async () => {
  const files = { '.env.production': 'VITE_API=SHOP_API_URL\n', 'main.js': 'new URL(import.meta.env.VITE_API);' };
  expect(await check(files, 'invalid-value')).toHaveLength(1);
  const script = { 'start.sh': 'sed -i "s#SHOP_API_URL#$SHOP_API_URL#" dist/main.js\n' };
  expect(await check({ ...files, ...script }, 'invalid-value')).toEqual([]);
});

test('Coolify makes up the passwords that a Compose file asks it for', async () => {
  const compose =
    'services:\n  db:\n    image: postgres\n    environment:\n      POSTGRES_PASSWORD: ${SERVICE_PASSWORD_DB}\n';
  expect(await missing({ 'compose.yaml': compose })).toBe('');
  expect(await missing({ 'compose.yaml': compose.replace('SERVICE_PASSWORD_DB', 'DB_PASSWORD') })).toBe('DB_PASSWORD');
});
