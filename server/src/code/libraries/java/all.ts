import { awsCdk } from '../infrastructure.ts';
import type { Library } from '../library.ts';
import { dotenvJava } from './dotenv-java.ts';
import { micronaut } from './micronaut.ts';
import { quarkus } from './quarkus.ts';
import { spring } from './spring.ts';
import { standardLibrary } from './standard-library.ts';

export const JAVA_LIBRARIES: Library[] = [standardLibrary, spring, quarkus, micronaut, dotenvJava, awsCdk('awscdk')];
