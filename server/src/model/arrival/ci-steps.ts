// The scripts that a workflow's steps run, and the variables that those require and are not given.
import type { Definition } from '../../facts/definition.ts';
import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { groupBy } from '../../group-by.ts';
import { memo } from '../../incremental/memo.ts';
import { injectsVariables } from '../../sources/deployment/injectors.ts';
import { sourceTextOf } from '../../sources/deployment/source-text.ts';
import { workflowStepsIn, type WorkflowStep } from '../../sources/deployment/workflow-steps.ts';
import { scriptsIn, withScriptsInlined } from '../../sources/package-scripts.ts';
import { commandsOf } from '../../sources/shell-words.ts';
import { LineIndex } from '../../text/line-index.ts';
import { baseName, extensionOf, folderOf, joinPath } from '../../text/path.ts';
import type { Launch } from '../need/launch.ts';
import type { ArrivalQueries } from './arrival.ts';

export interface CiStep extends WorkflowStep {
  /** The source files that it starts. */
  programs: string[];
  /** What the workflow sets for it. */
  definitions: Definition[];
}

export interface CiSteps {
  /** Those that start a source file of the workspace. */
  stepsIn(file: string): readonly CiStep[];
  /** Whether the step's programs have the read: in their own files, or in one that they import. */
  runs(step: CiStep, read: Read): boolean;
  /** Whether something besides the workflow's own entries may set the read's variable. */
  mayGetUnseen(step: CiStep, read: Read): boolean;
  /** One read for each name. */
  lackedBy(step: CiStep): Read[];
}

const INTERPRETER = /^(python[\d.]*|node|tsx|ts-node|bun|deno|ruby|php)$/;
const MAY_START_CODE = /\.(py|[cm]?[jt]s|rb|php)\b|python[\d.]* +-m|\b(npm|pnpm|yarn|bun) /;

export function ciStepsOver({ inputs, packages, platforms, variables, needs }: ArrivalQueries): CiSteps {
  const { files, flow } = inputs;

  /** None where the script sets variables in a way that cannot be followed. */
  function programsOf({ script, folder }: WorkflowStep): string[] {
    const scripts = scriptsIn(files.textOf(joinPath(folder, 'package.json')) ?? '{}');
    const whole = withScriptsInlined(script, scripts);
    if (whole !== script && injectsVariables(whole)) return [];
    let here = folder;
    return commandsOf(whole).flatMap((command) => {
      const words = command.map(({ text }) => text);
      if (words[0] === 'cd') here = joinPath(here, words[1] ?? '');
      const at = words.findIndex((word) => INTERPRETER.test(word));
      if (at < 0 || /^(docker|echo|ssh)$/.test(words[0]!) || words.some((word) => /^--(help|check|test)$/.test(word)))
        return [];
      const named = words.slice(at + 1).find((word) => !word.startsWith('-') && word !== 'run') ?? '';
      const paths =
        words[at + 1] === '-m' ? ['.py', '/__main__.py'].map((end) => named.replaceAll('.', '/') + end) : [named];
      return paths.map((path) => joinPath(here, path)).filter((path) => files.has(path));
    });
  }

  const stepsIn = memo((file: string): CiStep[] => {
    const text = /(^|\/)\.github\/workflows\//.test(file) ? (files.textOf(file) ?? '') : '';
    if (!MAY_START_CODE.test(text)) return [];
    const top = folderOf(folderOf(folderOf(file)));
    const lines = new LineIndex(text);
    return workflowStepsIn(sourceTextOf(file, text)).flatMap((step) => {
      const programs = MAY_START_CODE.test(step.script)
        ? programsOf({ ...step, folder: joinPath(top, step.folder) })
        : [];
      const isGiven = ({ range }: Definition): boolean =>
        step.sources.some(
          ({ start, end }) => start <= lines.offsetAt(range.start) && lines.offsetAt(range.start) < end,
        );
      return programs.length > 0 ? { ...step, programs, definitions: inputs.definitions.in(file).filter(isGiven) } : [];
    });
  });

  const readersByPackage = memo(() =>
    groupBy(
      inputs.reads.files().filter((file) => inputs.code.get(file)),
      (file) => packages.around(folderOf(file)),
    ),
  );
  /** The program, and the files with reads that it imports itself. */
  const readersOf = memo((program: string): string[] => {
    const text = files.textOf(program) ?? '';
    const isImported = (file: string): boolean =>
      text.includes(baseName(file).slice(0, -extensionOf(file).length)) &&
      flow.shareLanguage(program, file) &&
      flow.importsIn(program, file).length > 0;
    const near = readersByPackage().get(packages.around(folderOf(program))) ?? [];
    return [program, ...near.filter((file) => file !== program && isImported(file))];
  });

  /** The code sets it, or the repository has a file that may. */
  const isInCheckout = (read: Read): boolean =>
    variables
      .liveDefinitionsFor(read)
      .some(({ source, file }) =>
        source === 'env-file'
          ? files.discovery.gitStatus(file) === 'tracked'
          : source === 'program' || source === 'package-script',
      );

  const mayGetUnseen = (step: CiStep, read: Read): boolean =>
    step.opaque || read.provided === true || platforms.isPlatformName(read.name, read.file) || isInCheckout(read);

  function lackedBy(step: CiStep): Read[] {
    if (step.opaque) return [];
    const given = (name: string) => step.definitions.findLast((definition) => definition.name === name);
    const launch: Launch = {
      // Whatever is not given here may still be the runner's.
      valueOf: (name) => given(name)?.value ?? null,
      environment: '',
      starts: (program) => step.programs.includes(program),
    };
    const lacked = step.programs
      .flatMap((program) => readersOf(program))
      .flatMap((file) => inputs.reads.in(file))
      .filter(
        (read) =>
          read.requirement === 'required' &&
          // A library may do without a value that it is handed. That is the likelier where nobody ever sets one.
          (read.fatal || read.declared || variables.liveDefinitionsFor(read).length > 0) &&
          !step.definitions.some(({ name }) => accepts(read, name)) &&
          !mayGetUnseen(step, read) &&
          needs.routeIn(read, launch) !== undefined,
      );
    return [...groupBy(lacked, ({ name }) => name).values()].map(([first]) => first!);
  }

  return {
    stepsIn,
    mayGetUnseen,
    lackedBy,
    runs: (step, { file }) => step.programs.some((one) => readersOf(one).includes(file)),
  };
}
