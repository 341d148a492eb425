// https://docs.netlify.com/build/configure-builds/file-based-configuration/
import { entriesOf, nodeAt } from '../yaml-tree.ts';
import { namesIn, type HostFormat } from './host-file.ts';

export const netlify: HostFormat = {
  source: 'netlify',
  tablesIn: (root) => [
    ...[{ key: undefined, value: nodeAt(root, 'build') }, ...entriesOf(nodeAt(root, 'context'))].map(
      ({ key, value }) => ({
        environment: key,
        variables: entriesOf(nodeAt(value, 'environment')),
        isForBuild: true,
      }),
    ),
    // The "Deploy to Netlify" form asks for these, and each value is its question.
    { variables: namesIn(nodeAt(root, 'template', 'environment')) },
  ],
};
