import fs from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { git, type Files } from '../support/project.ts';
import { githubToken } from '../values/tokens.ts';

function changed(before: Files, after: Files) {
  const project = commandLine({ '.gitignore': '.env\n', ...before });
  project.commit();
  project.write(after);
  return project;
}

/** The text report's lines about variables. */
async function changes(before: Files, after: Files, options = '') {
  const { code, stdout } = await changed(before, after).envls(`changes HEAD ${options}`.trim());
  expect(code).toBe(0);
  return stdout.match(/(?<=^ {2}).*/gm) ?? [];
}

const schema = (...fields: string[]) => ({
  'env.js': `import { z } from 'zod';\nexport const env = z.object({\n${fields.join(',\n')},\n}).parse(process.env);\n`,
});

test('it tells each kind of change, and nothing of what stayed', async () => {
  const same = 'SAME: z.string()';
  const before = schema(
    'GONE: z.string().url()',
    same,
    'LOOSER: z.string()',
    'STRICTER: z.string().optional()',
    "SIZE: z.string().default('5')",
    "MODE_NAME: z.enum(['a', 'b'])",
  );
  const after = schema(
    'LOOSER: z.string().optional()',
    'STRICTER: z.string()',
    'SIZE: z.coerce.number().default(9)',
    "MODE_NAME: z.enum(['a'])",
    same,
    "THEME: z.string().default('dark')",
  );
  expect(await changes(before, after)).toEqual([
    'STRICTER  now required (was optional)',
    'THEME  new, optional, default "dark", in env.js',
    'LOOSER  now optional (was required)',
    'MODE_NAME  type "a" (was "a" or "b")',
    'SIZE  type number (was string), default "9" (was "5")',
    'GONE  was used in env.js',
  ]);
});

const DEPLOYED = {
  '.env': 'OLD_THEME=dark\n',
  '.env.example': 'OLD_THEME=\n',
  '.env.staging': 'QUEUE_URL=amqp://queue\n',
  '.env.production': 'QUEUE_URL=\n',
  '.env.test': '',
  Dockerfile: 'FROM node\nCOPY . .\nCMD node a.js\n',
  'compose.yaml': 'services:\n  api:\n    build: .\n    environment:\n      OLD_THEME: dark\n',
  'a.js': 'paint(process.env.OLD_THEME);\n',
};

test('it says who lacks a new required variable, and where a removed one is still set', async () => {
  const { envls, json } = changed(DEPLOYED, { 'a.js': 'connect(process.env.QUEUE_URL);\n' });
  expect((await envls('changes HEAD --format markdown')).stdout).toBe(`## Environment variables

### Set before you deploy

- \`QUEUE_URL\`: new, required, in \`a.js\`
  - Not yet in \`.env\`, environment \`production\` (\`.env.production\`), \`.env.example\`, service \`api\` (\`compose.yaml\`)

### Removed

- \`OLD_THEME\`: was used in \`a.js\`
  - Still set in \`.env\`, \`.env.example\`, \`compose.yaml\`
`);
  expect(await json('changes HEAD --env production')).toMatchObject({
    version: 1,
    to: null,
    changes: [
      { kind: 'removed', name: 'OLD_THEME', after: null, stillSet: [{}, {}, { file: 'compose.yaml', line: 5 }] },
      {
        kind: 'added',
        after: { requirement: 'required', file: 'a.js', line: 1 },
        lacking: [{ kind: 'environment', name: 'production' }, { kind: 'template' }, { kind: 'service', name: 'api' }],
      },
    ],
  });
});

test('a variable behind a switch is lacked only where the switch is on', async () => {
  const code = "if (process.env.STORE === 's3') connect(process.env.BUCKET);\n";
  const before = { '.env': 'STORE=disk\n', '.env.staging': 'STORE=s3\n', 'a.js': "use(process.env.STORE === 's3');\n" };
  expect(await changes(before, { 'a.js': code })).toEqual([
    'BUCKET  new, required when STORE selects it, in a.js',
    '  Not yet in environment staging (.env.staging)',
  ]);
});

test('a change in a caller makes required what another file reads', async () => {
  const before = {
    'lib.js': 'export const start = () => connect(process.env.QUEUE_URL);\n',
    'a.js': "import { start } from './lib.js';\nif (flag()) start();\n",
  };
  expect(await changes(before, { 'a.js': "import { start } from './lib.js';\nstart();\n" })).toEqual([
    'QUEUE_URL  now required (was optional)',
  ]);
});

test('a package that begins to require what another has is told to set it', async () => {
  const read = 'connect(process.env.QUEUE_URL);\n';
  const before = {
    'api/package.json': '{}',
    'api/.env': 'QUEUE_URL=x\n',
    'api/a.js': read,
    'web/package.json': '{}',
    'web/.env': '',
  };
  expect(await changes(before, { 'web/a.js': read })).toEqual([
    'QUEUE_URL  now also required in web',
    '  Not yet in web/.env',
  ]);
  expect(await changes(before, { 'web/a.js': read }, '--dir api')).toEqual([]);
});

test('a rename is told by the place that stays', async () => {
  const before = {
    '.env': 'DB=x\n',
    'a.js': 'connect(process.env.DB);\n',
    ...schema('SMTP_HOST: z.string()', 'SMTP_PORT: z.string()'),
  };
  const after = {
    'a.js': 'connect(process.env.POSTGRES_URL);\n',
    ...schema('MAIL_HOST: z.string()', 'MAIL_PORT: z.string()'),
  };
  const lines = await changes(before, after);
  expect(lines.filter((line) => line.includes('renamed'))).toEqual([
    'MAIL_HOST  renamed from SMTP_HOST, required',
    'MAIL_PORT  renamed from SMTP_PORT, required',
    'POSTGRES_URL  renamed from DB, required',
  ]);
  expect(lines).toContain('  DB is still set in .env');
});

test('one name that leaves a list and another that joins it are no rename', async () => {
  const [a, b] = ['A: z.string()', 'B: z.string()'];
  const lines = await changes(schema('PLUNK_URL: z.string()', a, b), schema(a, b, 'REDIS_URL: z.string()'));
  expect(lines).toEqual(['REDIS_URL  new, required, in env.js', 'PLUNK_URL  was used in env.js']);
});

test("moved code, tests, a platform's names and ignored names are no change", async () => {
  const read = 'connect(process.env.QUEUE_URL);\n';
  const after = {
    'a.js': 'use(process.env.NODE_ENV, process.env.LEGACY);\n',
    'b.js': read,
    'a.test.js': 'use(process.env.FOR_TESTS);\n',
  };
  expect(await changes({ 'a.js': read, '.envls.json': '{ "ignore": ["LEGACY"] }' }, after)).toEqual([]);
});

test('a Compose file for tests asks nothing of a deployment, and any other does', async () => {
  const compose = (name: string) => `services:\n  app:\n    image: \${${name}:?}\n`;
  const after = { 'ops/compose.smoke-test.yml': compose('TESTED_IMAGE'), 'deploy/compose.yml': compose('APP_IMAGE') };
  expect(await changes({ 'a.js': '' }, after)).toEqual([expect.stringMatching(/^APP_IMAGE {2}new, required/)]);
});

test('a key that the program may also fill from elsewhere is new, and its own constant is not', async () => {
  const code = `import os
def provide(stored):
    os.environ["MAPS_API_KEY"] = stored.key
os.environ["READY"] = "1"
if os.environ.get("MAPS_API_KEY") and os.environ.get("READY"):
    start()
`;
  expect(await changes({ 'a.py': '' }, { 'a.py': code })).toEqual([
    expect.stringMatching(/^MAPS_API_KEY {2}new, optional/),
  ]);
});

test('the same letters are a rename, wherever they stand', async () =>
  expect(
    await changes(
      { 'a.js': 'use(process.env.TRACE_BASEURL ?? 1);\n' },
      { 'a.js': 'const url = process.env.TRACE_BASE_URL ?? 1;\n' },
    ),
  ).toEqual([expect.stringMatching(/^TRACE_BASE_URL {2}renamed from TRACE_BASEURL/)]));

test("a template's new key counts where a library uses it", async () => {
  const before = { 'package.json': '{ "dependencies": { "@sentry/node": "9" } }', '.env.example': '', 'a.js': '' };
  expect(await changes(before, { '.env.example': 'SENTRY_DSN=\nSTALE=\n' })).toEqual([
    expect.stringMatching(/^SENTRY_DSN {2}new, .*in .env.example$/),
  ]);
});

test('two revisions are compared as they are, whatever the working tree holds', async () => {
  const { root, at, write, commit, json } = commandLine({ 'old/a.js': 'use(process.env.FIRST);\n' });
  const first = commit();
  fs.rmSync(at('old'), { recursive: true });
  write({ old: 'now a file', 'b.py': 'import os\nos.environ["SECOND"]\n' });
  const second = commit();
  git(root, 'rm', '-q', 'b.py');
  write({ '.gitignore': 'made/\n', 'made/c.js': 'use(process.env.MADE);\n', 'd.js': 'use(process.env.UNTRACKED);\n' });
  const kinds = async (range: string) =>
    (await json(`changes ${range}`)).changes.map(({ kind, name }: Record<string, string>) => `${kind} ${name}`);
  expect(await kinds(`${first} ${second}`)).toEqual(['removed FIRST', 'added SECOND']);
  expect(await kinds(`${second} ${first}`)).toEqual(['added FIRST', 'removed SECOND']);
  expect(await kinds(second)).toEqual(['removed SECOND', 'added UNTRACKED']);
});

test.each(['text', 'json', 'markdown'])('as %s it shows no secret of either side', async (format) => {
  const token = githubToken();
  const code = (values: string[]) =>
    ['DB_PASSWORD', 'SOURCE', 'MARKED'].map((name, at) => `use(process.env.${name} ?? '${values[at]}');\n`).join('');
  const { envls } = changed(
    { '.env': 'MARKED=private-words\n', 'a.js': code(['hunter-one', token, 'former-words']) },
    {
      '.envls.json': '{ "secrets": { "names": ["MARKED"] } }',
      'a.js': code(['hunter-two', 'postgres://a:hunter@db/a', 'later-words']),
    },
  );
  const { all } = await envls(`changes HEAD --format ${format}`);
  expect(all).toMatch(/DB_PASSWORD[^]*MARKED[^]*SOURCE/);
  expect(all).not.toMatch(new RegExp(`hunter|-words|${token}`));
});

test("the project's text stays text in Markdown", async () => {
  const { envls } = changed({}, { '<b>.js': "use(process.env.GREETING ?? '`[hi](x) <i> @all');\n" });
  expect((await envls('changes HEAD --format markdown')).stdout).toContain(
    'default \\`\\[hi\\]\\(x\\) &lt;i&gt; @<!-- -->all, in &lt;b&gt;.js\n',
  );
});
