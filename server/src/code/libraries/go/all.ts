import { awsCdk } from '../infrastructure.ts';
import type { Library } from '../library.ts';
import { caarlos0Env } from './caarlos0-env.ts';
import { cleanenv } from './cleanenv.ts';
import { kong, urfaveCli } from './command-flags.ts';
import { envconfig } from './envconfig.ts';
import { envdecode } from './envdecode.ts';
import { goEnvconfig } from './go-envconfig.ts';
import { godotenv } from './godotenv.ts';
import { standardLibrary } from './standard-library.ts';
import { viper } from './viper.ts';

export const GO_LIBRARIES: Library[] = [
  standardLibrary,
  caarlos0Env,
  envconfig,
  envdecode,
  goEnvconfig,
  cleanenv,
  viper,
  godotenv,
  urfaveCli,
  kong,
  awsCdk('awscdk'),
];
