import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';

interface Launch {
  kind: string;
  name: string;
  arrives: boolean | null;
  steps: { action: string; file: string; line: number }[];
}

const briefly = ({ kind, name, arrives, steps }: Launch) =>
  [`${kind} ${name} ${arrives}`, ...steps.map(({ action, file, line }) => `${action} ${file}:${line}`)].join(', ');

const SERVICES = {
  '.env': 'RANKER=quite-private\n',
  Dockerfile: 'FROM python:3.13\n',
  'main.py': 'import os\nuse(os.getenv("RANKER", "small"))\n',
  'compose.yaml': `services:
  api: { build: . }
  worker: { build: ., environment: [RANKER] }
  clock: { build: ., env_file: .env }
  other: { build: ., env_file: absent.env }
  db: { image: postgres }
`,
  '.github/workflows/a.yml': 'jobs:\n  rank:\n    runs-on: ubuntu-latest\n    steps:\n      - run: python main.py\n',
};

test('explain follows a variable into each service and CI step', async () => {
  const { json, envls } = commandLine(SERVICES);
  expect((await json('explain RANKER')).launches.slice(1).map(briefly)).toEqual([
    'container api false, set .env:1, stopped compose.yaml:2',
    'container worker true, set .env:1, passed compose.yaml:3',
    'container clock true, set .env:1, passed compose.yaml:4',
    'container other null',
    'ci rank false, stopped .github/workflows/a.yml:5',
  ]);
  expect((await envls('explain RANKER')).stdout).toMatch(
    /The container api \(compose.yaml\) does not get it\n +set at +\.env:1\S*\n +stops at +compose.yaml:2/,
  );
});

test("explain follows a variable through Turborepo and an image's build", async () => {
  const { json } = commandLine({
    '.env': 'VITE_API=a\n',
    '.dockerignore': '.env\n',
    'package.json': '{ "scripts": { "dev": "dotenv -- turbo dev" } }',
    'turbo.json': '{ "tasks": { "dev": { "env": ["!VITE_*"] } } }',
    'web/package.json': '{ "name": "web", "scripts": { "dev": "vite" }, "dependencies": { "vite": "6" } }',
    'web/index.html': '<script type="module" src="/main.js"></script>',
    'web/main.js': 'fetch(import.meta.env.VITE_API);\n',
    'web/Dockerfile': 'FROM node:22\nRUN npm run build\n',
    'compose.yaml': 'services:\n  web: { build: web, env_file: .env }\n',
  });
  expect((await json('explain VITE_API')).launches.slice(1).map(briefly)).toEqual([
    'turborepo dev in web false, set .env:1, stopped turbo.json:1',
    'image-build web false, stopped web/Dockerfile:2',
    'container web true, set .env:1, passed compose.yaml:2',
  ]);
});

test("explain says where a Worker's var stops", async () => {
  const { json } = commandLine({
    'wrangler.toml': 'main = "index.js"\n[vars]\nTIER = "a"\n[env.staging]\n',
    'index.js': 'export default { fetch: (request, env) => serve(env.TIER) };\n',
  });
  expect((await json('explain TIER')).launches.map(briefly)).toEqual([
    'host  true, set wrangler.toml:3',
    'host staging false, set wrangler.toml:3, stopped wrangler.toml:4',
  ]);
});

test('list and explain give the uses of a setting, unless they are turned off', async () => {
  const { json } = commandLine({
    'env.js': 'export const env = { till: process.env.TILL_URL };\n',
    'a.js': "import { env } from './env.js';\nconnect(env.till);\n",
  });
  const uses = [{ file: 'a.js', line: 2, column: 13 }];
  expect((await json('list')).variables).toMatchObject([{ uses, neverUsed: false }]);
  expect(await json('explain TILL_URL')).toMatchObject({ uses });
  expect((await json('list --no-uses')).variables[0]).not.toHaveProperty('uses');
});
