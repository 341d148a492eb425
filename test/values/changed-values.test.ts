import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

describe('truthy-string', () => {
  const isRaised = async (files: Files, value = 'false') =>
    (await check({ '.env': `DIGEST=${value}\n`, ...files }, 'truthy-string')).length > 0;

  test.each([
    ['if (process.env.DIGEST) send();', true],
    ['start({ digest: !!process.env.DIGEST });', true],
    ['start(Boolean(process.env.DIGEST ?? false));', true],
    ['const digest = process.env.DIGEST || false;\ndigest && send();', true],
    ["import { z } from 'zod';\nz.object({ DIGEST: z.coerce.boolean().default(false) }).parse(process.env);", true],
    ["import { z } from 'zod';\nz.object({ DIGEST: z.stringbool() }).parse(process.env);", false],
    ["if (process.env.DIGEST === 'true') send();", false],
    ['const digest = process.env.DIGEST ? JSON.parse(process.env.DIGEST) : true;', false],
    ["const digest = process.env.DIGEST;\nif (digest && digest !== 'false') send();", false],
    ["if (!process.env.DIGEST) throw new Error('not set');", false],
    ["const flag = (name) => process.env[name] === 'true';\nif (flag('DIGEST')) send();", false],
  ])('%j', async (code, expected) => {
    expect(await isRaised({ 'a.js': `${code}\n` })).toBe(expected);
  });

  test('in Python, through a constant of another file', async () => {
    const files = {
      'settings.py': 'import os\nDIGEST = os.getenv("DIGEST", False)\n',
      'main.py': 'from settings import DIGEST\nif DIGEST:\n    send()\n',
    };
    expect(await isRaised(files, '0')).toBe(true);
    expect(await isRaised(files, 'true')).toBe(false);
    expect(await isRaised({ 'a.py': 'import os\nif bool(int(os.getenv("DIGEST", 0))):\n    send()\n' }, '0')).toBe(
      false,
    );
  });

  test("Django's DEBUG is tested by Django", async () => {
    const files = {
      'requirements.txt': 'Django\n',
      'shop/settings.py': 'import os\nDEBUG = os.getenv("DIGEST", False)\n',
    };
    expect(await isRaised(files, 'False')).toBe(true);
  });

  test('the fix leaves the value blank', async () => {
    const { fixes, preview } = await project({ '.env': 'DIGEST=no\n', 'a.js': 'if (process.env.DIGEST) send();\n' });
    expect(preview(fixes('truthy-string')[0]!)).toEqual({ '.env': 'DIGEST=\n' });
  });

  test("neither a build's argument nor a name that Vite provides gets to the code", async () => {
    const files = {
      '.env': 'PROD=false\n',
      Dockerfile: 'FROM node\nARG DIGEST=false\n',
      'a.js': 'if (import.meta.env.PROD) send();\nif (process.env.DIGEST) send();',
    };
    expect(await check(files, 'truthy-string')).toEqual([]);
  });
});

describe('a raw # in a database URL', () => {
  const envFile = 'DATABASE_URL="postgres://clerk:plum#tree@db/orders#x"\n';

  test('is invalid for a reader that parses URLs, and neither message nor fix holds the password', async () => {
    const { findings, fixes, preview } = await project({
      '.env': envFile,
      'a.js': 'open(process.env.DATABASE_URL);\n',
    });
    const [fix] = fixes('invalid-value');
    expect(preview(fix!)).toEqual({ '.env': envFile.replace('#', '%23') });
    expect(JSON.stringify([findings('invalid-value'), fix])).not.toMatch(/plum|tree/);
  });

  test('is fine for SQLAlchemy', async () => {
    const files = { '.env': envFile, 'a.py': 'import os\ncreate_engine(os.environ["DATABASE_URL"])\n' };
    expect(await check(files, 'invalid-value')).toEqual([]);
  });
});

describe('forbidden-key', () => {
  const settings = (options: string, end = 'settings = Settings()') => `from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict
class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_file=".env"${options})
    name: str = ""
    zone: str = Field("", alias="REGION")
    pool: dict = {}
${end}\n`;
  const refused = async (keys: string, code: string) =>
    (await project({ '.env': keys.replaceAll(' ', '\n'), 'settings.py': code }))
      .findings('forbidden-key')
      .map(({ name }) => name);

  test.each([
    ['NAME=a REGION=b ZONE=c DB_PORT=1 BLANK=', '', ['ZONE', 'DB_PORT']],
    ['SHOP_NAME=a SHOP_SIZE=1 DB_PORT=1', ', env_prefix="shop_"', ['SHOP_SIZE', 'DB_PORT']],
    ['POOL__SIZE=1 POOLS=2', ', env_nested_delimiter="__"', ['POOLS']],
    ['NAME=a name=b', ', case_sensitive=True', ['NAME']],
    ['DB_PORT=1', ', extra="ignore"', []],
  ])('%s%s', async (keys, options, names) => {
    expect(await refused(keys, settings(options))).toEqual(names);
  });

  test('is not raised for a class that is only extended, or by version 1', async () => {
    const subclass = 'class All(Settings):\n    db_port: int\nsettings = All()';
    expect(await refused('DB_PORT=1', settings('', subclass))).toEqual([]);
    expect(await refused('DB_PORT=1', settings('').replace('pydantic_settings', 'pydantic'))).toEqual([]);
  });

  test.each([
    'model_config = SettingsConfigDict(env_file=".env")',
    'model_config = SettingsConfigDict(\n        env_file=".env",\n    )',
    'class Config:\n        env_file = ".env"',
  ])('the fix lets the class ignore other keys: %j', async (config) => {
    const code = settings('').replace(/model_config.*/, config);
    const { apply, fixes, check, read } = await project({ '.env': 'DB_PORT=1\n', 'settings.py': code });
    await apply(fixes('forbidden-key')[0]!);
    expect(read('settings.py')).toMatch(/extra ?= ?"ignore",?\s+env_file/);
    expect(check('forbidden-key')).toEqual([]);
  });
});
