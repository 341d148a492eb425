// Which variables belong in a generated module: those that the application's own process takes from its environment.
import { isTestFile } from '../../code/file-kinds.ts';
import { isInEnvFile } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { Index, ReasonToKeep, Variable } from '../../model/index.ts';

/** Compose, an env file's loader and a shell script read these before the application starts. */
const BEFORE_THE_PROGRAM = ['interpolation', 'reference', 'shell'];
/** The other reasons name someone else: an image, a platform, or a file that only has the word. */
const IN_THE_PROGRAM: ReasonToKeep['kind'][] = ['library', 'sdk', 'computed-name', 'field', 'configuration'];

export interface Wanted {
  variables: Variable[];
  /** False where no code reads any variable, so that the env files are all there is to go by. */
  followsCode: boolean;
}

interface Options {
  /** A tool's code needs types too, though the application must not be made to wait for its values. */
  withTools: boolean;
  isGenerated(file: string): boolean;
}

/** Each keeps only the reads that count. */
export function wantedAmong(variables: Variable[], index: Index, { withTools, isGenerated }: Options): Wanted {
  const roles = ['application', 'build', ...(withTools ? ['tool'] : [])];
  const counts = (read: Read): boolean =>
    !BEFORE_THE_PROGRAM.includes(read.via) &&
    !isTestFile(read.file) &&
    !isGenerated(read.file) &&
    (read.via === 'schema' || roles.includes(index.roleOf(read)));
  const counted = variables.map((variable) => {
    const reads = variable.reads.filter(counts);
    const generated = variable.reads.filter(({ file }) => isGenerated(file));
    // Once code takes a variable from the generated module alone, that module is the only record of it.
    const isTakenFromModule = reads.length === 0 && index.usesOf({ reads: generated }).length > 0;
    return { ...variable, reads: isTakenFromModule ? generated : reads };
  });
  const followsCode = counted.some(({ reads }) => reads.length > 0);
  const wanted = counted.filter((one) => !followsCode || one.reads.length > 0 || isUsedUnread(one, index, isGenerated));
  return { variables: wanted, followsCode };
}

function isUsedUnread({ definitions }: Variable, index: Index, isGenerated: Options['isGenerated']): boolean {
  for (const key of definitions.filter(isInEnvFile)) {
    for (const reason of index.reasonsToKeep(key))
      if (IN_THE_PROGRAM.includes(reason.kind) && !('file' in reason && isGenerated(reason.file))) return true;
  }
  return false;
}
