import { declarations, named } from './sample.mjs';

const STANDARD = ['time', 'context', 'strings'];
const NAMES = 'POOL pool APP_POOL DB_POOL APP_DB_POOL MAX_POOL MAXPOOL APP_MAX_POOL SIZE';

/** Each sample has a type `Settings` and a function `Load`. Its tags are written in single quotes, for backquotes. */
function library(module, version, usualCall, byKind, shapes) {
  const program = (fields, call = usualCall) => {
    const body = `type Settings struct {\n${fields.replaceAll("'", '`')}\n}\nfunc Load() error {\nvar s Settings\n${call}\n}\n`;
    const imports = [module, ...STANDARD.filter((name) => body.includes(`${name}.`))];
    return `package main\n${imports.map((path) => `import "${path}"\n`).join('')}${body}`;
  };
  const samples = [
    ...declarations((field) => program(`Pool ${field}`), byKind),
    ...shapes.map(([fields, call]) => named(`${fields} ${call ?? ''}`.trim(), program(fields, call), NAMES)),
  ];
  return { runtime: 'go', file: 'settings.go', packages: [`${module}@${version}`], samples };
}

/** The usual types under one tag, and a text and an integer under each other tag. */
const typesWith = (tag, ...others) => ({
  text: [tag, ...others].map((one) => `string '${one}'`),
  number: [
    ...['int', 'int8', 'int64', 'uint', 'uint16', 'float64', '*int'].map((type) => `${type} '${tag}'`),
    ...others.map((one) => `int '${one}'`),
  ],
  boolean: [`bool '${tag}'`],
  duration: [`time.Duration '${tag}'`],
  json: [`[]string '${tag}'`],
});

const withOptions = (options) => `return env.ParseWithOptions(&s, env.Options{${options}})`;
const withViper = (setUp, made = 'viper.New()') => `v := ${made}; ${setUp}; return v.Unmarshal(&s)`;
const DOTS = 'v.SetEnvKeyReplacer(strings.NewReplacer(".", "_"))';

export const GO = {
  'caarlos0-env': library(
    'github.com/caarlos0/env/v11',
    'v11.4.2',
    'return env.Parse(&s)',
    typesWith(
      'env:"POOL"',
      'env:"POOL,required"',
      'env:"POOL,notEmpty"',
      'env:"POOL,required" envDefault:"5"',
      'env:"POOL,notEmpty" envDefault:"5"',
    ),
    [
      [`Pool int 'env:"POOL,required"'`, withOptions('Prefix: "APP_"')],
      [`Pool int 'env:"POOL"'`, withOptions('RequiredIfNoDef: true')],
      ['MaxPool int', withOptions('UseFieldNameByDefault: true')],
      [`Pool int 'env:"POOL,expand"'`],
      ['Pool int'],
      [`pool int 'env:"POOL,required"'`],
      [`Db struct { Pool int 'env:"POOL,required"' } 'envPrefix:"DB_"'`],
      [`Db struct { Pool int 'env:"POOL,required"' }`],
      [`Db *struct { Pool int 'env:"POOL,required"' } 'env:",init" envPrefix:"DB_"'`],
    ],
  ),
  envconfig: library(
    'github.com/kelseyhightower/envconfig',
    'v1.4.0',
    'return envconfig.Process("", &s)',
    typesWith('envconfig:"POOL"', 'required:"true"', 'default:"5"', 'required:"true" default:"5"'),
    [
      [`Pool int 'required:"true"'`, 'return envconfig.Process("app", &s)'],
      [`Pool int 'envconfig:"size" required:"true"'`, 'return envconfig.Process("app", &s)'],
      [`MaxPool int 'split_words:"true"'`],
      ['MaxPool int'],
      [`Pool int 'ignored:"true"'`],
      [`Db struct { Pool int 'required:"true"' }`, 'return envconfig.Process("app", &s)'],
    ],
  ),
  'go-envconfig': library(
    'github.com/sethvargo/go-envconfig',
    'v1.4.3',
    'return envconfig.Process(context.Background(), &s)',
    typesWith('env:"POOL"', 'env:"POOL, required"', 'env:"POOL, default=5"'),
    [
      [`Db struct { Pool int 'env:"POOL, required"' } 'env:", prefix=DB_"'`],
      ['Pool int'],
      [`Pool int 'env:"POOL, required"'`, 's = Settings{Pool: 5}; return envconfig.Process(context.Background(), &s)'],
    ],
  ),
  cleanenv: library(
    'github.com/ilyakaznacheev/cleanenv',
    'v1.5.0',
    'return cleanenv.ReadEnv(&s)',
    typesWith('env:"POOL"', 'env:"POOL" env-required:"true"', 'env:"POOL" env-default:"5"'),
    [
      [`Db struct { Pool int 'env:"POOL"' } 'env-prefix:"DB_"'`],
      [`Pool int 'env:"POOL,SIZE" env-required:"true"'`],
      [`Pool int 'env:"POOL" env-required:"true"'`, 's = Settings{Pool: 5}; return cleanenv.ReadEnv(&s)'],
    ],
  ),
  envdecode: library(
    'github.com/joeshaw/envdecode',
    'v0.0.0-20200121155833-099f1fc765bd',
    'if err := envdecode.Decode(&s); err != envdecode.ErrNoTargetFieldsAreSet { return err }; return nil',
    typesWith('env:"POOL,strict"', 'env:"POOL"', 'env:"POOL,required"', 'env:"POOL,default=5,strict"'),
    [
      [`Db struct { Pool int 'env:"DB_POOL,required,strict"' }`],
      [`Db *struct { Pool int 'env:"DB_POOL,required"' }`],
      [`Pool int 'env:"POOL,default=5"'`, 'return envdecode.StrictDecode(&s)'],
    ],
  ),
  viper: library(
    'github.com/spf13/viper',
    'v1.21.0',
    withViper('v.BindEnv("pool")'),
    typesWith('mapstructure:"pool"'),
    [
      ['Pool int', withViper('v.AutomaticEnv()')],
      ['Pool int', withViper('v.AutomaticEnv()', 'viper.NewWithOptions(viper.ExperimentalBindStruct())')],
      ['Pool int', withViper('v.AutomaticEnv(); v.SetDefault("pool", 1)')],
      ['Pool int', withViper('v.SetDefault("pool", 1)')],
      ['Pool int', withViper('v.SetEnvPrefix("app"); v.AutomaticEnv(); v.SetDefault("Pool", 1)')],
      ['Pool int', withViper('v.SetEnvPrefix("app"); v.BindEnv("pool")')],
      ['Pool int', withViper('v.SetEnvPrefix("app"); v.BindEnv("pool", "SIZE", "MAX_POOL")')],
      ['Db struct { Pool int }', withViper(`${DOTS}; v.AutomaticEnv(); v.SetDefault("db.pool", 1)`)],
      ['Db struct { Pool int }', withViper('v.AutomaticEnv(); v.SetDefault("db.pool", 1)')],
      [
        'Db struct { Pool int }',
        withViper(
          'v.AutomaticEnv(); v.SetDefault("db::pool", 1)',
          'viper.NewWithOptions(viper.KeyDelimiter("::"), viper.EnvKeyReplacer(strings.NewReplacer("::", "_")))',
        ),
      ],
    ],
  ),
};
