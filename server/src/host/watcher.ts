import fs from 'node:fs';
import { setImmediate as nextTurn, setTimeout as rest } from 'node:timers/promises';
import { isWithin } from '../text/path.ts';
import { absolutePathOf, diskAt } from './disk.ts';
import { gitFolderOf } from './git-state.ts';
import { codeOf } from './regular-file.ts';
import { watchFolder, watchLinkedFile, watchTree, type Watch, type WatchEvents } from './watches.ts';

/** A file system's clock lags the process's by a tick. */
const CLOCK_SLACK_MILLISECONDS = 50;
const SLICE_MILLISECONDS = 3;
const REST_MILLISECONDS = 40;
const ROOT_POLL_MILLISECONDS = 500;
const OUT_OF_WATCHES = new Set(['ENOSPC', 'EMFILE', 'ENFILE']);

export interface WatchListener {
  watches(path: string, isFolder: boolean): boolean;
  /** A file or a folder appeared, changed or went. */
  changed(path: string): void;
  /** The folder may have lost an entry while nothing watched it. */
  listingChanged(folder: string): void;
  outOfWatches(): void;
  /** Watches are then made slowly. What changes before its watch is there is still reported. */
  isTyping?(): boolean;
}

/** Reports every change below `root` after `since`, though it costs nothing until `extend` is first called. */
export class Watcher {
  private readonly disk;
  private readonly watches = new Map<string, Watch>();
  /** The folders that were seen and are not watched. */
  private readonly outside = new Set(['']);
  /** Paths whose watch is to be made afresh, if they need one. */
  private readonly queue = new Set<string>();
  private working: Promise<void> | undefined;
  /** Which folder the root was when its watch was made. */
  private rootIdentity: string | undefined;
  private rootPoll: NodeJS.Timeout | undefined;
  private isOutOfWatches = false;
  private isClosed = false;

  constructor(
    private readonly root: string,
    private readonly listener: WatchListener,
    private readonly since = Date.now() - CLOCK_SLACK_MILLISECONDS,
    /** These have one native watch for a whole tree. On Windows a watch for each folder would also block renames. */
    private readonly watchesTrees = process.platform === 'darwin' || process.platform === 'win32',
  ) {
    this.disk = diskAt(root);
  }

  /** Enters every folder that matters by now, and resolves once they are all watched. */
  extend(): Promise<void> {
    for (const folder of this.outside) if (this.admits(folder)) this.queue.add(folder);
    return this.work();
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.rootPoll);
    this.leave('');
  }

  private admits(folder: string): boolean {
    return folder === '' || this.listener.watches(folder, true);
  }

  private work(): Promise<void> {
    return (this.working ??= (async () => {
      await nextTurn();
      let deadline = performance.now() + SLICE_MILLISECONDS;
      for (const path of this.queue) {
        this.queue.delete(path);
        if (!this.isClosed) await this.renew(path);
        if (performance.now() < deadline) continue;
        await (this.listener.isTyping?.() ? rest(REST_MILLISECONDS) : nextTurn());
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
      this.working = undefined;
    })());
  }

  private async renew(path: string): Promise<void> {
    if (this.watches.has(path)) this.leave(path);
    this.outside.delete(path);
    if (this.isOutOfWatches) return;
    if (path === '' && !this.followRoot()) return;
    // The scan's own rule for links, which keeps both out of loops.
    const entry = path === '' ? undefined : this.disk.entryAt(path);
    const isFolder = path === '' || path === '.git' || entry?.kind === 'folder';
    if (isFolder && !this.admits(path)) return void this.outside.add(path);
    if (!isFolder && !(entry?.kind === 'file' && entry.target?.startsWith('../'))) return;

    const absolute = path === '.git' ? gitFolderOf(this.root) : absolutePathOf(this.root, path);
    const isAlone = !isFolder || path === '.git' || !this.watchesTrees;
    const watch = isAlone
      ? (isFolder ? watchFolder : watchLinkedFile)(absolute, this.eventsFor(path))
      : await watchTree(absolute, (below) => below === '' || this.enters(inside(path, below)), this.eventsFor(path));
    if (this.isClosed) watch?.close();
    else if (watch) this.watches.set(path, watch);
    else if (path === '') this.outside.add(path);
    if (path === '') this.queue.add('.git');
  }

  /** Whether the root exists. Nothing watches the folders above it, so a poll tells when it is moved or made again. */
  private followRoot(): boolean {
    if (this.rootPoll) this.listener.changed('');
    this.rootPoll ??= setInterval(() => {
      if (identityOf(this.root) === this.rootIdentity) return;
      this.queue.add('');
      void this.work();
    }, ROOT_POLL_MILLISECONDS).unref();
    this.rootIdentity = identityOf(this.root);
    return this.rootIdentity !== undefined;
  }

  private enters(folder: string): boolean {
    if (folder === '.git') return false;
    if (!this.admits(folder)) this.outside.add(folder);
    return !this.outside.has(folder) && !this.watches.has(folder);
  }

  private eventsFor(watched: string): WatchEvents {
    return {
      since: this.since,
      changed: (path) => this.listener.changed(inside(watched, path)),
      listingChanged: (folder) => this.listener.listingChanged(inside(watched, folder)),
      replaced: (path) => {
        this.queue.add(inside(watched, path));

        void this.work();
      },
      failed: (error) => {
        if (!OUT_OF_WATCHES.has(codeOf(error)) || this.isOutOfWatches) return;
        this.isOutOfWatches = true;
        this.listener.outOfWatches();
      },
    };
  }

  private leave(folder: string): void {
    for (const path of this.outside) if (isWithin(path, folder)) this.outside.delete(path);
    for (const [path, watch] of this.watches) {
      if (!isWithin(path, folder)) continue;
      this.watches.delete(path);
      watch.close();
    }
  }
}

function identityOf(folder: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(folder, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

function inside(folder: string, path: string): string {
  return folder && path ? `${folder}/${path}` : folder || path;
}
