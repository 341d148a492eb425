// Values that look wrong or secret, and are as their authors meant them.
import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { check, project, type Files } from '../support/project.ts';
import { githubToken, random } from './tokens.ts';

const committed = async (files: Files, ...rules: string[]) => (await project(files, { git: 'add' })).check(...rules);

describe('blanks and placeholders', () => {
  const code = 'import os\nstart(os.environ["MAP_HOST"], os.environ["PHRASE"], int(os.environ["WORKERS"]))\n';
  const unfilled = 'MAP_HOST=\nPHRASE=changeme\nWORKERS=<how many>\n';
  const rulesFor = async (file: string, files: Files = {}) => {
    const found = await committed(
      { 'a.py': code, [file]: unfilled, ...files },
      'empty',
      'placeholder',
      'invalid-value',
    );
    return [...new Set(found.map((line) => line.split(' ')[0]))].sort();
  };

  test.each(['.env', '.env.dev', '.env.development'])('are meant in a committed %s', async (file) => {
    expect(await rulesFor(file)).toEqual([]);
  });

  test.each<[string, Files]>([
    ['.env', { '.gitignore': '.env\n' }],
    ['.env.production', {}],
    ['.env.staging', {}],
    ['.env.blue', { '.envls.json': '{ "environments": { "staging": { "files": [".env.blue"] } } }' }],
  ])('are reported in a local or deployed %s', async (file, files) => {
    expect(await rulesFor(file, files)).toEqual(['empty', 'invalid-value', 'placeholder']);
  });

  test("an optional key's placeholder is invalid only where a schema refuses it", async () => {
    const files = {
      '.env': 'RULES=your_rules_here\nBROKEN={a:\nHOOK=your_hook_here\n',
      'a.js': ['RULES', 'BROKEN'].map((name) => `if (process.env.${name}) JSON.parse(process.env.${name});\n`).join(''),
      'b.js': "import { z } from 'zod';\nz.object({ HOOK: z.string().url().optional() }).parse(process.env);\n",
    };
    expect(await check(files, 'invalid-value')).toEqual(['invalid-value BROKEN .env:2', 'invalid-value HOOK .env:3']);
  });
});

describe('fixtures', () => {
  const files = Object.fromEntries(
    ['kv/fixtures/.env', 'testdata/a.env', 'tests/garbled.env', 'e2e/.env'].map((file) => [file, 'no equals sign\n']),
  );

  test('are not linted, though the settings that tests run with are', async () => {
    expect(await check(files, 'syntax')).toEqual(['syntax * e2e/.env:1']);
  });

  test('are linted when their own folder is checked', async () => {
    const { check } = await project(files, { git: 'init', folder: 'kv/fixtures' });
    expect(check('syntax')).toEqual(['syntax * kv/fixtures/.env:1']);
  });
});

test("a template's comments on a key's hashed and plain forms are no leak, for check and audit alike", async () => {
  const lines = [
    `# ADMIN_TOKEN='$argon2id$v=19$m=19456,t=2,p=1$${random(22)}$${random(43)}'`,
    `# ADMIN_TOKEN=${random(40)}`,
    `# ADMIN_TOKEN=${githubToken()}`,
    `# OTHER_TOKEN=${random(41)}`,
  ];
  const { json, commit } = commandLine({ '.env.example': `${lines.join('\n')}\n` });
  commit();
  const linesOf = (found: { line: number }[]) => found.map(({ line }) => line);
  expect(linesOf((await json('check')).findings)).toEqual([3, 4]);
  expect(linesOf((await json('audit')).findings)).toEqual([3, 4]);
});

test.each([
  ['stack.env', 'cp -f stack.env /opt/shop/.env', false],
  ['stack.env', 'curl -sO "$RELEASE/stack.env"', false],
  ['stack.env', 'cp other.env stack.env', true],
  ['stack.env', 'docker run --env-file stack.env shop', true],
  ['prod.env', 'cp prod.env /opt/shop/.env', true],
  ['.env', 'cp .env /opt/shop/.env', true],
])('%s with a secret, where a script runs `%s`: untrack it? %s', async (name, command, isReported) => {
  const files = { [`ship/${name}`]: `SIGNING_SECRET=${random(48)}\n`, 'ship/install.sh': `#!/bin/sh\n${command}\n` };
  expect(await committed(files, 'leaked-secret', 'env-not-ignored')).toEqual([
    `leaked-secret SIGNING_SECRET ship/${name}:1`,
    ...(isReported ? [`env-not-ignored * ship/${name}:1`] : []),
  ]);
});

describe("a secret's name in a build stage", () => {
  const standIn = 'ARG JWT_SECRET="only-to-compile"\nENV JWT_SECRET="${JWT_SECRET}"\n';
  const dockerfile = (lines: string, base = 'node:22-slim') => ({
    Dockerfile: `FROM node:22 AS compile\n${lines}FROM ${base}\nCOPY --from=compile /dist /dist\n`,
  });

  test.each<[string, Files]>([
    ['an ARG', dockerfile(standIn)],
    ['an ARG with no default', dockerfile('ARG JWT_SECRET\nENV JWT_SECRET=$JWT_SECRET\n')],
    ['an ENV', dockerfile('ENV JWT_SECRET=only-to-compile\n')],
    [
      'one that Compose sets for the running container',
      { ...dockerfile(standIn), 'compose.yaml': 'services:\n  web:\n    build: .\n    environment: [JWT_SECRET]\n' },
    ],
  ])('exposes nothing with a stand-in that is thrown away: %s', async (_, files) => {
    expect(await check(files, 'exposed-secret')).toEqual([]);
  });

  test.each<[string, Files]>([
    ['the image is built on the stage', dockerfile(standIn, 'compile')],
    ['its default is real', dockerfile(`ARG JWT_SECRET=${random(40)}\n`)],
    ['a script passes it', { ...dockerfile(standIn), Makefile: 'image:\n\tdocker build --build-arg JWT_SECRET .\n' }],
    [
      'Compose passes it',
      { ...dockerfile(standIn), 'compose.yaml': 'services:\n  web:\n    build: { context: ., args: [JWT_SECRET] }\n' },
    ],
  ])('is exposed where %s', async (_, files) => {
    expect(await check(files, 'exposed-secret')).toEqual(['exposed-secret JWT_SECRET Dockerfile:2']);
  });
});
