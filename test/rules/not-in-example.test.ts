import { expect, test } from 'vitest';
import { generateExample } from '../../server/src/features/generating/example.ts';
import { check, project, type Files } from '../support/project.ts';

const RULE = 'not-in-example';
const optional = (...names: string[]) => names.map((name) => `use(process.env.${name} ?? 5);\n`).join('');
const manifest = (name: string, dependencies = {}) => JSON.stringify({ name, dependencies });

const SHOP = {
  'package.json': '{ "scripts": { "start": "node src/main.js" } }',
  '.env.example': 'TITLE=Shop\n# THEME=dark\n',
  'compose.yaml':
    'services:\n  web:\n    build: .\n    environment: { CACHE_URL: "redis://cache", TAG: "${WEB_TAG:-1}" }\n',
  'src/main.js': `${optional('TITLE', 'THEME', 'PAGE_SIZE', 'NODE_ENV', 'OWN')}use(process.env.CACHE_URL);\nprocess.env.OWN = '1';\n`,
  'src/other.js': optional('PAGE_SIZE'),
  'scripts/seed.js': optional('SEED_ROWS'),
  'src/main.test.js': `${optional('SLOW_TESTS')}process.env.PAGE_SIZE = '2';\n`,
};

const MONOREPO = {
  'package.json': '{ "workspaces": ["apps/*", "packages/*"] }',
  'apps/api/package.json': manifest('api', { mail: '*' }),
  'apps/api/.env.example': 'API_OLD=\n',
  'apps/api/main.js': optional('API_NEW', 'WEB_OLD'),
  'apps/web/package.json': manifest('web', { mail: '*' }),
  'apps/web/.env.example': 'WEB_OLD=\nMAIL_OLD=\n',
  'apps/web/main.js': optional('WEB_NEW'),
  'packages/mail/package.json': manifest('mail'),
  'packages/mail/index.js': optional('MAIL_OLD', 'MAIL_NEW'),
};

test.each<[string, Files, string[]]>([
  [
    'what the application reads, once, wherever else it is set',
    SHOP,
    ['CACHE_URL .env.example:2', 'PAGE_SIZE .env.example:2'],
  ],
  [
    "a package's code in its own template, and shared code in one of its users'",
    MONOREPO,
    [
      'API_NEW apps/api/.env.example:1',
      'MAIL_NEW apps/api/.env.example:1',
      'WEB_OLD apps/api/.env.example:1',
      'WEB_NEW apps/web/.env.example:2',
    ],
  ],
  [
    "nothing that another environment's template lists, unless that is for tests",
    {
      '.env.example': '',
      '.env.production.example': 'CDN=\n',
      '.env.test.example': 'POOL=\n',
      'a.js': optional('CDN', 'POOL'),
    },
    ['POOL .env.example:1'],
  ],
  [
    'a local key at its own line only',
    { '.env.example': '', '.env': 'POOL=1\n', 'a.js': optional('POOL') },
    ['POOL .env:1'],
  ],
  ['nothing that missing says of this template', { '.env.example': '', 'a.js': 'use(process.env.DB_URL);\n' }, []],
  [
    'what missing says only of the local file',
    { '.env.example': '', '.env': '', 'a.js': 'use(process.env.DB_URL);\n' },
    ['DB_URL .env.example:1'],
  ],
  [
    'nothing that the template has in a spelling which the library accepts',
    {
      '.env.example': 'pool_size=1\n',
      'a.py':
        'from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    pool_size: int = 1\n    retries: int = 1\nS()\n',
    },
    ['RETRIES .env.example:1'],
  ],
  [
    'nothing that a build script gives the compiler',
    {
      '.env.example': '',
      'Cargo.toml': '[package]\nname = "a"\n',
      'build.rs': 'fn main() { println!("cargo:rustc-env=STAMP=today"); }\n',
      'src/main.rs': 'fn main() { show(option_env!("STAMP"), std::env::var("POOL").ok()); }\n',
    },
    ['POOL .env.example:1'],
  ],
  ['nothing where there is no template', { '.env': '', 'a.js': optional('POOL') }, []],
])('it reports %s', async (_, files, expected) => {
  expect(await check(files, RULE)).toEqual(expected.map((finding) => `${RULE} ${finding}`));
});

test('a committed .env lists its keys for everyone', async () => {
  const files = { '.env': 'POOL=1\n', '.env.local.example': '', 'a.js': optional('POOL', 'SIZE') };
  expect((await project(files, { git: 'add' })).check(RULE)).toEqual([`${RULE} SIZE .env.local.example:1`]);
});

test('the fix comments an optional key out, and copies no secret', async () => {
  const { fixes, preview } = await project({
    '.env.example': '',
    '.env': '',
    'a.js': `${optional('POOL')}use(process.env.DB_URL, process.env.PAY_SECRET ?? 'hunter2');\n`,
  });
  const added = ['POOL', 'DB_URL', 'PAY_SECRET'].map((name) => preview(fixes(RULE, name)[0]!)['.env.example']);
  expect(added).toEqual(['# POOL=5\n', 'DB_URL=\n', '# PAY_SECRET=\n']);
});

test('a name that may be misspelt is not added unasked', async () => {
  const { fixes } = await project({ '.env.example': 'WORKER_COUNT=1\n', 'a.js': optional('WORKER_CUONT', 'POOL') });
  expect(['WORKER_CUONT', 'POOL'].map((name) => fixes(RULE, name)[0]!.safe)).toEqual([false, true]);
});

test.each<[Files, string[]]>([
  [SHOP, ['']],
  [MONOREPO, ['apps/api', 'apps/web']],
])('generate example ends every finding: %#', async (files, folders) => {
  const { index, write, check } = await project(files);
  for (const folder of folders) {
    const { file, after } = generateExample(folder, index);
    await write({ [file]: after });
  }
  expect(check(RULE)).toEqual([]);
});

test('the template follows a change in code', async () => {
  const { write, check } = await project({ '.env.example': '', 'a.js': optional('POOL') });
  await write({ 'a.js': undefined, 'b.js': optional('SIZE') });
  expect(check(RULE)).toEqual([`${RULE} SIZE .env.example:1`]);
});
