// Import and export statements: the names that they bind.
import type { Term } from '../syntax/term.ts';
import { namesIn } from './bindings.ts';
import { evaluate } from './evaluate.ts';
import { spanOf, textOf, type Frame } from './frame.ts';
import { memberOf } from './members.ts';
import { DEFAULT, EXPORTED, importModule, moduleWord, WILDCARDS } from './modules.ts';
import { forced, UNKNOWN, type Span, type Value } from './value.ts';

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
  return frame.run.surroundings.isEnvExport(moduleWord(specifier)) ? forced(value) : value;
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
