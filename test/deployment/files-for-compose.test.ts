import { expect, test } from 'vitest';
import { check } from '../support/project.ts';

const compose = (services: string) => ({ 'compose.yaml': `services:\n${services}\n` });

test('an env file that is named for Docker may be read by Compose', async () => {
  const files = {
    'composer.json': '{ "require": { "vlucas/phpdotenv": "^5" } }',
    '.env.docker': 'ROOT=.\nDATA=${ROOT:?}/data\n',
    '.env.staging': 'ROOT=.\nDATA=${ROOT:?}/data\n',
    ...compose('  db: { image: postgres, volumes: ["${DATA}:/data"] }'),
  };
  expect(await check(files, 'loader-mismatch')).toEqual(['loader-mismatch DATA .env.staging:2']);
});

test('a template that is named for Docker fills in a Compose file until there is a .env', async () => {
  const files = {
    '.env.example': '',
    '.env.docker.example': 'RUN_AS=1000\n',
    ...compose('  db: { image: postgres, user: "${RUN_AS}" }'),
  };
  expect(await check(files, 'missing')).toEqual([]);
  expect(await check({ ...files, '.env': '' }, 'missing')).toEqual(['missing RUN_AS compose.yaml:2']);
  const { '.env.docker.example': values, ...others } = files;
  expect(await check({ ...others, '.env.docker': values }, 'missing')).toEqual([]);
});

test("a database whose image is a variable is not the project's code, and a proxy reads other services' keys", async () => {
  const files = {
    '.env': 'DB_IMAGE=postgres\n',
    Dockerfile: 'FROM node\n',
    'a.js': '',
    ...compose(`  db: { image: "\${DB_IMAGE}", environment: { POSTGRES_DB: shop } }
  web: { build: ., image: "\${APP_IMAGE}", environment: { VIRTUAL_HOST: shop.test, RETIRED: 1 } }`),
  };
  expect(await check(files, 'unused')).toEqual(['unused RETIRED compose.yaml:3']);
});
