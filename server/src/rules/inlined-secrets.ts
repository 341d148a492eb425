// Secrets that a bundler's configuration writes into the browser's code.
import type { Problem } from '../facts/finding.ts';
import { browserPrefixOf } from '../knowledge/browser-prefixes.ts';
import type { Index } from '../model/index.ts';
import { findSecrets, WEB_TOKEN } from '../secrets/detect.ts';
import { isAllowedSecret, isMarkedSecret } from '../secrets/marks.ts';
import { isNeverPublic } from '../secrets/names.ts';
import { problemAt } from './value-problems.ts';

export function inlinedSecretsIn(file: string, index: Index): Problem[] {
  const bundling = index.bundlingsOf(file).find(({ configFiles }) => configFiles.includes(file));
  const option = bundling?.bundler.inlines;
  if (!option) return [];
  return index.inlinedIn(file, option).flatMap(({ range, replaced, names }): Problem[] => {
    if (names === 'all') {
      const message = `"${option}" copies the whole environment into the browser's code, secrets too. List only the variables that the page needs`;
      return [{ file, range, name: '', message }];
    }
    const name = names.find((one) => isSecretIn(one, file, index));
    // A replacement that no code asks for stays out of the bundle.
    const user = name && index.browserFileWith(replaced, bundling.folder);
    if (!user) return [];
    return [
      problemAt(
        { file, range, name },
        `is a secret, but "${option}" sends it to the browser, for ${user}. Use it on the server`,
      ),
    ];
  });
}

/** A name under a browser's prefix is reported where it is set. */
function isSecretIn(name: string, file: string, index: Index): boolean {
  if (isAllowedSecret(name, index) || browserPrefixOf(name, index.dependenciesOf(file))) return false;
  const holdsOne = ({ value = '' }): boolean => findSecrets(value).some(({ description }) => description !== WEB_TOKEN);
  return isNeverPublic(name) || isMarkedSecret(name, index) || index.variable(name, file).definitions.some(holdsOne);
}
