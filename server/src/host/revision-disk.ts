import { tooLarge, type Disk, type DiskEntry, type GitState, type Unreadable } from '../files/disk.ts';
import { groupBy } from '../group-by.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../text/path.ts';
import type { Revision } from './revisions.ts';

const MOST_LINKS = 40;

/** The project as a commit has it: the files that differ come from git's objects, and all others from the disk. */
export class RevisionDisk implements Disk {
  /** For each folder, the paths directly in it that differ or lead to a difference. */
  private readonly differing: Map<string, string[]>;
  /** The links that listings of the disk have shown. Their targets may differ. */
  private readonly targets = new Map<string, string>();

  constructor(
    private readonly disk: Disk,
    private readonly revision: Revision,
  ) {
    const paths = new Set([...revision.files.keys()].flatMap((file) => foldersUpFrom(file).slice(0, -1)));
    this.differing = groupBy(paths, folderOf);
  }

  entryAt(path: string): DiskEntry | undefined {
    const [name, stored] = [baseName(path), this.revision.files.get(path)];
    if (stored?.isLink) {
      const target = this.targetOf(path);
      const kind = target === undefined ? undefined : this.entryAt(target)?.kind;
      return kind && kind !== 'folder' ? { name, kind, target } : undefined;
    }
    if (stored) return { name, kind: 'file' };
    if (!this.differing.has(path)) return this.revision.files.has(path) ? undefined : this.disk.entryAt(path);
    const entries = this.entriesIn(path);
    return Array.isArray(entries) && entries.length === 0 ? undefined : { name, kind: 'folder' };
  }

  entriesIn(folder: string): DiskEntry[] | Unreadable | undefined {
    const { ignored } = this.revision;
    const isIgnored = ignored.size > 0 && foldersUpFrom(folder).some((above) => ignored.has(above));
    const onDisk = isIgnored ? [] : this.disk.entriesIn(folder);
    if (onDisk && !Array.isArray(onDisk)) return onDisk;
    for (const { name, target } of onDisk ?? []) if (target) this.targets.set(joinPath(folder, name), target);

    const differing = new Set(this.differing.get(folder));
    if (differing.size === 0 && ignored.size === 0) return onDisk;
    const isSame = (path: string): boolean => !differing.has(path) && !ignored.has(path);
    return [
      ...(onDisk ?? []).filter(({ name }) => isSame(joinPath(folder, name))),
      ...[...differing].flatMap((path) => this.entryAt(path) ?? []),
    ];
  }

  read(file: string, byteLimit: number, isListedAsFile?: boolean): Uint8Array | Unreadable | undefined {
    const target = this.targetOf(file);
    if (target === undefined) return undefined;
    if (!this.revision.files.has(target)) return this.disk.read(target, byteLimit, isListedAsFile);
    const content = this.revision.files.get(target)?.content;
    return content === 'too large' || (content && content.length > byteLimit) ? tooLarge(byteLimit) : content;
  }

  async gitState(): Promise<GitState | undefined> {
    const state = await this.disk.gitState();
    const tracked = new Set(state?.tracked);
    for (const [file, stored] of this.revision.files) {
      if (stored) tracked.add(file);
      else tracked.delete(file);
    }
    return state && { ...state, tracked };
  }

  /** Where the path leads, which is itself unless it is a link. Undefined for a loop of links. */
  private targetOf(path: string): string | undefined {
    const { files } = this.revision;
    for (let links = 0; links < MOST_LINKS; links += 1) {
      const stored = files.get(path);
      if (stored?.isLink) path = joinPath(folderOf(path), stored.content.toString());
      else if (!files.has(path) && this.targets.has(path)) path = this.targets.get(path)!;
      else return path;
    }
    return undefined;
  }
}
