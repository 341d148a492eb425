import { describe, expect, test } from 'vitest';
import { check, project } from '../support/project.ts';
import { githubToken, privateKey, random } from './tokens.ts';

const LEAKS = ['leaked-secret', 'env-not-ignored'];

describe('leaked-secret', () => {
  const env = `REPO_TOKEN=${githubToken()}\n`;

  test('is not raised for an ignored file, or outside a repository', async () => {
    expect((await project({ '.env': env, '.gitignore': '.env\n' }, { git: 'add' })).check(...LEAKS)).toEqual([]);
    expect(await check({ '.env': env }, ...LEAKS)).toEqual([]);
  });

  test('is not raised for a key that its maker publishes for testing', async () => {
    const leaksOf = async (start: string) =>
      (await project({ '.env.example': `CAPTCHA_SECRET=${start}${random(27)}\n` }, { git: 'add' })).check(
        'leaked-secret',
      );
    expect(await leaksOf('6LeIxAcTAAAAA')).toEqual([]);
    expect(await leaksOf('6LdQw9sUAAAAA')).toHaveLength(1);
  });

  test("takes an access key's ID alone for a leak in an env file, and not in a pipeline", async () => {
    const id = `AKIA${random(16).toUpperCase()}`;
    const files = {
      '.env.example': `CLOUD_KEY_ID=${id}\n`,
      '.github/workflows/a.yml': `env:\n  CLOUD_KEY_ID: ${id}\njobs: {}\n`,
    };
    expect((await project(files, { git: 'add' })).check('leaked-secret')).toEqual([
      'leaked-secret CLOUD_KEY_ID .env.example:1',
    ]);
  });

  test('looks in comments, pasted keys, templates, schemas and deployment files', async () => {
    const files = {
      '.env': `# OLD_SECRET=${random(32)}\n# Use ${githubToken()} here\nA=1\nCOPY=\${KEPT}\nKEPT=${githubToken(1)}\nPEM=${privateKey()}\n`,
      '.env.example': env,
      '.env.schema': `SIGNING_SECRET=default:${random(30)}\n`,
      'compose.yaml': `services:\n  app:\n    build: .\n    environment:\n      API_SECRET: ${random(24)}\n`,
    };
    expect((await project(files, { git: 'init' })).check('leaked-secret')).toEqual([
      'leaked-secret OLD_SECRET .env:1',
      'leaked-secret * .env:2',
      'leaked-secret KEPT .env:5',
      'leaked-secret PEM .env:6',
      'leaked-secret REPO_TOKEN .env.example:1',
      'leaked-secret SIGNING_SECRET .env.schema:1',
      'leaked-secret API_SECRET compose.yaml:5',
    ]);
  });

  test('looks at fallbacks in code, but not in tests', async () => {
    const code = `use(process.env.PAY_SECRET ?? '${random(32)}', process.env.JWT_SECRET ?? 'dev-secret');\n`;
    const app = await project({ 'a.js': code, 'a.test.js': code }, { git: 'add' });
    expect(app.check(...LEAKS)).toEqual(['leaked-secret PAY_SECRET a.js:1']);
  });

  test('follows the configuration', async () => {
    const files = {
      '.env.example': `DEMO_TOKEN=${random(32)}\nPARTNER=${random(32)}\nBUILD=${random(32)}\n`,
      '.envls.json': '{ "secrets": { "allow": ["DEMO_*"], "names": ["PARTNER"] } }',
    };
    expect((await project(files, { git: 'add' })).check(...LEAKS)).toEqual(['leaked-secret PARTNER .env.example:2']);
  });

  test('can be taken out of a template', async () => {
    const app = await project({ '.env.example': env }, { git: 'add' });
    await app.apply(app.fixes('leaked-secret')[0]);
    expect(app.read('.env.example')).toBe('REPO_TOKEN=\n');
  });
});

describe('env-not-ignored', () => {
  const env = `ONE_TOKEN=${githubToken()}\nTWO_TOKEN=${githubToken(1)}\n`;

  test.each([
    [{}, '.gitignore', 'app/\\[id\\]/.env\n'],
    [{ '.gitignore': 'dist\r\nout' }, '.gitignore', 'dist\r\nout\r\napp/\\[id\\]/.env\r\n'],
    [{ '.gitignore': '.env\n', 'app/.gitignore': '!.env\n' }, 'app/.gitignore', '!.env\n\\[id\\]/.env\n'],
  ])('is raised once, and its fix ignores the file, case %#', async (files, gitignore, text) => {
    const app = await project({ ...files, 'app/[id]/.env': env }, { git: 'init' });
    expect(app.check('env-not-ignored')).toEqual(['env-not-ignored * app/[id]/.env:1']);
    await app.apply(app.fixes('env-not-ignored')[0]);
    expect(app.read(gitignore)).toBe(text);
    expect(app.check(...LEAKS)).toEqual([]);
  });

  test('stays while git tracks the file, and says how to end that', async () => {
    const app = await project({ '.env': env }, { git: 'add' });
    await app.apply(app.fixes('env-not-ignored')[0]);
    expect(app.findings('env-not-ignored')).toMatchObject([{ message: expect.stringContaining('git rm --cached') }]);
    expect(app.fixes('env-not-ignored')).toEqual([]);
  });
});

describe('exposed-secret', () => {
  test('under a browser prefix, by name or by value', async () => {
    const lines = ['VITE_PAY_SECRET_KEY=', 'VITE_OPENAI_API_KEY=', `VITE_REPO=${githubToken()}`, 'PUBLIC_DB_PASSWORD='];
    lines.push(
      'VITE_PAY_PUBLISHABLE_KEY=',
      `VITE_MAPS_TOKEN=${random(40)}`,
      'VITE_PASSWORD_MIN_LENGTH=8',
      'VITE_PASSWORD_PROTECTED=',
      'VITE_FORGOT_PASSWORD=true',
    );
    expect(await check({ '.env': lines.join('\n') }, 'exposed-secret')).toEqual([
      'exposed-secret VITE_PAY_SECRET_KEY .env:1',
      'exposed-secret VITE_OPENAI_API_KEY .env:2',
      'exposed-secret VITE_REPO .env:3',
    ]);
  });

  test('under PUBLIC_ only where a framework gives that a meaning', async () => {
    const files = {
      '.env': 'PUBLIC_DB_PASSWORD=\n',
      'package.json': '{ "devDependencies": { "@sveltejs/kit": "2" } }',
    };
    expect(await check(files, 'exposed-secret')).toEqual(['exposed-secret PUBLIC_DB_PASSWORD .env:1']);
  });

  test('in a Dockerfile', async () => {
    const lines = [
      'FROM node',
      'ARG NPM_TOKEN',
      'ENV NPM_TOKEN=$NPM_TOKEN',
      'ENV DB_PASSWORD=plain',
      'ENV API_SECRET=""',
    ];
    lines.push('ENV TOKEN_FILE=/run/token', 'ARG NEXT_PUBLIC_MAPS_KEY', `ENV GPG_KEY=${random(40)}`);
    expect(await check({ Dockerfile: lines.join('\n') }, 'exposed-secret')).toEqual([
      'exposed-secret NPM_TOKEN Dockerfile:2',
      'exposed-secret DB_PASSWORD Dockerfile:4',
    ]);
  });
});

describe('not-in-browser', () => {
  const manifest = (dependency: string) => JSON.stringify({ dependencies: { [dependency]: '1' } });

  test('in client components of Next.js, unless its configuration passes the name on', async () => {
    const code = 'use(process.env.DB_URL, process.env.NEXT_PUBLIC_A, process.env.NODE_ENV, process.env.BUILD_ID);\n';
    const files = {
      'package.json': manifest('next'),
      'next.config.js': "module.exports = { env: { BUILD_ID: '1' } };\n",
      'app/button.tsx': `'use client';\n${code}`,
      'app/page.tsx': code,
    };
    expect(await check(files, 'not-in-browser')).toEqual(['not-in-browser DB_URL app/button.tsx:2']);
  });

  test('under Vite, unless its prefix is changed', async () => {
    const files = {
      'package.json': manifest('vite'),
      'src/a.ts': 'use(import.meta.env.API_URL, import.meta.env.VITE_A, import.meta.env.MODE);\n',
    };
    expect(await check(files, 'not-in-browser')).toEqual(['not-in-browser API_URL src/a.ts:1']);
    expect(
      await check({ ...files, 'vite.config.ts': "export default { envPrefix: 'API_' };\n" }, 'not-in-browser'),
    ).toEqual([]);
  });
});

test("neither a switch nor a demo account's password is an exposed secret", async () => {
  const files = {
    Dockerfile:
      'FROM mysql\nARG MYSQL_ALLOW_EMPTY_PASSWORD\nENV MYSQL_RANDOM_ROOT_PASSWORD=yes\nENV MYSQL_PASSWORD=k3y9x\n',
    'package.json': '{ "dependencies": { "next": "15" } }',
    '.env': 'NEXT_PUBLIC_DEMO_PASSWORD=\nNEXT_PUBLIC_ADMIN_PASSWORD=\n',
  };
  expect(await check(files, 'exposed-secret')).toEqual([
    'exposed-secret NEXT_PUBLIC_ADMIN_PASSWORD .env:2',
    'exposed-secret MYSQL_PASSWORD Dockerfile:4',
  ]);
});

describe('a random value', () => {
  const value = random(32);
  const leaksIn = async (files: Record<string, string>) => (await project(files, { git: 'add' })).check(...LEAKS);
  const env = { '.env.defaults': `CLIENT_SECRET=${value}\n` };

  test('is a leak in a file of defaults, which is still to be committed', async () => {
    expect(await leaksIn(env)).toEqual(['leaked-secret CLIENT_SECRET .env.defaults:1']);
  });

  test.each([
    ['a Keycloak realm', { ...env, 'keycloak/shop-realm.json': `{ "clients": [{ "secret": "${value}" }] }` }],
    [
      "a job's service",
      {
        ...env,
        '.github/workflows/a.yml': `jobs:\n  a:\n    services:\n      db:\n        image: postgres\n        env:\n          POSTGRES_PASSWORD: ${value}\n`,
      },
    ],
    [
      'a Compose file for tests',
      { 'compose.e2e.yml': `services:\n  a: { image: a, environment: [SECRET=${value}] }\n` },
    ],
  ])('is none where it is for %s', async (_, files) => {
    expect(await leaksIn(files)).toEqual([]);
  });

  test("is none as the salt of a password's hash, or as a key's SID", async () => {
    const salt = `USER_SALT=${value}\n`;
    expect(await leaksIn({ '.env.example': `USER_PASSWORD=\n${salt}API_KEY_SID=${value}\n` })).toEqual([]);
    expect(await leaksIn({ '.env.example': salt })).toHaveLength(1);
  });

  test('is a leak in a resource of the program, which cannot leave git', async () => {
    const file = 'src/main/resources/demo/config.env';
    expect(await leaksIn({ [file]: `SECRET=${value}\n` })).toEqual([`leaked-secret SECRET ${file}:1`]);
  });

  test("is no excuse for a vendor's token", async () => {
    const compose = `services:\n  a: { image: a, environment: [TOKEN=${githubToken()}] }\n`;
    expect(await leaksIn({ 'compose.e2e.yml': compose })).toHaveLength(1);
  });
});

describe('what exposes no secret', () => {
  test('a blank or a placeholder in a Dockerfile', async () => {
    const Dockerfile = "FROM node\nENV SA_PASSWORD = ''\nENV CERT_PASSWORD=CREDENTIAL_PLACEHOLDER\n";
    expect(await check({ Dockerfile }, 'exposed-secret')).toEqual([]);
  });

  test("a name under the browser's prefix that only tests read", async () => {
    const [env, code] = [{ '.env': 'VITE_USER_PASSWORD=\n' }, 'use(import.meta.env.VITE_USER_PASSWORD);\n'];
    expect(await check({ ...env, 'tests/login.ts': code }, 'exposed-secret')).toEqual([]);
    expect(await check({ ...env, 'src/login.ts': code }, 'exposed-secret')).toHaveLength(1);
  });
});

test('an ignored file of secrets may define what the committed file lacks, until it is there', async () => {
  const files = { '.env': 'A=1\n', '.gitignore': '.env.secrets\n', 'a.js': 'use(process.env.A, process.env.B);\n' };
  const { check, write } = await project(files, { git: 'add' });
  expect(check('missing')).toEqual([]);
  await write({ '.env.secrets': 'C=1\n' });
  expect(check('missing')).toEqual(['missing B a.js:1']);
});

test("AWS's internal load balancer is a private host", async () => {
  const env = 'A=http://internal-shop-1.eu-west-1.elb.amazonaws.com\nB=http://shop-1.eu-west-1.elb.amazonaws.com\n';
  expect(await check({ '.env.production': env }, 'insecure-url')).toEqual(['insecure-url B .env.production:2']);
});
