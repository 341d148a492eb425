import { dotenvJava } from '../java/dotenv-java.ts';
import { standardLibrary as javaLibrary } from '../java/standard-library.ts';
import type { Library } from '../library.ts';
import { dotenvKotlin } from './dotenv-kotlin.ts';
import { gradle } from './gradle.ts';
import { ktor } from './ktor.ts';
import { standardLibrary } from './standard-library.ts';

export const KOTLIN_LIBRARIES: Library[] = [standardLibrary, dotenvKotlin, ktor];

export const GRADLE_LIBRARIES: Library[] = [gradle, javaLibrary, standardLibrary, dotenvJava, dotenvKotlin];
