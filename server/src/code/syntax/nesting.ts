import type { Node } from 'web-tree-sitter';
import { LIMITS } from '../../limits.ts';

/** Higher than the limit on terms, since not every node that a query names becomes one. */
const DEEPEST_TREE = 3 * LIMITS.codeDepth;
const DEPTH_CHANGES = new Map([...'([{)]}'].map((bracket, at) => [bracket, at < 3 ? 1 : -1]));

/** A query's time grows with the square of the depth, so this looks first, down the path of the largest nodes. */
export function isFarTooDeep(root: Node, query: string): boolean {
  let depth = 0;
  for (let node = root; depth + node.descendantCount > DEEPEST_TREE && node.childCount > 0;) {
    // A long union of types is deep in the tree, and costs a query that does not name it little.
    if (query.includes(`(${node.type}`)) depth += 1;
    const children = node.children as Node[];
    if (depth > DEEPEST_TREE || (node.isError && unclosedAmong(children) > LIMITS.codeDepth)) return true;
    const sizes = children.map(({ descendantCount }) => descendantCount);
    node = children[sizes.reduce((largest, size, at) => (size > sizes[largest]! ? at : largest), 0)]!;
  }
  return false;
}

/** Brackets that never close lie side by side in one error. */
function unclosedAmong(nodes: Node[]): number {
  return nodes.reduce((open, { type }) => open + (DEPTH_CHANGES.get(type) ?? 0), 0);
}
