import { allOf, UNKNOWN_CONDITION, type Condition } from '../../facts/condition.ts';
import { onceEach } from '../../once-each.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';
import { interpret, placeFinder } from '../interpreter/analyse.ts';
import type { Module } from '../interpreter/modules.ts';
import type { Reading } from '../interpreter/readings.ts';
import { startRun, type Surroundings } from '../interpreter/run.ts';
import type { Trace } from '../interpreter/trace.ts';
import type { Span } from '../interpreter/value.ts';
import type { Imports, Semantics } from '../languages/language.ts';
import { termsAround, type ParsedFile, type Term } from '../syntax/term.ts';
import type { WorkspaceFiles } from '../workspace-files.ts';
import { optInsAmong, structureOf, type Site } from './site.ts';

/** What a trace needs of the index of code. */
export interface CodeAccess {
  files: WorkspaceFiles;
  /** Undefined for a file that the interpreter does not follow. */
  semanticsOf(file: string): Semantics | undefined;
  expect(file: string): void;
  /** These two are for a file that has semantics. */
  importsFor(file: string): Imports;
  surroundingsOf(file: string): Surroundings;
}

/** A file that the interpreter has followed with a trace. */
export interface TracedFile {
  module: Module;
  trace: Trace;
  placeOf(span: Span): Place;
  siteOf(span: Span, condition: Condition): Site;
}

export interface SoughtMember {
  id: string;
  name: string;
  /** The variable that it holds. */
  variable: string;
}

export interface TraceRequest {
  /** Only the functions around these offsets are looked into. Unless given, those that the scan looks into. */
  offsets?: number[];
  /** Imports of these names are followed at once. */
  words?: readonly string[];
  watched?: Term[];
  isWanted?(reading: Reading): boolean;
  /** The members whose uses are looked for. */
  members?: readonly SoughtMember[];
}

export function traceFile(parsed: ParsedFile, code: CodeAccess, request: TraceRequest): TracedFile {
  const { offsets, members, words = [], watched = [], isWanted = () => false } = request;
  const [semantics, usual] = [code.semanticsOf(parsed.file)!, code.surroundingsOf(parsed.file)];
  const surroundings: Surroundings = {
    ...usual,
    isEnvExport: (word) => words.includes(word) || usual.isEnvExport(word),
    hitsIn: (other) => (other === parsed && offsets ? offsets : usual.hitsIn(other)),
    // Which functions were looked into decides what is seen of a value, so that must not depend on an option.
    followsAll: false,
  };
  const trace: Trace = {
    isWanted,
    demands: [],
    watched: new Map(watched.map((term) => [term, undefined])),
    ownCalls: 0,
    uses: members && {
      members: new Map(members.map(({ id, variable }) => [id, variable])),
      words: new Set(members.map(({ name }) => name)),
      accesses: [],
      computed: [],
    },
  };
  const module = interpret(startRun(parsed, semantics, surroundings, trace));
  const placeOf = placeFinder();
  const conditionOfOptIn = (annotation: Term): Condition =>
    semantics.libraries.flatMap((library) => library.conditionOf?.(annotation, module.frame) ?? [])[0] ??
    UNKNOWN_CONDITION;
  return {
    module,
    trace,
    placeOf,
    siteOf(span, condition) {
      const around = termsAround(span.start, parsed.statements);
      return {
        ...placeOf(span),
        condition: allOf([...optInsAmong(around, parsed).map(conditionOfOptIn), condition]),
        ...structureOf(around, parsed, semantics),
      };
    },
  };
}

const linesOf = onceEach(({ text }: ParsedFile) => new LineIndex(text));

/** The terms that hold the start of the place, the outermost first. */
export function termsAroundPlace({ range }: Place, parsed: ParsedFile): Term[] {
  return termsAround(linesOf(parsed).offsetAt(range.start), parsed.statements);
}

export function parsedFileOf(file: string, code: CodeAccess): ParsedFile | undefined {
  return code.semanticsOf(file) && code.surroundingsOf(file).parsedFileOf(file);
}
