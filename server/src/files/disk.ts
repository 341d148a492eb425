export interface DiskEntry {
  name: string;
  /** `special` is a named pipe, a socket or a device. A link has the kind of its target. */
  kind: 'file' | 'folder' | 'special';
  /** The file that a link leads to. */
  target?: string;
}

/** The reason completes "skipped because …". */
export interface Unreadable {
  reason: string;
}

export interface GitState {
  tracked: ReadonlySet<string>;
  /** The ignore rules that stand outside the work tree: the user's own, then the repository's. */
  excludes: string;
}

/** All the I/O that a workspace needs. Undefined means that the path is not there, and nothing throws. */
export interface Disk {
  entryAt(path: string): DiskEntry | undefined;
  entriesIn(folder: string): DiskEntry[] | Unreadable | undefined;
  /** It never opens anything but a regular file. The bytes are valid until the next call. */
  read(file: string, byteLimit: number, isListedAsFile?: boolean): Uint8Array | Unreadable | undefined;
  /** Undefined outside a repository. */
  gitState(): Promise<GitState | undefined>;
}

export function tooLarge(byteLimit: number): Unreadable {
  return { reason: `it is larger than ${byteLimit / 2 ** 20} MB` };
}
