// Each expectation about Compose itself agrees with what `docker compose config` prints.
import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

const APP = { Dockerfile: 'FROM python:3\n', 'a.py': 'import os\nuse(os.environ["QUEUE"])\n' };
const service = (lines: string) => `services:\n  app:\n    build: .\n${lines.replace(/^/gm, '    ')}\n`;
const warnings = (files: Files) => check(files, 'missing', 'unused', 'not-deployed', 'broken-reference', 'syntax');

describe('include', () => {
  const DB = 'services:\n  db:\n    image: postgres:${TAG}\n    ports: ["${PORT_OF_DB}:1"]\n';

  test("fills in from the includer's .env and its own, and reports what neither has", async () => {
    const files = { 'compose.yaml': 'include: [db/compose.yaml]\n', 'db/compose.yaml': DB, '.env': 'TAG=1\n' };
    expect(await warnings({ ...files, 'db/.env': 'PORT_OF_DB=1\n' })).toEqual([]);
    const { findings, fixes, preview } = await project(files);
    expect(findings('missing').map(({ name }) => name)).toEqual(['PORT_OF_DB']);
    expect(Object.keys(preview(fixes('missing')[0]!))).toEqual(['.env']);
  });

  test('its env_file serves the included file, and no code', async () => {
    expect(
      await warnings({
        'compose.yaml': 'include:\n  - path: db/compose.yaml\n    env_file: pins/db.env\n',
        'db/compose.yaml': DB,
        'db/.env': 'PORT_OF_DB=1\n',
        'pins/db.env': 'TAG=1\n',
        '.env': '',
        'a.js': 'use(process.env.TAG);\n',
      }),
    ).toEqual(['missing TAG a.js:1']);
  });

  test('paths are relative to project_directory', async () => {
    const files = {
      ...APP,
      'compose.yaml': 'include:\n  - path: parts/app.yaml\n    project_directory: .\n',
      'parts/app.yaml': service('env_file: app.env'),
    };
    expect(await warnings({ ...files, 'app.env': 'QUEUE=1\n' })).toEqual([]);
    expect(await check({ ...files, 'app.env': '' }, 'not-deployed')).toEqual(['not-deployed QUEUE parts/app.yaml:2']);
  });

  test("the includer's override file adds to an included service, and a circle ends", async () => {
    expect(
      await warnings({
        'api/Dockerfile': APP.Dockerfile,
        'api/a.py': APP['a.py'],
        'compose.yaml': 'include: [api/compose.yaml]\n',
        'compose.override.yaml': 'services: { app: { environment: [QUEUE=1] } }\n',
        'api/compose.yaml': `include: [../compose.yaml]\n${service('ports: [1]')}`,
      }),
    ).toEqual([]);
  });
});

test("an extended file is filled in from its heir's .env", async () => {
  expect(
    await warnings({
      '.env': 'TAG=1\n',
      'compose.yaml': 'services:\n  db:\n    extends: { file: base/compose.yaml, service: db }\n',
      'base/.env': '',
      'base/compose.yaml': 'services:\n  db:\n    image: postgres:${TAG}\n',
    }),
  ).toEqual([]);
});

describe('!override and !reset', () => {
  const base = { ...APP, 'compose.yaml': service('environment:\n  QUEUE: a') };
  const over = (lines: string) => `services:\n  app:\n    ${lines}\n`;

  test.each(['environment: !override\n      TZ: a', 'environment: !reset []', 'environment: { QUEUE: !reset null }'])(
    '%s drops the variable',
    async (lines) => {
      expect(await warnings({ ...base, 'compose.override.yaml': over(lines) })).toEqual([
        'not-deployed QUEUE compose.yaml:2',
      ]);
      expect(await warnings({ ...base, 'compose.prod.yaml': over(lines) })).toEqual([
        'not-deployed QUEUE compose.prod.yaml:2',
      ]);
      expect(await warnings({ ...base, 'compose.debug.yaml': over(lines) })).toEqual([]);
    },
  );

  test('drops env files, and what is extended', async () => {
    const heir = '  heir:\n    extends: app\n    env_file: !reset []\n';
    const files = { ...APP, 'a.env': 'QUEUE=1\n', 'compose.yaml': service('env_file: a.env') + heir };
    expect(await warnings(files)).toEqual(['not-deployed QUEUE compose.yaml:5']);
  });

  test('the fix goes where it has an effect', async () => {
    const { apply, fixes, check, read } = await project({
      ...base,
      'compose.override.yaml': over('environment: !override\n      TZ: a'),
    });
    await apply(fixes('not-deployed')[0]!);
    expect(read('compose.override.yaml')).toContain('      TZ: a\n      QUEUE:\n');
    expect(check('not-deployed')).toEqual([]);
  });
});

describe('env_file', () => {
  test('format: raw keeps the rest of the line', async () => {
    const { index, check } = await project({
      ...APP,
      'compose.yaml': service('env_file: [{ path: a.env, format: raw }]'),
      'a.env': 'QUEUE="a" ${B} # c \nTZ="open\n',
    });
    expect(index.definitionsIn('a.env').map(({ value }) => value)).toEqual(['"a" ${B} # c ', '"open']);
    expect(check('syntax', 'loader-mismatch', 'unresolved-reference')).toEqual([]);
  });

  test('a bare key is passed on', async () => {
    const files = { ...APP, '.env': 'QUEUE=1\n', 'compose.yaml': service('env_file: a.env'), 'a.env': 'QUEUE\n' };
    expect(await warnings(files)).toEqual([]);
  });
});

describe('a command', () => {
  const setBy = async (files: Files, file: string) => {
    const { index, check } = await project({ ...APP, '.env': '', 'compose.yaml': service(''), ...files });
    const values = index.definitionsIn(file).map(({ name, value }) => `${name}=${value}`);
    return [...values, ...check('missing', 'not-deployed').map((finding) => finding.split(' ')[0])];
  };

  test.each([
    'command: sh -c "QUEUE=1 python a.py"',
    'command: [bash, -ec, "migrate && QUEUE=1 python a.py"]',
    'command: env QUEUE=1 python a.py',
    'command: >\n  sh -c "QUEUE=1\n  python a.py"',
    'entrypoint: [/bin/sh, -c]\ncommand:\n  - |\n    export QUEUE=1\n    python a.py',
    'build:\n  dockerfile_inline: |\n    FROM python:3\n    ENV QUEUE=1',
  ])('%j sets the variable', async (lines) => {
    expect(await setBy({ 'compose.yaml': service(lines) }, 'compose.yaml')).toEqual(['QUEUE=1']);
  });

  test.each(['command: QUEUE=1 python a.py', 'command: python a.py QUEUE=1'])(
    '%j sets nothing, with no shell',
    async (lines) => {
      expect(await setBy({ 'compose.yaml': service(lines) }, 'compose.yaml')).toEqual(['missing', 'not-deployed']);
    },
  );

  test.each([
    'CMD QUEUE=1 python a.py',
    'CMD env QUEUE=1 \\\n  python a.py',
    'CMD ["sh", "-c", "QUEUE=1 python a.py"]',
    'ENTRYPOINT ["env", "QUEUE=1", "python"]',
  ])('%j sets it in a Dockerfile', async (line) => {
    expect(await setBy({ Dockerfile: `FROM python:3\n${line}\n` }, 'Dockerfile')).toEqual(['QUEUE=1']);
  });

  test('a secret mount sets it for the build alone', async () => {
    const Dockerfile = 'FROM python:3\nRUN --mount=type=secret,id=q,env=QUEUE \\\n  python a.py\n';
    expect(await setBy({ Dockerfile }, 'Dockerfile')).toEqual(['QUEUE=undefined', 'not-deployed']);
  });
});

test.each([
  ['.env', false],
  ['**/.env', true],
  ['config', true],
  ['*\r\n!a.py', true],
  ['/config/\n!config/.env', false],
  ['*/.env*\n.env', true],
])('.dockerignore with %j keeps config/.env out: %s', async (patterns, isOut) => {
  const files = {
    ...APP,
    'a.py': `import dotenv\ndotenv.load_dotenv("config/.env")\n${APP['a.py']}`,
    'config/.env': 'QUEUE=1\n',
    'compose.yaml': service(''),
    '.dockerignore': `.env\n${patterns}\n`,
  };
  expect(await check(files, 'not-deployed')).toHaveLength(isOut ? 1 : 0);
});

test.each([
  service('image: "open\nenvironment:\n  QUEUE: a'),
  service('ports: [1\nenv_file: keys/a.env'),
  service('ports: [1]') + '  environment:\n    QUEUE: a\n',
  service('environment:\nQUEUE: a'),
  service('environment:\n  QUEUE: a').replace('services:', 'services'),
])('a malformed file may define what it names, and nothing else: %j', async (text) => {
  const files = {
    ...APP,
    '.env': '',
    'keys/a.env': 'QUEUE=1\n',
    'keys/go.mod': '',
    'b.js': 'use(process.env.ABSENT);',
    'compose.yaml': text,
  };
  expect(await check(files, 'missing', 'not-deployed')).toEqual(['missing ABSENT b.js:1']);
});

test.each([
  ['/app/api/dist', 1],
  ['/app', 0],
])("a package's .env that gets into the build, where the last stage copies %s", async (path, count) => {
  const files = {
    '.dockerignore': '.env\n',
    'compose.yaml': 'services: { api: { build: { context: ., dockerfile: api/Dockerfile } } }\n',
    'api/Dockerfile': `FROM node AS build\nCOPY . .\nFROM node\nCOPY --from=build ${path} .\n`,
    'api/package.json': '{ "dependencies": { "dotenv": "16" } }',
    'api/.env.example': 'QUEUE=\n',
    'api/a.js': 'use(process.env.QUEUE);\n',
  };
  expect(await check(files, 'not-deployed')).toHaveLength(count);
});
