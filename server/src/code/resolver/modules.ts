// Files as modules: their top-level names, their exports, and the imports that lead to them.
import { wordProbe } from '../../text/word-filter.ts';
import type { ImportTarget } from '../languages/language.ts';
import type { Program, Term } from '../syntax/term.ts';
import { namesIn } from './bindings.ts';
import { callValue } from './calls.ts';
import { announce } from './declarations.ts';
import { evaluate } from './evaluate.ts';
import { externalAt } from './externals.ts';
import { frameIn, spanOf, textOf, type Frame } from './frame.ts';
import { memberOf } from './members.ts';
import { relevantFunctions } from './relevance.ts';
import type { Run } from './run.ts';
import { Scope } from './scope.ts';
import { mapLiterals, plainStringOf } from './text.ts';
import { deferred, forced, UNKNOWN, type FunctionValue, type Span, type Value } from './value.ts';

export interface Module {
  run: Run;
  program: Program;
  scope: Scope;
  frame: Frame;
  /** One for each top-level statement. Another file's run only where a name needs them. */
  steps: (() => void)[];
  /** The modules whose names it takes all of. */
  wildcards: Value[];
  relevant?: ReadonlySet<Term>;
}

/** Keys of a module's scope that no identifier can be. */
const WILDCARDS = '*';
export const EXPORTED = 'export ';
export const DEFAULT = 'default';

export function moduleOf(program: Program, run: Run): Module {
  let module = run.modules.get(program.file);
  if (!module) {
    module = { run, program, scope: new Scope(), wildcards: [] } as unknown as Module;
    run.modules.set(program.file, module);
    module.frame = frameIn(module, module.scope);
    module.steps = announce(program.statements, module.frame);
  }
  return module;
}

/** Whether the function can have to do with the environment by itself, whatever it is given. */
export function isRelevant({ module, term }: FunctionValue): boolean {
  const { program, run } = module;
  return (module.relevant ??= relevantIn(module, run.followsCallers || program !== run.program)).has(term);
}

/** Whether following the callers of the functions that read would look into any further one. */
export function hasUnseenCallers(module: Module): boolean {
  return module.relevant !== undefined && relevantIn(module, true).size > module.relevant.size;
}

function relevantIn({ program, run, frame }: Module, isThorough: boolean): ReadonlySet<Term> {
  const hits = run.surroundings.hitsIn(program).map(({ offset, plain }) => ({ offset, plain: plain && !isThorough }));
  return relevantFunctions(program, hits, (statement) => importedNames(statement, frame));
}

function moduleAt(file: string, run: Run): Module | undefined {
  const program = run.modules.get(file)?.program ?? run.surroundings.programOf(file);
  return program && moduleOf(program, run);
}

const specifierIn = (term: Term, frame: Frame): string => textOf(term, frame).replace(/^["'`]|["'`]$|\s+/g, '');

interface Import {
  name: string;
  specifier: string;
  /** The name in that module, where it is not the module itself that is bound. */
  key?: Term;
  term: Term;
}

/** What one import binds. Rust nests them, so the module of an outer one is the start of an inner one's. */
function importsIn(term: Term, frame: Frame, outer = ''): Import[] {
  const written = term.module ? specifierIn(term.module, frame) : '';
  const specifier = !outer ? written : written === 'self' || !written ? outer : `${outer}::${written}`;
  if (term.items) {
    const bound: Import[] = [];
    for (const item of term.items) {
      if (item.kind === 'import') bound.push(...importsIn(item, frame, specifier));
      else if (item.kind === 'entry')
        bound.push({ name: item.value?.text ?? '', specifier, key: item.name, term: item });
      else if (item.kind === 'parameter') bound.push({ name: item.name?.text ?? '', specifier, term: item });
      else bound.push({ name: item.text ?? '', specifier, key: item, term: item });
    }
    return bound;
  }
  if (term.key) return [{ name: term.key.text ?? '', specifier: `self::${term.key.text}`, term }];
  if (term.wildcard) return [{ name: WILDCARDS, specifier, term }];
  if (term.name) return [{ name: term.name.text ?? '', specifier, term }];
  return [{ name: '', specifier, ...frame.run.semantics.importedName?.(specifier), term }];
}

export function importedNames(term: Term, frame: Frame): string[] {
  return importsIn(term, frame).map(({ name }) => name);
}

export function evaluateImport(term: Term, frame: Frame): Value {
  for (const { name, specifier, key, term: item } of importsIn(term, frame)) {
    const value = imported(specifier, key, item, frame);
    if (name === WILDCARDS) frame.module.wildcards.push(value);
    else if (name) frame.scope.set(name, value);
  }
  return UNKNOWN;
}

function imported(specifier: string, key: Term | undefined, item: Term, frame: Frame): Value {
  const module = importModule(specifier, spanOf(item, frame), frame);
  if (!key) return item.kind === 'parameter' ? defaultExportOf(module, specifier, spanOf(item, frame), frame) : module;
  const name = key.text ?? specifierIn(key, frame);
  if (name === DEFAULT) return defaultExportOf(module, specifier, spanOf(key, frame), frame);
  return memberOf(module, name, spanOf(key, frame), frame, key === item ? ' as ' : undefined);
}

function defaultExportOf(module: Value, specifier: string, span: Span, frame: Frame): Value {
  if (module.kind !== 'native' && module.kind !== 'deferred') return module;
  const value = memberOf(module, DEFAULT, span, frame);
  return frame.run.surroundings.isCarrier(moduleWord(specifier)) ? forced(value) : value;
}

const SAYS_NOTHING = new Set(['', 'index', 'src', 'lib', 'dist']);

/** The word that every import of a module holds: the last part of its path that says anything. */
export function moduleWord(path: string): string {
  const words = path.replace(/\.[cm]?[jt]sx?$/, '').split(/\W+/);
  return words.findLast((word) => !SAYS_NOTHING.has(word)) ?? 'index';
}

/** The module that a specifier names: a library's, or one of the workspace. */
export function importModule(specifier: string, span: Span, frame: Frame): Value {
  const { run, module } = frame;
  const { semantics, surroundings } = run;
  if (frame.owned && !specifier.startsWith('.')) run.effects.push({ kind: 'import', specifier });
  // In Rust a path can start at a name that is in scope, such as a module of the crate that is called `config`.
  const start = specifier.slice(0, Math.max(specifier.indexOf('::'), 0));
  const local = start !== '' && start !== 'self' ? module.scope.own(start) : undefined;
  if (local && (local.kind !== 'external' || !local.path.endsWith(`${start}.${start}`))) {
    const rest = specifier.split('::').slice(1);
    return rest.reduce((inner, name) => memberOf(inner, name, span, frame), local);
  }
  const external = externalAt(semantics.libraryPath(specifier), span, frame);
  if (external) return external;
  const value = deferred(() => {
    const target = surroundings.resolve(specifier, module.program.file);
    return target ? valueOf(target, specifier, span, frame) : UNKNOWN;
  });
  const words = semantics.isScript ? [moduleWord(specifier)] : specifier.split(/\W+/);
  return words.some(surroundings.isCarrier) ? forced(value) : value;
}

function valueOf({ files, path = [] }: ImportTarget, specifier: string, span: Span, frame: Frame): Value {
  const detached = { ...frame, owned: false };
  return path.reduce(
    (inner, name) => forced(memberOf(inner, name, span, detached)),
    namespaceOf(files, specifier, frame),
  );
}

function namespaceOf(files: readonly string[], specifier: string, { run, module }: Frame): Value {
  const { semantics, surroundings } = run;
  const find = (name: string, span: Span, frame: Frame): Value => {
    // The barrels on the way need no parse.
    const holders = name === DEFAULT ? files : files.flatMap((file) => surroundings.holdersOf(name, file));
    for (const file of holders) {
      const found = moduleAt(file, run);
      const value = found && exportOf(found, name, span);
      if (value) return value;
    }
    // A package's own modules are its members too.
    const inner = semantics.submodule?.(specifier, name);
    const target = inner && surroundings.resolve(inner, module.program.file);
    // What is left of the path would be looked up in these same files again.
    if (!target || (target.path?.length && target.files[0] === files[0])) return UNKNOWN;
    return valueOf(target, inner, span, { ...frame, module });
  };
  return {
    kind: 'native',
    member(name, span, frame) {
      const value = deferred(() => find(name, span, frame));
      return surroundings.isCarrier(name) ? forced(value) : value;
    },
    // CommonJS's `module.exports` can be a function.
    call(_, call, frame) {
      const whole = semantics.isScript ? moduleAt(files[0]!, run)?.scope.own(EXPORTED + DEFAULT) : undefined;
      return whole && callValue(whole, call, frame);
    },
  };
}

function exportOf({ scope, frame, program, run }: Module, name: string, span: Span): Value | undefined {
  const declared = scope.own(EXPORTED + name) ?? scope.own(name);
  if (declared || !run.semantics.isScript) return declared;
  // CommonJS's `exports.name = …`, seen through a default import.
  if (name === DEFAULT) return namespaceOf([program.file], '', frame);
  // And its `module.exports = { name }`, seen through a named one.
  const whole = forced(scope.own(EXPORTED + DEFAULT));
  const member =
    whole.kind === 'record' || whole.kind === 'object'
      ? memberOf(whole, name, span, { ...frame, owned: false })
      : UNKNOWN;
  return member.kind === 'unknown' ? undefined : member;
}

export function exportedNames(term: Term): string[] {
  if (term.items) return term.items.map((item) => (item.value ?? item).text ?? '');
  return term.name ? namesIn(term.name) : [DEFAULT];
}

export function evaluateExport(term: Term, frame: Frame): Value {
  const { scope } = frame.module;
  // What `export *` passes on is found by `holdersOf`.
  if (term.wildcard) return UNKNOWN;
  const specifier = term.module && specifierIn(term.module, frame);
  const names = exportedNames(term);
  (term.items ?? [term]).forEach((item, at) => {
    const key = item === term ? undefined : (item.name ?? item);
    const value = specifier === undefined ? evaluate(key ?? term.value, frame) : imported(specifier, key, item, frame);
    scope.set(EXPORTED + names[at], value);
  });
  return UNKNOWN;
}

/** A top-level name of this module, or of the files that it sees with no import. */
export function declarationNamed(name: string, module: Module, scope: Scope): Value | undefined {
  const { run, program } = module;
  const { semantics, surroundings } = run;
  const own = scope.lookup(name);
  if (own) return own;
  const probe = wordProbe(name);
  for (const file of semantics.neighbours?.(name, program.file, surroundings.files) ?? []) {
    const value =
      file !== program.file && surroundings.files.mayHold(file, probe) && moduleAt(file, run)?.scope.own(name);
    if (value) return value;
  }
  return undefined;
}

/** A name that nothing in scope binds. */
export function globalNamed(name: string, span: Span, frame: Frame): Value {
  const { module, run } = frame;
  const { semantics, surroundings } = run;
  if (semantics.isScript) return externalAt(name, span, frame) ?? UNKNOWN;
  module.scope.own(WILDCARDS);
  for (const source of module.wildcards) {
    const path = source.kind === 'external' ? `${source.path}.${name}` : '';
    // A wildcard could bring any name, so only those that a library lists are taken to come from it.
    const isListed =
      source.kind === 'external' &&
      source.libraries.some(({ modules }) =>
        modules.some((listed) => listed === path || listed.startsWith(`${path}.`)),
      );
    if (isListed) return memberOf(source, name, span, frame);
  }
  const builtIn = surroundings.isCarrier(name) ? undefined : externalAt(name, span, frame);
  if (builtIn) return builtIn;
  const value = deferred(() => {
    const detached = { ...frame, owned: false };
    const found = declarationNamed(name, module, module.scope);
    if (found) return found;
    for (const source of module.wildcards.filter(({ kind }) => kind !== 'external')) {
      const member = forced(memberOf(forced(source), name, span, detached));
      if (member.kind !== 'unknown') return member;
    }
    return semantics.pathsStartAnywhere ? importModule(name, span, detached) : UNKNOWN;
  });
  if (!surroundings.isCarrier(name)) return value;
  return forced(value).kind === 'unknown' ? (externalAt(name, span, frame) ?? UNKNOWN) : forced(value);
}

/** Notes where the file under analysis uses a string of another file, which is where a finding about it belongs. */
export function usedHere(value: Value, term: Term, frame: Frame): Value {
  const { program } = frame.run;
  if (frame.module.program !== program) return value;
  const [first] = value.kind === 'text' ? value.pieces : [];
  if (first && !('kind' in first) && first.span.program === program && plainStringOf(value) !== undefined) return value;
  const usedAt = spanOf(term, frame);
  return mapLiterals(value, (piece) => (piece.span.program === program ? piece : { ...piece, usedAt }));
}
