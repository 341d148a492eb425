import { describe, expect, test } from 'vitest';
import { analyseCode, readsOf } from '../support/code.ts';
import { factsOf, follows } from '../support/libraries.ts';

const IMPORTS = `import typing
from enum import Enum
from typing import *
from pydantic import AliasChoices, AliasPath, BaseModel, BeforeValidator, Field, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict
`;
const settings = (code) => ({ 'a.py': IMPORTS + code });
const py = (code) => ({ 'a.py': code });

describe('pydantic-settings', () => {
  follows([
    [
      'defaults, and what is no field',
      settings(`class S(BaseSettings):
    a: str
    b: int = 1
    c: str | None
    d: str = Field(...)
    e: str = Field("x")
    f: list[str] = Field(default_factory=list)
    g: Annotated[int, Field(default=1)]
    h: str = Field(..., description="x")
    i: str = Field(default=...)
    _private: int = 1
    shared: ClassVar[int] = 1
class Order(BaseModel):
    total: int`),
      'A! B? C! D! E? F? G? H! I!',
    ],
    [
      'three ways to give a prefix',
      settings(`class A(BaseSettings, env_prefix="a_"):
    x: int
class B(BaseSettings):
    model_config = {"env_prefix": "b_", "case_sensitive": True}
    x: int
class C(BaseSettings):
    x: int
    class Config:
        env_prefix = "c_"`),
      'A_X! b_x! C_X!',
    ],
    [
      'version 1',
      py(`from typing import Optional
from pydantic import BaseSettings, Field
class S(BaseSettings):
    a: Optional[str]
    b: str = Field(..., env="other")
    c: str = Field(alias="ignored")`),
      'A? OTHER! C!',
    ],
    [
      'a base in another file takes the prefix and defaults of its subclass',
      {
        'base.py': `${IMPORTS}class Common(BaseSettings):\n    host: str\n    port: int`,
        'mail.py': 'from base import Common\nclass Mail(Common, env_prefix="mail_"):\n    port: int = 25',
      },
      'MAIL_HOST! MAIL_PORT?',
    ],
    [
      'classes of which one is picked',
      settings(`class Dev(BaseSettings):
    a: str
class Prod(BaseSettings):
    b: str
class Staging(BaseSettings):
    c: str
settings = Dev() if debug else Prod()
others = {"staging": Staging}`),
      'A? B? C?',
    ],
    [
      'arguments of the constructor',
      settings('class S(BaseSettings):\n    a: str\n    b: str\ns = S(a="x", _env_prefix="p_")'),
      'P_A? P_B!',
    ],
    [
      'other sources',
      settings(`class A(BaseSettings, secrets_dir="/run/secrets"):
    a: str
class B(BaseSettings):
    b: str
    @model_validator(mode="before")
    @classmethod
    def fill(cls, data): return data`),
      'A? B?',
    ],
    [
      'a settings class inside another',
      settings(`class Db(BaseSettings):
    host: Final[str]
class S(BaseSettings, env_nested_delimiter="__"):
    db: Db`),
      'DB__HOST?',
    ],
    [
      'a helper among its methods',
      {
        'a.py': `${IMPORTS}import os\nclass S(BaseSettings):\n    def get(self, name): return os.environ[name]\ns = S()`,
        'b.py': 'from a import s\nuse(s.get("A"))',
      },
      'A!',
    ],
    [
      'nested models',
      settings(`class Db(BaseModel):
    host: str
    port: int = 1
class S(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="app_", env_nested_delimiter="__")
    db: Db
    replica: Optional[Db] = None`),
      'APP_DB__HOST! APP_REPLICA__HOST? APP_DB__PORT? APP_REPLICA__PORT?',
    ],
  ]);

  test('aliases, types and descriptions', async () => {
    const { reads, loads } = await factsOf(
      settings(`class Level(str, Enum):
    LOW = "low"
    HIGH = "high"
class S(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="app_", env_file=(".env", ".env.prod"))
    url: str = Field(validation_alias=AliasChoices("db_url", AliasPath("pg", 0)))
    port: Annotated[int | None, Field(gt=0, le=99, description="Where to listen")] = 80
    mode: typing.Literal["a", "b"]
    level: Level = Level.LOW
    hosts: list[str] | None = None
    origins: Annotated[list[str], BeforeValidator(split)]
    tags: list[str]
    @field_validator("tags", mode="before")
    def split(cls, value): return value`),
    );
    expect(reads.DB_URL).toMatchObject({ alternatives: ['PG'], matching: 'any-case' });
    expect(reads.APP_PORT).toMatchObject({
      constraint: { type: 'integer', dialect: 'pydantic', above: 0, max: 99 },
      description: 'Where to listen',
      fallback: '80',
      spelling: { kind: 'fixed' },
    });
    expect(reads.APP_MODE.constraint.choices).toEqual(['a', 'b']);
    expect(reads.APP_LEVEL).toMatchObject({ constraint: { choices: ['low', 'high'] }, fallback: 'low' });
    expect(reads.APP_HOSTS.constraint.type).toBe('json');
    expect([reads.APP_ORIGINS.constraint, reads.APP_TAGS.constraint]).toEqual([undefined, undefined]);
    expect(loads).toEqual(['pydantic-settings .env .env.prod']);
  });

  test('a file that only imports the instance is not parsed', async () => {
    const { skipped } = await analyseCode({
      ...settings('class S(BaseSettings):\n    a: str\nsettings = S()'),
      'instance.py': `from a import settings\nx = ${'['.repeat(700)}1${']'.repeat(700)}`,
      'class.py': `from a import S\nx = ${'['.repeat(700)}1${']'.repeat(700)}`,
    });
    expect(skipped()).toHaveLength(1);
  });

  test('a base reads its own names again once its subclass is gone', async () => {
    const { all, change } = await analyseCode({
      'base.py': `${IMPORTS}class Common(BaseSettings):\n    host: str`,
      'mail.py': 'from base import Common\nclass Mail(Common, env_prefix="mail_"): pass',
    });
    await change({ 'mail.py': undefined });
    expect(all('reads').map(({ name }) => name)).toEqual(['HOST']);
  });
});

describe('libraries that are asked for one name', () => {
  follows([
    [
      'django-environ',
      py(`import environ
env = environ.Env(DEBUG=(bool, False), POOL=int)
use(env("DEBUG"), env("POOL"), env.str("A", None), env.list("B", str), env("C", default=""), env.db(), env.cache(default="x"))
if feature: use(env("D"))`),
      'DEBUG? POOL! A? B! C? DATABASE_URL! CACHE_URL? D?',
    ],
    [
      'django-environ, with a prefix and from another file',
      {
        'base.py': 'import environ\nenv = environ.Env()\nenv.prefix = "APP_"',
        'production.py': 'from .base import env\nuse(env.int("A"))',
        'local.py': 'from .base import *\nuse(env.int("B", default=1))',
      },
      'APP_A! APP_B?',
    ],
    [
      'decouple, through a helper',
      py(`from decouple import config, Config, RepositoryIni
def flag(name): return config("APP_" + name, default=False, cast=bool)
use(config("A"), config("B", None), flag("C"), Config(RepositoryIni("a.ini"))("D"))`),
      'A! B? APP_C? D?',
    ],
    [
      'environs',
      py(`from environs import Env
env = Env()
with env.prefixed("APP_"):
    a = env("A")

    with env.prefixed("DB_"):
        b = env.int("B", 1)
    c = env.list("C", subcast=int)
d = env.bool("D", default=None)`),
      'APP_A! APP_DB_B? APP_C! D?',
    ],
    [
      'Starlette',
      py('from starlette.config import Config\nc = Config(env_prefix="APP_")\nuse(c("A", int), c("B", default=None))'),
      'APP_A! APP_B?',
    ],
    [
      'dotenv_values',
      py('from dotenv import dotenv_values\nv = {**dotenv_values(".env")}\nuse(v["A"], v.get("B", "x"))'),
      'A! B?',
    ],
  ]);

  test('conversions and loads', async () => {
    const { reads, loads } = await factsOf({
      'site/settings.py': `import environ
from pathlib import Path
from dotenv import find_dotenv, load_dotenv
env = environ.Env(POOL=(int, 5))
environ.Env.read_env()
env.read_env(Path(__file__).parent.parent / ".env.site")
load_dotenv()
load_dotenv(find_dotenv(".env.dev"))
use(env("POOL"))`,
    });
    expect(reads.POOL).toMatchObject({ fallback: '5', constraint: { type: 'integer', dialect: 'django-environ' } });
    expect(loads).toEqual([
      'django-environ site/.env',
      'django-environ .env.site',
      'python-dotenv',
      'python-dotenv .env.dev',
    ]);
  });
});

test("the variables of click's and Typer's options are optional", async () => {
  const code = `import click, typer
@click.option("--url", envvar=["TILL_URL", "OLD_URL"], required=True)
def serve(url): pass
def main(name: str = typer.Option("a", envvar="SHOP_NAME"), other = typer.Option("a", envvar=None)): pass\n`;
  expect(await readsOf({ 'a.py': code })).toBe('TILL_URL? OLD_URL? SHOP_NAME?');
});
