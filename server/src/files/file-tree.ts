import { LIMITS } from '../limits.ts';
import { baseName, folderOf, foldersUpFrom, isWithin } from '../text/path.ts';
import type { Discovery } from './discovery.ts';
import type { Disk, DiskEntry, GitState, Unreadable } from './disk.ts';

/** How far a listing goes beyond what is new in it: no further, into known folders, or into known files too. */
const DEPTHS = { shallow: 0, folders: 1, files: 2 } as const;
type Depth = (typeof DEPTHS)[keyof typeof DEPTHS];

const TOO_DEEP: Unreadable = { reason: `it lies more than ${LIMITS.folderDepth} folders deep` };

interface Listing {
  files: Map<string, DiskEntry>;
  folders: Set<string>;
}

export interface TreeListener {
  /** The file appeared, went, or may have changed. */
  onFile(file: string): void;
  /** Before a folder's entries are checked. It returns whether the folder's own rules for that changed. */
  onFolder(folder: string, entries: readonly DiskEntry[]): boolean;
  /** Files that count although the disk may lack them. */
  openFiles(): Iterable<string>;
}

/** The workspace's folders and files, kept in step with the disk one listing at a time. */
export class FileTree {
  private readonly listings = new Map<string, Listing>();
  private readonly pending = new Map<string, Depth>([['', DEPTHS.shallow]]);
  private queue: Iterator<[string, Depth]> | undefined;
  /** Why each folder could not be listed. */
  readonly unreadable = new Map<string, string>();

  constructor(
    private readonly disk: Disk,
    private readonly discovery: Discovery,
    private readonly listener: TreeListener,
    /** Only the folders above open files are listed. */
    private readonly isSparse: boolean,
  ) {}

  get busy(): boolean {
    return this.pending.size > 0;
  }

  entryOf(file: string): DiskEntry | undefined {
    return this.listings.get(folderOf(file))?.files.get(file);
  }

  filesIn(folder: string): string[] {
    return [...(this.listings.get(folder)?.files.keys() ?? [])].sort();
  }

  /** Anything at or below the path may have changed. */
  changed(path: string): void {
    if (this.listings.has(path)) this.schedule(path, DEPTHS.files);
    const parent = foldersUpFrom(folderOf(path)).find((folder) => this.listings.has(folder));
    if (parent !== undefined) this.schedule(parent, DEPTHS.shallow);
  }

  relist(folder: string): void {
    if (this.listings.has(folder)) this.schedule(folder, DEPTHS.shallow);
  }

  /** What belongs to the workspace may have changed below this folder. */
  reconsider(folder: string): void {
    if (this.listings.has(folder)) this.schedule(folder, DEPTHS.folders);
  }

  setGit(state: GitState | undefined): void {
    const newRules = this.discovery.setGit(state);
    for (const folder of this.discovery.dependingOnGit) this.schedule(folder, DEPTHS.shallow);
    for (const [folder, { files, folders }] of newRules ? this.listings : []) {
      const isHit = [...files.keys(), ...folders].some((path) => newRules!(path, folders.has(path)));
      if (isHit) this.schedule(folder, DEPTHS.folders);
    }
  }

  /** Lists the file's folder at once, ahead of the scan, and those above it that do not lead there yet. */
  reach(file: string): void {
    const folders = foldersUpFrom(folderOf(file)).reverse();
    folders.forEach((folder, depth) => {
      const leadsOn = !this.pending.has(folder) && this.listings.get(folder)?.folders.has(folders[depth + 1] ?? file);
      if (!leadsOn || this.isSparse) this.list(folder, this.pending.get(folder) ?? DEPTHS.shallow);
    });
  }

  listNext(): void {
    // A map's iterator follows additions, and a new one would have to pass every deleted entry again.
    let next = this.queue?.next();
    if (!next || next.done) next = (this.queue = this.pending.entries()).next();
    if (!next.done) this.list(...next.value);
  }

  private schedule(folder: string, depth: Depth): void {
    this.pending.set(folder, Math.max(depth, this.pending.get(folder) ?? depth) as Depth);
  }

  private list(folder: string, depth: Depth): void {
    this.pending.delete(folder);
    if (folder !== '' && !this.listings.get(folderOf(folder))?.folders.has(folder)) return;
    const entries = this.entriesIn(folder);
    if (this.listener.onFolder(folder, entries) && depth === DEPTHS.shallow) depth = DEPTHS.folders;

    const former = this.listings.get(folder);
    const listing: Listing = { files: new Map(), folders: new Set() };
    for (const entry of this.discovery.admitted(folder, entries)) {
      const path = folder ? `${folder}/${entry.name}` : entry.name;
      if (entry.kind !== 'folder') listing.files.set(path, entry);
      else if (!this.isSparse || this.leadsToOpenFile(path)) listing.folders.add(path);
    }
    this.listings.set(folder, listing);

    for (const path of former?.folders ?? []) if (!listing.folders.has(path)) this.forget(path);
    for (const path of former?.files.keys() ?? []) if (!listing.files.has(path)) this.listener.onFile(path);
    for (const path of listing.folders)
      if (depth > DEPTHS.shallow || !this.listings.has(path)) this.schedule(path, depth);
    for (const [path, { kind, target }] of listing.files) {
      const known = former?.files.get(path);
      if (depth === DEPTHS.files || known?.kind !== kind || known.target !== target) this.listener.onFile(path);
    }
  }

  private entriesIn(folder: string): DiskEntry[] {
    const found = folder.split('/').length > LIMITS.folderDepth ? TOO_DEEP : (this.disk.entriesIn(folder) ?? []);
    if (Array.isArray(found)) this.unreadable.delete(folder);
    else this.unreadable.set(folder, found.reason);
    const entries = Array.isArray(found) ? found : [];
    for (const file of this.listener.openFiles()) {
      if (!isWithin(file, folder) || file === folder || file.startsWith('../')) continue;
      const path = foldersUpFrom(file).find((above) => folderOf(above) === folder)!;
      const name = baseName(path);
      if (!entries.some((entry) => entry.name === name))
        entries.push({ name, kind: path === file ? 'file' : 'folder' });
    }
    return entries;
  }

  private leadsToOpenFile(folder: string): boolean {
    return [...this.listener.openFiles()].some((file) => isWithin(file, folder));
  }

  private forget(folder: string): void {
    const listing = this.listings.get(folder);
    for (const state of [this.listings, this.pending, this.unreadable, this.discovery.dependingOnGit])
      state.delete(folder);
    this.listener.onFolder(folder, []);
    for (const file of listing?.files.keys() ?? []) this.listener.onFile(file);
    for (const child of listing?.folders ?? []) this.forget(child);
  }
}
