import type { Library } from '../library.ts';
import { core } from './core.ts';
import { envFunction } from './env-function.ts';
import { injectedEnvironment } from './injected-environment.ts';
import { laravel } from './laravel.ts';
import { phpdotenv } from './phpdotenv.ts';
import { symfony } from './symfony.ts';
import { twig } from './twig.ts';

export const PHP_LIBRARIES: Library[] = [core, symfony, envFunction, phpdotenv, laravel, injectedEnvironment, twig];
