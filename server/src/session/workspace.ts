import type { NameStart } from '../code/cursor.ts';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Finding, Fix, Problem } from '../facts/finding.ts';
import type { CheckedWorkspace } from '../features/editing/checked-workspace.ts';
import type { Disk, GitState } from '../files/disk.ts';
import { releaseUnneeded } from '../incremental/memo.ts';
import type { Skipped } from '../limits.ts';
import type { Index } from '../model/index.ts';
import { comparePlaces } from '../text/position.ts';
import { didYouMean } from '../text/spelling.ts';
import { Checker } from './checker.ts';
import { Indexer } from './indexer.ts';
import type { WorkspaceOptions } from './options.ts';

/** A keystroke takes several turns of the event loop, and waits for a slice in each. */
const SLICE_MILLISECONDS = { idle: 20, typing: 3 };
const TYPING_MILLISECONDS = 500;
/** What git rewrites when a file becomes tracked or the repository's own ignore rules change. */
const GIT_PATHS = ['.git', '.git/index', '.git/info', '.git/info/exclude'];

/**
 * One root folder's index and findings, kept current. Tell it of changes, which costs next to nothing, then `settle`.
 * Every path is relative to `root`.
 */
export class Workspace implements CheckedWorkspace {
  readonly index: Index;
  private readonly indexer: Indexer;
  private readonly checker: Checker;
  private gitAnswer: Promise<GitState | undefined> | undefined;
  private settling: Promise<void> | undefined;
  private wake: (() => void) | undefined;
  private readonly waitingForBuffers: (() => void)[] = [];
  private editedAt = -Infinity;
  private isGitStale = true;
  private hasHeardFromGit = false;
  private hasUncheckedBuffers = false;
  private isDisposed = false;

  constructor(
    /** Absolute, and for the front ends alone. */
    readonly root: string,
    private readonly disk: Disk,
    private readonly options: WorkspaceOptions = {},
  ) {
    this.indexer = new Indexer(disk, options);
    this.index = this.indexer.model.index;
    this.checker = new Checker(this.indexer, this.index);
  }

  get focus(): readonly string[] {
    return this.indexer.model.choices.get('focus');
  }

  /** The buffer outranks the disk until it is closed. */
  setBuffer(file: string, text: string): void {
    this.indexer.files.setBuffer(file, text);
    this.hasUncheckedBuffers = true;
    this.editedAt = performance.now();
    this.wake?.();
  }

  /** Whether a buffer changed just now, so that more keystrokes are likely. */
  get isTyping(): boolean {
    return performance.now() - this.editedAt < TYPING_MILLISECONDS;
  }

  closeBuffer(file: string): void {
    this.indexer.files.setBuffer(file, undefined);
  }

  /** A file or a folder appeared, changed or went. */
  diskChanged(path: string): void {
    if (GIT_PATHS.includes(path) || path === '') this.isGitStale = true;
    if (!GIT_PATHS.includes(path)) this.indexer.files.diskChanged(path);
  }

  /** The folder may have gained or lost entries, and nothing below it changed. */
  listingChanged(folder: string): void {
    this.indexer.files.tree.relist(folder);
  }

  /** Whether a watcher needs to enter this folder, or report this file. */
  watches(path: string, isFolder: boolean): boolean {
    if (path === '.git' || path.startsWith('.git/')) return GIT_PATHS.includes(path);
    return this.indexer.files.watches(path, isFolder);
  }

  setFocus(folders: readonly string[]): void {
    this.indexer.setFocus(folders);
  }

  setEnvironment(environment: string | undefined): void {
    this.indexer.model.choices.set('environment', environment);
  }

  /** Works off every change, in slices that yield to the event loop. Calls that overlap share the work. */
  settle(): Promise<void> {
    return (this.settling ??= this.run());
  }

  /** As `settle`, but done as soon as the open files are analysed, which may be before the first scan ends. */
  settleBuffers(): Promise<void> {
    return Promise.race([new Promise<void>((resolve) => this.waitingForBuffers.push(resolve)), this.settle()]);
  }

  /** The files whose findings changed since the last call, those that lost their last one included. */
  takeChangedFiles(): string[] {
    if (!this.options.onSlice) this.checker.check(Infinity);
    return this.checker.takeChangedFiles();
  }

  /** In the order of their places. A fault of the configuration is one, under the rule `config`. */
  findingsIn(file: string): readonly Finding[] {
    return this.checker.findingsIn(file);
  }

  findings(): Finding[] {
    return this.checker.files().flatMap((file) => this.findingsIn(file));
  }

  fixesFor(finding: Finding): Fix[] {
    return this.checker.fixesFor(finding);
  }

  /** What was not checked in the focus folders, or in the env files above them. A rule that failed is listed once it has run. */
  skipped(): Skipped[] {
    return [...this.indexer.model.skipped(), ...this.checker.failures()].sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  /** Sentences that a report says once. */
  notices(): string[] {
    return this.indexer.model.notices();
  }

  configProblems(): Problem[] {
    return this.indexer.model.configProblems().sort(comparePlaces);
  }

  /** Why the chosen environment is wrong, if it is. */
  environmentFault(): string | undefined {
    const [{ environment }, known] = [this.index, this.index.environmentNames()];
    if (environment === undefined || known.includes(environment)) return undefined;
    const others = known.length > 0 ? `The known ones are: ${known.join(', ')}` : 'This project has none';
    return `Unknown environment ${JSON.stringify(environment)}. ${others}${didYouMean(environment, known)}`;
  }

  /** Where the name starts, if the cursor is where a variable's name goes, as in a half-typed read. */
  async nameStartAt(file: string, offset: number): Promise<NameStart | undefined> {
    await this.settleBuffers();
    return this.indexer.code.nameStartAt(file, offset);
  }

  dispose(): void {
    this.isDisposed = true;
    this.wake?.();
    if (!this.settling) this.indexer.code.dispose();
  }

  private async run(): Promise<void> {
    try {
      // The caller may have more changes to tell of, and must hold the promise before it is cleared.
      await undefined;
      while (!this.isDisposed) {
        if (this.isGitStale && !this.gitAnswer) this.askGit();
        await this.workOneSlice();
        const hasChecks = this.options.onSlice && this.checker.busy && !this.gitAnswer;
        if (this.indexer.busy || hasChecks) await nextTurn();
        else if (this.gitAnswer) await new Promise<void>((resolve) => (this.wake = resolve));
        else if (!this.isGitStale && this.indexer.model.choices.get('scanned')) break;
      }
    } finally {
      this.settling = undefined;
      if (this.isDisposed) this.indexer.code.dispose();
    }
  }

  private async workOneSlice(): Promise<void> {
    const milliseconds = SLICE_MILLISECONDS[this.isTyping ? 'typing' : 'idle'];
    await this.indexer.work(milliseconds, this.hasHeardFromGit);
    // Until git has answered, every .env looks like a local file.
    if (this.options.onSlice && this.hasHeardFromGit && (this.hasUncheckedBuffers || !this.indexer.busy)) {
      this.hasUncheckedBuffers = this.indexer.hasChangedBuffers;
      this.checker.check(milliseconds);
    }
    releaseUnneeded();
    if (!this.indexer.hasChangedBuffers) for (const resolve of this.waitingForBuffers.splice(0)) resolve();
    if (!this.indexer.model.choices.get('scanned')) this.options.onProgress?.(this.indexer.files.progress);
    this.options.onSlice?.();
  }

  private askGit(): void {
    this.isGitStale = false;
    this.gitAnswer = this.disk.gitState();
    void this.gitAnswer.then((state) => {
      this.gitAnswer = undefined;
      this.hasHeardFromGit = true;
      this.indexer.files.tree.setGit(state);
      this.wake?.();
    });
  }
}
