// Compiling a query takes longer than checking a small project, so the build does it. tree-sitter cannot save the result,
// and this copies its `struct TSQuery` out of and into WebAssembly's memory. The layout is that of lib/query.c.
import type { Language as WasmGrammar, Query } from 'web-tree-sitter';

/** The build refuses any other version, until the layout has been compared with its source. */
export const LAYOUT_VERSION = '0.25.10';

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

/** The Emscripten module behind web-tree-sitter. An allocation can replace its views. */
export interface WasmRuntime {
  HEAPU8: Uint8Array;
  HEAP_DATA_VIEW: DataView;
  _malloc(bytes: number): number;
  _ts_query_new(): number;
}

const addressOf = (handle: Query | WasmGrammar): number => (handle as unknown as [number])[0];

export function saveQuery(query: Query, runtime: WasmRuntime): CompiledQuery {
  const memory = runtime.HEAP_DATA_VIEW;
  const itemsAt = (array: number, shape: Shape): Items => {
    const [start, count] = [memory.getUint32(array, true), memory.getUint32(array + 4, true)];
    if (typeof shape !== 'number')
      return Array.from({ length: count }, (_, at) => itemsAt(start + at * ARRAY_BYTES, shape[0]));
    return Buffer.from(runtime.HEAPU8.subarray(start, start + count * shape)).toString('base64');
  };
  return {
    arrays: ARRAYS.map((shape, at) => itemsAt(addressOf(query) + at * ARRAY_BYTES, shape)),
    wildcardCount: memory.getUint16(addressOf(query) + WILDCARD_COUNT_AT, true),
  };
}

/** `construct` makes a `Query` of any source, and gets the saved one in its place. */
export function restoreQuery(
  { arrays, wildcardCount }: CompiledQuery,
  grammar: WasmGrammar,
  runtime: WasmRuntime,
  construct: () => Query,
): Query {
  const put = (address: number, ...words: number[]): void =>
    words.forEach((word, at) => runtime.HEAP_DATA_VIEW.setUint32(address + 4 * at, word, true));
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
