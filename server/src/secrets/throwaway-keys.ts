// An application does not start without its own keys, so the committed settings for development and tests have some.
import type { Definition } from '../facts/definition.ts';
import { LARAVEL_KEY } from '../knowledge/laravel.ts';
import { MADE_UP_BY_RECIPES, SYMFONY_PACKAGES } from '../knowledge/symfony.ts';
import type { Index } from '../model/index.ts';
import { isDevelopmentEnvironment, isTestEnvironment } from '../sources/env-file-names.ts';
import { baseName } from '../text/path.ts';

/** Someone else issues these, so a test cannot make one up. */
const ISSUED = /TOKEN|(API|ACCESS|LICEN[CS]E|RECORD)_?KEY|(API|CLIENT|ACCESS)_SECRET/i;

/** Its value was made up for a throwaway installation, and protects nothing. */
export function isThrowawayKey(definition: Definition, index: Index): boolean {
  if (isSaltOfPassword(definition, index)) return true;
  return definition.isForTests ? !ISSUED.test(definition.name) : isDevelopmentKey(definition, index);
}

/** The salt of one password's hash is no secret. The password is judged by itself. */
function isSaltOfPassword({ name, file }: Definition, index: Index): boolean {
  const password = name.replace(/_SALT$/, '_PASSWORD');
  return password !== name && index.definitionsIn(file).some((other) => other.name === password);
}

/** A key that a framework's own tool made up, in a file for development alone. */
function isDevelopmentKey({ name, file, source, value = '' }: Definition, index: Index): boolean {
  const isLaravels = name === LARAVEL_KEY && value.startsWith('base64:');
  const isSymfonys =
    MADE_UP_BY_RECIPES.includes(name) && SYMFONY_PACKAGES.some((one) => index.dependenciesOf(file).has(one));
  // People copy a template to their servers, and keep the key that it has.
  if ((!isLaravels && !isSymfonys) || source === 'template' || index.envFile(file)?.local) return false;
  if (isDevelopmentEnvironment(file.replaceAll('/', '.').replace('devcontainer', 'dev'))) return true;
  // Symfony's `.env` holds defaults, and whoever overrides `APP_ENV=dev` for production overrides the keys with it.
  return (
    isSymfonys &&
    index.definitionsIn(file).some((key) => key.name === 'APP_ENV' && key.value === 'dev' && !key.commentedOut)
  );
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
