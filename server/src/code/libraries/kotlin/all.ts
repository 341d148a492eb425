import { dotenvJava } from '../java/dotenv-java.ts';
import { standardLibrary as javaLibrary } from '../java/standard-library.ts';
import type { Library } from '../library.ts';
import { beanDsl } from './bean-dsl.ts';
import { dotenvKotlin } from './dotenv-kotlin.ts';
import { gradle } from './gradle.ts';
import { hoplite } from './hoplite.ts';
import { kordExtensions } from './kord-extensions.ts';
import { ktor } from './ktor.ts';
import { standardLibrary } from './standard-library.ts';
import { http4k, konfig } from './typed-keys.ts';

export const KOTLIN_LIBRARIES: Library[] = [
  standardLibrary,
  dotenvKotlin,
  ktor,
  beanDsl,
  hoplite,
  konfig,
  http4k,
  kordExtensions,
];

export const GRADLE_LIBRARIES: Library[] = [gradle, javaLibrary, standardLibrary, dotenvJava, dotenvKotlin];
