import { expect, test } from 'vitest';
import { project, type Files } from '../support/project.ts';

/** Each fix's title, marked where it is safe, with the texts that it leaves. */
async function fixesOf(files: Files, rule: string, name?: string) {
  const { fixes, preview } = await project(files);
  return Object.fromEntries(fixes(rule, name).map((fix) => [`${fix.title}${fix.safe ? ' (safe)' : ''}`, preview(fix)]));
}

test('a missing key goes beside its neighbours, to a chosen file, to all, or in a comment', async () => {
  const files = {
    '.env.example': 'ONE=\nPOOL=5\nTWO=\n',
    '.env': 'ONE=1\r\nTWO=2',
    '.env.production': '',
    'a.js': 'use(process.env.POOL);\n',
  };
  expect(await fixesOf(files, 'missing')).toEqual({
    'Add POOL to .env, with the value in .env.example (safe)': { '.env': 'ONE=1\r\nPOOL=5\r\nTWO=2' },
    'Add POOL to .env (safe)': { '.env': 'ONE=1\r\nPOOL=\r\nTWO=2' },
    'Add POOL to .env.production': { '.env.production': 'POOL=\n' },
    'Add POOL to every env file': { '.env': 'ONE=1\r\nPOOL=\r\nTWO=2', '.env.production': 'POOL=\n' },
    'Add POOL to .env, commented out': { '.env': 'ONE=1\r\n# POOL=\r\nTWO=2' },
  });
});

test('on a fresh clone the key goes to the template, or a new .env starts from it', async () => {
  const files = { '.env.example': 'ONE=1\n', 'a.js': 'use(process.env.ONE, process.env.ABSENT);\n' };
  expect(await fixesOf(files, 'missing')).toMatchObject({
    'Add ABSENT to .env.example (safe)': { '.env.example': 'ONE=1\nABSENT=\n' },
    'Create .env from .env.example, with ABSENT': { '.env': 'ONE=1\nABSENT=\n' },
  });
});

test('a new .env has the key beside its comment in the template', async () => {
  const files = {
    '.env.example': 'A=1\n# DB=x\nZ=2\n',
    'a.js': 'use(process.env.A, process.env.DB, process.env.Z);\n',
  };
  expect(await fixesOf(files, 'missing-optional')).toMatchObject({
    'Create .env from .env.example, with DB': { '.env': 'A=1\nDB=\n# DB=x\nZ=2\n' },
  });
});

test('a commented-out key is brought back, and a misspelt name corrected without breaking the code', async () => {
  const files = { '.env': '# FORMER=1\nDATABASE_URL=1\n', 'a.js': 'const { DATABSE_URL, FORMER } = process.env;\n' };
  expect(await fixesOf(files, 'missing', 'FORMER')).toMatchObject({
    'Bring back FORMER in .env': { '.env': 'FORMER=1\nDATABASE_URL=1\n' },
  });
  expect(await fixesOf(files, 'missing', 'DATABSE_URL')).toMatchObject({
    'Change to DATABASE_URL': { 'a.js': 'const { DATABASE_URL: DATABSE_URL, FORMER } = process.env;\n' },
  });
});

test('a blank never safely takes the place of a fallback', async () => {
  const fixes = await fixesOf({ '.env': '', 'a.js': 'use(process.env.POOL ?? 5);\n' }, 'missing-optional');
  expect(Object.keys(fixes)).toEqual(['Add POOL to .env', 'Add POOL to .env, commented out']);
});

test('an unused key is commented out or removed, by choice', async () => {
  expect(await fixesOf({ '.env': 'STALE="a\nb"\nPORT=1\n', 'a.js': '' }, 'unused')).toEqual({
    'Comment out STALE': { '.env': '# STALE="a\n# b"\nPORT=1\n' },
    'Remove STALE': { '.env': 'PORT=1\n' },
  });
});

test('no secret is copied to a template, or from a reference', async () => {
  const files = { '.env': 'PAY_SECRET=canary\n', 'a.js': 'use(process.env.PAY_SECRET);\n' };
  const placeholders = '{ "placeholders": { "*_SECRET": "your-{name}" } }';
  expect(await fixesOf({ ...files, '.env.example': '', '.envls.json': placeholders }, 'not-in-example')).toEqual({
    'Add PAY_SECRET to .env.example (safe)': { '.env.example': 'PAY_SECRET=your-PAY_SECRET\n' },
  });
  const reference = { '.envls.json': '{ "reference": ".env.staging" }', '.env.staging': files['.env'], '.env': '' };
  expect(await fixesOf({ ...files, ...reference }, 'out-of-sync')).toEqual({
    'Add PAY_SECRET to .env (safe)': { '.env': 'PAY_SECRET=\n' },
  });
});

test.each(['missing', 'missing-optional', 'unused', 'partial', 'out-of-sync', 'not-in-example'])(
  'the first fix of %s removes the finding',
  async (rule) => {
    const { check, fixes, apply } = await project({
      '.env.example': 'LISTED=\nSTAGED=\n# SPARE=\n',
      '.env': 'STALE=1\n',
      '.env.staging': 'STAGED=1\n',
      '.env.production': '',
      'a.js': 'use(process.env.LISTED, process.env.STAGED, process.env.SPARE ?? 1);\n',
    });
    expect(check(rule)).toHaveLength(1);
    await apply(fixes(rule)[0]);
    expect(check(rule)).toEqual([]);
  },
);
