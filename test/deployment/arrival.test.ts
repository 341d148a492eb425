import { describe, expect, test } from 'vitest';
import { check, project, type Files, type ProjectOptions } from '../support/project.ts';

const service = (body: string, others = '') => ({
  'compose.yaml': `services:\n  api:\n${body.replace(/^(?=.)/gm, '    ')}\n${others}`,
});

/** The file's text once the rule's first fix has been applied, which must leave no finding of the rule. */
async function mended(files: Files, rule: string, file: string, options?: ProjectOptions) {
  const { fixes, apply, read, check } = await project(files, options);
  await apply(fixes(rule)[0]!);
  expect(check(rule)).toEqual([]);
  return read(file);
}

describe('a key that Compose does not pass on', () => {
  const PASSING = 'build: .\nenvironment:\n  QUEUE: ${QUEUE}';
  const APP = {
    '.env': 'QUEUE=a\nRANKER=large\n',
    Dockerfile: 'FROM python:3.13\nCOPY . .\n',
    'main.py': 'import os\nuse(os.environ["QUEUE"], os.getenv("RANKER", "small"))\n',
    ...service(PASSING),
  };

  test('is reported, and the fix passes it on', async () => {
    expect(await check(APP, 'not-passed', 'not-deployed')).toEqual(['not-passed RANKER compose.yaml:2']);
    expect(await mended(APP, 'not-passed', 'compose.yaml')).toContain('      RANKER:\n');
  });

  test.each<[string, Files]>([
    ['the service takes the file', service('build: .\nenv_file: .env')],
    ['the program loads the file in its image', { 'requirements.txt': 'python-dotenv\n' }],
    ['the image sets it', { Dockerfile: 'FROM python:3.13\nENV RANKER=a\n' }],
    ['the key is for Compose', service(`${PASSING}\nlabels: ["\${RANKER}"]`)],
    ['the value is for the host', { '.env': 'QUEUE=a\nRANKER=http://localhost:1\n' }],
    ['the service is passed none of the keys', service('build: .')],
    ['it is required', { 'main.py': 'import os\nuse(os.environ["QUEUE"], os.environ["RANKER"])\n' }],
  ])('is not reported where %s', async (_, files) => {
    expect(await check({ ...APP, ...files }, 'not-passed')).toEqual([]);
  });
});

describe('not-at-build', () => {
  const dockerfile = (builder = '', top = '') => ({
    Dockerfile: `${top}FROM node:22 AS dev\nCMD npm run dev\nFROM node:22 AS build\nCOPY . .\n${builder}RUN npm run build\nFROM nginx\nCOPY --from=build dist .\n`,
  });
  const AT_RUN_TIME = 'environment: [VITE_API=https://a.example.com]';
  const AS_ARGUMENT = service('build:\n  context: .\n  args: [VITE_API=https://a.example.com]');
  const APP = {
    'package.json': '{ "devDependencies": { "vite": "6" } }',
    'index.html': '<script type="module" src="/src/main.js"></script>',
    'src/main.js': 'fetch(import.meta.env.VITE_API);\n',
    '.dockerignore': '.env\n',
    ...dockerfile(),
    ...service(`build: .\n${AT_RUN_TIME}`),
  };

  test.each<[string, Files]>([
    ['only the container gets it', {}],
    ['an env_file has it', { '.env': 'VITE_API=a\n', ...service('build: .\nenv_file: .env') }],
    [
      'a schema reads it',
      { 'src/main.js': "import { z } from 'zod';\nz.object({ VITE_API: z.string() }).parse(import.meta.env);\n" },
    ],
    ['the command names /dev/null and build/', service(`build: .\ncommand: serve build/ 2>/dev/null\n${AT_RUN_TIME}`)],
    ['nothing fills its ARG', dockerfile('ARG VITE_API\nENV VITE_API=$VITE_API\n')],
    ['the stage has no ARG for the argument', { ...AS_ARGUMENT, ...dockerfile('', 'ARG VITE_API\n') }],
  ])('is reported where %s', async (_, files) => {
    expect((await check({ ...APP, ...files }, 'not-at-build')).join()).toMatch(
      /^not-at-build VITE_API compose.yaml:\d$/,
    );
  });

  test.each<[string, Files]>([
    ['the argument gets to the stage', { ...AS_ARGUMENT, ...dockerfile('ARG VITE_API\n') }],
    ['the Dockerfile sets it', dockerfile('ENV VITE_API=$OTHER\n')],
    ['an env file gets into the build', { '.env.production': 'VITE_API=a\n' }],
    ['the target is a development server', service(`build: { context: ., target: dev }\n${AT_RUN_TIME}`)],
    ['the command is a development server', service(`build: .\ncommand: npm run dev\n${AT_RUN_TIME}`)],
    ['a script edits the bundle', { ...dockerfile('COPY start.sh /\n'), 'start.sh': 'envsubst < a > b\n' }],
    ['the page has the settings', { 'src/main.js': 'fetch(window.__ENV__?.api ?? import.meta.env.VITE_API);\n' }],
    ['no browser code reads it', { 'src/main.js': '', 'server.js': 'f(process.env.VITE_API);\n' }],
  ])('is not reported where %s', async (_, files) => {
    expect(await check({ ...APP, ...files }, 'not-at-build')).toEqual([]);
  });

  test('its fix declares the argument', async () => {
    expect(await mended({ ...APP, ...AS_ARGUMENT }, 'not-at-build', 'Dockerfile')).toContain('ARG VITE_API\nRUN npm');
  });

  test("Nuxt's configuration is evaluated by the build, apart from the names that its server takes again", async () => {
    const files = {
      'package.json': '{ "dependencies": { "nuxt": "4" } }',
      'nuxt.config.ts': 'export default { runtimeConfig: { a: process.env.API_URL, b: process.env.NUXT_B } };\n',
      Dockerfile: 'FROM node:22\nRUN npx nuxt build\n',
      ...service('build: .\nenvironment: [API_URL=a, NUXT_B=b]'),
    };
    expect(await check(files, 'not-at-build')).toEqual(['not-at-build API_URL compose.yaml:4']);
  });
});

describe("a Dockerfile's argument", () => {
  test.each([
    ['above FROM', 'ARG A_B=1\nFROM node\nENV C=$A_B\n', 3],
    ['in another stage', 'FROM node AS one\nARG A_B\nFROM node\nRUN x \\\n  "${A_B}"\n', 5],
    ['above FROM, with CRLF', 'ARG A_B\r\nFROM node\r\n# $A_B\r\nCOPY $A_B .\r\n', 4],
  ])('is empty where it is declared %s', async (_, Dockerfile, line) => {
    expect(await check({ Dockerfile }, 'unresolved-reference')).toEqual([
      `unresolved-reference A_B Dockerfile:${line}`,
    ]);
    expect((await mended({ Dockerfile }, 'unresolved-reference', 'Dockerfile'))!.match(/ARG A_B/g)).toHaveLength(2);
  });

  test.each([
    ['it is declared again', 'ARG A_B\nFROM node\nARG A_B\nRUN x $A_B\n'],
    ['the stage is built on the one that has it', 'FROM node AS one\nARG A_B\nFROM one\nRUN x $A_B\n'],
    ['FROM takes it', 'ARG A_B\nFROM node:$A_B\n'],
    ['the base image sets it', 'ARG NODE_VERSION\nFROM node:$NODE_VERSION\nRUN x $NODE_VERSION\n'],
    ['the base image is unknown', 'ARG A_B\nFROM example.com/base\nRUN x $A_B\n'],
    ['the container expands it', 'ARG A_B\nFROM node\nCMD x $A_B\n'],
    ['it is quoted, or the shell sets it', "ARG A_B\nFROM node\nRUN echo '$A_B' \\$A_B\nRUN A_B=1 && x $A_B\n"],
  ])('is not reported where %s', async (_, Dockerfile) => {
    expect(await check({ Dockerfile }, 'unresolved-reference')).toEqual([]);
  });
});

describe('a local env file in an image', () => {
  const APP = {
    '.gitignore': '.env\n',
    '.env': `BILLING_SECRET=${['q7Lw2Zr9Xk4T', 'b8Nv3Hs6Jd1P', 'f5Gc0YmEa2Ux'].join('')}\n`,
    Dockerfile: 'FROM node:22\nCOPY . .\n',
  };
  const staged = (copy: string) => ({
    Dockerfile: `FROM node AS b\nWORKDIR /app\nCOPY . .\nFROM node\nCOPY --from=b ${copy}\n`,
  });

  test.each<[string, Files, string[]]>([
    ['the folder is copied', {}, ['exposed-secret * Dockerfile:2']],
    ["another stage's whole folder is copied", staged('/app /app'), ['exposed-secret * Dockerfile:3']],
    ["only another stage's output is copied", staged('/app/dist /app'), []],
    ['.dockerignore keeps it out', { '.dockerignore': '**/.env*\n' }, []],
    ['another folder is copied', { Dockerfile: 'FROM node:22\nCOPY ["src", "."]\n' }, []],
    ['the Dockerfile counts on it', { Dockerfile: 'FROM node:22\nCOPY . .\nRUN test -f .env\n' }, []],
    ['it holds no secret', { '.env': 'BILLING_SECRET=changeme\n' }, []],
  ])('where %s', async (_, files, found) => {
    expect((await project({ ...APP, ...files }, { git: 'add' })).check('exposed-secret')).toEqual(found);
  });

  test('the fix keeps it out', async () => {
    expect(await mended(APP, 'exposed-secret', '.dockerignore')).toBe('.env\n');
    expect(await mended({ ...APP, '.dockerignore': 'dist' }, 'exposed-secret', '.dockerignore')).toBe('dist\n.env\n');
  });
});

describe('docker run --env-file', () => {
  test.each([
    ['A="north,south"\n', 'A=north,south\n'],
    ['A=require # or disable\r\n', '# or disable\r\nA=require\r\n'],
    ["A='a' # b\n", '# b\nA=a\n'],
  ])('keeps the quotes and the comment of %j', async (before, after) => {
    const files = { Makefile: 'up:\n\t@docker run --rm \\\n\t  --env-file=.env app\n', '.env': before };
    expect(await mended(files, 'loader-mismatch', '.env')).toBe(after);
  });

  test.each([
    'docker compose --env-file .env run app',
    'docker run app node --env-file .env a.js',
    'docker run --env-file b.env app',
  ])('is not what reads the file in %s', async (up) => {
    const files = { 'package.json': JSON.stringify({ scripts: { up } }), '.env': 'A="a"\n' };
    expect(await check(files, 'loader-mismatch')).toEqual([]);
  });
});

describe('a blank from Compose', () => {
  const app = (code: string, entry = 'IDLE: ${IDLE:-}', env = '') => ({
    '.env': env,
    Dockerfile: 'FROM python:3.13\n',
    'main.py': `import os\nidle = ${code}\n`,
    ...service(`build: .\nenvironment:\n  ${entry}`),
  });
  const NUMBER = 'int(os.getenv("IDLE", "30"))';

  test.each<[string, Files, string[]]>([
    ['is no number', app(NUMBER), ['invalid-value IDLE compose.yaml:5']],
    ['displaces a default', app('os.getenv("IDLE", "long")'), ['empty IDLE compose.yaml:5']],
    ['is allowed for by "or"', app('int(os.getenv("IDLE") or 30)'), []],
    ['is allowed for by a test', app('os.getenv("IDLE", "long")\nif not idle: idle = "a"'), []],
    ['is not passed where .env has a value', app(NUMBER, undefined, 'IDLE=5\n'), []],
    ['is not passed where Compose has a default', app(NUMBER, 'IDLE: ${IDLE:-5}'), []],
    ['stops Compose under :?', app('1', 'IDLE: ${IDLE:?}', 'IDLE=\n'), ['empty IDLE .env:1']],
    ['passes under ?', app('1', 'IDLE: ${IDLE?}', 'IDLE=\n'), []],
  ])('%s', async (_, files, found) => {
    expect(await check(files, 'invalid-value', 'empty')).toEqual(found);
  });

  test.each([
    ['IDLE: "${IDLE:-}" # a', 'IDLE: # a'],
    ['- "IDLE=${IDLE-}"', '- "IDLE"'],
  ])('the fix of %s gives the name alone', async (before, after) => {
    expect(await mended(app(NUMBER, before), 'invalid-value', 'compose.yaml')).toContain(`      ${after}\n`);
  });
});

describe('localhost-in-container', () => {
  const DB = '  db:\n    image: postgres:17\n    ports: ["5544:5432"]\n';
  const app = (env: string, more = 'env_file: .env') => ({
    '.env': env,
    Dockerfile: 'FROM node:22\n',
    'app.js': 'connect(process.env.DB_URL, process.env.DB_HOST, process.env.DB_PORT);\n',
    ...service(`build: .\n${more}`, DB),
  });
  const LOCAL = 'DB_URL=postgres://app@localhost:5432/app\n';

  test.each<[string, Files, string]>([
    ['an env_file', app(LOCAL), 'DB_URL=postgres://app@db:5432/app\n'],
    ['a reference', app(LOCAL, 'environment: ["DB_URL=${DB_URL}"]'), 'DB_URL=postgres://app@db:5432/app\n'],
    ['the published port', app('DB_URL="postgres://127.0.0.1:5544"\n'), 'DB_URL="postgres://db:5432"\n'],
    ['a host with its port', app('DB_HOST=localhost\nDB_PORT=5432\n'), 'DB_HOST=db\nDB_PORT=5432\n'],
  ])('is found through %s, and mended', async (_, files, after) => {
    expect(await mended(files, 'localhost-in-container', '.env')).toBe(after);
  });

  test.each<[string, Files]>([
    ['the service overrides it', app(LOCAL, 'env_file: .env\nenvironment: [DB_URL=postgres://db]')],
    ["the service has the host's network", app(LOCAL, 'env_file: .env\nnetwork_mode: host')],
    ['the service is not given it', app(LOCAL, '')],
    [
      'the service is built from other code',
      { ...app(LOCAL), 'web/Dockerfile': 'FROM node:22\n', ...service('build: web\nenv_file: .env', DB) },
    ],
    ['no sibling has the port', app('DB_URL=mysql://localhost:3306/app\n')],
    ['no code reads it', { ...app(LOCAL), 'app.js': '' }],
  ])('is not reported where %s', async (_, files) => {
    expect(await check(files, 'localhost-in-container')).toEqual([]);
  });
});

describe("a colon in Compose's list", () => {
  const listing = (item: string) => service(`image: postgres\nenvironment:\n  - ${item}`);

  test.each(['DB:orders', 'DB: orders'])('is mended in %s', async (item) => {
    expect(await mended(listing(item), 'syntax', 'compose.yaml')).toContain('- DB=orders\n');
  });

  test.each(['Logging:Level=Debug', 'URL=http://a:1', 'DB'])('is none in %s', async (item) => {
    expect(await check(listing(item), 'syntax')).toEqual([]);
  });
});

describe('Kubernetes', () => {
  const pod = (...lines: string[]) => ({
    'pod.yaml': `apiVersion: v1\nkind: Pod\nspec:\n  containers:\n    - name: a\n      env:\n${lines.map((line) => `        ${line}\n`).join('')}`,
  });
  const store = (kind: string, data: string) => ({ 'a.yaml': `apiVersion: v1\nkind: ${kind}\ndata: { ${data} }\n` });
  const encoded = (text: string) => Buffer.from(text).toString('base64');

  test.each(['8', '1.5', 'true', 'off'])('refuses a bare %s', async (value) => {
    expect(await mended(pod('- name: A', `  value: ${value}`), 'invalid-value', 'pod.yaml')).toContain(
      `value: "${value}"\n`,
    );
    expect(await check(store('ConfigMap', `A: ${value}`), 'invalid-value')).toEqual(['invalid-value A a.yaml:3']);
  });

  test.each(['"8"', "'true'", '1.2.3', '8080m', '!!str 8', '|-\n            8'])('takes %j', async (value) => {
    expect(await check(pod('- name: A', `  value: ${value}`), 'invalid-value')).toEqual([]);
  });

  test("a Secret's value of one line should not end in a line end", async () => {
    const data = `A: ${encoded('word\n')}, B: ${encoded('word')}, C: ${encoded('two\nlines\n')}, d.txt: ${encoded('a\n')}, auth: ${encoded('ann:$apr1$a\n')}`;
    expect(await check(store('Secret', data), 'invalid-value')).toEqual(['invalid-value A a.yaml:3']);
  });

  test('a reference sees only the entries above it', async () => {
    const [url, host] = [
      ['- name: URL', '  value: http://$(HOST)/$$(HOST)/$(date)'],
      ['- name: HOST', '  value: a'],
    ];
    expect(await mended(pod(...url, ...host), 'unresolved-reference', 'pod.yaml')).toBe(
      pod(...host, ...url)['pod.yaml'],
    );
  });

  test('a Service gives pods its address', async () => {
    const files = {
      '.env': '',
      'a.py': 'import os\nuse(os.environ["JOB_QUEUE_SERVICE_HOST"], os.environ["OTHER_SERVICE_HOST"])\n',
      'k8s.yaml': 'apiVersion: v1\nkind: Service\nmetadata:\n  name: job-queue\nspec:\n  ports:\n    - name: other\n',
    };
    expect(await check(files, 'missing')).toEqual(['missing OTHER_SERVICE_HOST a.py:2']);
    const unread = { ...files, '.env': 'JOB_QUEUE_SERVICE_PORT=1' };
    expect(await check(unread, 'unused')).toEqual(['unused JOB_QUEUE_SERVICE_PORT .env:1']);
  });

  test("Helm's entries on one line define", async () => {
    const entries = [
      '- { name: A, value: "a" }',
      '- {name: "B", value: {{ .Values.b }} }',
      '# - { name: C, value: c }',
    ];
    const { index } = await project({ 'templates/pod.yaml': pod(...entries)['pod.yaml'] });
    expect(index.definitionsIn('templates/pod.yaml').map(({ name, value }) => [name, value])).toEqual([
      ['A', 'a'],
      ['B', undefined],
    ]);
  });
});

describe('a step of a workflow', () => {
  const FILE = '.github/workflows/digest.yml';
  const RUN = '- run: python scripts/digest.py';
  const SECRET = '  env:\n    TOKEN: ${{ secrets.TOKEN }}';
  const workflow = (steps: string, job = 'runs-on: ubuntu-latest') => ({
    'scripts/digest.py': 'import os\nsend(os.environ["TOKEN"], os.environ["GITHUB_SHA"], os.getenv("LEVEL"))\n',
    [FILE]: `jobs:\n  digest:\n    ${job}\n    steps:\n${`- uses: actions/checkout@v4\n${steps}`.replace(/^/gm, '      ')}\n`,
  });

  test.each<[string, Files]>([
    ['has no env', workflow(RUN)],
    [
      'runs a script that hands on what the template lists',
      { ...workflow('- run: node send.js'), 'send.js': 'send(process.env.TOKEN);\n', '.env.example': 'TOKEN=\n' },
    ],
    ['has other variables', workflow(`${RUN}\n  env:\n    A: b`)],
    ['follows the step that has the secret', workflow(`- run: ls\n${SECRET}\n${RUN}`)],
    ['runs in a folder', workflow('- working-directory: scripts\n  run: |\n    python3 -u digest.py')],
    [
      'runs a package script that imports the read',
      {
        ...workflow('- run: npm run digest'),
        'package.json': '{ "scripts": { "digest": "node scripts/send.js" } }',
        'scripts/send.js': "import { token } from './settings.js';\nsend(token);\n",
        'scripts/settings.js': 'export const token = process.env.TOKEN;\nif (!token) throw new Error("no token");\n',
      },
    ],
  ])('lacks its secret where it %s', async (_, files) => {
    expect((await check(files, 'not-deployed')).join()).toMatch(/^not-deployed TOKEN \S+$/);
    expect(await mended(files, 'not-deployed', FILE)).toContain('          TOKEN: ${{ secrets.TOKEN }}\n');
  });

  test.each<[string, Files]>([
    ['has it', workflow(`${RUN}\n${SECRET}`)],
    ['is in a job that has it', workflow(RUN, 'runs-on: ubuntu-latest\n    env: { TOKEN: a }')],
    ['follows one that exports it', workflow(`- run: echo "TOKEN=a" >> $GITHUB_ENV\n${RUN}`)],
    ['follows one that exports a file', workflow(`- run: cat keys >> $GITHUB_ENV\n${RUN}`)],
    ['follows an unknown action', workflow(`- uses: example/login@v1\n${RUN}`)],
    ['runs on a machine of its own', workflow(RUN, 'runs-on: self-hosted')],
    ['only names the script', workflow('- run: ruff check scripts/digest.py')],
  ])('is not reported where it %s', async (_, files) => {
    expect(await check(files, 'not-deployed')).toEqual([]);
  });
});

describe("Wrangler's environments", () => {
  const WORKER = {
    'package.json': '{ "devDependencies": { "wrangler": "4" } }',
    'src/index.js': 'export default { fetch: (request, env) => fetch(new URL(env.TIER ?? "a", env.UPSTREAM)) };\n',
  };

  test.each([
    [
      'wrangler.toml',
      'main = "src/index.js"\n[vars]\nUPSTREAM = "https://a.example.com"\nTIER = "a"\n[env.staging.vars]\nB = "b"\n',
    ],
    [
      'wrangler.jsonc',
      '{"main": "src/index.js", "vars": {"UPSTREAM": "https://a.example.com"}, "env": {"staging": {"vars": {\n  "B": "b"\n}}}}',
    ],
  ])('inherit no vars in %s', async (file, text) => {
    expect((await check({ ...WORKER, [file]: text }, 'not-deployed')).join()).toMatch(/^not-deployed UPSTREAM \S+$/);
    expect(await mended({ ...WORKER, [file]: text }, 'not-deployed', file)).toMatch(/UPSTREAM"?( =|:) ""/);
  });
});
