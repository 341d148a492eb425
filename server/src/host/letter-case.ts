// The disks of Windows and macOS take a name in any letter case, and the engine compares paths exactly.
import fs from 'node:fs';
import path from 'node:path';

/**
 * The absolute path as the folders' listings spell it. What does not exist stays as it is written, and links are not
 * followed. It asks the disk and not the platform, since Linux mounts such disks too.
 */
export function spelledAsOnDisk(absolute: string): string {
  const { dir, base } = path.parse(absolute);
  if (base === '') return absolute;
  const folder = spelledAsOnDisk(dir);
  return path.join(folder, listedNameOf(folder, base));
}

function listedNameOf(folder: string, name: string): string {
  const exists = (spelling: string): boolean =>
    fs.lstatSync(path.join(folder, spelling), { throwIfNoEntry: false }) !== undefined;
  const otherCase = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  try {
    if (!exists(otherCase) || !exists(name)) return name;
    const listed = fs.readdirSync(folder);
    return listed.includes(name) ? name : (listed.find((other) => folded(other) === folded(name)) ?? name);
  } catch {
    return name;
  }
}

/** macOS also ignores how an accented letter is composed. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}
