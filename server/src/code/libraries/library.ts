import type { CodeFacts } from '../../facts/code-facts.ts';
import type { Condition } from '../../facts/condition.ts';
import type { Frame } from '../interpreter/frame.ts';
import type { Module } from '../interpreter/modules.ts';
import type { Call, External, FunctionValue, ObjectValue, Span, Value } from '../interpreter/value.ts';
import type { Term } from '../syntax/term.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';

/**
 * What envls knows of a package, or of a language's standard library. The interpreter follows an import of one of its
 * `modules` as a path, such as `zod.z.object().parse`, and asks the library at each step. Where a hook returns nothing,
 * the path goes on.
 */
export interface Library {
  /** The dotted paths that it answers for: imports, or global names. */
  modules: string[];
  /** A file is parsed where it holds every phrase of one of these. */
  triggers?: string[][];
  /** False where its modules' names mean something else in this file's project, such as an alias. */
  appliesTo?(frame: Frame): boolean;
  /** The value at a path, such as the environment at `process.env`. `span` is its last name. */
  value?(external: External, frame: Frame, span: Span): Value | undefined;
  call?(call: Call, frame: Frame): Value | undefined;
  /** The settings object that a schema or a factory makes, for a type such as `z.infer<typeof schema>`. */
  makes?(external: External, frame: Frame): Value | undefined;
  /** What a platform passes to a function that it calls, such as a Worker's `env`. */
  parameter?(parameter: Term, callee: FunctionValue, frame: Frame): Value | undefined;
  /** In a trace: what a framework puts in a field of this class. */
  field?(object: ObjectValue, name: string): Value | undefined;
  /** In a trace: the condition under which this annotation lets its declaration exist. */
  conditionOf?(annotation: Term, frame: Frame): Condition | undefined;
  /** Sees each file that holds its triggers. */
  file?(frame: Frame): void;
  /** The words under which other files can read variables because of this module, though it does not declare them. */
  envExports?(module: Module): string[];
  /** Sees each class or struct of a file that holds its triggers. */
  class?(object: ObjectValue, frame: Frame): void;
  /** `class` sees the classes of other files too, since they may extend one that `carries`. */
  seesSubclasses?: boolean;
  /** Whether code can read variables through this value. It is then followed through exports, arguments and types. */
  exposesEnv?(external: External): boolean;
  /** A call of a method of this name, with variables among its arguments, is worth following into another file. */
  follows?: string[];
  /** Sees the source files that configure it, whatever they hold. */
  configFiles?: { names: RegExp; inspect(frame: Frame): void };
  /** Reads in the library's own files, which are not source code. */
  settingsFiles?: {
    matches(file: string): boolean;
    factsOf(file: string, files: WorkspaceFiles): CodeFacts;
    /** The reads that the file would have with this text. Completion asks. */
    readsIn?(file: string, text: string, files: WorkspaceFiles): CodeFacts['reads'];
  };
}
