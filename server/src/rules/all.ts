import { brokenReference } from './broken-reference.ts';
import { caseCollision } from './case-collision.ts';
import { corsWildcard } from './cors-wildcard.ts';
import { debugInProduction } from './debug-in-production.ts';
import { deprecated } from './deprecated.ts';
import { duplicate } from './duplicate.ts';
import { dynamic } from './dynamic.ts';
import { empty } from './empty.ts';
import { encoding } from './encoding.ts';
import { envNotIgnored } from './env-not-ignored.ts';
import { envOutsideConfig } from './env-outside-config.ts';
import { exposedSecret } from './exposed-secret.ts';
import { forbiddenKey } from './forbidden-key.ts';
import { insecureUrl } from './insecure-url.ts';
import { invalidValue } from './invalid-value.ts';
import { leakedSecret } from './leaked-secret.ts';
import { loaderMismatch } from './loader-mismatch.ts';
import { localhostInContainer } from './localhost-in-container.ts';
import { missingOptional } from './missing-optional.ts';
import { missing } from './missing.ts';
import { misspelt } from './misspelt.ts';
import { naming } from './naming.ts';
import { notAtBuild } from './not-at-build.ts';
import { notDeployed } from './not-deployed.ts';
import { notInBrowser } from './not-in-browser.ts';
import { notInExample } from './not-in-example.ts';
import { notPassed } from './not-passed.ts';
import { outOfSync } from './out-of-sync.ts';
import { partial } from './partial.ts';
import { placeholder } from './placeholder.ts';
import { readBeforeLoad } from './read-before-load.ts';
import { reservedPrefix } from './reserved-prefix.ts';
import type { Rule } from './rule.ts';
import { shadowed } from './shadowed.ts';
import { style } from './style.ts';
import { syntax } from './syntax.ts';
import { truthyString } from './truthy-string.ts';
import { typeDrift } from './type-drift.ts';
import { undocumented } from './undocumented.ts';
import { unresolvedReference } from './unresolved-reference.ts';
import { unused } from './unused.ts';
import { weakSecret } from './weak-secret.ts';
import { wrongInterpolation } from './wrong-interpolation.ts';

/** In the order of the rule reference. */
export const RULES: readonly Rule[] = [
  missing,
  missingOptional,
  misspelt,
  unused,
  dynamic,
  partial,
  outOfSync,
  notInExample,
  notDeployed,
  notPassed,
  notAtBuild,
  localhostInContainer,
  brokenReference,
  unresolvedReference,
  wrongInterpolation,
  loaderMismatch,
  readBeforeLoad,
  shadowed,
  forbiddenKey,
  encoding,
  syntax,
  duplicate,
  caseCollision,
  naming,
  style,
  empty,
  placeholder,
  invalidValue,
  truthyString,
  typeDrift,
  deprecated,
  weakSecret,
  leakedSecret,
  envNotIgnored,
  exposedSecret,
  notInBrowser,
  envOutsideConfig,
  debugInProduction,
  corsWildcard,
  insecureUrl,
  undocumented,
  reservedPrefix,
];
