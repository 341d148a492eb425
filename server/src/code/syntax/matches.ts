// `Query.matches` makes several objects for each capture, which costs as much as the query. This gives the same matches
// as plain numbers. The calls and the layout are those of web-tree-sitter's lib/tree-sitter.c.
import type { Node, Query } from 'web-tree-sitter';
import { addressOf, runtime } from './wasm-runtime.ts';

/** `id` is the node's, and `index` is into the query's `captureNames`. */
export interface Captured {
  index: number;
  id: number;
  start: number;
  end: number;
}

type TextPredicate = (captures: { name: string; node: { text: string } }[]) => boolean;

/** Its id, offset, row, column and alias. */
const NODE_WORDS = 5;
const NO_LIMIT = 0xffffffff;

/** `source` is the text of the node's tree. Once `isLate` is true the query stops, with the matches that it has. */
export function forEachMatch(
  query: Query,
  node: Node,
  source: string,
  isLate: () => boolean,
  visit: (pattern: number, captures: Captured[]) => void,
): void {
  const [tree, transfer] = [addressOf(node.tree), runtime._ts_init() / 4];
  const { row, column } = node.startPosition;
  runtime.HEAP32.set([node.id, node.startIndex, row, column, (node as unknown as [number])[0]], transfer);
  runtime.currentQueryProgressCallback = isLate;
  runtime._ts_query_matches_wasm(addressOf(query), tree, 0, 0, 0, 0, 0, 0, NO_LIMIT, NO_LIMIT, 0);
  runtime.currentQueryProgressCallback = null;

  const memory = runtime.HEAP32;
  const [count, results] = [memory[transfer]!, memory[transfer + 1]! >>> 0];
  const { textPredicates } = query as unknown as { textPredicates: TextPredicate[][] };
  for (let match = 0, at = results / 4; match < count; match += 1) {
    const pattern = memory[at++]!;
    const captures: Captured[] = [];
    for (let left = memory[at++]!; left > 0; left -= 1, at += NODE_WORDS) {
      const index = memory[at++]!;
      for (let word = 0; word < NODE_WORDS; word += 1) memory[transfer + word] = memory[at + word]!;
      captures.push({ index, id: memory[at]!, start: memory[at + 1]!, end: runtime._ts_node_end_index_wasm(tree) });
    }
    const predicates = textPredicates[pattern]!;
    if (predicates.length === 0 || holdAll(predicates, captures, query, source)) visit(pattern, captures);
  }
  runtime._free(results);
}

function holdAll(predicates: TextPredicate[], captures: Captured[], query: Query, source: string): boolean {
  const texts = captures.map(({ index, start, end }) => ({
    name: query.captureNames[index]!,
    node: { text: source.slice(start, end) },
  }));
  return predicates.every((holds) => holds(texts));
}
