// Compiling a query takes longer than checking a small project, so the build does it. tree-sitter cannot save the result,
// and this copies its `struct TSQuery` out of and into WebAssembly's memory. The layout is that of lib/query.c.
import type { Language as WasmGrammar, Query } from 'web-tree-sitter';
import { addressOf, runtime } from './wasm-runtime.ts';

/** A struct starts with these arrays. A number is an item's size in bytes, and a list is an array of arrays. */
type Shape = number | [Shape];
const ARRAYS: Shape[] = [1, 8, 1, 8, [1], 20, 6, 8, 28, 8, 2, 1, 2];
/** A pointer, a size and a capacity. */
const ARRAY_BYTES = 12;
const GRAMMAR_AT = ARRAYS.length * ARRAY_BYTES;
const WILDCARD_COUNT_AT = GRAMMAR_AT + 4;
const QUERY_BYTES = WILDCARD_COUNT_AT + 4;

/** Bytes are in base64. */
type Items = string | Items[];
export interface CompiledQuery {
  arrays: Items[];
  wildcardCount: number;
}

export function saveQuery(query: Query): CompiledQuery {
  const wordAt = (address: number): number => runtime.HEAP32[address / 4]!;
  const itemsAt = (array: number, shape: Shape): Items => {
    const [start, count] = [wordAt(array), wordAt(array + 4)];
    if (typeof shape !== 'number')
      return Array.from({ length: count }, (_, at) => itemsAt(start + at * ARRAY_BYTES, shape[0]));
    return Buffer.from(runtime.HEAPU8.subarray(start, start + count * shape)).toString('base64');
  };
  return {
    arrays: ARRAYS.map((shape, at) => itemsAt(addressOf(query) + at * ARRAY_BYTES, shape)),
    wildcardCount: wordAt(addressOf(query) + WILDCARD_COUNT_AT) & 0xffff,
  };
}

/** `construct` makes a `Query` of any source, and gets the saved one in its place. */
export function restoreQuery(
  { arrays, wildcardCount }: CompiledQuery,
  grammar: WasmGrammar,
  construct: () => Query,
): Query {
  const put = (address: number, ...words: number[]): void => runtime.HEAP32.set(words, address / 4);
  const fill = (array: number, shape: Shape, items: Items): void => {
    if (typeof shape === 'number') {
      const bytes = Buffer.from(items as string, 'base64');
      const start = runtime._malloc(bytes.length);
      runtime.HEAPU8.set(bytes, start);
      put(array, start, bytes.length / shape, bytes.length / shape);
    } else {
      const start = runtime._malloc(items.length * ARRAY_BYTES);
      (items as Items[]).forEach((inner, at) => fill(start + at * ARRAY_BYTES, shape[0], inner));
      put(array, start, items.length, items.length);
    }
  };
  const address = runtime._malloc(QUERY_BYTES);
  ARRAYS.forEach((shape, at) => fill(address + at * ARRAY_BYTES, shape, arrays[at]!));
  put(address + GRAMMAR_AT, addressOf(grammar), wildcardCount);

  const compile = runtime._ts_query_new;
  runtime._ts_query_new = () => address;
  try {
    return construct();
  } finally {
    runtime._ts_query_new = compile;
  }
}
