// An application does not start without its own keys, so the committed settings for development and tests have some.
import type { Definition } from '../facts/definition.ts';
import { isOwnKey } from '../knowledge/own-keys.ts';
import { SYMFONY_PACKAGES } from '../knowledge/symfony.ts';
import type { Index } from '../model/index.ts';
import { isDevelopmentEnvironment, isTestEnvironment } from '../sources/env-file-names.ts';
import { baseName } from '../text/path.ts';

/** Someone else issues these, so a test cannot make one up. */
const ISSUED = /TOKEN|(API|ACCESS|LICEN[CS]E|RECORD)_?KEY|(API|CLIENT|ACCESS)_SECRET/i;

const SAYS_MADE_UP =
  /\b(dummy|fake) (key|secret|password|value)|\bnot an? (real|actual|production) (key|secret|password)/i;

/** Its value was made up for a throwaway installation, and protects nothing. */
export function isThrowawayKey(definition: Definition, index: Index): boolean {
  if (isSaltOfPassword(definition, index) || SAYS_MADE_UP.test(definition.comment ?? '')) return true;
  return definition.isForTests ? !ISSUED.test(definition.name) : isDevelopmentKey(definition, index);
}

/** The salt of one password's hash is no secret. The password is judged by itself. */
function isSaltOfPassword({ name, file }: Definition, index: Index): boolean {
  const password = name.replace(/_SALT$/, '_PASSWORD');
  return password !== name && index.definitionsIn(file).some((other) => other.name === password);
}

/** The application's own key, in settings for development or tests alone. */
function isDevelopmentKey({ name, file, source }: Definition, index: Index): boolean {
  // People copy a template to their servers, with the key that it has.
  if (source === 'template' || index.envFile(file)?.local) return false;
  const path = file.replaceAll('/', '.').replace('devcontainer', 'dev').replace('circleci', 'ci');
  if (!isOwnKey(name)) return false;

  const chosen = index
    .definitionsIn(file)
    .flatMap((one) => (/^(APP|NODE|RAILS)_ENV$/.test(one.name) && !one.commentedOut ? (one.value ?? []) : []));
  if (chosen.length > 0 && chosen.every(isTestEnvironment)) return true;
  if (source === 'compose') {
    // A file for self-hosting may say `APP_ENV=local` too, but it builds nothing to mount the source in.
    const mountsSource = index.deploymentFacts(file)?.services.some(({ build, mounts }) => build && mounts.length > 0);
    return (
      isDevelopmentEnvironment(path) ||
      isTestEnvironment(path) ||
      (mountsSource === true && chosen.some((one) => /^(dev|local)$/.test(one)))
    );
  }
  if (source !== 'env-file') return false;
  // Symfony's `.env` holds defaults, and whoever overrides `APP_ENV=dev` for production overrides the keys with it.
  const isSymfonys = SYMFONY_PACKAGES.some((one) => index.dependenciesOf(file).has(one));
  if (isSymfonys && chosen.includes('dev')) return true;
  return isDevelopmentEnvironment(path) && (isSymfonys || chosen.length > 0);
}

/** Keycloak imports such a file when its container starts. */
const REALM_EXPORT = /realm[^/]*\.json$/i;

/** Such as `docker-compose.e2e.yml`. */
export function isComposeFileForTests(file: string, index: Index): boolean {
  const services = index.deploymentFacts(file)?.services ?? [];
  return services.some(({ platform }) => platform === 'compose') && isTestEnvironment(baseName(file));
}

/** Whether a CI job's service container is given this value, or a realm for Keycloak has it. */
export function isForThrowawayServer(value: string, file: string, index: Index): boolean {
  return [file, ...index.filesMentioning(value, file)].some(
    (other) =>
      REALM_EXPORT.test(other) || index.deploymentFacts(other)?.forStockImages?.some((one) => one.value === value),
  );
}
