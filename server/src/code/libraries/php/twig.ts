// Twig has no way to the environment of its own. Craft CMS gives it `getenv()`, and other applications an `env()`.
import { emptyCodeFacts } from '../../../facts/code-facts.ts';
import type { Read } from '../../../facts/read.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import type { Library } from '../library.ts';

/** Comments and verbatim blocks are matched only to be passed over. */
const TAG = /\{#[^]*?(?:#\}|$)|\{%-?\s*verbatim[^]*?(?:endverbatim|$)|(\{[{%][^]*?(?:[}%]\}|$))/g;
const CALL = /(?<![\w.])(?:get)?env\(\s*['"](\w+)['"]\s*[,)]/dg;

/** What a view reads is optional. */
function readsIn(file: string, written: string): Read[] {
  if (!written.includes('env(')) return [];
  const source = sourceTextOf(file, written);
  return [...source.text.matchAll(TAG)].flatMap(({ 1: code = '', index }) =>
    [...code.matchAll(CALL)].map(({ 1: name = '', indices }): Read => {
      const start = index + indices![1]![0];
      return { ...placeOf(source, { start, end: start + name.length }), name, via: 'twig', requirement: 'optional' };
    }),
  );
}

export const twig: Library = {
  modules: [],
  settingsFiles: {
    matches: (file) => file.endsWith('.twig'),
    factsOf: (file, files) => ({ ...emptyCodeFacts(), reads: readsIn(file, files.textOf(file) ?? '') }),
    readsIn,
  },
};
