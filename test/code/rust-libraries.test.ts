import { describe, expect, test } from 'vitest';
import { factsOf, follows } from '../support/libraries.ts';

const rs = (code) => ({ 'src/main.rs': code });

describe('clap', () => {
  follows([
    [
      'derived, in each version',
      rs(`const NAME: &str = "B";
#[derive(Parser)]
struct Args {
    #[arg(long, env)] r#type: String,
    #[clap(env = NAME)] b: String,
    #[structopt(env("C"))] c: String,
    #[arg(long)] env: String,
}
#[derive(Subcommand)]
enum Command { Run { #[arg(env = "D")] d: u8 }, Stop }`),
      'B? TYPE? C? D?',
    ],
    [
      'built, and not a process’s environment',
      rs('use clap::Arg;\nfn f() { Arg::new("a").env("A"); std::process::Command::new("x").env("B", "1"); }'),
      'A?',
    ],
  ]);

  test('what an argument says', async () => {
    const { reads } = await factsOf(
      rs(`struct Args {
    /// Where to listen.
    #[arg(env, default_value_t = 80)]
    port: Option<u16>,
    #[arg(env = "SIZE", value_parser = parse_size)]
    size: u64,
}
fn f() { clap::Arg::new("a").env("A").default_value("x"); }`),
    );
    expect(reads.PORT).toMatchObject({
      description: 'Where to listen.',
      fallback: '80',
      constraint: { type: 'integer', max: 65535 },
      spelling: { kind: 'fixed' },
    });
    expect(reads.SIZE.constraint).toBeUndefined();
    expect(reads.A.fallback).toBe('x');
  });
});

describe('libraries that deserialize', () => {
  const STRUCTS = `#[derive(Deserialize)]
pub struct Db { url: String, #[serde(default)] pool: u8 }
#[derive(Debug, serde::Deserialize)]
pub struct Settings { db: Db, name: Option<String> }
`;
  follows([
    [
      'envy, with the type of a let and of another file',
      {
        'src/main.rs': 'mod settings;\nuse settings::C;\nfn main() { let c: C = envy::from_env().unwrap(); }',
        'src/settings.rs': `#[derive(Deserialize)] pub struct Log { level: String }
#[derive(Deserialize)]
pub struct C { #[serde(rename = "b")] a: u8, #[serde(skip)] c: u8, #[serde(default = "d")] d: u8, #[serde(flatten)] log: Log }`,
      },
      'LEVEL! B! D?',
    ],
    [
      'config-rs alone, with the type that is returned',
      rs(`use config::{Config, Environment};
${STRUCTS}impl Settings { fn new() -> Result<Self, Error> {
    Config::builder().add_source(Environment::with_prefix("app").separator("__")).build()?.try_deserialize()
} }`),
      'APP__DB__URL! APP__DB__POOL? APP__NAME?',
    ],
    [
      'config-rs over a file',
      rs(`${STRUCTS}fn f() {
    let all = config::Config::builder().add_source(config::File::with_name("base"))
        .add_source(config::Environment::with_prefix("APP").prefix_separator("_").separator("__")).build().unwrap();
    all.try_deserialize::<Settings>()
}`),
      'APP_DB__URL? APP_DB__POOL? APP_NAME?',
    ],
    [
      'figment',
      rs(`use figment::{Figment, providers::Env};
${STRUCTS}fn f() { let s: Settings = Figment::new().merge(Env::prefixed("APP_").split("__")).extract()?; }`),
      'APP_DB__URL! APP_DB__POOL? APP_NAME?',
    ],
    [
      'a module of the crate that is called config',
      {
        'src/main.rs': 'mod config;\nfn main() { config::Environment::with_prefix("A"); config::need("B"); }',
        'src/config.rs': 'pub fn need(name: &str) -> String { std::env::var(name).unwrap() }',
      },
      'B!',
    ],
  ]);

  test('keys that cannot be listed are claimed', async () => {
    const { implicitUses } = await factsOf(
      rs(`fn f<T>() { envy::prefixed("A_").from_env::<T>(); }
fn g() { builder.add_source(config::Environment::with_prefix("B")); }`),
    );
    expect(implicitUses).toEqual(['A_*', 'B_*']);
  });
});

test('dotenvy', async () => {
  const { loads, reads } = await factsOf(
    rs('fn f() { dotenvy::dotenv().ok(); dotenvy::from_filename(".env.a"); dotenvy::var("A").unwrap(); }'),
  );
  expect(loads).toEqual(['dotenvy', 'dotenvy .env.a']);
  expect(reads.A.requirement).toBe('required');
});

describe('envconfig', () => {
  follows([
    [
      'named and unnamed fields',
      rs(`#[derive(Debug, Envconfig)]
struct Config {
    #[envconfig(from = "A")] first: String,
    #[envconfig(default = "1")] b: u16,
    c: Option<String>,
    #[envconfig(nested)] db: Db,
}
struct Other { d: String }`),
      'A! B? C?',
    ],
  ]);
});
