// What a file that git does not track may show, or hand on to a file that it does.
import { expect, test } from 'vitest';
import { shownCommentOf, shownValueOf } from '../../server/src/secrets/disclosure.ts';
import { commandLine } from '../support/command-line.ts';
import { project, type Files, type ProjectOptions } from '../support/project.ts';

async function shownIn(files: Files, options?: ProjectOptions) {
  const { index } = await project(files, options);
  const keys = index.definitionsIn('.env');
  return {
    names: keys.filter((key) => shownValueOf(key, 'safe', index) !== undefined).map(({ name }) => name),
    comments: keys.flatMap((key) => shownCommentOf(key, 'safe', index) ?? []),
  };
}

const HARMLESS = {
  DEBUG: 'true',
  PORT: '8080',
  MAX_BYTES: '10485760',
  RETRY_AFTER: '1h30m',
  CACHE: 'redis',
  AWS_REGION: 'eu-west-1',
  TZ: 'Europe/Berlin',
  DB_NAME: 'shop_development',
  DB_HOST: 'shop-db',
  APP_NAME: 'Corner Shop',
  CHAT_MODEL: 'gpt-4o-mini',
  MAIL_FROM: 'Shop <hello@shop.io>',
  ORIGINS: 'http://localhost:3000,https://shop.io',
  API: 'https://api.shop.io/v1/auth/callback',
  STORE: 'postgres://localhost:5432/orchard?sslmode=disable',
  UPLOADS: './data/uploads',
  CLEANUP: '0 3 * * *',
};
const SECRET = {
  DB_ROOT: 'Summer2024!',
  GATE: 'marmalade',
  DOOR: '48213977',
  UNLOCK: 'purple.monkey.dishwasher',
  SITE_NAME: 'Winter2023!',
  DB_USER: 'admin/salsify',
  STAFF: 'bob,walnut',
  BASE_IMAGE: 'bob:speedwell',
  ALERTS: 'https://ntfy.sh/quince-alerts',
  PIPE: 'https://eo4k2x7.m.pipedream.net',
  CAMERA: 'http://10.0.0.5/snap?p=persimmon',
};
const envText = (values: object) =>
  Object.entries(values)
    .map(([name, value]) => `${name}="${value}"\n`)
    .join('');

test('a value shows only where its form is known to be harmless', async () => {
  expect((await shownIn({ '.env': envText({ ...HARMLESS, ...SECRET }) })).names).toEqual(Object.keys(HARMLESS));
});

test('any word shows that the code, a schema or a committed file has too', async () => {
  const files = {
    '.env': 'A=walnut\nB=walnut\nC=walnut\nD=walnut\n',
    '.env.example': 'A=walnut\nD=other\n',
    'a.js': `use(process.env.B ?? 'walnut'); import { z } from 'zod'; z.object({ C: z.enum(['walnut']) }).parse(process.env);`,
  };
  expect((await shownIn(files)).names).toEqual(['A', 'B', 'C']);
  expect((await shownIn(files, { git: 'add' })).names).toEqual(['A', 'B', 'C', 'D']);
});

test('a comment shows only where it is plain prose that gives no password', async () => {
  const plain = [
    'Stripe',
    'How many parcels a courier takes at once',
    'Get your API key at https://dashboard.stripe.com/settings',
    'Password of the database',
    '数据库连接',
  ];
  const others = [
    'marmalade',
    'the password is admin',
    'login: admin / admin',
    'PIN 7392',
    'the wifi is Samphire',
    'if it asks, type campion and go on',
    'Bob said it is trefoil now',
  ];
  const text = [...plain, ...others].map((comment, at) => `# ${comment}\nSTRIPE_${at}=1\n`).join('');
  expect((await shownIn({ '.env': text })).comments).toEqual(plain);
});

test('a command says how many comments it left out', async () => {
  const { envls, read } = commandLine({
    '.env': '# Signs the sessions\n# was Juniper2023!\nSESSION_SECRET=x\n\nDB_USER=admin # pw oregano42\n',
    'a.js': 'use(process.env.SESSION_SECRET, process.env.DB_USER);\n',
  });
  const note = 'Left out 2 comments that may hold a secret.';
  for (const command of ['generate types', 'sync .env.qa --from .env', 'generate example'])
    expect((await envls(command)).stderr, command).toContain(note);
  expect(read('.env.example')).toContain('# Signs the sessions\n');
  expect((await envls('generate example')).stderr).not.toContain('Left out');
});
