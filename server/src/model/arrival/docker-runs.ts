import { memo } from '../../incremental/memo.ts';
import { envFilesOfDockerRun } from '../../sources/docker-run.ts';
import { mayStartPrograms, startCommandsIn } from '../../sources/start-commands.ts';
import { folderOf, joinPath } from '../../text/path.ts';
import type { ArrivalQueries } from './arrival.ts';

/** Returns a function from an env file's path to a file whose command gives it to `docker run`. */
export function dockerRunsOver({ inputs: { files }, packages }: ArrivalQueries): (path: string) => string | undefined {
  const pathsIn = memo((file: string): string[] => {
    const text = files.textOf(file) ?? '';
    const written = text.includes('--env-file')
      ? startCommandsIn(file, text).flatMap(({ command }) => envFilesOfDockerRun(command))
      : [];
    // A script in scripts/ is started from the top of its package.
    const folder = /(^|\/)(scripts?|bin)$/.test(folderOf(file)) ? packages.around(folderOf(file)) : folderOf(file);
    return written.filter((path) => !/^[/~]|\$/.test(path)).map((path) => joinPath(folder, path));
  });
  const starters = memo(() => files.holdersOf('docker').filter(mayStartPrograms));
  return memo((path: string) => starters().find((file) => pathsIn(file).includes(path)));
}
