import type { CodeFacts } from '../../facts/code-facts.ts';
import type { Library } from '../libraries/library.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';

/** A `language.json` under grammars-queries/. */
export interface LanguageSpec {
  /** The `.wasm` file, by its package. */
  grammar: string;
  extensions: string[];
  fileNames?: string[];
  /** A pattern for the paths of files whose extension does not tell. */
  paths?: string;
  /** A pattern for the first line of a script with no extension. */
  firstLine?: string;
  /** A file is parsed where it holds every phrase of one of these. Its libraries add theirs. */
  triggers: string[][];

  /** Patterns for paths. */
  testFiles: string[];
}

/** A range of a file that is parsed by itself, between `before` and `after`. */
export interface Fragment {
  start: number;
  end: number;
  /** In place of the range's own text, and as long as it. */
  text?: string;
  before?: string;
  after?: string;
  language?: Language;
}

/** An exported name through which another file can reach the environment: a helper, an alias, a class of helpers. */
export interface EnvExport {
  /** What a file that uses it must hold. */
  word: string;
  file: string;
}

/** Where an import leads: the files of a module or package, and the names to follow inside it. */
export interface ImportTarget {
  files: readonly string[];
  path?: string[];
}

export interface Imports {
  files: WorkspaceFiles;
  resolve(specifier: string, from: string): ImportTarget | undefined;
  /** Whether the module is the other, or offers all the other's names, directly or not. */
  offers(file: string, other: string): boolean;
  /** Those of the modules that it so offers which may hold the name. */
  holdersOf(name: string, file: string): readonly string[];
}

/** An import, as a search of the text finds it. */
export interface WrittenImport {
  specifier: string;
  offset: number;
  /** Whoever imports this file may get the other's names through it. */
  isPassedOn: boolean;
}

/** What the interpreter must know of a language. Those that import each other's files share one. */
export interface Semantics {
  libraries: Library[];
  /** `environment.NAME` is a read, and a module says what it exports. */
  isScript?: boolean;
  /** A class's members are in scope in its methods. */
  implicitMembers?: boolean;
  /** A function's value is that of its last statement. */
  implicitReturn?: boolean;
  /** It has a read that fails, so choosing the other one for a setting says that the setting may be absent. */
  hasStrictRead?: boolean;
  /** The names that a field's getter may have. */
  gettersOf?(field: string): string[];
  /** A method's name alone calls it. */
  callsBareNames?: boolean;
  /** A string can be of a declared type with methods. */
  hasStringTypes?: boolean;
  /** A function fails by returning an error, which its caller may handle. */
  returnsErrors?: boolean;
  /** The method that is asked for a member which an object lacks. */
  missingMemberHook?: string;
  /** The names of a class's constructor, where it is not named after the class. */
  constructorNames?: string[];
  /** An import's module, as written, to the dotted path that libraries are known by. */
  libraryPath(specifier: string): string;
  /** The name that an import binds where it gives none, and the module that this name stands for. */
  importedName?(specifier: string): { name: string; specifier: string };
  resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined;
  /** Finds where a module offers all of another's names, as `export *` does. A group holds that one's specifier. */
  passesOn?: RegExp;
  /** Given where a module runs only once something imports it, and other files see its names only so. */
  importsIn?(text: string, file: string): WrittenImport[];
  /** The statements in a class run when the class is defined, and not for each instance. */
  runsClassBodies?: boolean;
  /** The start of a block that runs only where the file itself is started. */
  mainBlock?: RegExp;
  /** The specifier of a module inside a package, where a package's members include those. */
  submodule?(specifier: string, name: string): string;
  /** A path in an expression can start at a module that no import names. */
  pathsStartAnywhere?: boolean;
  /** The files whose top-level `name` this file sees with no import. */
  neighbours?(name: string, from: string, files: WorkspaceFiles): readonly string[];
  /** False only where this text, which holds the carrier's word, surely does not use it. */
  mayUse?(carrier: EnvExport, file: string, text: string, imports: Imports): boolean;
}

export interface Language {
  spec: LanguageSpec;
  query: string;
  /** How its terms become facts: through the resolver, or by a function of its own. */
  semantics: Semantics | ((parsed: ParsedFile) => CodeFacts);
  /** The language of its `@embedded` ranges, unless that is itself. */
  embeds?: Language;
  fragmentOf?: (embedded: Term, text: string) => Fragment | undefined;

  /** For a file that no one grammar parses whole. */
  split?(text: string): Fragment[];
}
