// Follows a program's imports in the order in which they run, as far as its first load of an env file.
import { isTestFile } from '../code/file-kinds.ts';
import { isInEnvFile } from '../facts/definition.ts';
import type { Load, Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { ENVIRONMENT_SELECTORS } from '../knowledge/file-roles.ts';
import {
  FILLS_ENVIRONMENT,
  LOADS_BEFORE_START,
  LOADS_ON_IMPORT,
  PRELOADS,
  READS_FILE_ITSELF,
} from '../knowledge/loader-packages.ts';
import { isManifest } from '../sources/manifests/manifests.ts';
import { mayStartPrograms } from '../sources/start-commands.ts';
import { LineIndex } from '../text/line-index.ts';
import { occurrencesOf } from '../text/occurrences.ts';
import { folderOf, foldersUpFrom, joinPath } from '../text/path.ts';
import { comparePositions, type Place } from '../text/position.ts';
import type { Queries } from './queries.ts';

export interface LateLoad {
  /** The file that the program starts in. */
  program: string;
  load: Place;
  library: string;
  /** The import that stands below the load, and runs before it all the same. */
  isHoisted: boolean;
}

interface Start {
  /** The files that have run to their end before the load. */
  before: string[];
  /** Those of them whose import stands below the load. */
  hoisted: Set<string>;
  /** The files that wait for an import as the load runs, and how far each has come. */
  begun: Map<string, number>;
  load: Load;
}

/** An entry point is looked for among this many of a load's importers, the nearest first. */
const MOST_IMPORTERS = 12;

export function lateLoadsOver(queries: Queries): (read: Read) => LateLoad | undefined {
  const { inputs, loads, packages, programs, variables, platforms } = queries;
  const { files, flow } = inputs;
  const textOf = (file: string): string => files.textOf(file) ?? '';
  const offsetOf = ({ file, range }: Place): number => new LineIndex(textOf(file)).offsetAt(range.start);
  const firstLoadIn = memo((file: string) =>
    inputs.codeLoads.get(file)
      ? inputs.code
          .get(file)!
          .loads.filter(({ library, leavesEnvironment }) => FILLS_ENVIRONMENT.test(library) && !leavesEnvironment)
          .sort((a, b) => comparePositions(a.range.start, b.range.start))[0]
      : undefined,
  );

  /** tsc leaves each import where it stands when it writes CommonJS. Node itself, and every other compiler, hoist them. */
  const hoistsImports = (file: string): boolean =>
    !/\.(c?ts|tsx|py)$/.test(file) ||
    (!file.endsWith('.py') &&
      /"type"\s*:\s*"module"|"(tsx|vite-node)\s/.test(
        textOf(joinPath(packages.around(folderOf(file)), 'package.json')),
      ));

  /** When each import runs: at its own offset, at -1 where it is hoisted, or perhaps never. */
  function importsOf(file: string): { module: string; offset: number; at: number; isSure: boolean }[] {
    const text = textOf(file);
    return flow
      .importedBy(file)
      .flatMap(({ module, offset }) => {
        const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
        const statement = text.slice(offset, offset + 400);
        const isStatic = /^(import|export)\b(?!\s*\()/.test(statement) && !file.endsWith('.py');
        if (isStatic && bringsOnlyTypes(statement, textOf(module))) return [];
        const isSure = isStatic || (!/^\s|=>|\bfunction\b|\/\//.test(line) && !/^import\s*\(/.test(statement));
        const at = isStatic && hoistsImports(file) ? -1 : offset;
        // Python runs a package's own file before any module in it.
        const markers = file.endsWith('.py') ? markersAbove(module) : [];
        return [...markers, module].map((one) => ({ module: one, offset, at, isSure }));
      })
      .sort((a, b) => a.at - b.at);
  }

  const markersAbove = (module: string): string[] =>
    foldersUpFrom(folderOf(module))
      .map((folder) => joinPath(folder, '__init__.py'))
      .filter((marker) => marker !== module && files.has(marker))
      .reverse();

  /** A load in a function runs where the function is first called, which may stand above it. */
  function timeOf(load: Load): number {
    const { holder } = flow.placementAt(load) ?? {};
    const isImported = /^(import\s*)?['"]|^import\b/.test(textOf(load.file).slice(offsetOf(load)));
    if (isImported && hoistsImports(load.file) && /^import\b/m.test(textOf(load.file))) return -1;
    return Math.min(offsetOf(load), ...(holder ? occurrencesOf(holder.name, textOf(load.file)) : []));
  }

  /** Undefined where the program loads nothing, or may load in a way that envls cannot place. */
  const startOf = memo((program: string): Start | undefined => {
    const [seen, before, begun] = [new Set<string>(), [] as string[], new Map<string, number>()];
    const hoisted = new Set<string>();
    function run(file: string, isSure: boolean): Load | 'unknown' | undefined {
      if (seen.has(file)) return undefined;
      seen.add(file);
      if (LOADS_ON_IMPORT.test(textOf(file))) return 'unknown';
      const first = firstLoadIn(file);
      const load = first && (file === program || !flow.isInMainBlock(first)) ? first : undefined;
      const [time, offset] = load ? [timeOf(load), offsetOf(load)] : [Infinity, Infinity];
      for (const { module, at, isSure: isSureHere, offset: written } of importsOf(file)) {
        if (at > time || (at === time && written > offset)) break;
        const known = before.length;
        const found = run(module, isSure && isSureHere);
        if (written > offset) for (const one of before.slice(known)) hoisted.add(one);
        if (!found) continue;
        begun.set(file, at);
        return found;
      }
      if (!load) return void (isSure && before.push(file));
      begun.set(file, time);
      const isInFunction = flow.placementAt(load)?.isInFunction === true;
      return isSure && (file === program || !isInFunction) ? load : 'unknown';
    }
    const load = run(program, true);
    return typeof load === 'object' ? { before, hoisted, begun, load } : undefined;
  });

  /** A command, or a framework, may load the file before any of the program's code runs. */
  const isPreloaded = memo((folder: string): boolean => {
    const starters = foldersUpFrom(folder).flatMap((above) => files.filesIn(above).filter(mayStartPrograms));
    return (
      [...packages.dependenciesAt(folder)].some(LOADS_BEFORE_START) ||
      starters.some((file) => PRELOADS.test(textOf(file)))
    );
  });

  const programsLoading = memo((file: string): string[] => {
    const near = new Set([file]);
    const found: string[] = [];
    for (const module of near) {
      let isImported = false;
      for (const importer of programs.importersOf(module)) {
        isImported = true;
        if (near.size >= MOST_IMPORTERS) break;
        near.add(importer);
      }
      if (programs.isEntry(module) ? !isImported : !isImported && flow.hasMainBlock(module)) found.push(module);
    }
    return found.filter((program) => !isPreloaded(folderOf(program)));
  });

  /** The files with a load that gives this env file's keys to the process. */
  const loadersOf = memo((envFile: string): string[] =>
    [...new Set(loads.of(envFile).map(({ by }) => by))].filter(
      (by) => !isManifest(by) && !isTestFile(by) && firstLoadIn(by),
    ),
  );
  /** Each program that loads the env file, under the files that it has begun by then. */
  const programsByEarlyFile = memo((envFile: string) => {
    const byFile = new Map<string, string[]>();
    for (const program of new Set(loadersOf(envFile).flatMap((file) => programsLoading(file)))) {
      const start = startOf(program);
      if (!start || !loadersOf(envFile).includes(start.load.file)) continue;
      for (const file of [...start.before, ...start.begun.keys()])
        byFile.set(file, [...(byFile.get(file) ?? []), program]);
    }
    return byFile;
  });
  const earlyIn = memo((envFile: string, file: string) => programsByEarlyFile(envFile).get(file) ?? []);

  /** In the loading file, a read above the load is often meant to see the real environment, or to choose the file. */
  function isMeantToBeEarly(read: Read, load: Load): boolean {
    if (read.file !== load.file) return false;
    const isReadAgain = inputs.reads
      .in(read.file)
      .some(({ name, range }) => name === read.name && range !== read.range);
    const { holder } = flow.placementAt(read) ?? {};
    const upToLoad = textOf(read.file).slice(0, textOf(read.file).indexOf('\n', offsetOf(load)));
    return (
      isReadAgain || !holder || occurrencesOf(holder.name, upToLoad.slice(offsetOf(read) + read.name.length)).length > 0
    );
  }

  return (read) => {
    const { name, foundIn } = read;
    if (foundIn === undefined || ENVIRONMENT_SELECTORS.has(name) || !asksProcess(read)) return undefined;
    const keys = variables.liveDefinitionsFor(read).filter(isInEnvFile);
    for (const program of new Set(keys.flatMap(({ file }) => earlyIn(file, foundIn)))) {
      const { hoisted, begun, load } = startOf(program)!;
      const asking = flow.askingOf(read);
      if (!asking?.isOnImport || platforms.isPlatformName(name, read.file)) return undefined;
      // A schema is applied somewhere below its keys.
      const time = read.declared ? Infinity : offsetOf(asking.place);
      if (begun.has(foundIn) && (time >= begun.get(foundIn)! || isMeantToBeEarly(read, load))) continue;
      if (foundIn !== program && flow.isInMainBlock(asking.place)) continue;
      const isHoisted = hoisted.has(foundIn);
      return { program, load: { file: load.file, range: load.range }, library: load.library, isHoisted };
    }
    return undefined;
  };
}

/** A bundler's own objects are filled before any code runs, and Python's settings classes read when an instance is made. */
function asksProcess({ accessor, via, declared, file }: Read): boolean {
  if (declared && file.endsWith('.py')) return false;
  return (accessor ?? 'process.env') === 'process.env' && !READS_FILE_ITSELF.includes(via);
}

/** TypeScript drops such an import, so the module does not run. */
function bringsOnlyTypes(statement: string, module: string): boolean {
  const names = /^\w+\s*\{([^{}]*)\}/.exec(statement)?.[1]?.match(/\w[\w ]*/g);
  const isType = (name: string): boolean =>
    name.startsWith('type ') || new RegExp(`\\bexport (interface|type) ${name.split(' ')[0]}\\b`).test(module);
  return names?.every(isType) ?? false;
}
