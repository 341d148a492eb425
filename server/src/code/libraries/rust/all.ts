import type { Library } from '../library.ts';
import { clap } from './clap.ts';
import { configRs } from './config-rs.ts';
import { dotenvy } from './dotenvy.ts';
import { envconfig } from './envconfig.ts';
import { envy } from './envy.ts';
import { figment } from './figment.ts';
import { macros } from './macros.ts';
import { standardLibrary } from './standard-library.ts';

export const RUST_LIBRARIES: Library[] = [standardLibrary, dotenvy, clap, envy, envconfig, configRs, figment, macros];
