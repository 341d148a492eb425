// https://render.com/docs/blueprint-spec
import { nodeAt, nodesUnder, oneOrMany, scalarAt, textAt } from '../yaml-tree.ts';
import type { HostFormat } from './host-file.ts';

export const render: HostFormat = {
  source: 'render',
  // Services and groups stand at the top, or inside a project's environments.
  tablesIn: (root) =>
    nodesUnder(root)
      .filter((owner) => nodeAt(owner, 'envVars'))
      .map((owner) => ({
        name: scalarAt(owner, 'name'),
        paths: [textAt(owner, 'rootDir') ?? '.'],
        image: textAt(owner, 'image', 'url'),
        variables: oneOrMany(nodeAt(owner, 'envVars')).flatMap((item) => {
          const key = scalarAt(item, 'key');
          return key ? { key, value: nodeAt(item, 'value') } : [];
        }),
      })),
};
