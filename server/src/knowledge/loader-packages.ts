// Packages that load env files or fetch settings.
import { anyOf } from '../text/name-patterns.ts';

/** Dependencies that read env files in a way of their own, which envls does not model. */
export const OTHER_LOADERS = [
  ...['DotNetEnv', 'dotenv.net', 'DotEnv.Core'],
  ...['env-cmd', 'varlock', 'nuxt', '@adonisjs/core', 'django-environ', 'python-decouple'],
  ...['github.com/spf13/viper', 'github.com/subosito/gotenv', 'dotenv-rails'],
];

/** Beside these, what dotenv reads may be expanded or not, by an option or by who starts the program. */
export const MAY_EXPAND = ['@nestjs/config', 'prisma', '@prisma/client', 'nx', '@types/bun', 'bun-types'];

/** These load env files with no line of the project's code. */
export const loadsEnvFiles =
  anyOf(`next nuxt vite astro bun-types @types/bun @nestjs/config @adonisjs/core @strapi/strapi prisma
  pydantic pydantic-settings python-decouple io.quarkus* github.com/spf13/viper laravel/framework`);
/** These fetch settings from a server as the program starts. */
export const FETCHES_SETTINGS =
  /spring-cloud.*(config|vault|consul|secret|parameter)|infisical|doppler|dotenv-vault|varlock/;

/** The loaders that put an env file's keys into the process as they are called, in a language whose modules run on import. */
export const FILLS_ENVIRONMENT =
  /^(dotenv(-expand|-flow|-safer?)?|@dotenvx\/dotenvx|@nestjs\/config|node|python-dotenv)$/;

/** A module that imports one of these has `.env` loaded as a side effect. */
export const LOADS_ON_IMPORT =
  /['"](@prisma\/client|[\w./@]*generated\/(prisma|client)\b[\w./]*)['"]|^[ \t]*(from|import) (litellm|crewai|chainlit|browser_use)\b/m;

/** These load env files before they run any of the project's code. */
export const LOADS_BEFORE_START = anyOf(`next nuxt astro nx bun-types @types/bun @adonisjs/core @strapi/strapi
  serverless firebase-functions wrangler langgraph-cli`);

/** A command that loads an env file for what it starts. */
export const PRELOADS =
  /dotenv(-\w+)?\/config|--env-file|\b(dotenvx?|flask|pipenv|bun|doppler|infisical) run\b|\b(dotenv (-|\w+ )|env-cmd|honcho|foreman)|(\bsource|\binclude|\s\.) \S*\.env\b|dotenv-load/;

/** These lay `.env.local` over `.env.NAME` and leave it out of tests, as Next.js does. */
export const LOCAL_FILE_WINS = ['react-scripts', 'expo', '@adonisjs/core', 'dotenv-rails'];

/** These load `.env.NAME` in place of `.env`. */
export const LOADS_ONE_FILE = ['laravel/framework'];

/** These load `.env.local` unasked. */
export const loadsLocalFile = anyOf(
  `${LOCAL_FILE_WINS.join(' ')} next nuxt vite astro nx bun-types @types/bun dotenv-flow`,
);

/** A read through one of these gets the env file's value with no help from the process's variables. */
export const READS_FILE_ITSELF = [
  'env-schema',
  'react-native-config',
  'dotenv',
  'python-dotenv',
  'vite',
  'decouple',
  'starlette',
  'environs',
  'django-environ',
];

/** With these, the browser gets its variables from the running server, and not from the build. */
export const fillsBundleAtStart = anyOf(`*runtime-env* @import-meta-env/* @beam-australia/react-env react-inject-env
  vite-envs next-public-env`);
