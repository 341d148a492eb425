import { expect, test } from 'vitest';
import { check, project } from '../support/project.ts';

const RULES = ['misspelt', 'missing-optional'];
const reading = (name: string) => ({ 'a.js': `use(process.env.${name} ?? 2);\n` });

test('an optional read beside an unused key with nearly its name is a warning, and no hint', async () => {
  const { findings } = await project({ '.env': 'WORKER_COUNT=8\n', ...reading('WORKER_CUONT') });
  expect(findings(...RULES)).toMatchObject([
    {
      rule: 'misspelt',
      severity: 'warning',
      name: 'WORKER_CUONT',
      message: expect.stringContaining('nothing uses "WORKER_COUNT" in .env'),
      related: [{ file: '.env' }],
    },
  ]);
});

test.each([
  ['a key that a template only offers', { '.env.example': '# WORKER_COUNT=8\n' }, 'WORKER_CUONT', 'misspelt'],
  ['a key in another case', { '.env': 'worker_count=8\n' }, 'WORKER_COUNT', 'misspelt'],
  ['a former key', { '.env': '# WORKER_COUNT=8\n' }, 'WORKER_CUONT', 'missing-optional'],
  [
    'a key that is used',
    { '.env': 'LOG_FORMAT=a\n', Makefile: 'a:\n\techo $(LOG_FORMAT)\n' },
    'LOG_FORMATS',
    'missing-optional',
  ],
  ['a key with another number', { '.env': 'DB_HOST_1=a\n' }, 'DB_HOST_2', 'missing-optional'],
  ['a key with no number', { '.env': 'OPENAI_API_TOKEN=a\n' }, 'OPENAI_API_TOKEN_2', 'missing-optional'],
  ['a key with another abbreviation', { '.env': 'SMS_GATEWAY=a\n' }, 'MMS_GATEWAY', 'missing-optional'],
  ['a key that goes the other way', { '.env': 'EUR_TO_USD=1\n' }, 'USD_TO_EUR', 'missing-optional'],
  ['a key with a like word', { '.env': 'MODEL_SERVER_HOST=a\n' }, 'MODEL_SERVER_PORT', 'missing-optional'],
  ['a key with another word', { '.env': 'POOL_MIN_SIZE=1\n' }, 'POOL_MAX_SIZE', 'missing-optional'],
  [
    'a name that the template lists',
    { '.env.example': '# LOG_FORMATS=\nLOG_FORMAT=\n' },
    'LOG_FORMATS',
    'missing-optional',
  ],
  [
    'the rule turned off',
    { '.env': 'WORKER_COUNT=8\n', '.envls.json': '{ "rules": { "misspelt": "off" } }' },
    'WORKER_CUONT',
    'missing-optional',
  ],
])('%s', async (_, files, name, rule) => {
  expect(await check({ ...files, ...reading(name) }, ...RULES)).toEqual([`${rule} ${name} a.js:1`]);
});

test('one fix changes the read, and the other the key in each file that has it', async () => {
  const { fixes, preview } = await project({
    '.env': 'WORKER_COUNT=8\n',
    '.env.example': '# WORKER_COUNT=2\n',
    ...reading('WORKER_CUONT'),
  });
  expect(fixes('misspelt').map(preview)).toEqual([
    reading('WORKER_COUNT'),
    { '.env': 'WORKER_CUONT=8\n', '.env.example': '# WORKER_CUONT=2\n' },
  ]);
  expect(fixes('misspelt').filter(({ safe }) => safe)).toEqual([]);
});

test.each([
  [{ '.env': '', '.env.example': '' }, '.env'],
  [{ '.env.example': '' }, '.env.example'],
  [{ '.env.staging': '', '.env.production': '' }, 'any env file'],
])('a message names a file that exists: %j', async (files, where) => {
  const { findings } = await project({ ...files, 'a.js': 'use(process.env.DB_URL, process.env.POOL ?? 5);\n' });
  expect(findings('missing', 'missing-optional').map(({ message }) => message)).toEqual([
    `Environment variable "DB_URL" is not defined in ${where}`,
    `Environment variable "POOL" is optional, and is not defined in ${where}`,
  ]);
});

test('the same words in another order are a slip', async () => {
  const files = { '.env': 'CHAT_BOT_ROOM=a\n', 'a.js': 'join(process.env.BOT_CHAT_ROOM ?? "b");' };
  expect(await check(files, 'misspelt')).toEqual(['misspelt BOT_CHAT_ROOM a.js:1']);
});
