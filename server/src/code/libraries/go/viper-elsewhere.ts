// viper's state is global, so the file that sets it up is often not the one that asks for keys.
import { folderOf, foldersUpFrom, isWithin, joinPath } from '../../../text/path.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn } from '../../interpreter/frame.ts';
import { moduleAt } from '../../interpreter/modules.ts';
import type { Run } from '../../interpreter/run.ts';
import type { Value } from '../../interpreter/value.ts';
import { unwrapped, walk } from '../../syntax/term.ts';

/** A call that says how keys become the names of variables. */
export interface SetUpCall {
  method: string;
  args: Value[];
}

const SETS_UP = /\b(AutomaticEnv|SetEnvPrefix|SetEnvKeyReplacer)\(/;
const IS_PROGRAM = /^package main\b/m;

function goModOf({ parsed, surroundings: { files } }: Run): string | undefined {
  return foldersUpFrom(folderOf(parsed.file))
    .map((folder) => joinPath(folder, 'go.mod'))
    .find((file) => files.has(file));
}

/** The other files of the Go module that use viper, and hold this. Tests and other programs do not count. */
export function othersHolding(pattern: RegExp, run: Run): string[] {
  const {
    parsed,
    surroundings: { files },
  } = run;
  const root = folderOf(goModOf(run) ?? '');
  return files.holdersOf('spf13/viper').filter((file) => {
    if (file === parsed.file || !/(?<!_test)\.go$/.test(file) || !isWithin(file, root)) return false;
    const text = files.textOf(file) ?? '';
    const isOtherProgram =
      folderOf(file) !== folderOf(parsed.file) && IS_PROGRAM.test(text) && IS_PROGRAM.test(parsed.text);
    return !isOtherProgram && pattern.test(text);
  });
}

/** How other files set up the global viper, or else an instance. */
export function setUpElsewhere(isGlobal: boolean, run: Run): SetUpCall[] {
  const calls: SetUpCall[] = [];
  for (const module of othersHolding(SETS_UP, run).flatMap((file) => moduleAt(file, run) ?? [])) {
    const frame = { ...frameIn(module, module.scope), isReported: false };
    walk(module.parsed.statements, ({ kind, target, items = [] }) => {
      const callee = kind === 'call' && target ? unwrapped(target) : undefined;
      const method = callee?.name?.text ?? '';
      if (!SETS_UP.test(`${method}(`) || (callee?.target?.text === 'viper') !== isGlobal) return;
      calls.push({ method, args: items.map((item) => evaluate(item, frame)) });
    });
  }
  return calls;
}

/** Versions 1.18.0 and 1.18.1 alone take their keys from the struct without being asked to. */
export function bindsStructsUnasked(run: Run): boolean {
  return /spf13\/viper v1\.18\.[01]\b/.test(run.surroundings.files.textOf(goModOf(run) ?? '') ?? '');
}
