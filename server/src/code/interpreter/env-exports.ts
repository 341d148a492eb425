// What a file offers to others: the names through which they can read variables without saying "env" themselves.
import type { Term } from '../syntax/term.ts';
import { declaredBy } from './declarations.ts';
import { libraryExposesEnv } from './externals.ts';
import { summarise } from './functions.ts';
import { DEFAULT, EXPORTED, isRelevant, moduleWord, type Module } from './modules.ts';
import { basesOf } from './objects.ts';
import type { ObjectValue, Value } from './value.ts';

const DEEPEST = 3;
const DEEPEST_BASE = 8;

export function exposesEnv(value: Value | undefined, depth = 0): boolean {
  if (!value || depth > DEEPEST) return false;
  const any = (values: (Value | undefined)[]): boolean => values.some((inner) => exposesEnv(inner, depth + 1));
  switch (value.kind) {
    case 'environment':
      return true;
    case 'native':
      return value.exposesEnv === true;
    case 'external':
      return libraryExposesEnv(value);
    case 'function': {
      if (!value.summary && !isRelevant(value)) return any([value.overload]);
      const { helper, result } = summarise(value);
      return helper || any([result, value.overload]);
    }
    case 'either':
      return any(value.options);
    case 'record':
      return any([...value.spreads, ...[...value.entries.values()].map((entry) => entry.value)]);
    case 'object': {
      const isSchema = extendsSchema(value);
      // Export the class for its subclasses only. Its instance is imported everywhere, and reads nothing more.
      if (isSchema && depth === 0 && !value.construct) return true;
      // Go's and Rust's methods may stand in another file, which then exports the type as one that reads variables.
      if (!isSchema && depth > 0 && value.module.run.surroundings.isEnvExport(value.term.name?.text ?? '')) return true;
      const members = value.members.names().map((name) => value.members.own(name));
      const bases = basesOf(value).filter(({ kind }) => !isSchema || kind !== 'external');
      return any([...members.filter((member) => isOfferedBy(value, member)), ...bases]);
    }
    default:
      return false;
  }
}

function extendsSchema(object: ObjectValue, depth = 0): boolean {
  return basesOf(object).some((base) =>
    base.kind === 'external'
      ? base.libraries.some((library) => library.seesSubclasses && library.exposesEnv?.(base))
      : base.kind === 'object' && depth < DEEPEST_BASE && extendsSchema(base, depth + 1),
  );
}

/** A class that only keeps a getter for itself may be used everywhere, and none of those uses reads anything. */
function isOfferedBy(owner: ObjectValue, member: Value | undefined): boolean {
  if (member?.kind === 'object')
    return member.module === owner.module && member.term.start > owner.term.start && member.term.end <= owner.term.end;
  if (member?.kind !== 'function') return member?.kind !== 'external';
  const { start, name } = member.term;
  return !/\bprivate\b|#/.test(member.module.parsed.text.slice(start, (name?.start ?? start) + 1));
}

/** The keys of the module's scope that other files can import. */
export function exportsOf({ parsed, scope, run, frame }: Module): string[] {
  if (!run.semantics.hasExplicitExports) return scope.names();
  const keys = scope.names().filter((key) => key.startsWith(EXPORTED));
  const addFrom = (statements: Term[] = []): void => {
    for (const statement of statements) {
      if (statement.kind === 'public') declaredBy(statement, frame, keys);
      else if (statement.kind === 'embedded') addFrom(statement.inner);
    }
  };
  addFrom(parsed.statements);
  return keys;
}

export function envExportWordsOf(module: Module, imported: ReadonlySet<string>): string[] {
  const words = new Set(module.run.semantics.libraries.flatMap((library) => library.envExports?.(module) ?? []));
  for (const key of exportsOf(module)) {
    const [name, value] = [key.startsWith(EXPORTED) ? key.slice(EXPORTED.length) : key, module.scope.peek(key)];
    // Python re-exports every import, but nobody takes `getenv` from another module, so leave imports out.
    const isLibrarys = imported.has(name) && value?.kind !== 'function' && value?.kind !== 'object';
    const isKept = imported.has(name) && module.run.semantics.keepsImportsToItself === true;
    if (isLibrarys || isKept || !exposesEnv(value)) continue;
    if (name !== DEFAULT) words.add(name.split('.')[0]!);
    else {
      words.add(moduleWord(module.parsed.file));
      if (value?.kind === 'record')
        for (const [key, entry] of value.entries) if (exposesEnv(entry.value)) words.add(key);
    }
  }
  return [...words].sort();
}
