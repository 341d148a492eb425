// Packages that load env files or fetch settings.
import { anyOf } from '../text/name-patterns.ts';

/** Dependencies that read env files in a way of their own, which envls does not model. */
export const OTHER_LOADERS = [
  ...['DotNetEnv', 'dotenv.net'],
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
