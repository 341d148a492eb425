// https://vercel.com/docs/project-configuration
import { entriesOf, nodeAt } from '../yaml-tree.ts';
import type { HostFormat } from './host-file.ts';

export const vercel: HostFormat = {
  source: 'vercel',
  // `@name` refers to a stored secret.
  isLiteral: ({ text }) => !/^[@$]/.test(text),
  tablesIn: (root) => [
    { variables: entriesOf(nodeAt(root, 'env')) },
    { variables: entriesOf(nodeAt(root, 'build', 'env')), isForBuild: true },
  ],
};
