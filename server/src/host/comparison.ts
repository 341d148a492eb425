import type { Disk } from '../files/disk.ts';
import type { Workspace } from '../session/workspace.ts';
import { diskAt } from './disk.ts';
import { RevisionDisk } from './revision-disk.ts';
import { commitNamed, expectRepository, mergeBaseWith, readRevision, type Revision } from './revisions.ts';

/** With no `to`, the working tree is compared with the merge base of `from` and HEAD. */
export interface RevisionRange {
  from: string;
  to?: string;
}

/** Two states of a project behind one disk. A workspace scans the earlier one, and then follows to the later. */
export class Comparison {
  readonly disk: Disk = {
    entryAt: (path) => this.shown.entryAt(path),
    entriesIn: (folder) => this.shown.entriesIn(folder),
    read: (file, byteLimit, isListedAsFile) => this.shown.read(file, byteLimit, isListedAsFile),
    gitState: () => this.shown.gitState(),
  };
  /** The files that may differ between the two. */
  readonly changedFiles: ReadonlySet<string>;
  private shown: Disk;

  /** `kept` are files that the user named. Where git does not track one, it is the same on both sides. */
  static async open(root: string, { from, to }: RevisionRange, kept: readonly string[]): Promise<Comparison> {
    await expectRepository(root);
    const first = await (to === undefined ? mergeBaseWith : commitNamed)(from, root);
    const last = to === undefined ? undefined : await commitNamed(to, root);
    const [earlier, later] = await Promise.all([
      readRevision(first, root, kept),
      last === undefined ? undefined : readRevision(last, root, kept),
    ]);
    return new Comparison(diskAt(root), earlier, later);
  }

  private constructor(
    private readonly workingTree: Disk,
    readonly earlier: Revision,
    /** Undefined for the working tree. */
    readonly later: Revision | undefined,
  ) {
    this.shown = new RevisionDisk(workingTree, earlier);
    const paths = [...earlier.files.keys(), ...(later?.files.keys() ?? [])];
    this.changedFiles = new Set(paths.filter((path) => versionIn(earlier, path) !== versionIn(later, path)));
  }

  /** Only the changed files are read again, and only what depends on them is worked out again. */
  async advance(workspace: Workspace): Promise<void> {
    this.shown = this.later ? new RevisionDisk(this.workingTree, this.later) : this.workingTree;
    for (const path of [...this.changedFiles, '.git/index']) workspace.diskChanged(path);
    await workspace.settle();
  }
}

function versionIn(revision: Revision | undefined, path: string): string {
  if (!revision?.files.has(path)) return 'as on disk';
  const stored = revision.files.get(path);
  return stored ? `${stored.isLink ? 'link' : 'file'} ${stored.blob}` : 'absent';
}
