import { expect, test } from 'vitest';
import { check, type Files } from '../support/project.ts';

const GO = { 'go.mod': 'module example.com/shop\n' };
const RUST = { 'Cargo.toml': '[package]\nname = "shop"\n' };
const NEST_MODULE = `import { ConfigModule } from '@nestjs/config';
import config from './config';
ConfigModule.forRoot({ load: [config] });`;
const nestService = (body: string) => `import { ConfigService } from '@nestjs/config';
export class Mail {
  constructor(private config: ConfigService) { ${body} }
}`;
const DJANGO = { 'manage.py': 'import os\nos.environ.setdefault("DJANGO_SETTINGS_MODULE", "shop.settings")\n' };
const switchedBy = (settings: string) => ({
  'env.ts': settings,
  'main.ts': "import { env } from './env';\nif (env.MAIL_HOST) connect(process.env.MAIL_KEY);",
});

test.each<[string, Files]>([
  [
    't3-env',
    switchedBy(`import { createEnv } from '@t3-oss/env-core';
import { z } from 'zod';
export const env = createEnv({ server: { MAIL_HOST: z.string().optional() }, runtimeEnv: process.env });`),
  ],
  [
    'zod',
    switchedBy(
      "import { z } from 'zod';\nexport const env = z.object({ MAIL_HOST: z.string().optional() }).parse(process.env);",
    ),
  ],
  [
    'envalid',
    switchedBy(
      "import { cleanEnv, str } from 'envalid';\nexport const env = cleanEnv(process.env, { MAIL_HOST: str({ default: '' }) });",
    ),
  ],
  ['a plain object', switchedBy('export const env = { MAIL_HOST: process.env.MAIL_HOST };')],
  [
    'Nest',
    {
      'src/config.ts': 'export default () => ({ mail: { host: process.env.MAIL_HOST } });',
      'src/app.module.ts': NEST_MODULE,
      'src/mail.ts': nestService("if (this.config.get('mail.host')) connect(process.env.MAIL_KEY);"),
    },
  ],
  [
    'Nuxt',
    {
      'nuxt.config.ts': 'export default defineNuxtConfig({ runtimeConfig: { mailHost: process.env.MAIL_HOST } });',
      'server/plugins/mail.ts': 'if (useRuntimeConfig().mailHost) connect(process.env.MAIL_KEY);',
    },
  ],
  [
    'pydantic-settings',
    {
      'config.py':
        'from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n    mail_host: str | None = None\nsettings = Settings()\n',
      'main.py':
        'import os\nfrom config import settings\nif settings.mail_host:\n    connect(os.environ["MAIL_KEY"])\n',
    },
  ],
  [
    'Django',
    {
      ...DJANGO,
      'shop/settings.py': 'import os\nEMAIL_HOST = os.getenv("MAIL_HOST")\n',
      'shop/mail.py':
        'import os\nfrom django.conf import settings\nif settings.EMAIL_HOST:\n    connect(os.environ["MAIL_KEY"])\n',
    },
  ],
  [
    'a tagged Go struct',
    {
      ...GO,
      'config/config.go':
        'package config\nimport "github.com/caarlos0/env/v11"\ntype Config struct {\n\tHost string `env:"MAIL_HOST"`\n}\nfunc New() (Config, error) { return env.ParseAs[Config]() }',
      'main.go': `package main
import ("os"; "example.com/shop/config")
func main() {
	cfg, _ := config.New()
	if cfg.Host != "" {
		if os.Getenv("MAIL_KEY") == "" { panic("no key") }
	}
}`,
    },
  ],
  [
    'a serde struct',
    {
      ...RUST,
      'src/main.rs': `#[derive(Deserialize)]
struct Config { mail_host: Option<String> }
fn main() {
  let config = envy::from_env::<Config>().unwrap();
  if config.mail_host.is_some() { connect(std::env::var("MAIL_KEY").unwrap()); }
}`,
    },
  ],
  [
    'a clap struct',
    {
      ...RUST,
      'src/main.rs': `use clap::Parser;
#[derive(Parser)]
struct Args { #[arg(long, env = "MAIL_HOST")] host: Option<String> }
fn main() {
  let args = Args::parse();
  if args.host.is_some() { connect(std::env::var("MAIL_KEY").unwrap()); }
}`,
    },
  ],
  [
    'a Go struct as a parameter, and a default',
    {
      ...GO,
      'config/config.go':
        'package config\nimport "github.com/caarlos0/env/v11"\ntype Mail struct {\n\tHost string `env:"MAIL_HOST" envDefault:"none"`\n}\ntype Config struct { Mail Mail }\nfunc Load(c *Config) { env.Parse(c) }',
      'mail/mail.go': `package mail
import ("os"; "example.com/shop/config")
func Start(cfg *config.Config) {
	if cfg.Mail.Host != "none" {
		if os.Getenv("MAIL_KEY") == "" { panic("no key") }
	}
}`,
    },
  ],
])('a test of a setting is a switch: %s', async (_, files) => {
  const missingWith = async (env: string) => (await check({ ...files, '.env': env }, 'missing')).join();
  expect(await missingWith('MAIL_HOST=\n')).toBe('');
  expect(await missingWith('MAIL_HOST=smtp.internal\n')).toMatch(/^missing MAIL_KEY \S+$/);
});

test.each<[string, Files]>([
  [
    'a plain object',
    {
      'config.js': 'export const config = { db: process.env.DB_URL, spare: process.env.SPARE_URL };',
      'main.js': "import { config } from './config.js';\nconnect(config.db);\nif (config.spare) connect(config.spare);",
    },
  ],
  [
    'Nest',
    {
      'src/config.ts': 'export default () => ({ db: process.env.DB_URL, spare: process.env.SPARE_URL });',
      'src/app.module.ts': NEST_MODULE,
      'src/mail.ts': nestService("connect(this.config.get('db')); connect(this.config.get('spare') ?? 'none');"),
    },
  ],
  [
    'Nuxt',
    {
      'nuxt.config.ts':
        'export default defineNuxtConfig({ runtimeConfig: { db: process.env.DB_URL, spare: process.env.SPARE_URL } });',
      'server/plugins/db.ts':
        'const config = useRuntimeConfig();\nconnect(config.db);\nif (config.spare) connect(config.spare);',
    },
  ],
  [
    'Django',
    {
      ...DJANGO,
      'shop/settings.py': 'import os\nLEDGER = os.getenv("DB_URL")\nSPARE = os.getenv("SPARE_URL")\n',
      'shop/db.py':
        'from django.conf import settings\nconnect(settings.LEDGER)\nif settings.SPARE:\n    connect(settings.SPARE)\n',
    },
  ],
  [
    'a Go struct that code fills',
    {
      ...GO,
      'config/config.go':
        'package config\nimport "os"\ntype Config struct { DB, Spare string }\nfunc New() *Config { return &Config{DB: os.Getenv("DB_URL"), Spare: os.Getenv("SPARE_URL")} }',
      'store/store.go':
        'package store\nimport ("database/sql"; "example.com/shop/config")\nfunc Open(cfg *config.Config) {\n\tsql.Open("pgx", cfg.DB)\n\tif cfg.Spare != "" { sql.Open("pgx", cfg.Spare) }\n}',
      'main.go':
        'package main\nimport ("example.com/shop/config"; "example.com/shop/store")\nfunc main() { store.Open(config.New()) }',
    },
  ],
])('a stored value is checked by its uses: %s', async (_, files) => {
  expect((await check({ ...files, '.env': 'OTHER=1\n' }, 'missing')).join()).toMatch(/^missing DB_URL \S+$/);
});
