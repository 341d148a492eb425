declare module '*.scm' {
  const source: string;
  export default source;
}

/** Defined by the bundler; absent when tests run the sources. */
declare const BUNDLED: true | undefined;
/** Likewise: each language's query, by the language's first extension. */
declare const COMPILED_QUERIES: Record<string, import('./code/syntax/compiled-query.ts').CompiledQuery> | undefined;
