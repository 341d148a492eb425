import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

const API = {
  'api/Dockerfile': 'FROM python:3.13\n',
  'api/main.py': 'import os\nuse(os.environ["QUEUE"], os.environ["DB_URL"], os.getenv("VERBOSE", "0"))\n',
};
const compose = (more = '') => `services:\n  api:\n    build: ./api\n    environment:\n      QUEUE: a\n${more}`;
const deployment = (more = '', image = 'example.com/api:1') => `apiVersion: apps/v1
kind: Deployment
metadata: { name: api }
spec:
  template:
    spec:
      containers:
        - name: api
          image: ${image}
          env:
            - { name: QUEUE, value: a }
${more}`;
const store = (kind: string, data: string, namespace = '') =>
  `---\napiVersion: v1\nkind: ${kind}\nmetadata: { name: app, namespace: ${namespace} }\ndata: { ${data} }\n`;

describe('not-deployed', () => {
  const lacking = (files: Files) => check({ ...API, ...files }, 'not-deployed');
  const FROM_STORE = '          envFrom: [{ configMapRef: { name: app } }]\n';

  test.each([
    ['a map', 'compose.yaml', compose('    ports: [80] # a note\n')],
    ['a list', 'compose.yaml', 'services:\r\n  api:\r\n    build: api\r\n    environment:\r\n    - QUEUE=a # a note'],
    [
      'no variables',
      'compose.yaml',
      'services:\n  api:\n    build: api\n    labels:\n      a: |\n        b\n\n  db:\n    image: redis\n',
    ],
    ['a container', 'k8s.yaml', deployment()],
  ])('its fix adds the name to %s', async (_, file, text) => {
    const { check, fixes, apply, index } = await project({ ...API, [file]: text });
    expect(check('not-deployed').join()).toContain(`not-deployed DB_URL ${file}`);
    await apply(fixes('not-deployed', 'DB_URL')[0]!);
    expect(check('not-deployed').join()).not.toContain('DB_URL');
    expect(index.definitionsIn(file).map(({ name }) => name)).toContain('DB_URL');
  });

  test.each<[string, Files]>([
    ['the image sets it', { 'api/Dockerfile': 'FROM python AS base\nENV DB_URL=a\nFROM base\n' }],
    ['an env file sets it', { 'compose.yaml': compose('    env_file: a.env\n'), 'a.env': 'DB_URL=a\n' }],
    ['an env file is absent', { 'compose.yaml': compose('    env_file: .env\n') }],
    ['an override file sets it', { 'compose.override.yaml': 'services: { api: { environment: [DB_URL=a] } }' }],
    ['the file is malformed', { 'compose.yaml': compose('     DB_URL: [a\n') }],
    ['it comes as a file', { 'compose.yaml': compose('      DB_URL_FILE: /run/secrets/db\n') }],
    ['a secret manager starts it', { 'api/Dockerfile': 'FROM python\nCMD ["doppler", "run", "--", "app"]\n' }],
    ['its start script exports it', { 'api/start.sh': 'export DB_URL=a\n' }],
    ['the code loads its own .env', { 'api/requirements.txt': 'python-dotenv', 'api/.env': 'DB_URL=a\n' }],
    ['the image runs a web server', { 'api/Dockerfile': 'FROM python\nFROM nginx\n' }],
    ['the image lacks that code', { 'api/Dockerfile': 'FROM python\nCOPY worker/ .\n' }],
    [
      'another command has it',
      { 'compose.yaml': compose('  job:\n    build: api\n    command: job\n    environment: [DB_URL=a]\n') },
    ],
  ])('it is silent where %s', async (_, files) => {
    expect(await lacking({ 'compose.yaml': compose(), ...files })).toEqual([]);
  });

  test.each<[string, Files]>([
    ['only an ARG has it', { 'api/Dockerfile': 'FROM python\nARG DB_URL=a\n' }],
    ['only another stage has it', { 'api/Dockerfile': 'FROM python AS build\nENV DB_URL=a\nFROM python\n' }],
    ['nothing loads the .env', { 'api/.env': 'DB_URL=a\n' }],
    [
      'the .env stays out of the image',
      { 'api/requirements.txt': 'python-dotenv', 'api/.env': 'DB_URL=a\n', 'api/.dockerignore': '.env\n' },
    ],
    [
      'tools and tests read more',
      { 'api/scripts/a.py': 'import os\nos.environ["A"]', 'api/test_a.py': 'import os\nos.environ["B"]' },
    ],
  ])('it reports where %s', async (_, files) => {
    expect(await lacking({ 'compose.yaml': compose(), ...files })).toEqual(['not-deployed DB_URL compose.yaml:2']);
  });

  test.each([
    ['', []],
    [' not-deployed', []],
    [' missing', ['not-deployed OTHER compose.yaml:2']],
  ])('"envls-ignore%s" at the read leaves %j', async (rules, left) => {
    const read = { 'api/more.py': `import os\nos.environ["OTHER"]  # envls-ignore${rules}\n` };
    const found = await lacking({ 'compose.yaml': compose(), ...read });
    expect(found.filter((one) => one.includes('OTHER'))).toEqual(left);
  });

  test("production does not get development's overrides", async () => {
    const files = {
      'compose.yaml': compose(),
      'compose.override.yaml': 'services: { api: { environment: [DB_URL=a] } }',
      'compose.prod.yaml': 'services: { api: { restart: always } }',
    };
    expect(await lacking(files)).toEqual(['not-deployed DB_URL compose.prod.yaml:1']);
  });

  test('each folder of manifests is checked with its own ConfigMap', async () => {
    const files = {
      'k8s/staging/all.yaml': deployment(FROM_STORE) + store('ConfigMap', 'DB_URL: a'),
      'k8s/prod/all.yaml': deployment(FROM_STORE) + store('ConfigMap', 'OTHER: a'),
    };
    expect(await lacking(files)).toEqual(['not-deployed DB_URL k8s/prod/all.yaml:8']);
  });

  test.each<[string, Files]>([
    ['its ConfigMap is managed elsewhere', { 'k8s.yaml': deployment(FROM_STORE) }],
    ['its image is not built here', { 'k8s.yaml': deployment('', 'example.com/other') }],
    ['a patch sets it', { 'k8s.yaml': deployment(), 'patch.yaml': deployment('            - { name: DB_URL }\n', '') }],
    [
      'a generator sets it',
      {
        'k8s.yaml': deployment(FROM_STORE),
        'kustomization.yaml': 'configMapGenerator: [{ name: app, envs: [app.env] }]',
        'app.env': 'DB_URL=a\n',
      },
    ],
  ])('a container is not reported where %s', async (_, files) => {
    expect(await lacking(files)).toEqual([]);
  });

  test('a name that nobody sets is reported only where the code cannot go on without it', async () => {
    const files = {
      'compose.yaml': compose(),
      'api/main.js': 'connect({ host: process.env.DB_HOST });\nif (!process.env.TOKEN) throw new Error();\n',
    };
    expect(await check(files, 'not-deployed')).toEqual(['not-deployed TOKEN compose.yaml:2']);
    expect(await check({ ...files, 'api/.env.example': 'DB_HOST=\n' }, 'not-deployed')).toHaveLength(2);
  });

  test('it follows edits to the code', async () => {
    const { check, write } = await project({ ...API, 'compose.yaml': compose() });
    expect(check('not-deployed')).toHaveLength(1);
    await write({ 'api/main.py': 'import os\nuse(os.environ["QUEUE"])\n' });
    expect(check('not-deployed')).toEqual([]);
  });
});

describe('broken-reference', () => {
  const reference = (more = '') =>
    deployment(`            - { name: TOKEN, valueFrom: { secretKeyRef: { name: app, key: tokn${more} } } }\n`);

  test('a mistyped key, and its fix', async () => {
    const { findings, fixes, apply } = await project({ 'k8s.yaml': reference() + store('Secret', 'token: eA==') });
    expect(findings('broken-reference')).toMatchObject([
      { name: 'TOKEN', message: 'Secret "app" has no key "tokn". Did you mean "token"?' },
    ]);
    await apply(fixes('broken-reference')[0]!);
    expect(findings('broken-reference')).toEqual([]);
  });

  test.each([
    ['it is optional', reference(', optional: true') + store('Secret', 'token: eA==')],
    ['only a ConfigMap has that name', reference() + store('ConfigMap', 'token: a')],
    ['the Secret is left to be filled', reference() + store('Secret', '')],
    [
      'the Secret is in another namespace',
      reference().replace('name: api }', 'name: api, namespace: east }') + store('Secret', 'token: eA==', 'west'),
    ],
  ])('a key is not reported where %s', async (_, text) => {
    expect(await check({ 'k8s.yaml': text }, 'broken-reference')).toEqual([]);
  });

  test('an env file that is gone, and not one that each person makes', async () => {
    const files = {
      'compose.yaml': `services:
  a:
    env_file:
      - shared.env
      - .env
      - ignored.env
      - server-prod.env
      - copied.env
      - { path: optional.env, required: false }
`,
      '.gitignore': 'ignored.env\n',
      'shared.env': '',
      'copied.env.example': '',
    };
    const { check, write } = await project(files, { git: 'add' });
    expect(check('broken-reference')).toEqual([]);
    await write({ 'shared.env': undefined });
    expect(check('broken-reference')).toEqual(['broken-reference * compose.yaml:4']);
  });
});
