// Files as modules: their top-level names, their exports, and the imports that lead to them.
import type { ImportTarget } from '../languages/language.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import { callValue } from './calls.ts';
import { announce } from './declarations.ts';
import { typeNamed } from './declared-types.ts';
import { externalAt } from './externals.ts';
import { frameIn, type Frame } from './frame.ts';
import { LexicalScope } from './lexical-scope.ts';
import { memberOf } from './members.ts';
import { importedNames } from './module-statements.ts';
import { relevantFunctions } from './relevance.ts';
import type { Run } from './run.ts';
import { deferred, forced, UNKNOWN, type FunctionValue, type Span, type Value } from './value.ts';

export interface Module {
  run: Run;
  parsed: ParsedFile;
  scope: LexicalScope;
  frame: Frame;
  /** One step for each top-level statement. An imported file's steps run only when one of its names is used. */
  steps: (() => void)[];
  /** The modules that it imports with a wildcard. */
  wildcards: Value[];
  relevant?: ReadonlySet<Term>;
}

/** Keys of a module's scope that no identifier can be. */
export const WILDCARDS = '*';
export const EXPORTED = 'export ';
export const DEFAULT = 'default';

export function moduleOf(parsed: ParsedFile, run: Run): Module {
  let module = run.modules.get(parsed.file);
  if (!module) {
    module = { run, parsed, scope: new LexicalScope(), wildcards: [] } as unknown as Module;
    run.modules.set(parsed.file, module);
    module.frame = frameIn(module, module.scope);
    module.steps = announce(parsed.statements, module.frame);
  }
  return module;
}

/** Whether the function can have to do with the environment by itself, whatever it is given. */
export function isRelevant({ module, term }: FunctionValue): boolean {
  const { parsed, run, frame } = module;
  module.relevant ??= relevantFunctions(parsed, run.semantics, run.surroundings.hitsIn(parsed), (statement) =>
    importedNames(statement, frame),
  );
  return module.relevant.has(term);
}

export function moduleAt(file: string, run: Run): Module | undefined {
  const parsed = run.modules.get(file)?.parsed ?? run.surroundings.parsedFileOf(file);
  return parsed && moduleOf(parsed, run);
}

const SAYS_NOTHING = new Set(['', 'index', 'src', 'lib', 'dist']);

/** The word that every import of a module holds: the last part of its path that says anything. */
export function moduleWord(path: string): string {
  const words = path.replace(/\.([cm]?[jt]sx?|php)$/, '').split(/\W+/);
  return words.findLast((word) => !SAYS_NOTHING.has(word)) ?? 'index';
}

/** The module that a specifier names: a library's, or one of the workspace. */
export function importModule(specifier: string, span: Span, frame: Frame): Value {
  const { run, module } = frame;
  const { semantics, surroundings } = run;
  if (frame.isReported && !specifier.startsWith('.')) run.effects.push({ kind: 'import', specifier });
  // In Rust a path can start at a name that is in scope, such as a module of the crate that is called `config`.
  const separator = semantics.scopedPathSeparator;
  const [start = '', ...rest] = separator ? specifier.split(separator) : [];
  const local = rest.length > 0 && start !== '' && start !== 'self' ? module.scope.own(start) : undefined;
  if (local && (local.kind !== 'external' || !local.path.endsWith(`${start}.${start}`))) {
    return rest.reduce((inner, name) => memberOf(inner, name, span, frame), local);
  }
  const external = externalAt(semantics.libraryPath(specifier), span, frame);
  if (external) return external;
  const namesake = semantics.libraryLike?.(specifier);
  if (namesake && !surroundings.resolve(specifier, module.parsed.file))
    return externalAt(namesake, span, frame) ?? UNKNOWN;
  const value = deferred(() => {
    const target = surroundings.resolve(specifier, module.parsed.file);
    return target ? valueOf(target, specifier, span, frame) : UNKNOWN;
  });
  const words = semantics.hasExplicitExports ? [moduleWord(specifier)] : specifier.split(/\W+/);
  return words.some(surroundings.isEnvExport) ? forced(value) : value;
}

function valueOf({ files, path = [] }: ImportTarget, specifier: string, span: Span, frame: Frame): Value {
  const detached = { ...frame, isReported: false };
  return path.reduce(
    (inner, name) => forced(memberOf(inner, name, span, detached)),
    namespaceOf(files, specifier, frame),
  );
}

export function namespaceOf(files: readonly string[], specifier: string, { run, module }: Frame): Value {
  const { semantics, surroundings } = run;
  const find = (name: string, span: Span, frame: Frame): Value => {
    // Re-exports are followed by text search, so the barrels on the way are not parsed.
    const holding = (word: string): string[] => files.flatMap((file) => surroundings.holdersOf(word, file));
    const named = name === DEFAULT ? files : holding(name);
    // `module.exports = convict(…)` has members that its text never names.
    const holders = named.length === 0 && semantics.hasExplicitExports ? holding('exports') : named;
    for (const file of holders) {
      const found = moduleAt(file, run);
      const value = found && exportOf(found, name, span);
      if (value) return value;
    }
    // A package's own modules are its members too.
    const inner = semantics.submodule?.(specifier, name);
    const target = inner && surroundings.resolve(inner, module.parsed.file);
    // What is left of the path would be looked up in these same files again.
    if (!target || (target.path?.length && target.files[0] === files[0])) return UNKNOWN;
    return valueOf(target, inner, span, { ...frame, module });
  };
  return {
    kind: 'native',
    member(name, span, frame) {
      const value = deferred(() => find(name, span, frame));
      return surroundings.isEnvExport(name) ? forced(value) : value;
    },
    homeOf: (name) =>
      files.flatMap((file) => surroundings.holdersOf(name, file)).find((file) => moduleAt(file, run)?.scope.has(name)),
    // CommonJS's `module.exports` can be a function.
    call(_, call, frame) {
      const whole = semantics.hasExplicitExports ? moduleAt(files[0]!, run)?.scope.own(EXPORTED + DEFAULT) : undefined;
      return whole && callValue(whole, call, frame);
    },
  };
}

function exportOf(module: Module, name: string, span: Span): Value | undefined {
  const { scope, frame, parsed, run } = module;
  const declared = scope.own(EXPORTED + name) ?? scope.own(name);
  if (declared || !run.semantics.hasExplicitExports) return declared;
  // CommonJS's `exports.name = …`, seen through a default import.
  if (name === DEFAULT) return namespaceOf([parsed.file], '', frame);
  // And its `module.exports = { name }`, seen through a named one.
  const whole = forced(scope.own(EXPORTED + DEFAULT));
  const member =
    whole.kind === 'record' || whole.kind === 'object' || (whole.kind === 'native' && whole.settings)
      ? memberOf(whole, name, span, { ...frame, isReported: false })
      : UNKNOWN;
  return member.kind === 'unknown' ? typeNamed(name, module) : member;
}
