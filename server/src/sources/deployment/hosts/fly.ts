// https://fly.io/docs/reference/configuration/
import { entriesOf, nodeAt, textAt } from '../yaml-tree.ts';
import type { HostFormat } from './host-file.ts';

export const fly: HostFormat = {
  source: 'fly',
  tablesIn(root) {
    const dockerfile = textAt(root, 'build', 'dockerfile');
    const program = {
      image: textAt(root, 'build', 'image'),
      paths: dockerfile?.startsWith('../') ? ['.', `${dockerfile}/..`] : ['.'],
    };
    return [
      { ...program, variables: entriesOf(nodeAt(root, 'env')) },
      { ...program, variables: entriesOf(nodeAt(root, 'build', 'args')), isForBuild: true },
    ];
  },
};
