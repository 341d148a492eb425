import { awsCdk, serverlessConfig, sst } from '../infrastructure.ts';
import type { Library } from '../library.ts';
import { nextRuntimeEnv, otherEnvironments } from './accessors.ts';
import { adonis } from './adonis.ts';
import { astro } from './astro.ts';
import { bundlers } from './bundlers.ts';
import { classValidator } from './class-validator.ts';
import { cloudflareWorkers } from './cloudflare-workers.ts';
import { convict } from './convict.ts';
import { dotenv } from './dotenv.ts';
import { envSafe } from './env-safe.ts';
import { envSchema } from './env-schema.ts';
import { envTypes } from './env-types.ts';
import { envVar } from './env-var.ts';
import { envalid } from './envalid.ts';
import { envguard } from './envguard.ts';
import { joi } from './joi.ts';
import { nestjsConfig } from './nestjs-config.ts';
import { nuxt, nuxtRuntimeConfig } from './nuxt.ts';
import { prisma } from './prisma.ts';
import { reactNativeConfig, reactNativeDotenv } from './react-native.ts';
import { runtime } from './runtime.ts';
import { secureEnvCheck } from './secure-env-check.ts';
import { strapi } from './strapi.ts';
import { sveltekit } from './sveltekit.ts';
import { t3Env } from './t3-env.ts';
import { valibot } from './valibot.ts';
import { vite } from './vite.ts';
import { yup } from './yup.ts';
import { zod } from './zod.ts';

export const JAVASCRIPT_LIBRARIES: Library[] = [
  runtime,
  adonis,
  astro,
  awsCdk('aws-cdk'),
  sst,
  bundlers,
  classValidator,
  cloudflareWorkers,
  convict,
  dotenv,
  envSafe,
  envSchema,
  envTypes,
  envVar,
  envalid,
  envguard,
  joi,
  nestjsConfig,
  nextRuntimeEnv,
  nuxt,
  nuxtRuntimeConfig,
  otherEnvironments,
  prisma,
  reactNativeConfig,
  reactNativeDotenv,
  secureEnvCheck,
  serverlessConfig,
  strapi,
  sveltekit,
  t3Env,
  valibot,
  vite,
  yup,
  zod,
];
