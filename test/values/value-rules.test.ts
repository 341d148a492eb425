import { describe, expect, test } from 'vitest';
import { check, project } from '../support/project.ts';

describe('invalid-value', () => {
  test("checks by the code's own conversion, and points at it", async () => {
    const { findings } = await project({
      'a.py': 'import os\nuse(int(os.environ["WORKERS"]), int(os.environ["RETRIES"]))\n',
      '.env': 'WORKERS=many\nRETRIES=1_000\n',
    });
    expect(findings('invalid-value')).toMatchObject([
      { message: 'Environment variable "WORKERS" must be an integer', related: [{ file: 'a.py' }] },
    ]);
  });

  test('checks only a value that the program gets', async () => {
    const schema = 'A=number\nB=number\nC=number\nD=number\nE=number\n';
    const env = 'A=x\nA=1\n# B=x\nC=${UNKNOWN}x\nD=op://a/b/c\nE=${A}x\n';
    expect(await check({ '.env.schema': schema, '.env': env }, 'invalid-value')).toEqual(['invalid-value E .env:6']);
  });

  test("passes over a template's stand-ins, but not its mistakes", async () => {
    const schema = 'A=required,number\nB=number\nSMTP_PORT=number\nLEVEL=enum:a|b\nJWT_SECRET=min:32\nPOOL=number\n';
    const template = 'A=\nB=<size>\nSMTP_PORT=smtp_port\nLEVEL=a|b\nJWT_SECRET=short\nPOOL=five\n';
    expect(await check({ '.env.schema': schema, '.env.example': template }, 'invalid-value')).toEqual([
      'invalid-value POOL .env.example:6',
    ]);
  });

  test('checks what the program sets, but not what a test does', async () => {
    const code = "process.env.POOL = 'many';\n";
    const files = { '.env.schema': 'POOL=number\n', 'a.js': code, 'a.test.js': code };
    expect(await check(files, 'invalid-value')).toEqual(['invalid-value POOL a.js:1']);
  });

  test('a name is no ground for an error, except PORT', async () => {
    const files = { '.env': 'API_URL=none\nDB_PORT=pg\nPORT=http\n', '.env.local': 'PORT=:8080\n' };
    expect(await check(files, 'invalid-value')).toEqual(['invalid-value PORT .env:3']);
  });

  test("leaves a sibling package's values alone", async () => {
    const files = { 'a/.env.schema': 'POOL=number\n', 'a/.env': 'POOL=x\n', 'b/.env': 'POOL=x\n' };
    expect(await check(files, 'invalid-value')).toEqual(['invalid-value POOL a/.env:1']);
  });

  test('offers the choice that was meant', async () => {
    const app = await project({ '.env.schema': 'STAGE=enum:staging|prod\n', '.env': 'STAGE=stagin # here\n' });
    const [fix] = app.fixes('invalid-value');
    expect(fix.safe).toBe(false);
    await app.apply(fix);
    expect(app.read('.env')).toBe('STAGE=staging # here\n');
    expect(app.check('invalid-value')).toEqual([]);
  });
});

describe('empty and placeholder', () => {
  const code = "use(process.env.MAIL_HOST, process.env.PAY_SECRET, process.env.NOTE ?? '');\n";
  const env = 'MAIL_HOST=\nPAY_SECRET=changeme\nNOTE=\n';

  test('matter where code requires a value, and not in templates or for tests', async () => {
    const files = { 'a.js': code, '.env': env, '.env.example': env, '.env.test': env };
    expect(await check(files, 'empty', 'placeholder')).toEqual([
      'empty MAIL_HOST .env:1',
      'placeholder PAY_SECRET .env:2',
    ]);
  });

  test('are silent where a later file fills the value in', async () => {
    const files = { 'a.js': code, '.env': env, '.env.local': 'MAIL_HOST=a\nPAY_SECRET=b\n' };
    expect(await check(files, 'empty', 'placeholder')).toEqual([]);
  });

  test('a blank is fine where the schema accepts it', async () => {
    const schema = "import { z } from 'zod';\nz.object({ A: z.string(), B: z.string().min(1) }).parse(process.env);\n";
    expect(await check({ 'env.ts': schema, '.env': 'A=\nB=\n' }, 'empty', 'invalid-value')).toEqual(['empty B .env:2']);
  });

  test('a committed file may leave a secret to the host', async () => {
    const app = await project({ 'a.js': code, '.env.production': 'MAIL_HOST=\nPAY_SECRET=\n' }, { git: 'add' });
    expect(app.check('empty')).toEqual(['empty MAIL_HOST .env.production:1']);
    await app.write({ '.env.production': 'MAIL_HOST=\nPAY_SECRET=\nA=\nB=\nC=\nD=1\n' });
    expect(app.check('empty')).toEqual([]);
  });
});

test('type-drift compares the files of one scope', async () => {
  const files = {
    '.env.development': 'CACHE=300\nFAST=1\nAPP_ID=12\n',
    '.env.production': 'CACHE=redis://cache\nFAST=true\nAPP_ID=shop\n',
    'other/.env': 'CACHE=true\n',
  };
  expect(await check(files, 'type-drift')).toEqual(['type-drift CACHE .env.production:1']);
});

describe('production', () => {
  const rules = ['debug-in-production', 'cors-wildcard', 'insecure-url', 'weak-secret'];
  const env =
    'APP_DEBUG=true\nCORS_ORIGINS=https://a.com,*\nAPI_URL="http://api.shop.io/v1"\nJWT_SECRET=supersecretvalue\n';

  test('is held to more than development and templates', async () => {
    const files = { '.env': env, '.env.development': env, '.env.production': env, '.env.production.example': env };
    expect(await check(files, ...rules)).toEqual([
      'debug-in-production APP_DEBUG .env.production:1',
      'cors-wildcard CORS_ORIGINS .env.production:2',
      'insecure-url API_URL .env.production:3',
      'weak-secret JWT_SECRET .env.production:4',
    ]);
  });

  test('takes in deployment files that are named for it', async () => {
    const compose = 'services:\n  app:\n    build: .\n    environment:\n      DEBUG: "1"\n';
    expect(await check({ 'compose.yaml': compose, 'compose.prod.yaml': compose }, ...rules)).toEqual([
      'debug-in-production DEBUG compose.prod.yaml:5',
    ]);
  });

  test('has no quarrel with what only looks alike', async () => {
    const lines = [
      'DEBUG=false',
      'DISABLE_DEBUG=true',
      'CORS_HEADERS=*',
      'A_URL=http://api:8080',
      'B_URL=http://10.0.0.1',
    ];
    lines.push('C_URL=http://a.b.svc.cluster.local', 'HTTP_PROXY=http://proxy.shop.io', 'TOKEN_TTL=60', 'SORT_KEY=id');
    expect(await check({ '.env.production': lines.join('\n') }, ...rules)).toEqual([]);
  });

  test('has fixes that remove their findings', async () => {
    const app = await project({ '.env.production': env });
    for (const rule of ['debug-in-production', 'insecure-url']) await app.apply(app.fixes(rule)[0]);
    expect(app.read('.env.production')).toBe(env.replace('true', 'false').replace('http:', 'https:'));
    expect(app.check('debug-in-production', 'insecure-url')).toEqual([]);
  });
});

test('undocumented and reserved-prefix are off until they are turned on', async () => {
  const rules = ['undocumented', 'reserved-prefix'];
  const files = { '.env.example': '# Where.\nAWS_REGION=\nAWS_BUCKET=\nPOOL= # How many.\n' };
  expect(await check(files, ...rules)).toEqual([]);
  const config = JSON.stringify({ rules: Object.fromEntries(rules.map((rule) => [rule, 'info'])) });
  expect((await check({ ...files, '.envls.json': config }, ...rules)).sort()).toEqual([
    'reserved-prefix AWS_BUCKET .env.example:3',
    'undocumented AWS_BUCKET .env.example:3',
  ]);
});

test('a blank that the application allows is not empty for the sake of a script beside it', async () => {
  const files = { '.env': 'DB_URL=\n', 'scripts/seed.js': 'connect(process.env.DB_URL);\n' };
  expect(await check(files, 'empty')).toEqual(['empty DB_URL .env:1']);
  expect(await check({ ...files, 'src/a.js': 'if (settings.DB_URL) connect();\n' }, 'empty')).toEqual([]);
});
