import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { envFileNameOf } from '../../server/src/sources/env-file-names.ts';
import { check, project, type Files } from '../support/project.ts';

const reads = (...names: string[]) => names.map((name) => `use(process.env.${name});\n`).join('');
const manifest = (name: string, more = {}) => JSON.stringify({ name, ...more });
const drift = (files: Files) => check(files, 'missing', 'unused');

describe('env file names', () => {
  test.each([
    ['.env', '.env', ''],
    ['.env.local', '.env.local', ''],
    ['.env.production.local', '.env.production.local', 'production'],
    ['worker.env', 'worker.env', ''],
    ['prod.env', 'prod.env', 'prod'],
    ['.flaskenv', '.flaskenv', ''],
    ['.dev.vars.staging', '.dev.vars.staging', 'staging'],
    ['.env.example', '.env', ''],
    ['env-example', '.env', ''],
    ['example.env', '.env', ''],
    ['.sample.env', '.env', ''],
    ['.env_sample', '.env', ''],
    ['example-postgres.env', 'postgres.env', ''],
    ['app.env.dist', 'app.env', ''],
    ['.env.local.example', '.env.local', ''],
    ['.env.prod.tpl', '.env.prod', 'prod'],
    ['env-example-relational', '.env-relational', 'relational'],
  ])('%s stands for %s', (name, standsFor, environment) => {
    const role = name === standsFor ? 'values' : 'template';
    expect(envFileNameOf(name)).toMatchObject({ role, standsFor, environment });
  });

  test('backups, ciphertext, schemas and code are none', () => {
    const names =
      '.env.bak .env~ .env.2024-01-01 .env.backup.1 .env.local.old .env.swp .env.keys .env.schema .env.age ' +
      '.env.production.enc .env.js .env.d.ts env.example.ts .env.example.md .envrc .envls.json env vite.env.config';
    expect(names.split(' ').filter((name) => envFileNameOf(name))).toEqual([]);
  });
});

describe('scopes', () => {
  test('the nearest folder with env files decides, and nested code uses the keys above it', async () => {
    expect(
      await drift({
        '.env': 'ROOT=1\nNESTED=1\n',
        'web/.env': 'WEB=1\nTHEIRS=1\n',
        'web/src/a.js': reads('WEB', 'NESTED'),
        'api/.env': '',
        'api/a.js': reads('THEIRS'),
        'tools/a.js': reads('ROOT'),
      }),
    ).toEqual(['missing THEIRS api/a.js:1', 'unused THEIRS web/.env:2', 'missing NESTED web/src/a.js:2']);
  });

  test('overlays add to the scope above, and .env.test alone makes none', async () => {
    const code = reads('ROOT', 'OWN', 'ABSENT');
    expect(await drift({ '.env': 'ROOT=1\n', 'a/.env.local': 'OWN=1\n', 'a/a.js': code })).toEqual([
      'missing ABSENT a/a.js:3',
    ]);
    expect(await drift({ '.env.test': 'OWN=1\n', 'a.js': code })).toEqual([]);
  });

  test.each([
    ['docker', true],
    ['settings/local', true],
    ['examples/basic', false],
    ['test/fixtures', false],
    ['other-package', false],
  ])('with no scope above, does an env file in %s apply? %s', async (folder, applies) => {
    const files = {
      [`${folder}/.env`]: '',
      'other-package/package.json': manifest('other'),
      'app/a.js': reads('ABSENT'),
    };
    expect(await drift(files)).toEqual(applies ? ['missing ABSENT app/a.js:1'] : []);
  });

  test("a package's src/.env serves the rest of that package", async () => {
    const files = {
      '.env': '',
      'api/package.json': '{}',
      'api/src/.env': 'DB_URL=1\n',
      'api/migrate.js': reads('DB_URL'),
    };
    expect(await drift(files)).toEqual([]);
  });

  test('a shared package sees its dependants, directly or not', async () => {
    expect(
      await drift({
        'web/package.json': manifest('web', { dependencies: { orm: '*' } }),
        'web/.env': 'DB_URL=1\n',
        'orm/package.json': manifest('orm', { dependencies: { db: '*' } }),
        'db/package.json': manifest('db'),
        'db/.env.example': 'POOL=\n',
        'db/a.js': reads('DB_URL', 'POOL', 'ABSENT'),
      }),
    ).toEqual(['missing ABSENT db/a.js:3']);
  });

  test('an example feeds the library that it depends on, and does not check it', async () => {
    expect(
      await drift({
        'lib/package.json': manifest('lib'),
        'lib/a.js': reads('TOKEN', 'RARE'),
        'examples/a/package.json': manifest('a', { dependencies: { lib: '*' } }),
        'examples/a/.env': 'TOKEN=1\n',
        'examples/a/a.js': '',
      }),
    ).toEqual([]);
  });

  test('a script links its package to the file that it loads, or to its template', async () => {
    expect(
      await drift({
        '.env.example': 'SHARED=\n',
        'web/.env.example': 'OWN=\n',
        'web/package.json': manifest('web', { scripts: { dev: 'dotenv -e ../.env -- next dev' } }),
        'web/a.js': reads('SHARED', 'OWN'),
      }),
    ).toEqual([]);
  });

  test('a file that the project loads is an env file, whatever its name and wherever git ignores it', async () => {
    const { check, write } = await project({
      '.gitignore': 'private/\n',
      'private/settings': 'LOADED=1\nSTALE=1\n',
      'a.js': `require('dotenv').config({ path: 'private/settings' });\n${reads('LOADED', 'ABSENT')}`,
    });
    expect(check('missing', 'unused')).toEqual(['missing ABSENT a.js:3', 'unused STALE private/settings:2']);
    await write({ 'a.js': reads('LOADED') });
    expect(check('missing', 'unused')).toEqual([]);
  });

  test('dotenv-safe requires every key of its template', async () => {
    const files = { '.env.example': 'ONE=\nTWO=\n', '.env': 'ONE=1\n', 'a.js': "require('dotenv-safe').config();\n" };
    expect(await drift(files)).toEqual(['missing TWO .env.example:2']);
  });

  test('a linked .env is one file that serves both folders', async () => {
    const { root, workspace, check, write } = await project({
      'api/.env': 'API=1\nWEB=1\n',
      'api/a.js': reads('API'),
      'web/a.js': reads('WEB'),
    });
    fs.symlinkSync('../api/.env', path.join(root, 'web/.env'));
    workspace.diskChanged('web/.env');
    await workspace.settle();
    expect(check('missing', 'unused')).toEqual([]);
    await write({ 'api/.env': 'API=1\n' });
    expect(check('missing', 'unused')).toEqual(['missing WEB web/a.js:1']);
  });

  test('checking one folder sees the files above it, and reports only inside it', async () => {
    const files = { '.env': 'SHARED=1\nSTALE=1\n', 'web/a.js': reads('SHARED', 'ABSENT'), 'api/a.js': reads('OTHER') };
    expect((await project(files, { git: 'add', folder: 'web' })).check()).toEqual(['missing ABSENT web/a.js:2']);
  });

  test('a project among the tests is checked as one of its own, but only when it is asked for', async () => {
    const files = { 'test/app/package.json': '{}', 'test/app/.env': '', 'test/app/src/a.js': reads('ABSENT') };
    expect((await project(files, { git: 'add', folder: 'test/app/src' })).check()).toEqual([
      'missing ABSENT src/a.js:1',
    ]);
    expect((await project(files, { git: 'add' })).check()).toEqual([]);
  });
});

describe('defined', () => {
  const files = {
    '.env': 'THEME=dark\n',
    '.env.example': 'PAY_URL=\n# RARE=\n',
    'a.js': reads('THEME', 'PAY_URL', 'RARE'),
  };

  test('a template stands in until there is a local file, and what it comments out is optional', async () => {
    const rules = ['missing', 'missing-optional'];
    expect((await project(files, { git: 'add' })).check(...rules)).toEqual(['missing-optional RARE a.js:3']);
    expect(await check(files, ...rules)).toEqual(['missing PAY_URL a.js:2', 'missing-optional RARE a.js:3']);
  });

  test("the caller's variables and further env files count when asked", async () => {
    const options = { processEnv: { ONE: '' }, envFiles: ['ci/vars'] };
    const { check } = await project(
      { '.env': '', 'ci/vars': 'TWO=2\n', 'a.js': reads('ONE', 'TWO', 'THREE') },
      options,
    );
    expect(check()).toEqual(['missing THREE a.js:3']);
  });

  test('what the program sets is defined, but not what a test sets', async () => {
    const setters = {
      'b.js': "process.env.OWN = '1';\n",
      'a.test.js': "process.env.FAKED = '1';\n" + reads('IN_TEST'),
    };
    expect(await drift({ '.env': '', 'a.js': reads('OWN', 'FAKED'), ...setters })).toEqual(['missing FAKED a.js:2']);
  });

  test("a schema's word outranks a plain read, and can require a platform name", async () => {
    const files = {
      'env.schema.json': '{\n"SPARE": "string",\n"PORT": "required"\n}',
      'a.js': reads('SPARE', 'HOME', 'ABSENT'),
    };
    expect(await drift(files)).toEqual(['missing ABSENT a.js:3', 'missing PORT env.schema.json:3']);
  });

  test("one script's own variable is not missing in another", async () => {
    const scripts = { 'colours.sh': 'RED=1\n', 'a.sh': '. "$(dirname "$0")/colours.sh"\necho "$RED $ABSENT"\n' };
    expect(await check({ '.env': '', ...scripts })).toEqual(['missing-optional ABSENT a.sh:2']);
  });

  test('a finding points to a repeated key once, and to ten of its comments at most', async () => {
    const { findings } = await project({
      '.env': '# FORMER=1\n'.repeat(50),
      '.env.production': '',
      '.env.staging': 'STAGED=1\n'.repeat(50),
      'a.js': 'use(process.env.FORMER, process.env.FORMER, process.env.STAGED);\n',
    });
    const related = findings()
      .filter(({ file }) => file === 'a.js')
      .map(({ rule, related }) => `${rule} ${related.length}`);
    expect(related).toEqual(['missing 10', 'missing 10', 'partial 1']);
  });

  test('with no env file nothing is missing, and a notice says why', async () => {
    const { check, workspace } = await project({ 'a.js': reads('ONE') });
    expect(check()).toEqual([]);
    expect(workspace.notices()).toEqual([expect.stringContaining('No env file')]);
  });
});

describe('unused', () => {
  test('mentions, computed names and installed libraries are uses; comments, prose and other keys are not', async () => {
    const keys = 'IN_MAKE FLAG_A NEXTAUTH_URL IN_COMMENT IN_PROSE IN_TYPES ITSELF'.split(' ');
    expect(
      await drift({
        '.env': keys.map((key) => `${key}=${key === 'ITSELF' ? '${ITSELF:-1}' : 1}\n`).join(''),
        '.env.test': '# IN_PROSE=1\n',
        Makefile: 'a: ; echo $(IN_MAKE)\n',
        'package.json': manifest('a', { dependencies: { 'next-auth': '4' } }),
        'a.js': '// IN_COMMENT\nuse(process.env[`FLAG_${pick()}`]);\n',
        'README.md': 'IN_PROSE\n',
        'env.d.ts': 'interface Env { IN_TYPES: string }\n',
      }),
    ).toEqual(['unused IN_COMMENT .env:4', 'unused IN_PROSE .env:5', 'unused IN_TYPES .env:6', 'unused ITSELF .env:7']);
  });

  test('nothing is unused where no code could use it', async () => {
    const compose = 'services:\n  db:\n    image: someone/db\n    env_file: db.env\n';
    expect(await drift({ '.env': 'ONE=1\n' })).toEqual([]);
    expect(await drift({ 'test/fixtures/.env': 'ONE=1\n', 'a.js': '' })).toEqual([]);
    expect(await drift({ 'db.env': 'ONE=1\n', 'compose.yaml': compose, 'a.js': '' })).toEqual([]);
  });
});

test("an optional name gets one hint in a file, and none in a build tool's wrapper", async () => {
  const files = {
    '.env': '',
    'a.js': reads('POOL ?? 1', 'POOL ?? 2', 'DB_URL', 'DB_URL'),
    mvnw: '#!/bin/sh\necho "$MVNW_VERBOSE"\n',
  };
  expect(await check(files, 'missing', 'missing-optional')).toEqual([
    'missing-optional POOL a.js:1',
    'missing DB_URL a.js:3',
    'missing DB_URL a.js:4',
  ]);
});

test('a helper that takes a name or the path in its _FILE twin needs one of them', async () => {
  const code = `function secret(name) { return pick(process.env[name], process.env[name + '_FILE']); }
use(secret('DB_PASSWORD'), secret('MAIL_PASSWORD'), secret('PAY_KEY'));\n`;
  const files = { '.env': 'DB_PASSWORD=a\nMAIL_PASSWORD_FILE=/run/secrets/mail\n', 'a.js': code };
  expect(await check(files, 'missing', 'missing-optional')).toEqual(['missing PAY_KEY a.js:2']);
});

test("a named env file in a folder with no code is not the package's", async () => {
  const files = { 'agent/agent.env': 'AGENT_KEY=1\n', 'agent/run.sh': 'base64 agent.env\n', 'src/a.js': 'run();\n' };
  expect(await check(files, 'unused')).toEqual([]);
});

test('a script gets the variables of a file that it sources, whatever its name', async () => {
  const files = {
    '.env': '',
    'deploy.conf': 'TARGET=a\n',
    'other.conf': 'REGION=a\n',
    'run.sh': 'source ./deploy.conf\necho "${TARGET:?} ${REGION:?}"\n',
  };
  expect(await check(files, 'missing')).toEqual(['missing REGION run.sh:2']);
});

test("what a build script or Cargo's configuration sets is not missing", async () => {
  const files = {
    '.env': '',
    'build.rs': 'fn main() { println!("cargo:rustc-env=GIT_HASH={hash}"); }\n',
    '.cargo/config.toml': '[env]\nASSETS = "assets"\n',
    'src/main.rs': 'fn main() { run(env!("GIT_HASH"), env!("ASSETS"), env!("VERGEN_GIT_SHA"), env!("GIT_TAG")); }\n',
  };
  expect(await check(files, 'missing')).toEqual(['missing GIT_TAG src/main.rs:1']);
});
