// The ways to watch one part of the disk. Each first reports what changed there after `since`.
import fs from 'node:fs';
import path from 'node:path';
import { workspacePathOf } from './disk.ts';

/** Paths are relative to what is watched, which is ''. */
export interface WatchEvents {
  since: number;
  changed(path: string): void;
  listingChanged(folder: string): void;
  /** It may be a folder or a link, which needs a watch of its own, or may have been one. */
  replaced(path: string): void;
  failed(error: unknown): void;
}

export interface Watch {
  close(): void;
}

/**
 * A folder's own entries, straight from inotify. chokidar looks at every file of every event, which holds the event loop
 * throughout a large change of branch, and the workspace looks at them itself.
 */
export function watchFolder(folder: string, events: WatchEvents): Watch | undefined {
  let watch: fs.FSWatcher | undefined;
  try {
    watch = fs.watch(folder, (event, name) => {
      events.changed(name ?? '');
      if (event === 'rename' && name) events.replaced(name);
      // inotify tells of the folder's own removal under the folder's name.
      if (event === 'rename' && name === path.basename(folder)) events.replaced('');
    });
    watch.on('error', events.failed);
    for (const name of fs.readdirSync(folder)) {
      const stats = fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false });
      if (stats && !stats.isFile()) events.replaced(name);
      if (stats && !stats.isDirectory() && stats.ctimeMs >= events.since) events.changed(name);
    }
    if (fs.statSync(folder).ctimeMs >= events.since) events.listingChanged('');
  } catch (error) {
    events.failed(error);
  }
  return watch;
}

/** The file that a link leads to, through its folder. chokidar can miss the second of two quick writes to it. */
export function watchLinkedFile(link: string, events: WatchEvents): Watch | undefined {
  let watch: fs.FSWatcher | undefined;
  try {
    const { dir, base } = path.parse(fs.realpathSync.native(link));
    watch = fs.watch(dir, (_, name) => (name ?? base) === base && events.changed(''));
    watch.on('error', events.failed);
    if (fs.statSync(link).ctimeMs >= events.since) events.changed('');
  } catch (error) {
    events.failed(error);
  }
  return watch;
}

/** A folder with all below it that `enters` lets in. */
export async function watchTree(top: string, enters: (folder: string) => boolean, events: WatchEvents): Promise<Watch> {
  const { watch } = await import('chokidar');
  const watcher = watch(top, {
    atomic: false,
    ignorePermissionErrors: true,
    // Only folders are pruned, for a file that is ignored now may matter after the next edit of a .gitignore.
    ignored: (seen, stats) => stats?.isDirectory() === true && !enters(workspacePathOf(top, seen)),
  });
  let changedFolders: string[] | undefined = [];
  watcher.on('error', events.failed).on('all', (event, seen, stats) => {
    if (event === 'unlinkDir' && workspacePathOf(top, seen) === '') events.replaced('');
    if (changedFolders && stats && stats.ctimeMs < events.since) return;
    if (changedFolders && event === 'addDir') changedFolders.push(workspacePathOf(top, seen));
    else events.changed(workspacePathOf(top, seen));
  });
  await new Promise<void>((resolve) => watcher.on('ready', resolve));
  for (const folder of changedFolders) events.listingChanged(folder);
  changedFolders = undefined;
  return { close: () => void watcher.close() };
}
