import { changesBetween } from '../../features/inspecting/changes.ts';
import { variableStatesOf } from '../../features/inspecting/variable-states.ts';
import { compareFolder } from '../compared-folder.ts';
import { CHANGE_FORMATS } from '../reports/changes.ts';
import { relocated, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, print } from '../terminal.ts';

interface Options extends ScanOptions {
  format: keyof typeof CHANGE_FORMATS;
  dir?: string;
}

export async function changes(from: string, to: string | undefined, options: Options): Promise<number> {
  const { workspace, index, folder, shown, comparison, earlier } = await compareFolder(
    options.dir ?? '.',
    { from, to },
    options,
    (before, changedFiles) => ({
      states: variableStatesOf(before.focus[0]!, changedFiles, before.index),
      skipped: before.skipped(),
    }),
  );
  const later = variableStatesOf(folder, comparison.changedFiles, index);
  // A file that is the same on both sides hides no change.
  const skipped = [...earlier.skipped, ...workspace.skipped()].filter(({ file }) => comparison.changedFiles.has(file));
  const report = {
    from: comparison.earlier.commit,
    to: comparison.later?.commit,
    changes: changesBetween(earlier.states, later, index),
    skipped: [...new Map(skipped.map((one) => [one.file, relocated(one, shown)])).values()],
    shown,
  };
  print(CHANGE_FORMATS[options.format](report, coloursOf(process.stdout)));
  return 0;
}
