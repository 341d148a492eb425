import { emptyCodeFacts, type CodeFacts } from '../../facts/code-facts.ts';
import type { DynamicRead, Read, Requirement, Spelling } from '../../facts/read.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';
import type { Semantics } from '../languages/language.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import { isHeldBy, triggerOf } from '../triggers.ts';
import { runAll } from './declarations.ts';
import { envExportWordsOf } from './env-exports.ts';
import { sourceOf } from './frame.ts';
import { importedNames } from './module-statements.ts';
import { moduleOf } from './modules.ts';
import { survey } from './objects.ts';
import { requirementOf, type Reading } from './readings.ts';
import { startRun, type Run, type Surroundings } from './run.ts';
import type { Span } from './value.ts';

/** What following one file's code shows. A read may lie in another file, as the keys of an imported schema do. */
export interface Analysis extends CodeFacts {
  /** The reads in its helpers, each dynamic only while no call of that helper is known. */
  helpers: { id: string; read: DynamicRead }[];
  /** The reads of its classes, each of which stands only while no class is known to extend that one. */
  extensible: { id: string; read: Read }[];
  calls: { id: string; file: string }[];
  envExports: string[];
}

export const asAnalysis = (facts: CodeFacts): Analysis => ({
  ...facts,
  helpers: [],
  extensible: [],
  calls: [],
  envExports: [],
});

const DEEPEST_CALLER = 6;
const FEWEST_SETTINGS = 5;
const USE_CLIENT = /^["']use client["']/;

export function analyse(parsed: ParsedFile, semantics: Semantics, surroundings: Surroundings): Analysis {
  const run = startRun(parsed, semantics, surroundings);
  const module = moduleOf(parsed, run);
  runAll(module.steps, module.frame);
  const libraries = semantics.libraries.filter(
    (library) =>
      library.class &&
      (library.seesSubclasses ||
        library.triggers?.some((phrases) => phrases.every((phrase) => parsed.text.includes(phrase)))),
  );
  for (const object of run.classes) {
    survey(object);
    for (const library of libraries) library.class!(object, { ...module.frame, conditional: false });
  }
  for (const { configFiles } of semantics.libraries)
    if (configFiles?.names.test(parsed.file)) configFiles.inspect(module.frame);
  for (const { file, triggers = [] } of semantics.libraries)
    if (file && triggers.some((phrases) => isHeldBy(parsed.text, triggerOf(phrases)))) file(module.frame);
  for (const work of run.atEnd) work();

  const imports = semantics.isScript ? [] : parsed.statements.filter(({ kind }) => kind === 'import');
  const envExports = envExportWordsOf(module, new Set(imports.flatMap((term) => importedNames(term, module.frame))));
  const [first] = parsed.statements;
  const runsInBrowser = first?.kind === 'text' && USE_CLIENT.test(parsed.text.slice(first.start, first.end));
  return { ...report(run), envExports, runsInBrowser };
}

function report(run: Run): Analysis {
  const lines = new Map<ParsedFile, LineIndex>();
  const placeOf = ({ parsed, start, end }: Span): Place => {
    if (!lines.has(parsed)) lines.set(parsed, new LineIndex(parsed.text));
    return { file: parsed.file, range: lines.get(parsed)!.rangeOf(start, end) };
  };
  const analysis = asAnalysis(emptyCodeFacts());
  const readings = [...run.readings.values()].filter((reading) => reading.isReported);
  shareGuards(readings);
  const requirementIn = requirementsIn(run, readings);
  for (const reading of readings) {
    const [read, id] = [readOf(reading, requirementIn(reading), placeOf), reading.options.unlessExtended];
    if (id) analysis.extensible.push({ id, read });
    else analysis.reads.push(read);
  }
  for (const effect of run.effects) {
    if (effect.kind === 'dynamic') {
      const read = { ...placeOf(effect.span), prefix: effect.prefix, suffix: effect.suffix, via: effect.via };
      if (effect.unlessCalled) analysis.helpers.push({ id: effect.unlessCalled, read });
      else analysis.dynamicReads.push(read);
    } else if (effect.kind === 'called') analysis.calls.push({ id: effect.helper, file: effect.file });
    else if (effect.kind === 'implicit-use') analysis.implicitUses.push(effect.implicitUse);
    else if (effect.kind === 'load') analysis.loads.push({ ...placeOf(effect.span), ...effect.load });
    else if (effect.kind === 'import') analysis.imports.push(effect.specifier);
    else
      analysis.definitions.push({ ...placeOf(effect.span), name: effect.name, value: effect.value, source: 'program' });
  }
  return analysis;
}

/** A test and the conversion that it guards are often two reads of one name. */
function shareGuards(readings: Reading[]): void {
  const namesWhere = (holds: (reading: Reading) => boolean): Set<string> =>
    new Set(readings.filter(holds).map(({ name }) => name));
  const [tested, excepted] = [namesWhere((reading) => reading.tested), namesWhere((reading) => reading.hasExceptions)];
  for (const { name, options } of readings) {
    if (!options.constraint || options.declared) continue;
    if (excepted.has(name)) delete options.constraint;
    else if (tested.has(name)) options.constraint = { allowsEmpty: true, ...options.constraint };
  }
}

/** Adds what the rest of the file shows to what the code around each read does. */
function requirementsIn({ callers, semantics }: Run, readings: Reading[]): (reading: Reading) => Requirement {
  const known = new Map<Term, boolean>();
  const isCalledOnlyUnderCondition = (callee: Term | undefined, depth: number): boolean => {
    if (!callee || depth > DEEPEST_CALLER) return false;
    if (!known.has(callee)) {
      known.set(callee, false);
      const calls = callers.get(callee)?.filter(({ from }) => from !== callee) ?? [];
      known.set(
        callee,
        calls.length > 0 && calls.every((call) => call.conditional || isCalledOnlyUnderCondition(call.from, depth + 1)),
      );
    }
    return known.get(callee)!;
  };
  const isSettingsModule =
    semantics.hasStrictRead && readings.filter(({ isSetting }) => isSetting).length >= FEWEST_SETTINGS;
  const testers = new Map<string, Set<Term | undefined>>();
  for (const { name, within, tested, fatal, defaulted } of readings) {
    if (tested && !fatal && !defaulted) testers.set(name, (testers.get(name) ?? new Set()).add(within));
  }
  return (reading) => {
    const requirement = requirementOf(reading);
    if (requirement === 'optional' || reading.options.declared) return requirement;
    // What the importers do with it is not known, and they most often test it.
    if (isSettingsModule && reading.isSetting && !reading.fatal && !reading.used) return 'optional';
    // Another function asks whether the variable is there, and may well keep this one from running.
    const others = testers.get(reading.name);
    const isTestedElsewhere =
      others !== undefined && (others.size > 1 || !others.has(reading.within)) && !reading.fatal;
    return isTestedElsewhere || isCalledOnlyUnderCondition(reading.within, 0) ? 'optional' : requirement;
  };
}

function readOf(reading: Reading, requirement: Requirement, placeOf: (span: Span) => Place): Read {
  const { name, written } = reading;
  const { fixed, via = 'direct', ...options } = reading.options;
  delete options.insists;
  delete options.unlessExtended;
  const read: Read = { ...options, ...placeOf(written.usedAt ?? written.span), name, via, requirement };
  if (reading.fatal && requirement !== 'optional') read.fatal = true;
  const spelling = fixed ? ({ kind: 'fixed', reason: fixed } as const) : spellingOf(reading, placeOf(written.span));
  return spelling ? { ...read, spelling } : read;
}

function spellingOf({ written, prefix, suffix }: Reading, place: Place): Spelling | undefined {
  if (sourceOf(written.span) !== written.text)
    return { kind: 'fixed', reason: 'the code derives its name from another' };
  if (written.shorthand) return { kind: 'shorthand', place, separator: written.shorthand };
  return prefix || suffix || written.usedAt ? { kind: 'text', place, prefix, suffix } : undefined;
}
