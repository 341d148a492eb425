import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

describe('read-before-load', () => {
  const base = { 'package.json': '{ "dependencies": { "dotenv": "17" } }', '.env': 'QUEUE_URL=amqp://q\n' };
  const atTop = 'export const url = process.env.QUEUE_URL;\n';
  const isEarly = async (files: Files) => (await check({ ...base, ...files }, 'read-before-load')).length > 0;
  const hoisted = "import dotenv from 'dotenv';\ndotenv.config();\nimport { url } from './queue.js';\n";

  test('an import runs before the call above it, and the fix loads first', async () => {
    const { findings, fixes, apply, read } = await project({ ...base, 'main.js': hoisted, 'queue.js': atTop });
    expect(findings('read-before-load')).toMatchObject([
      { name: 'QUEUE_URL', file: 'queue.js', related: [{ file: 'main.js', range: { start: { line: 1 } } }] },
    ]);
    await apply(fixes('read-before-load')[0]!);
    expect(read('main.js')).toBe(`import 'dotenv/config';\n${hoisted}`);
    expect(findings('read-before-load')).toEqual([]);
  });

  test.each([
    ["require('./queue');\nrequire('dotenv').config();\n", true],
    ["require('dotenv').config();\nrequire('./queue');\n", false],
    ["import './queue.js';\nimport 'dotenv/config';\n", true],
    ["import './queue.js';\nimport './load.js';\n", true],
    ["import './load.js';\nimport './queue.js';\n", false],
    ["import './load.js';\nawait import('./queue.js');\n", false],
    ["const later = () => require('./queue');\nrequire('dotenv').config();\n", false],
    ["// import './queue.js';\nimport 'dotenv/config';\n", false],
    ["import '@prisma/client';\nimport './queue.js';\nimport './load.js';\n", false],
  ])('%j', async (main, expected) => {
    const load = "import dotenv from 'dotenv';\ndotenv.config();\n";
    expect(await isEarly({ 'main.js': main, 'queue.js': atTop, 'load.js': load })).toBe(expected);
  });

  test.each([
    'export const url = () => process.env.QUEUE_URL;\n',
    'export class Queue { url = process.env.QUEUE_URL; }\n',
    "import { env } from '$env/dynamic/private';\nexport const url = env.QUEUE_URL;\n",
    'export const url = process.env.NOT_IN_THE_FILE;\n',
  ])('is not raised for %j', async (queue) => {
    expect(await isEarly({ 'main.js': hoisted, 'queue.js': queue })).toBe(false);
  });

  test('tsc keeps the order of a CommonJS file, and drops an import of types', async () => {
    const files = { 'main.ts': hoisted, 'queue.ts': `${atTop}export interface Job {}\n` };
    const asModule = { ...files, 'package.json': '{ "type": "module" }' };
    expect(await isEarly(files)).toBe(false);
    expect(await isEarly(asModule)).toBe(true);
    expect(await isEarly({ ...asModule, 'main.ts': hoisted.replace('{ url }', '{ Job }') })).toBe(false);
  });

  test('a script may load the file first', async () => {
    const scripts = '{ "scripts": { "start": "node --env-file=.env main.js" } }';
    expect(await isEarly({ 'package.json': scripts, 'main.js': hoisted, 'queue.js': atTop })).toBe(false);
  });

  test("a Nest module's decorator runs before ConfigModule", async () => {
    const files = {
      'src/main.ts': "import { App } from './app.module';\nstart(App);\n",
      'src/app.module.ts': `import { ConfigModule } from '@nestjs/config';
import { Jobs } from './jobs.module';
@Module({ imports: [ConfigModule.forRoot(), Jobs] })
export class App {}\n`,
      'src/jobs.module.ts': '@Module({ imports: [Queue.register(process.env.QUEUE_URL)] })\nexport class Jobs {}\n',
    };
    expect(await isEarly(files)).toBe(true);
  });

  test.each([
    ['from shop import queue\nload_dotenv()\n', true],
    ['load_dotenv()\nfrom shop import queue\n', false],
    ['import shop.queue\ndef main():\n    load_dotenv()\n', true],
    ['def main():\n    from shop import queue\nload_dotenv()\n', false],
    ['from shop import queue, demo\n', false],
    ['from shop import queue\nsettings = dotenv_values()\n', false],
    ['import os\nURL = os.getenv("QUEUE_URL")\nload_dotenv()\n', true],
    ['import os\nif not os.getenv("QUEUE_URL"):\n    load_dotenv()\n', false],
  ])('in Python, %j', async (main, expected) => {
    const files = {
      'main.py': `from dotenv import load_dotenv, dotenv_values\n${main}`,
      'shop/__init__.py': '',
      'shop/demo.py': 'from dotenv import load_dotenv\nif __name__ == "__main__":\n    load_dotenv()\n',
      'shop/queue.py': 'import os\nclass Queue:\n    url = os.getenv("QUEUE_URL")\n',
    };
    expect(await isEarly(files)).toBe(expected);
  });
});

describe('which file wins', () => {
  const envFiles = { '.env': 'A=1\n', '.env.local': 'A=2\n', '.env.development': 'A=3\n' };
  const layers = async (files: Files) =>
    (await project({ ...envFiles, ...files })).index.scopes()[0]!.environments[0]!.files;
  const nest = (options: string) => ({
    'package.json': '{ "dependencies": { "@nestjs/config": "4" } }',
    'app.module.ts': `import { ConfigModule } from '@nestjs/config';\nConfigModule.forRoot(${options});\n`,
  });

  test.each(['react-scripts', 'expo', '@adonisjs/core'])('%s lays .env.local over the environment', async (name) => {
    const manifest = JSON.stringify({ dependencies: { [name]: '1' } });
    expect(await layers({ 'package.json': manifest })).toEqual(['.env', '.env.development', '.env.local']);
  });

  test("the first of Nest's list", async () => {
    const files = nest("{ envFilePath: ['.env', `.env.${process.env.NODE_ENV}`, '.env.local'] }");
    expect(await layers(files)).toEqual(['.env.local', '.env.development', '.env']);
  });

  test('Nest takes no .env.local unasked', async () => {
    expect(await layers(nest(''))).not.toContain('.env.local');
  });

  test("the first of dotenv's list, or the last where it overrides", async () => {
    const code = (more: string) => `require('dotenv').config({ path: ['.env', '.env.local']${more} });\n`;
    expect((await layers({ 'a.js': code('') })).slice(0, 2)).toEqual(['.env.local', '.env']);
    expect((await layers({ 'a.js': code(', override: true') })).slice(0, 2)).toEqual(['.env', '.env.local']);
  });

  test("the last of pydantic's list", async () => {
    const code = `from pydantic_settings import BaseSettings
class Settings(BaseSettings, env_file=(".env.local", ".env")):
    a: str\n`;
    expect((await layers({ 'settings.py': code })).slice(0, 2)).toEqual(['.env.local', '.env']);
  });
});

describe('shadowed', () => {
  const withLoad = (options: string) => ({
    '.env': 'USERNAME=reporting\nLANG=en\n',
    'db.js': `require('dotenv').config(${options});\nconnect(process.env.USERNAME);\n`,
  });

  test('reports a key that code reads, and renames it', async () => {
    const { check, fixes, preview } = await project(withLoad(''));
    expect(check('shadowed')).toEqual(['shadowed USERNAME .env:1']);
    expect(preview(fixes('shadowed')[0]!)).toEqual({
      '.env': 'APP_USERNAME=reporting\nLANG=en\n',
      'db.js': "require('dotenv').config();\nconnect(process.env.APP_USERNAME);\n",
    });
  });

  test('is not raised where the loader overrides', async () => {
    expect(await check(withLoad('{ override: true }'), 'shadowed')).toEqual([]);
  });

  test("Compose's interpolation gets the system's value, and its env_file the key's", async () => {
    const compose = (service: string) => ({
      '.env': 'USER=shop\n',
      Dockerfile: 'FROM node:22\n',
      'a.js': 'use(process.env.USER);\n',
      'compose.yaml': `services:\n  app: { build: ., ${service} }\n`,
    });
    expect(await check(compose('environment: { DB_USER: "${USER}" }'), 'shadowed')).toEqual(['shadowed USER .env:1']);
    expect(await check(compose('env_file: .env'), 'shadowed')).toEqual([]);
  });
});
