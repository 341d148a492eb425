import type { Read } from '../../facts/read.ts';
import type { EnvExport, Imports, Semantics } from '../languages/language.ts';
import type { ParsedFile, Term } from '../syntax/term.ts';
import type { Effect } from './effects.ts';
import type { Module } from './modules.ts';
import type { Reading } from './readings.ts';
import type { Trace } from './trace.ts';
import type { FunctionValue, ObjectValue } from './value.ts';

/** All that the interpreter may learn of other files. */
export interface Surroundings extends Imports {
  /** Undefined for a file that cannot be parsed. */
  parsedFileOf(file: string): ParsedFile | undefined;
  /** The offsets at which a file holds a trigger or the name of an env export. */
  hitsIn(parsed: ParsedFile): number[];
  /** Look into every function, and not only into those that a trigger leads to. */
  followsAll: boolean;
  /** For a trace: the reads by which a library fills this field of a class in that file. */
  readsFilling?(file: string, memberId: string): Read[];
  /** Whether some file has an env export of this name. Other imports are followed only where a name needs them. */
  isEnvExport(word: EnvExport['word']): boolean;
}

/** The analysis of one file. It shares nothing with any other, so the order of files cannot change a result. */
export interface Run {
  parsed: ParsedFile;
  semantics: Semantics;
  surroundings: Surroundings;

  modules: Map<string, Module>;
  /** By where the name is written, where it is read, and the name. */
  readings: Map<string, Reading>;
  /** The readings made or met, in order, so that a `try` can tell which lie in its body. */
  recent: Reading[];
  effects: Effect[];
  classes: ObjectValue[];
  /** Functions in which a parameter, their own or an outer one, reaches a read. */
  helpers: Set<Term>;

  /** Fields that got a variable's value though their holder is not known. A scope holds each under its source text. */
  looseFields: Set<string>;
  /** The functions whose summary is being made. */
  summarising: FunctionValue[];
  /** Absent in the scan, which only asks what the file reads. */
  trace?: Trace;
  /** What libraries remember between calls, such as a prefix that was set. */
  memory: Map<string, unknown>;
  /** Work for when the whole file has been seen. */
  atEnd: (() => void)[];
  /** A budget of steps. Once it is spent, calls and loops are no longer followed. */
  steps: number;
}

export function startRun(parsed: ParsedFile, semantics: Semantics, surroundings: Surroundings, trace?: Trace): Run {
  return {
    parsed,
    semantics,
    surroundings,

    modules: new Map(),
    readings: new Map(),
    recent: [],
    effects: [],
    classes: [],
    helpers: new Set(),

    looseFields: new Set(),
    summarising: [],
    trace,
    memory: new Map(),
    atEnd: [],
    steps: 400_000 + parsed.text.length * 2,
  };
}
