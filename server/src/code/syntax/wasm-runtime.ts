// What `compiled-query.ts` and `matches.ts` use of web-tree-sitter beyond its public interface.
import type { Language as WasmGrammar, Query, Tree } from 'web-tree-sitter';

/** The build refuses any other, until those two files have been compared with its source. */
export const KNOWN_VERSION = '0.25.10';

/** The Emscripten module behind it. An allocation can replace the views of its memory. */
export interface WasmRuntime {
  HEAPU8: Uint8Array;
  HEAP32: Int32Array;
  currentQueryProgressCallback: (() => boolean) | null;
  _malloc(bytes: number): number;
  _free(address: number): void;
  /** The address of the buffer through which arguments and results pass. */
  _ts_init(): number;
  _ts_query_new(): number;
  _ts_query_matches_wasm(query: number, tree: number, ...limits: number[]): void;
  _ts_node_end_index_wasm(tree: number): number;
}

/** `Parser.init` fills it in. */
export const runtime = {} as WasmRuntime;

export const addressOf = (handle: Query | Tree | WasmGrammar): number => (handle as unknown as [number])[0];
