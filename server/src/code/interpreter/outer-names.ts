// Names that come from outside the file with no import of their own: from its neighbours, a wildcard or the language.
import { wordProbe } from '../../text/word-filter.ts';
import type { Term } from '../syntax/term.ts';
import { typeNamed } from './declared-types.ts';
import { externalAt } from './externals.ts';
import { spanOf, type Frame } from './frame.ts';
import type { LexicalScope } from './lexical-scope.ts';
import { memberOf } from './members.ts';
import { importModule, moduleAt, WILDCARDS, type Module } from './modules.ts';
import { mapLiterals, plainStringOf } from './text.ts';
import { deferred, forced, UNKNOWN, type Span, type Value } from './value.ts';

/** A top-level name of this module, or of the files that it sees with no import. */
export function declarationNamed(name: string, module: Module, scope: LexicalScope): Value | undefined {
  return scope.lookup(name) ?? neighbourDeclaring(name, module)?.scope.own(name);
}

export function neighbourDeclaring(name: string, { run, parsed }: Module): Module | undefined {
  const { semantics, surroundings } = run;
  const probe = wordProbe(name);
  for (const file of semantics.neighbours?.(name, parsed.file, surroundings.files) ?? []) {
    const module = file !== parsed.file && surroundings.files.mayHold(file, probe) && moduleAt(file, run);
    if (module && module.scope.own(name)) return module;
  }
  return undefined;
}

/** A name that nothing in scope binds. */
export function globalNamed(name: string, span: Span, frame: Frame): Value {
  const { module, run } = frame;
  const { semantics, surroundings } = run;
  if (semantics.hasExplicitExports) return externalAt(name, span, frame) ?? typeNamed(name, module) ?? UNKNOWN;
  const shared = semantics.memberFromElsewhere?.(name, span, frame);
  if (shared) return shared;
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
  const builtIn = surroundings.isEnvExport(name) ? undefined : externalAt(name, span, frame);
  if (builtIn) return builtIn;
  const value = deferred(() => {
    const detached = { ...frame, isReported: false };
    const found = declarationNamed(name, module, module.scope);
    if (found) return found;
    const member = fromWildcards(name, span, detached);
    if (member) return member;
    return semantics.pathsStartAnywhere ? importModule(name, span, detached) : UNKNOWN;
  });
  if (!surroundings.isEnvExport(name)) return value;
  return forced(value).kind === 'unknown' ? (externalAt(name, span, frame) ?? UNKNOWN) : forced(value);
}

function fromWildcards(name: string, span: Span, frame: Frame): Value | undefined {
  const { module, run } = frame;
  const sources = module.wildcards.filter(({ kind }) => kind !== 'external');
  // A file may import all members of its own class, whose base is then looked for among those members.
  const search = `wildcards ${module.parsed.file} ${name}`;
  if (sources.length === 0 || run.memory.has(search)) return undefined;
  run.memory.set(search, true);
  try {
    for (const source of sources) {
      const member = forced(memberOf(forced(source), name, span, frame));
      if (member.kind !== 'unknown') return member;
    }
    return undefined;
  } finally {
    run.memory.delete(search);
  }
}

/** Notes where the file under analysis uses a string of another file, which is where a finding about it belongs. */
export function usedHere(value: Value, term: Term, frame: Frame): Value {
  const { parsed } = frame.run;
  if (frame.module.parsed !== parsed) return value;
  const [first] = value.kind === 'text' ? value.pieces : [];
  if (first && !('kind' in first) && first.span.parsed === parsed && plainStringOf(value) !== undefined) return value;
  const usedAt = spanOf(term, frame);
  return mapLiterals(value, (piece) => (piece.span.parsed === parsed ? piece : { ...piece, usedAt }));
}
