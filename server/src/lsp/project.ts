import { DidChangeWatchedFilesNotification, MessageType } from 'vscode-languageserver/node';
import { absolutePathOf, diskAt, workspacePathOf } from '../host/disk.ts';
import { Watcher } from '../host/watcher.ts';
import type { Index } from '../model/index.ts';
import { Workspace } from '../session/workspace.ts';
import type { Editor } from './editor.ts';
import { ScanProgress } from './progress.ts';

/** What nobody waits for, such as a side bar's update, waits until changes pause for this long. */
const PAUSE_MILLISECONDS = 150;

export interface ProjectListener {
  onFindings(project: Project, files: readonly string[]): void;
  /** Its index may have changed, and is up to date. */
  onPause(project: Project): void;
}

/** One root folder: its workspace, kept in step with the disk and the editor. */
export class Project {
  readonly workspace: Workspace;
  readonly index: Index;
  private readonly watcher: Watcher;
  private readonly progress: ScanProgress | undefined;
  private turnsToWait = 0;
  private pause: NodeJS.Timeout | undefined;
  private settling: Promise<void> | undefined;
  /** Without it each request would end in a pause, and so in a refresh, and so in another request. */
  private hasChanged = true;
  private isWatching = false;
  isClosed = false;
  /** Counts the changes, so that work in several steps can tell whether one came between them. */
  revision = 0;

  constructor(
    readonly root: string,
    /** It serves open files that lie in no workspace folder. */
    readonly isLoose: boolean,
    private readonly editor: Editor,
    private readonly listener: ProjectListener,
  ) {
    this.progress = isLoose ? undefined : new ScanProgress(editor);
    this.workspace = new Workspace(root, diskAt(root), {
      singleFiles: isLoose,
      environment: editor.settings.environment,
      onProgress: (progress) => this.progress?.report(progress),
      onSlice: () => void (this.isClosed || listener.onFindings(this, this.workspace.takeChangedFiles())),
    });
    this.index = this.workspace.index;
    this.watcher = new Watcher(root, {
      watches: (path, isFolder) => this.workspace.watches(path, isFolder),
      changed: (path) => this.diskChanged(path),
      listingChanged: (folder) => {
        this.workspace.listingChanged(folder);
        this.update();
      },
      isTyping: () => this.workspace.isTyping,
      outOfWatches: () => this.watchThroughEditor(),
    });
  }

  fileOf(absolute: string): string {
    return workspacePathOf(this.root, absolute);
  }

  pathOf(file: string): string {
    return absolutePathOf(this.root, file);
  }

  uriOf(file: string): string {
    return this.editor.uriOf(this.pathOf(file));
  }

  diskChanged(path: string): void {
    if (!this.workspace.watches(path, false)) return;
    this.workspace.diskChanged(path);
    this.update();
  }

  /** The connection hands over one queued message in each turn of the event loop, so this waits for those and no longer. */
  update(): void {
    const wait = (): void => void ((this.turnsToWait -= 1) > 0 ? setImmediate(wait) : this.settle());
    if (this.turnsToWait === 0) setImmediate(wait);
    this.turnsToWait = 2;
    this.revision += 1;
    this.hasChanged = true;
    clearTimeout(this.pause);
  }

  /** Resolves once the index is whole and up to date. A failure is reported, and leaves what was known. */
  settle(): Promise<void> {
    const work = this.workspace.settle();
    if (work !== this.settling) {
      this.settling = work;
      work.catch((error: unknown) => this.editor.reportFailure(error)).finally(() => this.settled());
    }
    return work.catch(() => {});
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.pause);
    this.progress?.end();
    this.watcher.close();
    this.workspace.dispose();
  }

  private settled(): void {
    if (this.isClosed) return;
    this.progress?.end();
    if (!this.hasChanged) return;
    if (!this.isWatching) this.editor.send(this.watcher.extend());
    this.isWatching = true;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.hasChanged = false;
      this.editor.send(this.watcher.extend());
      this.listener.onPause(this);
    }, PAUSE_MILLISECONDS);
  }

  private watchThroughEditor(): void {
    const { editor } = this;
    if (!editor.isNews('out of watches')) return;
    const limit = process.platform === 'linux' ? 'fs.inotify.max_user_watches' : 'the limit on open files';
    editor.say(
      `The system has run out of file watches, so changes made outside the editor may be missed. Raise ${limit}, or exclude folders in .envls.json.`,
      MessageType.Warning,
    );
    if (!editor.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: '**/*' }];
    editor.send(editor.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }
}
