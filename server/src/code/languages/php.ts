import spec from '../../../../grammars-queries/php/language.json';
import query from '../../../../grammars-queries/php/terms.scm';
import { PHP_LIBRARIES } from '../libraries/php/all.ts';
import { libraryPath } from '../libraries/php/paths.ts';
import type { Language } from './language.ts';
import { mayUse, neighbours, partsOf, resolveImport } from './php-names.ts';

export const php: Language = {
  spec,
  query,
  // What a file returns is what `require` gives.
  rewrite: (statements) =>
    statements.map((term) => (term.kind === 'return' && term.value ? { ...term, kind: 'export' } : term)),
  semantics: {
    libraries: PHP_LIBRARIES,
    keepsImportsToItself: true,
    libraryPath: (specifier) => libraryPath(partsOf(specifier).join('\\')),
    libraryLike: (specifier) => (/\w(\\|::)env$/.test(specifier) ? 'env' : undefined),
    importedName: (specifier) => ({ name: partsOf(specifier).at(-1) ?? '', specifier }),
    submodule: (specifier, name) => `${specifier}\\${name}`,
    pathsStartAnywhere: true,
    resolveImport,
    neighbours,
    mayUse,
    variableSigil: '$',
    selfName: 'static',
    superName: 'parent',
    constructorNames: ['__construct'],
    missingMemberHook: '__get',
    fieldsShareMethodNames: true,
    operators: { '.': '+', '.=': '+=', '?:': '||', '? :': '||', '<>': '!=', OR: 'or', AND: 'and' },
  },
};
