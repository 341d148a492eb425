// https://devcenter.heroku.com/articles/app-json-schema
import { entriesOf, nodeAt, textAt } from '../yaml-tree.ts';
import type { HostFormat } from './host-file.ts';

export const heroku: HostFormat = {
  source: 'heroku',
  tablesIn: (root) =>
    [{ key: undefined, value: root }, ...entriesOf(nodeAt(root, 'environments'))].map(
      ({ key: environment, value: owner }) => ({
        environment,
        isForTests: environment?.text === 'test',
        // The long form's `value` only fills in a form, where whoever deploys may change it.
        variables: entriesOf(nodeAt(owner, 'env')).map(({ key, value }) => ({
          key,
          value,
          description: textAt(value, 'description'),
        })),
      }),
    ),
};
