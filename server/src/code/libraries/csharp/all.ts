import type { Semantics } from '../../languages/language.ts';
import type { Library } from '../library.ts';
import { aspireMethod, aspire } from './aspire.ts';
import { configuration, configurationMember, configurationMethod } from './configuration.ts';
import { dotenvCore } from './dotenv-core.ts';
import { dotenvNet, dotNetEnv, dotNetEnvMethod } from './dotenv.ts';
import { extensionMethod, standardMember, standardMethod } from './members.ts';
import { reflectionMethod } from './reflection.ts';
import { sharedHelpers } from './shared-members.ts';
import { standardLibrary } from './standard-library.ts';

export const CSHARP_LIBRARIES: Library[] = [
  standardLibrary,
  configuration,
  dotNetEnv,
  dotenvCore,
  dotenvNet,
  aspire,
  sharedHelpers,
];

/** Most of .NET's set-up is done by extension methods, which no import names, on values of types that envls cannot see. */
export const methodOfAny: Semantics['methodOfAny'] = (receiver, method, call, frame) =>
  configurationMethod(receiver, method, call, frame) ??
  dotNetEnvMethod(method, call, frame) ??
  aspireMethod(receiver, method, call, frame) ??
  reflectionMethod(receiver, method, call, frame) ??
  standardMethod(receiver, method, call, frame) ??
  extensionMethod(receiver, method, call, frame);

export const memberOfAny: Semantics['memberOfAny'] = (holder, name, span, frame) =>
  configurationMember(holder, name, span, frame) ?? standardMember(holder, name, span);
