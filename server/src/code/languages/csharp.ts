import spec from '../../../../grammars-queries/csharp/language.json';
import query from '../../../../grammars-queries/csharp/terms.scm';
import { CSHARP_LIBRARIES, memberOfAny, methodOfAny } from '../libraries/csharp/all.ts';
import { declarationsIn, filesDeclaring, isNamespace } from '../libraries/csharp/declarations.ts';
import { keyValuePair } from '../libraries/csharp/members.ts';
import { maySeeMembersOf, memberFromElsewhere } from '../libraries/csharp/shared-members.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import type { ImportTarget, Language } from './language.ts';

function resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined {
  const names = specifier.split('.');
  for (let at = 1; at < names.length; at += 1) {
    const namespace = names.slice(0, at).join('.');
    // A path may leave out the namespaces that the code itself lies in.
    const file = filesDeclaring(names[at]!, from, files).find((one) =>
      declarationsIn(one, files).namespaces.some((its) => `.${its}`.endsWith(`.${namespace}`)),
    );
    if (file) return { files: [file], path: names.slice(at) };
  }
  // A namespace has no file; its types are looked up as its members.
  return isNamespace(specifier, files) ? { files: [] } : undefined;
}

const IS_CONSTANT = /\bis( +not)?(?= +(?:null|true|false|"\w*")(?!\w|\s+(?:or|and)\b))/g;

/** The grammar reads `a is null || b` as `a is (null || b)`, so it is given `a == null || b`, which is as long. */
export function withPlainComparisons(text: string): string {
  return text.replace(IS_CONSTANT, (words, not?: string) => (not ? '!=' : '==').padEnd(words.length));
}

export const csharp: Language = {
  spec,
  query,
  split: (text) => [{ start: 0, end: text.length, text: withPlainComparisons(text) }],
  semantics: {
    libraries: CSHARP_LIBRARIES,
    implicitMembers: true,
    pathsStartAnywhere: true,
    superName: 'base',
    methodOfAny,
    memberOfAny,
    entryOf: keyValuePair,
    libraryPath: (specifier) => specifier.replace(/^global::/, ''),
    submodule: (specifier, name) => `${specifier}.${name}`,
    resolveImport,
    neighbours: filesDeclaring,
    // The variables and functions among a file's top-level statements are its own.
    mayUse: ({ word, file }, _user, text, { files }) =>
      declarationsIn(file, files).names.includes(word) || maySeeMembersOf(file, word, text, files),
    memberFromElsewhere,
  },
};
