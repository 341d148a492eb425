import { describe, expect, test } from 'vitest';
import { factsOf, follows } from '../support/libraries.ts';

/** `'` stands for a backtick. */
const source = (name, imports, code) =>
  `package ${name}\n${imports.map((path) => `import "${path}"\n`).join('')}${code.replaceAll("'", '`')}\n`;
const using = (library) => (code) => ({ 'a.go': source('a', [`github.com/${library}`, 'strings'], code) });

describe('caarlos0/env', () => {
  const go = using('caarlos0/env/v11');
  follows([
    [
      'tags',
      go(`type C struct {
  A string 'env:"A,required"'
  B string 'json:"b" env:"B"'
  C int 'env:"C,required" envDefault:"1"'
  D string 'env:"D,notEmpty"'
  Untagged string
  hidden string 'env:"HIDDEN"'
}
type Unparsed struct { X string 'env:"X"' }
func f() { env.Parse(new(C)) }`),
      'A! B? C? D!',
    ],
    [
      'nested, embedded and recursive structs',
      go(`type Db struct { Host string 'env:"HOST,required"'
  Next *Db 'envPrefix:"NEXT_"' }
type Log struct { Level string 'env:"LEVEL"' }
type C struct {
  Log 'envPrefix:"LOG_"'
  Main Db 'envPrefix:"DB_"'
  Spare *Db 'envPrefix:"SPARE_"'
  Inline struct { X int 'env:"X"' } 'envPrefix:"IN_"'
}
func f() { c, err := env.ParseAs[C]() }`),
      'DB_HOST! SPARE_HOST? LOG_LEVEL? IN_X?',
    ],
    [
      'options',
      go(`type C struct { HTTPPort int }
func f(c *C) { env.ParseWithOptions(c, env.Options{Prefix: "APP_", UseFieldNameByDefault: true, RequiredIfNoDef: true}) }`),
      'APP_HTTP_PORT!',
    ],
    [
      'across packages, through a loader',
      {
        'go.mod': 'module example.com/app',
        'load/load.go': source(
          'load',
          ['github.com/caarlos0/env/v11'],
          'func Into(c any) error { return env.Parse(c) }',
        ),
        'db/db.go': source('db', [], `type Config struct { URL string 'env:"URL,required"' }`),
        'config.go': source('main', ['example.com/app/db'], `type C struct { db.Config 'envPrefix:"DB_"' }`),
        'main.go': source('main', ['example.com/app/load'], 'func main() { var c C; load.Into(&c) }'),
      },
      'DB_URL!',
    ],
  ]);

  test('what a field says, and where its name is written', async () => {
    const { reads } = await factsOf(
      go(`type C struct {
  // Where to listen.
  Port uint16 'env:"PORT" envDefault:"80"'
}
func f() { env.ParseWithOptions(&C{}, env.Options{Prefix: "APP_"}) }`),
    );
    expect(reads.APP_PORT).toMatchObject({
      range: { start: { line: 5, character: 20 }, end: { line: 5, character: 24 } },
      spelling: { kind: 'text', prefix: 'APP_' },
      constraint: { type: 'integer', min: 0, max: 65535 },
      fallback: '80',
      description: 'Where to listen.',
    });
  });

  test('a struct that cannot be found claims its prefix', async () => {
    const { implicitUses } = await factsOf(
      go('func f() { env.ParseWithOptions(&other.C{}, env.Options{Prefix: "APP_"}) }'),
    );
    expect(implicitUses).toEqual(['APP_*']);
  });
});

describe('other libraries of tags', () => {
  follows([
    [
      'kelseyhightower/envconfig',
      using('kelseyhightower/envconfig')(`type Shared struct { Debug bool }
type C struct {
  Shared
  MaxIdle int
  APIKey string 'split_words:"true" required:"true"'
  Skip string 'ignored:"true"'
  Db struct { Url string 'envconfig:"dsn"' }
}
func f() { var c C; envconfig.MustProcess("app", &c) }`),
      'APP_DEBUG? APP_MAXIDLE? APP_API_KEY! APP_DB_DSN?',
    ],
    [
      'sethvargo/go-envconfig',
      using('sethvargo/go-envconfig')(`type Db struct { Host string 'env:"HOST, required"' }
type C struct {
  List []string 'env:"LIST, default=a,required"'
  Db *Db 'env:", prefix=DB_"'
}
func f() {
  var c C
  envconfig.ProcessWith(ctx, &envconfig.Config{Target: &c, Lookuper: envconfig.PrefixLookuper("APP_", envconfig.OsLookuper())})
}`),
      'APP_DB_HOST! APP_LIST?',
    ],
    ...[
      ['ReadEnv(&c)', 'DB_A! B?'],
      ['ReadConfig("config.yml", &c)', 'DB_A? B?'],
    ].map(([call, reads]) => [
      `cleanenv's ${call}`,
      using('ilyakaznacheev/cleanenv')(`type Db struct { A string 'env:"A" env-required:"true"' }
type C struct { Db Db 'env-prefix:"DB_"'
  B int 'env:"B,OLD_B" env-default:"1"' }
func f() { c := C{}; cleanenv.${call} }`),
      reads,
    ]),
  ]);
});

describe('envdecode', () => {
  follows([
    [
      "a package's variable that is assigned anew",
      using('joeshaw/envdecode')(`type config struct { A string 'env:"A,required"'
  Db struct { B int 'env:"B,default=1"' } }
var Config config
func Reload() { Config = config{}; envdecode.MustDecode(&Config) }`),
      'A! B?',
    ],
  ]);
});

describe('viper', () => {
  const go = using('spf13/viper');
  follows([
    [
      'a prefix and a replacer, in any order',
      go(`type C struct { Db struct { Host string 'mapstructure:"host"'
  MaxIdle int } }
func get(key string) string { return viper.GetString(key) }
func f() { var c C; viper.Unmarshal(&c); use(get("log.level")) }
func init() { viper.SetEnvPrefix("app"); viper.SetEnvKeyReplacer(strings.NewReplacer(".", "_")); viper.AutomaticEnv(); viper.ReadInConfig() }`),
      'APP_DB_HOST? APP_DB_MAXIDLE? APP_LOG_LEVEL?',
    ],
    [
      'bound keys alone',
      go(
        'func f() { v := viper.New(); v.SetEnvPrefix("app"); v.BindEnv("a"); v.BindEnv("b", "B1", "B2"); v.Get("c") }',
      ),
      'APP_A? B1? B2?',
    ],
  ]);

  test('an env file is loaded, and a key that another file may turn on is claimed', async () => {
    const { loads, implicitUses, reads } = await factsOf({
      ...go(`func f() {
  viper.AddConfigPath("conf"); viper.SetConfigName("app"); viper.SetConfigType("env"); viper.ReadInConfig()
  viper.SetDefault("pool", 5); viper.GetInt("pool")
}`),
      'b.go': source('a', ['github.com/spf13/viper'], 'func g() { viper.GetString("db.host") }'),
    });
    expect(loads).toEqual(['viper conf/app.env']);
    expect(reads.POOL).toMatchObject({ fallback: '5', matching: 'any-case' });
    expect(implicitUses).toEqual(['db.host']);
  });
});

test('godotenv', async () => {
  const { loads, reads } = await factsOf({
    ...using('joho/godotenv')('func f() { godotenv.Load(".env.a", ".env"); m, _ := godotenv.Read(); use(m["A"]) }'),
    'b.go': 'package a\nimport _ "github.com/joho/godotenv/autoload"\n',
  });
  expect(loads).toEqual(['godotenv .env.a .env', 'godotenv', 'godotenv']);
  expect(Object.keys(reads)).toEqual(['A']);
});

describe('flags', () => {
  follows([
    [
      'urfave/cli 2',
      using('urfave/cli/v2')('func flags() { use(&cli.StringFlag{Name: "a", EnvVars: []string{"A", "B"}}) }'),
      'A? B?',
    ],
    ['urfave/cli 3', using('urfave/cli/v3')('var flag = &cli.StringFlag{Sources: cli.EnvVars("A")}'), 'A?'],
    [
      'kong',
      using('alecthomas/kong')(`type DB struct { URL string 'env:"URL" required:""' }
type CLI struct {
  Port int 'env:"PORT,HTTP_PORT"'
  DB DB 'embed:"" envprefix:"DB_"'
}
func main() { var all CLI; kong.Parse(&all) }`),
      'DB_URL? PORT? HTTP_PORT?',
    ],
  ]);
});
