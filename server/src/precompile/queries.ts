// A step of the build: prints each language's compiled query. Its argument is web-tree-sitter's version.
import { LANGUAGES } from '../code/languages/all.ts';
import { saveQuery } from '../code/syntax/compiled-query.ts';
import { grammarOf, queryKeyOf, withGrammars } from '../code/syntax/grammar.ts';
import { KNOWN_VERSION } from '../code/syntax/wasm-runtime.ts';

if (process.argv[2] !== KNOWN_VERSION)
  throw new Error(`envls relies on the insides of web-tree-sitter ${KNOWN_VERSION}: see code/syntax/wasm-runtime.ts.`);

const compiled = LANGUAGES.map((language) =>
  withGrammars(() => [queryKeyOf(language), saveQuery(grammarOf(language).query)]),
);
void Promise.all(compiled).then((entries) => console.log(JSON.stringify(Object.fromEntries(entries))));
