import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

const packageWith = (...names: string[]): Files => ({
  'package.json': JSON.stringify({ name: 'shop', dependencies: Object.fromEntries(names.map((name) => [name, '1'])) }),
});
const service = (fields: string): Files => ({ 'compose.yaml': `services:\n  a: { ${fields} }\n` });

/** The keys of `.env` that are unused, in a project whose code reads the file's other keys. */
async function unusedOf(keys: string, files: Files): Promise<string> {
  const own = ['OWN_A', 'OWN_B', 'OWN_C'];
  const env = [...keys.split(' '), ...own].map((key) => `${key}=1\n`).join('');
  const main = own.map((key) => `use(process.env.${key});`).join('\n');
  const found = await check({ '.env': env, 'main.js': main, ...packageWith(), ...files }, 'unused');
  return found.flatMap((finding) => (finding.includes(' .env:') ? finding.split(' ')[1] : [])).join(' ');
}

describe('an image that is given the whole file', () => {
  test.each([
    ['postgres:17', 'POSTGRES_PASSWORD', 'POSTGRES_HOSTNAME'],
    ['getmeili/meilisearch', 'MEILI_MASTER_KEY', 'OLD'],
    ['bitnami/redis', 'REDIS_PASSWORD ALLOW_EMPTY_PASSWORD', 'OLD'],
    ['ghcr.io/someone/tiler-api:2', 'TILER_PORT', 'API_KEY'],
  ])('%s uses %s, and not %s', async (image, used, unused) => {
    expect(await unusedOf(`${used} ${unused}`, service(`image: "${image}", env_file: .env`))).toBe(unused);
  });

  test('is the project where it has its name', async () => {
    const files = { ...service('image: ghcr.io/someone/shop, env_file: .env'), Dockerfile: 'FROM node\n' };
    expect(await unusedOf('SHOP_URL', files)).toBe('SHOP_URL');
  });

  test('may use any key of a file that the code hardly uses', async () => {
    expect(await unusedOf('A B C D', service('image: someone/tiler, env_file: .env'))).toBe('');
    expect(await unusedOf('A B C D', service('image: postgres, env_file: .env'))).toBe('A B C D');
  });
});

const CONFIG_MAP = 'apiVersion: v1\nkind: ConfigMap\nmetadata: { name: a }\ndata: { OLD_KEY: a }\n';
const WORKFLOW =
  'on: push\njobs:\n  a:\n    env:\n      OLD_KEY: ${{ secrets.OLD_KEY }}\n    steps:\n      - run: npm test\n';

test.each<[string, Files]>([
  ['a ConfigMap', { 'k8s.yaml': CONFIG_MAP }],
  ["Turborepo's list", { 'turbo.json': '{ "globalEnv": ["OLD_KEY"] }' }],
  ['a Compose relay', service('build: ., environment: { OLD_KEY: "${OLD_KEY:-a}" }')],
  ['a bare Compose key', service('build: ., environment: [OLD_KEY]')],
  [
    'a build argument',
    { ...service('build: { args: [OLD_KEY] }'), Dockerfile: 'FROM node\nARG OLD_KEY\nENV OLD_KEY=$OLD_KEY\n' },
  ],
  ["a workflow's relay", { '.github/workflows/a.yml': WORKFLOW }],
  ["an element's text", { 'a.tsx': 'const a = <p>Set <code>OLD_KEY=1</code></p>;' }],
  ['a message', { 'a.py': 'raise Error("OLD_KEY must be set")' }],
  ['a translation', { 'locales/de.json': '{ "a": "OLD_KEY fehlt" }' }],
  ['a GitLab report', { 'gl.json': '[{ "description": "OLD_KEY", "check_name": "envls/unused" }]' }],
  ['a SARIF report', { 'out.json': '{ "runs": [{ "tool": { "driver": { "name": "envls" } }, "a": "OLD_KEY" }] }' }],
])('%s is no use', async (_, files) => {
  expect(await unusedOf('OLD_KEY', files)).toBe('OLD_KEY');
});

test.each<[string, Files]>([
  ["a relay to someone else's image", service('image: someone/tiler, environment: [MAP_STYLE]')],
  ['a relay under another name', service('image: redis, environment: { OTHER: "${MAP_STYLE}" }')],
  [
    'a build step',
    { ...service('build: { args: [MAP_STYLE] }'), Dockerfile: 'FROM node\nARG MAP_STYLE\nRUN make $MAP_STYLE\n' },
  ],
  ['a placeholder in a page', { 'a.html': '<p>%MAP_STYLE%</p>' }],
  ['a script in a page', { 'a.html': '<script>draw(MAP_STYLE)</script>' }],
  ['a command in a string', { 'a.py': 'run("docker run -e MAP_STYLE tiler")' }],
  ['an expansion in a sentence', { 'run.ps1': 'echo "the style is $env:MAP_STYLE"' }],
  ['a name joined in another language', { 'a.php': "<?php getenv('MAP_' . $name);" }],
  ['a field in another language', { 'A.fs': 'type Options = { MapStyle: string }' }],
  [
    'a field of a macro',
    { 'a.rs': 'macro_rules! m { ($n:ident) => { get_env(stringify!([<$n:upper>])) } }\nm!(map_style);' },
  ],
  ['an unknown dependency of a like name', packageWith('map-tiles')],
])('%s keeps a key', async (_, files) => {
  expect(await unusedOf('MAP_STYLE', files)).toBe('');
});

test.each([
  ['next-auth', 'AUTH_GITHUB_ID', 'AUTH_PAGE_TITLE'],
  ['@sentry/node', 'SENTRY_DSN', 'SENTRY_ENABLED'],
  ['@langchain/groq', 'GROQ_API_KEY', 'OPENAI_API_KEY'],
  ['@langchain/nomic', 'NOMIC_API_KEY', 'OTHER_API_KEY'],
  ['@auth0/nextjs-auth0', 'NEXT_PUBLIC_LOGIN_ROUTE', 'NEXT_PUBLIC_HOME_ROUTE'],
])('%s uses %s, and not %s', async (dependency, used, unused) => {
  expect(await unusedOf(`${used} ${unused}`, packageWith('langchain', dependency))).toBe(unused);
});

test('a dependency does not explain a key among others that the code hands it', async () => {
  const files = { ...packageWith('tiler'), 'a.js': 'tile(process.env.TILER_HOST);' };
  expect(await unusedOf('TILER_HOST TILER_ZOOM TILER_API_KEY', files)).toBe('TILER_ZOOM');
});

test("a Nuxt module keeps the keys under its own name, and the project's module those that it adds", async () => {
  const files = {
    'nuxt.config.ts': "export default defineNuxtConfig({ modules: ['nuxt-gtag'] });",
    'modules/a.ts': `import { defineNuxtModule } from '@nuxt/kit';
export default defineNuxtModule({ setup(_, nuxt) { nuxt.options.runtimeConfig.mailRelay = {}; } });`,
  };
  expect(await unusedOf('NUXT_PUBLIC_GTAG_ID NUXT_MAIL_RELAY_HOST NUXT_OLD', files)).toBe('NUXT_OLD');
});

test('a prefix is no excuse for a misspelling of a name that the code reads', async () => {
  const files = { 'a.js': 'use(process.env[`MAIL_${part}`], process.env.MAIL_SENDER ?? "a");' };
  expect(await unusedOf('MAIL_SENDR MAIL_PORT', files)).toBe('MAIL_SENDR');
  expect(await unusedOf('MAIL_SENDER MAIL_SENDERS', files)).toBe('');
});

test('a computed name with only an ending fits the providers that are spelt out, where any is', async () => {
  const reader = { 'a.js': 'export const idOf = (one) => process.env[`${one.prefix}_CLIENT_ID`];' };
  const listed = { ...reader, 'providers.json': '[{ "prefix": "GITEA" }, { "id": "forge" }]' };
  const keys = 'GITEA_CLIENT_ID FORGE_CLIENT_ID GONE_CLIENT_ID';
  expect(await unusedOf(keys, listed)).toBe('GONE_CLIENT_ID');
  expect(await unusedOf(keys, reader)).toBe('');
});

test('a dead key that the local file took from the template is one finding, whose fix mends both', async () => {
  const { check, fixes, preview } = await project({
    '.env.example': 'OLD=\n',
    '.env': 'OLD=1\nMINE=1\n',
    'a.js': 'start();',
  });
  expect(check('unused')).toEqual(['unused MINE .env:2', 'unused OLD .env.example:1']);
  expect(preview(fixes('unused', 'OLD')[1]!)).toEqual({ '.env.example': '', '.env': 'MINE=1\n' });
});

test('an image that is pulled may hold any of the code, wherever another file builds it from', async () => {
  const files = {
    'ops/compose.yaml': 'services: { a: { build: . } }\n',
    'ops/compose.pulled.yaml': 'services: { a: { image: someone/shop, environment: [KEY=1] } }\n',
    'ops/tool.js': 'start();',
    'main.js': 'use(process.env.KEY);',
  };
  expect(await check(files, 'unused')).toEqual([]);
});

test('a joined name that envls has worked out fits no other', async () => {
  const files = { 'a.js': "const idOf = (name) => process.env[`${name}_CLIENT_ID`];\nuse(idOf('GITEA'));" };
  expect(await unusedOf('GITEA_CLIENT_ID GONE_CLIENT_ID', files)).toBe('GONE_CLIENT_ID');
});

test.each([
  ['mcr.microsoft.com/dotnet/aspnet:10.0', 'OLD_KEY'],
  ['azul/zulu-openjdk-alpine:25-jre', 'OLD_KEY'],
  ['python:3', 'TILER_STYLE GOOGLE_API_KEY OLD_KEY'],
])('what pip installs on %s is a program beside the code, or its library', async (image, unused) => {
  const Dockerfile = `FROM ${image}\nRUN apt-get update \\\n && pip3 install --no-cache-dir "tiler[gemini]==2"\nCOPY . .\n`;
  const files = { ...service('build: ., env_file: .env'), Dockerfile };
  expect(await unusedOf('TILER_STYLE GOOGLE_API_KEY OLD_KEY', files)).toBe(unused);
});

test.each([
  ['Shop sells things.', 'EXTRA'],
  ['Shop is open core. Its images are built from a closed-source fork.', ''],
])('a published image may hold more than is here: %s', async (readme, unused) => {
  const files = {
    ...service('image: someone/shop, environment: [EXTRA]'),
    'compose.ci.yaml': 'services:\n  a: { image: someone/shop, build: . }\n',
    Dockerfile: 'FROM node\n',
    'README.md': readme,
  };
  expect(await unusedOf('EXTRA', files)).toBe(unused);
});

test('a prefix that the code hands to an unknown library keeps the keys under it, unless the code reads those by name', async () => {
  const loader = { 'load.js': 'const PREFIX = "SHOP_";\ndecode(process.env, PREFIX, settings);' };
  expect(await unusedOf('SHOP_A SHOP_B SHOP_C OLD', loader)).toBe('OLD');
  expect(await unusedOf('SHOP_A SHOP_B SHOP_C', { ...loader, 'a.js': 'use(process.env.SHOP_A);' })).toBe(
    'SHOP_B SHOP_C',
  );
  expect(await unusedOf('SHOP_A SHOP_B SHOP_C', { 'a.js': 'show("SHOP");' })).toBe('SHOP_A SHOP_B SHOP_C');
});

test("supervisord's way to write a variable is a use", async () => {
  expect(await unusedOf('ARGS OLD', { 'supervisord.conf': 'command=serve %(ENV_ARGS)s\n' })).toBe('OLD');
});

test("the tests' env file is used by the service that their Compose file gives it to", async () => {
  const files = {
    '.env.example': '',
    'api/.env.example': 'DB=\n',
    'api/package.json': '{}',
    'api/Dockerfile': 'FROM node\n',
    'api/main.js': 'use(process.env.DB);',
    'tests/.env.test': 'DB=1\nOLD=1\n',
    'tests/run.js': 'use(process.env.CI);',
    'tests/compose.yaml': 'services:\n  api: { build: ../api, env_file: .env.test }\n',
  };
  expect(await check(files, 'unused')).toEqual(['unused OLD tests/.env.test:2']);
});

test('code that lists the environment in lower case keeps the keys that it has in quotes', async () => {
  const keys = 'KEYS = {"token": None}\n';
  const listing = 'data = {k.lower(): v for k, v in os.environ.items() if k.lower() in KEYS}\n';
  expect(await unusedOf('TOKEN OLD', { 'config.py': `import os\n${keys}${listing}` })).toBe('OLD');
  expect(await unusedOf('TOKEN OLD', { 'config.py': `import os\n${keys}os.environ["A"].lower()\n` })).toBe('TOKEN OLD');
});
