import { memo } from '../../../incremental/memo.ts';
import { onceEach } from '../../../once-each.ts';
import { manifestOf } from '../../../sources/manifests/manifests.ts';
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import type { Frame } from '../../interpreter/frame.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';

/** The folders at and above the file that have a composer.json, the nearest first. */
export const packagesAround = (file: string, files: WorkspaceFiles): string[] =>
  foldersUpFrom(folderOf(file)).filter((folder) => files.has(joinPath(folder, 'composer.json')));

const dependenciesOver = onceEach((files: WorkspaceFiles) =>
  memo((manifest: string) => manifestOf(manifest, files.textOf(manifest) ?? '').dependencies),
);

export function dependsOn(names: RegExp, file: string, { run }: Frame): boolean {
  const { files } = run.surroundings;
  return packagesAround(file, files).some((folder) =>
    dependenciesOver(files)(joinPath(folder, 'composer.json')).some((name) => names.test(name)),
  );
}
