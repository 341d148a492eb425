import { Comparison, type RevisionRange } from '../host/comparison.ts';
import { workspacePathOfArgument } from '../host/disk.ts';
import { expectOnDisk, rootOf } from '../host/open-workspace.ts';
import type { Workspace } from '../session/workspace.ts';
import { scanFolder, type ScannedFolder, type ScanOptions } from './scanned-folder.ts';

/** A folder in its later state, and what was noted of its earlier one. */
export interface ComparedFolder<Noted> extends ScannedFolder {
  comparison: Comparison;
  earlier: Noted;
}

/** One scan serves both states. `note` sees the earlier one, and must keep nothing that asks the index later. */
export async function compareFolder<Noted>(
  folder: string,
  range: RevisionRange,
  options: ScanOptions,
  note: (workspace: Workspace, changedFiles: ReadonlySet<string>) => Noted,
): Promise<ComparedFolder<Noted>> {
  expectOnDisk(folder, 'folder');
  const root = rootOf(folder);
  const named = [options.envFile, options.config, options.schema].flatMap((files) => files ?? []);
  const kept = named.map((file) => workspacePathOfArgument(root, file));
  const comparison = await Comparison.open(root, range, kept);
  let earlier!: Noted;
  const scanned = await scanFolder(folder, options, {
    disk: comparison.disk,
    afterScan(workspace) {
      earlier = note(workspace, comparison.changedFiles);
      return comparison.advance(workspace);
    },
  });
  return { ...scanned, comparison, earlier };
}
