declare module '*.scm' {
  const source: string;
  export default source;
}

/** Defined by the bundler; absent when tests run the sources. */
declare const BUNDLED: true | undefined;
