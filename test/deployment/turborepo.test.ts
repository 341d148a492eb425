import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

const json = (data: unknown) => JSON.stringify(data, undefined, 2);
const root = (scripts: object) => ({ 'package.json': json({ scripts }) });
const api = (dev: string, dependencies = {}) => ({
  'apps/api/package.json': json({ name: 'api', scripts: { dev, 'with-env': 'dotenv -e ../../.env --' }, dependencies }),
});
const turbo = (dev: object, more = {}) => ({ 'turbo.json': json({ ...more, tasks: { dev } }) });
const own = (dev: object) => ({ 'apps/api/turbo.json': json({ extends: ['//'], tasks: { dev } }) });

describe('a task that runs the application', () => {
  const REPO = {
    ...root({ dev: 'pnpm load -- turbo run dev', load: 'dotenv -e .env' }),
    ...turbo({}),
    ...api('node main.js'),
    '.env': 'MAIL_HOST=smtp\n',
    'apps/api/main.js': 'send(process.env.MAIL_HOST ?? "none");\n',
  };
  const dropped = (files: Files) => check({ ...REPO, ...files }, 'not-passed');

  test.each<[string, Files]>([
    ['no list has it', {}],
    ['a negation takes it back', turbo({ env: ['MAIL_*', '!MAIL_HOST'] })],
    ['passThroughEnv takes back a global', turbo({ passThroughEnv: ['!MAIL_*'] }, { globalEnv: ['MAIL_HOST'] })],
    ["the package's list replaces the root's", { ...turbo({ env: ['MAIL_HOST'] }), ...own({ env: ['OTHER'] }) }],
    ["the package's task inherits nothing", { ...turbo({ env: ['MAIL_HOST'] }), ...own({ extends: false }) }],
    ['api#dev replaces dev', { 'turbo.json': json({ tasks: { dev: { env: ['MAIL_HOST'] }, 'api#dev': {} } }) }],
    ['a filter selects the package', root({ dev: 'dotenv -- turbo dev --filter ./apps/*' })],
    ['the file has a BOM, comments and CRLF', { 'turbo.json': '\uFEFF{\r\n// a note\r\n"tasks": {"dev": {},},\r\n}' }],
  ])('is not passed a key where %s', async (_, files) => {
    expect(await dropped(files)).toEqual(['not-passed MAIL_HOST apps/api/main.js:1']);
  });

  test.each<[string, Files]>([
    ['env has it', turbo({ env: ['MAIL_HOST'] })],
    ['a wildcard fits it', turbo({ passThroughEnv: ['MAIL_*'] })],
    ['it is global, whatever env takes back', turbo({ env: ['!MAIL_HOST'] }, { globalPassThroughEnv: ['MAIL_HOST'] })],
    ['the package extends the list', { ...turbo({ env: ['MAIL_HOST'] }), ...own({ env: ['$TURBO_EXTENDS$', 'A'] }) }],
    ['the package sets another list', { ...turbo({ env: ['MAIL_HOST'] }), ...own({ passThroughEnv: ['A'] }) }],
    ['the mode is loose', turbo({}, { envMode: 'loose' })],
    ['the command is loose', root({ dev: 'dotenv -- turbo dev --env-mode=loose' })],
    ['it is version 1', { 'turbo.json': json({ pipeline: { dev: {} } }) }],
    ['the file is malformed', { 'turbo.json': '{ "tasks": { "dev": { "env": [' }],
    ['nothing loads the file before turbo', root({ dev: 'turbo dev' })],
    ['a filter leaves the package out', root({ dev: 'dotenv -- turbo dev --filter=!api' })],
    ["the package's script loads the file", api('pnpm with-env node main.js')],
    ['the code loads the file', { 'apps/api/load.js': "require('dotenv').config({ path: '../../.env' });" }],
    ['a framework loads a file of its own', { ...api('next dev', { next: '15' }), 'apps/api/.env': 'MAIL_HOST=a\n' }],
    ['the file is linked in', { ...api('next dev', { next: '15' }), 'README.md': 'ln -s ../../.env apps/api/.env\n' }],
    ['only a tool reads it', { 'apps/api/main.js': '', 'apps/api/scripts/mail.js': 'f(process.env.MAIL_HOST);' }],
  ])('says nothing where %s', async (_, files) => {
    expect(await dropped(files)).toEqual([]);
  });

  test('a package is taken for one framework, and a negation takes its prefix back', async () => {
    const files = { '.env': 'VITE_A=1\n', 'apps/api/main.js': 'f(process.env.VITE_A);\n' };
    expect(await dropped({ ...files, ...api('vite', { vite: '6' }) })).toEqual([]);
    expect(await dropped({ ...files, ...api('vite', { vite: '6', astro: '5' }) })).toHaveLength(1);
    expect(await dropped({ ...files, ...api('vite', { vite: '6' }), ...turbo({ env: ['!VITE_A'] }) })).toHaveLength(1);
  });

  test("a shared package's read counts where the task imports it", async () => {
    const shared = {
      ...api('node main.js', { mail: 'workspace:*' }),
      'packages/mail/package.json': json({ name: 'mail', main: 'index.js' }),
      'packages/mail/index.js': 'export const host = process.env.MAIL_HOST;\n',
    };
    expect(await dropped({ ...shared, 'apps/api/main.js': "import { host } from 'mail';\nsend(host);\n" })).toEqual([
      'not-passed MAIL_HOST packages/mail/index.js:1',
    ]);
    expect(await dropped({ ...shared, 'apps/api/main.js': 'start();\n' })).toEqual([]);
  });

  test.each([
    ['{"tasks": {"dev": {}}}', '{"tasks": {"dev": {"env": ["MAIL_HOST"]}}}'],
    ['{"tasks": {"dev": {"env": ["A"]}}}', '{"tasks": {"dev": {"env": ["A", "MAIL_HOST"]}}}'],
    ['{"tasks": {"dev": {"env": [\r\n\t"A"\r\n]}}}', '{"tasks": {"dev": {"env": [\r\n\t"A",\r\n\t"MAIL_HOST"\r\n]}}}'],
  ])('the fix adds the name to %j', async (before, after) => {
    const { fixes, apply, read, check } = await project({ ...REPO, 'turbo.json': before });
    await apply(fixes('not-passed')[0]!);
    expect(read('turbo.json')).toBe(after);
    expect(check('not-passed')).toEqual([]);
  });
});

describe('a build', () => {
  const SITE = {
    ...root({ build: 'turbo run build' }),
    'turbo.json': json({ tasks: { build: { env: ['SHOP_URL'] } } }),
    'apps/site/package.json': json({ name: 'site', scripts: { build: 'next build' }, dependencies: { next: '15' } }),
    'apps/site/.env.example': 'SHOP_URL=\nSHOP_TOKEN=\n',
  };
  const PAGE = { 'apps/site/app/page.tsx': 'export default async () => <p>{await load(process.env.SHOP_TOKEN)}</p>;' };

  test.each<[string, Files, number]>([
    ['a page that it renders', PAGE, 1],
    ['its configuration', { 'apps/site/next.config.js': 'module.exports = { token: process.env.SHOP_TOKEN };' }, 1],
    ['an endpoint', { 'apps/site/app/api/route.ts': 'export const GET = () => load(process.env.SHOP_TOKEN);' }, 0],
    ['a page, where Next.js has a file with the key', { ...PAGE, 'apps/site/.env': 'SHOP_TOKEN=a\n' }, 0],
    ['a page, where no key of the template is passed', { ...PAGE, 'turbo.json': json({ tasks: { build: {} } }) }, 0],
    [
      'a module that only makes a client',
      {
        'apps/site/app/page.tsx': "import { shop } from '../lib/shop';\nexport default () => <p>{shop.name}</p>;",
        'apps/site/lib/shop.ts': 'export const shop = new Shop(process.env.SHOP_TOKEN);',
      },
      0,
    ],
  ])('of a read in %s', async (_, files, count) => {
    expect(await check({ ...SITE, ...files }, 'not-passed')).toHaveLength(count);
  });
});
