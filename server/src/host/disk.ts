import fs from 'node:fs';
import path from 'node:path';
import { tooLarge, type Disk, type DiskEntry, type Unreadable } from '../files/disk.ts';
import { gitStateOf } from './git-state.ts';
import { spelledAsOnDisk } from './letter-case.ts';

const MEGABYTE = 1024 * 1024;
const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP']);
const NOT_REGULAR: Unreadable = { reason: 'it is not a regular file' };

/** As the engine names it. A path outside the root starts with `../`. */
export function workspacePathOf(root: string, absolute: string): string {
  return path.relative(root, absolute).split(path.sep).join('/');
}

/** For a path that a user wrote, which is relative to the current folder and may be in any letter case. */
export function workspacePathOfArgument(root: string, argument: string): string {
  return workspacePathOf(root, spelledAsOnDisk(path.resolve(argument)));
}

export function absolutePathOf(root: string, file: string): string {
  return path.resolve(root, file);
}

export function diskAt(root: string): Disk {
  // One buffer serves most reads, which spares the scan an allocation for each file.
  const shared = Buffer.allocUnsafeSlow(MEGABYTE);

  const below = (file: string): string => (path.isAbsolute(file) ? file : `${root}/${file}`);

  function entryOf(file: string, name: string, type: fs.Dirent | fs.Stats): DiskEntry | undefined {
    if (!type.isSymbolicLink()) return { name, kind: kindOf(type) };
    const link = absolutePathOf(root, file);
    const followed = attempt(() => {
      const realRoot = fs.realpathSync.native(root);
      const real = (absolute: string): string => workspacePathOf(realRoot, fs.realpathSync.native(absolute));
      const [kind, target] = [kindOf(fs.statSync(link)), real(link)];
      if (kind !== 'folder') return { name, kind, target };
      // A folder inside the root is scanned under its own name. One step out of the root cannot loop.
      const leadsOut = target.startsWith('../') && !target.endsWith('..') && !real(path.dirname(link)).startsWith('..');
      return leadsOut ? { name, kind } : undefined;
    });
    return followed && 'name' in followed ? followed : undefined;
  }

  return {
    entryAt(file) {
      const stats = attempt(() => fs.lstatSync(absolutePathOf(root, file), { throwIfNoEntry: false }));
      return stats instanceof fs.Stats ? entryOf(file, path.basename(file), stats) : undefined;
    },
    entriesIn: (folder) =>
      attempt(() =>
        fs
          .readdirSync(below(folder), { withFileTypes: true })
          .map((entry) => entryOf(folder ? `${folder}/${entry.name}` : entry.name, entry.name, entry))
          .filter((entry) => entry !== undefined),
      ),
    read: (file, byteLimit, isListedAsFile) =>
      attempt(() => {
        const absolute = below(file);
        // Most files are small, so the scan does not ask for their size first.
        const head = isListedAsFile ? readInto(shared, absolute) : undefined;
        if (head && head.length < Math.min(shared.length, byteLimit)) return head;
        const stats = fs.statSync(absolute, { throwIfNoEntry: false });
        if (!stats?.isFile()) return stats && NOT_REGULAR;
        if (stats.size > byteLimit) return tooLarge(byteLimit);
        return readInto(stats.size > shared.length ? Buffer.allocUnsafeSlow(stats.size) : shared, absolute);
      }),
    gitState: () => gitStateOf(root),
  };
}

/** As much of the file as fits. */
function readInto(bytes: Buffer, file: string): Buffer {
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
  try {
    let filled = 0;
    for (let count = 1; filled < bytes.length && count > 0;) {
      filled += count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(descriptor);
  }
}

function kindOf(type: fs.Dirent | fs.Stats): DiskEntry['kind'] {
  return type.isFile() ? 'file' : type.isDirectory() ? 'folder' : 'special';
}

function attempt<T>(action: () => T): T | Unreadable | undefined {
  try {
    return action();
  } catch (error) {
    const { code = 'an unknown error' } = error as NodeJS.ErrnoException;
    if (ABSENT.has(code)) return undefined;
    if (code === 'ENAMETOOLONG') return { reason: 'its path is too long' };
    return { reason: code === 'EACCES' || code === 'EPERM' ? 'permission to read it is denied' : `of ${code}` };
  }
}
