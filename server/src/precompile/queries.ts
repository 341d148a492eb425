// A step of the build: prints each language's compiled query. Its argument is web-tree-sitter's version.
import { LANGUAGES } from '../code/languages/all.ts';
import { LAYOUT_VERSION, saveQuery } from '../code/syntax/compiled-query.ts';
import { grammarOf, queryKeyOf, wasmRuntime, withGrammars } from '../code/syntax/grammar.ts';

if (process.argv[2] !== LAYOUT_VERSION)
  throw new Error(`compiled-query.ts is for web-tree-sitter ${LAYOUT_VERSION}. Compare it with lib/query.c.`);

const compiled = LANGUAGES.map((language) =>
  withGrammars(() => [queryKeyOf(language), saveQuery(grammarOf(language).query, wasmRuntime)]),
);
void Promise.all(compiled).then((entries) => console.log(JSON.stringify(Object.fromEntries(entries))));
