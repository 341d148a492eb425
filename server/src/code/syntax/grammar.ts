import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import type * as TreeSitter from 'web-tree-sitter';
import { baseName } from '../../text/path.ts';
import { messageOf } from '../../user-error.ts';
import type { Language } from '../languages/language.ts';
import type { Capture } from './lowering.ts';
import { KINDS, LISTED_PARTS, SINGLE_PARTS } from './term.ts';

export interface Grammar {
  parser: TreeSitter.Parser;
  query: TreeSitter.Query;
  /** By their names in the query. */
  captures: ReadonlyMap<string, Capture>;
}

let starting: Promise<typeof TreeSitter> | undefined;
let linking: Promise<unknown> = Promise.resolve();
const loading = new Map<Language, Promise<void>>();
const loaded = new Map<Language, Grammar | Error>();

function wasmPath(specifier: string): string {
  if (typeof BUNDLED === 'undefined') return createRequire(import.meta.url).resolve(specifier);
  return fileURLToPath(new URL(`grammars/${baseName(specifier)}`, import.meta.url));
}

async function startRuntime(): Promise<typeof TreeSitter> {
  // The optimizing compiler spends seconds on the grammars' huge functions, and delays the exit, for no gain.
  setFlagsFromString('--liftoff-only');
  const treeSitter = await import('web-tree-sitter');
  await treeSitter.Parser.init({ locateFile: () => wasmPath('web-tree-sitter/tree-sitter.wasm') });
  return treeSitter;
}

function captureOf(name: string): Capture {
  if (name.startsWith('_')) return undefined;
  const [first, second] = name.split('.');
  const kind = KINDS.find((known) => known === first);
  const part = [...SINGLE_PARTS, ...LISTED_PARTS].find((known) => known === second);
  if (!kind || (second && !part)) throw new Error(`A query has the unknown capture @${name}`);
  return part ? { kind: undefined, part } : { kind, part: undefined };
}

async function load(language: Language): Promise<void> {
  const { Language, Parser, Query } = await (starting ??= startRuntime());
  // Grammars are linked through one table of symbols, and two at once find each other's unresolved.
  const linked = linking.then(() => Language.load(wasmPath(language.spec.grammar)));
  linking = linked.catch(() => {});
  const grammar = await linked;
  const query = new Query(grammar, language.query);
  const captures = new Map(query.captureNames.map((name) => [name, captureOf(name)]));
  if (language.embeds) await loadGrammar(language.embeds);
  loaded.set(language, { parser: new Parser().setLanguage(grammar), query, captures });
}

export function loadGrammar(language: Language): Promise<void> {
  if (!loading.has(language))
    loading.set(
      language,
      load(language).catch(
        (cause) => void loaded.set(language, new Error(`its grammar did not load: ${messageOf(cause)}`)),
      ),
    );
  return loading.get(language)!;
}

/** An analysis cannot wait for a grammar, so it stops, and starts again once that is loaded. */
export class GrammarNeeded extends Error {
  constructor(readonly language: Language) {
    super();
  }
}

/** Throws `GrammarNeeded` until `loadGrammar` has ended, and the cause where that failed. */
export function grammarOf(language: Language): Grammar {
  const grammar = loaded.get(language) ?? new GrammarNeeded(language);
  if (grammar instanceof Error) throw grammar;
  return grammar;
}

export async function withGrammars<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GrammarNeeded)) throw error;
    await loadGrammar(error.language);
    return withGrammars(work);
  }
}
