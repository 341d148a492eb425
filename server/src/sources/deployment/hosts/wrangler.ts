// https://developers.cloudflare.com/workers/wrangler/configuration/
import { entriesOf, nodeAt, textAt, valuesUnder } from '../yaml-tree.ts';
import type { HostFormat } from './host-file.ts';

export const wrangler: HostFormat = {
  source: 'wrangler',
  // A Worker gets a number or a boolean as such, and not as text.
  isLiteral: ({ isTyped }) => !isTyped,
  tablesIn: (root) =>
    [{ key: undefined, value: root }, ...entriesOf(nodeAt(root, 'env'))].map(({ key: environment, value }) => {
      const secrets = valuesUnder(nodeAt(value, 'secrets', 'required')).map((key) => ({ key, value: undefined }));
      const main = textAt(value, 'main') ?? textAt(root, 'main');
      return {
        environment,
        paths: main?.startsWith('../') ? ['.', `${main}/..`] : ['.'],
        variables: [...entriesOf(nodeAt(value, 'vars')), ...secrets],
      };
    }),
};
