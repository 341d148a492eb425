import { declarations, named } from './sample.mjs';

const library = (packages, samples) => ({ runtime: 'python', file: 'settings.py', packages, samples });

const withPydantic = (field, config = '', before = '') => `import enum
from datetime import timedelta
from decimal import Decimal
from ipaddress import IPv4Address
from typing import Annotated, Final, Literal, Optional
from uuid import UUID
from pydantic import AliasChoices, BaseModel, BeforeValidator, Field, Json, SecretStr, StringConstraints, conint, constr
from pydantic import AmqpDsn, AnyHttpUrl, AnyUrl, EmailStr, HttpUrl, IPvAnyAddress, MongoDsn, MySQLDsn, PostgresDsn, RedisDsn
from pydantic import NegativeInt, NonNegativeFloat, PositiveFloat, PositiveInt, StrictBool, StrictInt
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict
class Mode(str, enum.Enum):
    DEV = "abc"
    OTHER = "a"
class Auto(enum.StrEnum):
    DEV = enum.auto()
class Level(enum.IntEnum):
    LOW = 1
    HIGH = 5
${before}
class Settings(BaseSettings):
    model_config = SettingsConfigDict(${config})
    ${field}
settings = Settings()
`;
const configured = (config, byKind) =>
  declarations((type) => withPydantic(`pool: ${type}`, config), byKind).map((sample) => ({
    ...sample,
    title: `${sample.title} ${config}`.trim(),
  }));
const NESTED = 'env_nested_delimiter="__"';
const nested = (field, config, part = 'pool: int') => {
  const source = withPydantic(field, config, `class Db(BaseModel):\n    ${part}`);
  const sample = named(`${field} of ${part} ${config}`, source, 'DB__POOL db__pool DB_POOL POOL APP_DB__POOL');
  return { ...sample, environments: [...sample.environments, { DB: '{"pool":5}' }, { DB: 'many' }] };
};

const getter = (imports) => (call) => `${imports}\nPOOL = ${call}\n`;
const ENVIRON = 'import environ\nenv = environ.Env';

export const PYTHON = {
  'pydantic-settings': library(
    ['pydantic-settings==2.16.4', 'pydantic[email]==2.14.4'],
    [
      ...configured('', {
        text: [
          ...['str', 'str = "a"', 'Optional[str]', 'str | None = None', 'SecretStr', 'Mode', 'Mode = Mode.DEV'],
          ...['Literal["dev", "abc"]', 'Optional[Literal["dev"]] = None', 'str = Field(min_length=3, max_length=5)'],
          ...['str = Field("a", pattern=r"^[a-z]+$")', 'constr(min_length=3)', 'SecretStr = Field(min_length=3)'],
          ...[
            'Auto',
            'Mode | None = None',
            'Literal["dev"] | Literal["abc"]',
            'constr(strip_whitespace=True, max_length=3)',
          ],
          'Annotated[str, StringConstraints(to_lower=True, min_length=3)]',
        ],
        number: [
          ...['int', 'int = 5', 'int | None = None', 'int | str', 'float', 'Decimal', 'StrictInt', 'Level'],
          ...[
            'PositiveInt',
            'NegativeInt',
            'PositiveFloat',
            'NonNegativeFloat',
            'conint(ge=1, le=10)',
            'Literal[1, 5]',
          ],
          ...['int = Field(5, gt=1, lt=10)', 'float = Field(gt=0, le=1)', 'Annotated[int, Field(ge=1)] = 5'],
          ...['Annotated[int, Field(default=5)]', 'Final[int] = 5', 'Annotated[int, BeforeValidator(len)]'],
        ],
        boolean: ['bool', 'bool = False', 'StrictBool'],
        url: ['AnyUrl', 'HttpUrl', 'AnyHttpUrl', 'PostgresDsn', 'RedisDsn', 'AmqpDsn', 'MongoDsn', 'MySQLDsn'],
        email: ['EmailStr'],
        host: ['IPvAnyAddress', 'IPv4Address'],
        uuid: ['UUID'],
        json: [
          'list[str] = []',
          'dict',
          'Json',
          'list[str] | str',
          'Optional[list] = None',
          'Annotated[list[str], NoDecode, BeforeValidator(str.split)]',
          'Json[int]',
        ],
        duration: ['timedelta'],
      }),
      ...configured('env_ignore_empty=True', { text: ['str'], number: ['int = 5'] }),
      ...configured('env_parse_enums=True', { text: ['Mode'] }),
      ...configured('env_parse_none_str="many"', { number: ['int | None = 5'] }),
      ...configured('str_strip_whitespace=True', { text: ['str = Field(max_length=3)'] }),
      ...configured('str_to_lower=True', { text: ['str = Field(pattern="^[a-z]+$")'] }),
      ...[
        ['pool: int', 'env_prefix="app_"'],
        ['pool: int', 'case_sensitive=True'],
        ['POOL: int', 'case_sensitive=True, env_prefix="APP_"'],
        ['pool: int = Field(alias="size")', 'env_prefix="app_"'],
        ['pool: int = Field(alias="size")', 'populate_by_name=True'],
        ['pool: int = Field(alias="size")', 'populate_by_name=False'],
        ['pool: int = Field(validation_alias=AliasChoices("size", "app_pool"))', ''],
        ['pool: int = Field(serialization_alias="size")', ''],
        ['pool: int = Field(default_factory=int)', ''],
      ].map(([field, config]) =>
        named(`${field} ${config}`.trim(), withPydantic(field, config), 'POOL pool Pool APP_POOL SIZE APP_SIZE'),
      ),
      nested('db: Db', NESTED),
      nested('db: Db', ''),
      nested('db: Db', `${NESTED}, env_prefix="APP_"`),
      nested('db: Db', 'env_nested_delimiter="_"'),
      nested('db: Db', NESTED, 'pool: int = 5'),
      nested('db: Db = Db(pool=1)', NESTED),
      nested('db: Optional[Db] = None', NESTED),
    ],
  ),
  'django-environ': library(
    ['django-environ==0.14.0'],
    [
      ...declarations(getter(`${ENVIRON}()`), {
        text: ['env("POOL")', 'env.str("POOL", "a")', 'env("POOL", default=None)', 'env.list("POOL")'],
        number: [
          ...['env.int("POOL")', 'env.int("POOL", default=25)', 'env.int("POOL", default=None)'],
          ...['env("POOL", int, 5)', 'env("POOL", default=5)', 'env.float("POOL", 0.5)'],
        ],
        boolean: ['env.bool("POOL")', 'env.bool("POOL", False)', 'env("POOL", default=False)'],
        url: ['env.url("POOL")', 'env.db("POOL", default="sqlite:///a.db")'],
        json: ['env.json("POOL")', 'env.json("POOL", default={})'],
      }),
      named('a scheme', getter(`${ENVIRON}(POOL=(int, 5))`)('env("POOL")'), 'POOL pool'),
      named('a scheme with no default', getter(`${ENVIRON}(POOL=int)`)('env("POOL")'), 'POOL'),
      named('a prefix', getter(`${ENVIRON}()\nenv.prefix = "APP_"`)('env.int("POOL")'), 'POOL APP_POOL'),
    ],
  ),
  decouple: library(
    ['python-decouple==3.8'],
    declarations(getter('from decouple import Choices, Csv, config'), {
      text: ['config("POOL")', 'config("POOL", default=None)', 'config("POOL", cast=Choices(["dev", "abc"]))'],
      number: ['config("POOL", cast=int)', 'config("POOL", default=5, cast=int)', 'config("POOL", 1, float)'],
      boolean: ['config("POOL", cast=bool)', 'config("POOL", default=False, cast=bool)'],
      json: ['config("POOL", cast=Csv())'],
    }),
  ),
  starlette: library(
    ['starlette==0.48.0'],
    declarations(getter('from starlette.config import Config\nconfig = Config()'), {
      text: ['config("POOL")', 'config("POOL", default=None)'],
      number: ['config("POOL", cast=int)', 'config("POOL", int, 5)', 'config("POOL", cast=float, default=None)'],
      boolean: ['config("POOL", cast=bool, default=False)'],
    }),
  ),
  environs: library(
    ['environs==15.2.0'],
    [
      ...declarations(getter('from environs import Env\nenv = Env()'), {
        text: ['env("POOL")', 'env.str("POOL", "a")', 'env.list("POOL")'],
        number: ['env.int("POOL")', 'env.int("POOL", 5)', 'env.int("POOL", None)', 'env.float("POOL")'],
        boolean: ['env.bool("POOL")', 'env.bool("POOL", False)'],
        url: ['env.url("POOL")', 'env.url("POOL", require_tld=False, schemes={"redis", "http"})'],
        uuid: ['env.uuid("POOL")'],
        json: ['env.json("POOL")', 'env.json("POOL", None)'],
      }),
      named(
        'a prefix',
        getter('from environs import Env\nenv = Env(prefix="APP_")')('env.int("POOL")'),
        'POOL APP_POOL',
      ),
    ],
  ),
};
