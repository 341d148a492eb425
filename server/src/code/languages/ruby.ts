import spec from '../../../../grammars-queries/ruby/language.json';
import query from '../../../../grammars-queries/ruby/terms.scm';
import { folderOf, joinPath } from '../../text/path.ts';
import { RUBY_LIBRARIES } from '../libraries/ruby/all.ts';
import type { Language } from './language.ts';

const RELATIVE_REQUIRE = /\brequire_relative\W+([\w./-]+?)(?:\.rb)?['"]/g;

export const ruby: Language = {
  spec,
  query,
  semantics: {
    libraries: RUBY_LIBRARIES,
    implicitMembers: true,
    implicitReturn: true,
    callsBareNames: true,
    missingMemberHook: 'method_missing',
    hasStrictRead: true,
    classFieldsAreOptions: true,
    runsClassBodies: true,
    constructorNames: ['initialize'],
    libraryPath: (specifier) => specifier,
    resolveImport: () => undefined,
    // What a file requires becomes global, and Rails loads a constant from the file of its name.
    neighbours: (name, from, files) => [
      ...[...(files.textOf(from) ?? '').matchAll(RELATIVE_REQUIRE)].map(([, path]) =>
        joinPath(folderOf(from), `${path}.rb`),
      ),
      ...(/^[A-Z]/.test(name)
        ? files.filesNamed(`${name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase()}.rb`)
        : []),
    ],
  },
};
