import { expect, test } from 'vitest';
import { check, project } from '../support/project.ts';

const uses = (...dependencies: string[]) =>
  JSON.stringify({ dependencies: Object.fromEntries(dependencies.map((name) => [name, '1'])) });

test('dotenvx expands a dollar sign, except in single quotes', async () => {
  const files = { 'package.json': uses('@dotenvx/dotenvx'), '.env': `A_PASSWORD="ab$cd"\nB_PASSWORD='ab$cd'\n` };
  expect(await check(files, 'loader-mismatch')).toEqual(['loader-mismatch A_PASSWORD .env:1']);
});

test('a brace that never closes is reported where the loader expands references', async () => {
  const env = { '.env': 'ORIGIN=a\nBACK=${ORIGIN/back\nFINE=${NONE:-${ORIGIN}}/back\n' };
  const expanding = { ...env, 'package.json': uses('dotenv', 'dotenv-expand') };
  expect(await check(expanding, 'loader-mismatch')).toEqual(['loader-mismatch BACK .env:2']);
});

test('only python-dotenv reads a name in quotes', async () => {
  const env = { '.env': "'GREETING'=hello\n" };
  const rules = ['syntax', 'loader-mismatch'];
  expect(await check({ ...env, 'requirements.txt': 'python-dotenv\n' }, ...rules)).toEqual([]);
  expect(await check(env, ...rules)).toEqual(['syntax GREETING .env:1']);
  const { fixes, preview } = await project({ ...env, 'package.json': uses('dotenv') });
  expect(preview(fixes('loader-mismatch')[0]!)).toEqual({ '.env': 'GREETING=hello\n' });
});

test('a dollar sign inside a password in a Compose file is reported, and the fix doubles it', async () => {
  const compose = (hash: string, password: string) =>
    `services:\n  gate:\n    image: gate\n    environment:\n      - HASH=${hash}\n      - URL=$SCHEME://v$tag/$path\n` +
    `  db:\n    image: db\n    environment:\n      PASSWORD: '${password}'\n      KEPT: ab$$cd\n`;
  const { check, fixes, apply, read } = await project({
    '.env': 'tag=1\n',
    'compose.yaml': compose('$argon2id$v=19$Sa', 'ab$cd'),
  });
  expect(check('loader-mismatch')).toEqual([
    'loader-mismatch HASH compose.yaml:5',
    'loader-mismatch PASSWORD compose.yaml:10',
  ]);
  for (const name of ['HASH', 'PASSWORD']) await apply(fixes('loader-mismatch', name)[0]!);
  expect(read('compose.yaml')).toBe(compose('$$argon2id$$v=19$$Sa', 'ab$$cd'));
  expect(check('loader-mismatch')).toEqual([]);
});
