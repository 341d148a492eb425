import type { CodeFacts } from '../../facts/code-facts.ts';
import type { Frame } from '../interpreter/frame.ts';
import type { Arguments, Span, Text, Value } from '../interpreter/value.ts';
import type { Library } from '../libraries/library.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';

/** A `language.json` under grammars-queries/. */
export interface LanguageSpec {
  /** The `.wasm` file, by its package. */
  grammar: string;
  /** Its row in knowledge/runtimes.ts: `javascript` for TypeScript too. A shell script has none, since it starts any program. */
  runtime?: string;
  extensions: string[];
  fileNames?: string[];
  /** A pattern for the paths of files whose extension does not tell, or tells another language. */
  paths?: string;
  /** A pattern for the paths of files that hold no code, despite their extension. */
  excludedPaths?: string;
  /** Most of such a file is text, so rename does not go by its syntax. */
  isTemplate?: boolean;
  /** Its files set variables for programs, and are no part of one. */
  describesDeployment?: boolean;
  /** A pattern for the first line of a script with no extension. */
  firstLine?: string;
  /** A file is parsed where it holds every phrase of one of these. Its libraries add theirs. */
  triggers: string[][];
  /** A pattern that a triggered file must match too. Unlike a trigger, it can be a part of a word. */
  neededText?: string;
  /** A pattern for text in which a trigger means nothing, such as the name of a namespace. */
  idleText?: string;
  /** Patterns for the paths of tests. */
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
  /** A word that must occur in any file that uses it. */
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
  /** Whether `file` is `other`, or re-exports all of its names, directly or not. */
  offers(file: string, other: string): boolean;
  /** Among `file` and the modules that it re-exports, those whose text may contain the name. */
  holdersOf(name: string, file: string): readonly string[];
}

/** An import, as a search of the text finds it. */
export interface WrittenImport {
  specifier: string;
  offset: number;
  /** Whoever imports this file may get the other's names through it. */
  isPassedOn: boolean;
  /** It runs before the rest of the file, whatever stands around it. */
  isHoisted?: boolean;
}

/** A name that a module exports, as another one asks for it. */
export interface ImportedName {
  specifier: string;
  name: string;
}

/** Code takes a member straight from an imported object, as in `env.PORT`. */
export interface PlainAccess {
  /** Of the member's name. */
  start: number;
  holder: ImportedName;
  isWrite?: boolean;
}

/**
 * What the interpreter must know of a language. Languages that call each other share one such object: an import, a
 * neighbour or a use is followed only into a file whose language has the very same one.
 */
export interface Semantics extends ModuleSemantics, ClassSemantics, ExpressionSemantics {
  libraries: Library[];
}

/** How a name in one file leads to another file. */
interface ModuleSemantics {
  /** Turns an import's module, as written, into the dotted path that libraries list in `modules`. */
  libraryPath(specifier: string): string;
  /** The library that an import is taken for by its name alone, where the workspace does not have its module. */
  libraryLike?(specifier: string): string | undefined;
  /** Undefined where the module is not in the workspace. */
  resolveImport(specifier: string, from: string, files: WorkspaceFiles): ImportTarget | undefined;
  /** A specifier means the same in every file of a folder, so `resolveImport` is given the folder as `from`. */
  resolvesByFolder?: boolean;
  /** Other files see only what a module exports, and only by importing it. Otherwise they see every top-level name. */
  hasExplicitExports?: boolean;
  /** What a file imports is not among those names, so it never passes on another's helper. */
  keepsImportsToItself?: boolean;
  /** Every file that lets another see one of its names matches this. */
  mayExport?: RegExp;
  /** The name that an import binds where it gives none, and the module that this name stands for. */
  importedName?(specifier: string): { name: string; specifier: string };
  /** The specifier of a module inside a package, where a package's members include its modules. */
  submodule?(specifier: string, name: string): string;
  /** The files whose top-level `name` this file sees with no import, such as those of its package or namespace. */
  neighbours?(name: string, from: string, files: WorkspaceFiles): readonly string[];
  /** A path in an expression can start at a module that no import names, as `java.lang.System` does. */
  pathsStartAnywhere?: boolean;
  /** What joins the parts of an import's path, where that path can start at any name in scope, as in Rust. */
  scopedPathSeparator?: string;
  /** Matches where a module re-exports all of another's names, as `export *` does. A group holds the specifier. */
  passesOn?: RegExp;
  /** Finds imports by text. Give it where a module runs, and its names are visible, only once something imports it. */
  importsIn?(text: string, file: string): WrittenImport[];
  /** Each specifier is a string after `from`, `import` or `require`, which the word filter tells from other text. */
  quotesSpecifiers?: boolean;
  /** Whether a file with this text, which imports the word by name, lets others import it from there. */
  passesOnName?(word: string, text: string): boolean;
  /** Spares a parse. False only where `text`, which contains the export's word, surely does not use that export. */
  mayUse?(envExport: EnvExport, file: string, text: string, imports: Imports): boolean;
  /** Spares a parse. It has an entry for each word that can be a use in this text only by these accesses. */
  plainAccessesIn?(text: string, file: string, words: readonly string[]): Map<string, PlainAccess[]>;
  /** Matches the start of a block that runs only where the file itself is started. */
  mainBlock?: RegExp;
}

interface ClassSemantics {
  /** A class's members are in scope in its methods. */
  implicitMembers?: boolean;
  /** The member that a bare name means, where a base class or another part of the class declares it. */
  memberFromElsewhere?(name: string, span: Span, frame: Frame): Value | undefined;
  /** A field's initial value reaches other members only through `this`. */
  initialisersNeedThis?: boolean;
  /** A name through which a method reaches its own class's members, beside `this` and `self`. */
  selfName?: string;
  /** The name through which a method reaches its base class's members. */
  superName?: string;
  /** The names of a class's constructor, where it is not named after the class. */
  constructorNames?: string[];
  /** A field and a method of one class can have the same name. That also holds wherever `implicitMembers` does. */
  fieldsShareMethodNames?: boolean;
  /** The names that a field's getter may have. */
  gettersOf?(field: string): string[];
  /** The method that is called for a member which an object lacks. */
  missingMemberHook?: string;
  /** The statements in a class run when the class is defined, and not for each instance. */
  runsClassBodies?: boolean;
  /** Frameworks take a class's fields as options and allow for null, so a value that is stored there is not needed. */
  classFieldsAreOptions?: boolean;
  /** Code hands its classes to a framework. Otherwise frameworks search for annotated classes, as Spring does. */
  registersClassesByHand?: boolean;
  /** In a declared type, a name in lower case is never a class. */
  capitalisesTypes?: boolean;
  /** A string can be of a declared type with methods. */
  hasStringTypes?: boolean;
}

interface ExpressionSemantics {
  /** Its own spellings of operators, each with the usual one that means the same. */
  operators?: Record<string, string>;
  /** What a variable's name starts with, and the name of a field or of a named argument does not. */
  variableSigil?: string;
  /** Sees each call of a method first, whatever its receiver: an extension method, or a standard one by another name. */
  methodOfAny?(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined;
  /** What a loop over a map meets, where that is more than its keys. */
  entryOf?(key: Text, value: Value): Value;
  /** The same for a property. */
  memberOfAny?(holder: Value, name: string, span: Span, frame: Frame): Value | undefined;
  /** Sees a call's arguments beside the parameters, or the fields, that they fill. It may put them in another order. */
  matchArguments?(call: Arguments, declared: Term[], home: ParsedFile, frame: Frame): Arguments;
  /** `environment.NAME` is a read. Otherwise it is a method of the environment. */
  environmentHasMembers?: boolean;
  /** It has a read that fails, so choosing the other one for a setting says that the setting may be absent. */
  hasStrictRead?: boolean;
  /** An absent variable is a blank or an error value, so calling a method on it cannot fail. */
  readsAreNeverNull?: boolean;
  /** A function fails by returning an error, which its caller may handle. */
  returnsErrors?: boolean;
  /** A function's value is that of its last statement. */
  implicitReturn?: boolean;
  /** A method's name alone calls it. */
  callsBareNames?: boolean;
  /** A function's `call` and `apply` methods take `this` as their first argument. */
  callTakesThis?: boolean;
  /** A `case` with no body does not fall through to the next. */
  emptyCaseDoesNothing?: boolean;
  /** An expression that starts with `<` is markup, which shows nothing for an absent value. */
  hasJsx?: boolean;
}

export interface Language {
  spec: LanguageSpec;
  query: string;
  /** How its terms become facts: through the interpreter, or by a function of its own. */
  semantics: Semantics | ((parsed: ParsedFile) => CodeFacts);
  /** The language of its `@embedded` ranges, unless that is itself. */
  embeds?: Language;
  /** What to parse for an `@embedded` range. Without this, such ranges are not parsed. */
  fragmentOf?: (embedded: Term, text: string) => Fragment | undefined;
  /** Cuts a file that no one grammar parses whole into the ranges to parse. */
  split?(text: string): Fragment[];
  /** Spells out short forms that a query cannot turn into terms. The whole file is then parsed after each edit. */
  rewrite?(statements: Term[], text: string): Term[];
  /** Whether the build gives the variable to code in this language, though no env file sets it. */
  isSetByBuild?(name: string, files: WorkspaceFiles): boolean;
}
