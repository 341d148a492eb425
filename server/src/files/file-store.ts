import { firstLineOf, mayQuoteSpecifiers } from '../code/file-kinds.ts';
import type { WorkspaceFiles } from '../code/workspace-files.ts';
import { Signals } from '../incremental/memo.ts';
import { SetsByKey } from '../incremental/table.ts';
import { CONFIG_FILE } from '../sources/config.ts';
import { baseName, folderOf, isWithin, joinPath } from '../text/path.ts';
import { wordFilterOf, wordProbe, type WordFilter } from '../text/word-filter.ts';
import { Discovery, GITIGNORE } from './discovery.ts';
import type { Disk, DiskEntry } from './disk.ts';
import { FileTree } from './file-tree.ts';
import type { Progress } from './progress.ts';
import { Texts } from './texts.ts';
import { WordFilters } from './word-filters.ts';

export interface StoreListener {
  /** Whether the file is code or could mention a name. Only then are its words kept. */
  isWorthReading(file: string): boolean;
  /** The patterns that the configuration in this folder excludes. */
  excludesIn(folder: string, hasConfigFile: boolean): readonly string[];
  /** The file appeared, changed or went. `firstLine` is given for a script with no extension. */
  onFile(file: string, firstLine?: string): void;
}

/** Which files there are, and what is in them. Of each it keeps a filter of its words, and reads the text on demand. */
export class FileStore implements WorkspaceFiles {
  readonly discovery = new Discovery();
  readonly tree: FileTree;
  readonly texts: Texts;
  /** The files that the scan has come to. Only those that are worth reading have a filter. */
  private readonly seen = new Set<string>();
  private readonly filters = new WordFilters();
  private readonly unreadable = new Map<string, string>();
  private readonly byName = new SetsByKey();
  private readonly linksTo = new SetsByKey();
  private pinned: ReadonlySet<string> = new Set();
  private readonly stale = new Set<string>();
  private queue: Iterator<string> | undefined;
  private readonly urgent = new Set<string>();
  private readonly textChanges = new Signals();
  private readonly presenceChanges = new Signals();
  private readonly listingChanges = new Signals();
  private readonly diskChanges = new Signals();
  private readonly holderChanges = new Signals();
  /** Each file's filter before and after, for the files that `work` has just read. */
  private readonly changedFilters: [WordFilter | undefined, WordFilter | undefined][] = [];

  constructor(
    private readonly disk: Disk,
    private readonly listener: StoreListener,
    isSparse: boolean,
  ) {
    this.texts = new Texts(disk);
    const onFolder = (folder: string, entries: readonly DiskEntry[]): boolean => {
      const has = (name: string): boolean => entries.some((entry) => entry.name === name);
      const gitignore = has(GITIGNORE) ? this.texts.fresh(joinPath(folder, GITIGNORE)) : undefined;
      return this.discovery.setRules(folder, gitignore ?? '', listener.excludesIn(folder, has(CONFIG_FILE)));
    };
    const onFile = (file: string): void => {
      this.presenceChanges.changed(file);
      this.listingChanges.changed(folderOf(file));
      this.stale.add(file);
    };
    this.tree = new FileTree(
      disk,
      this.discovery,
      { onFolder, onFile, openFiles: () => this.texts.openFiles() },
      isSparse,
    );
  }

  get busy(): boolean {
    return this.tree.busy || this.stale.size > 0 || this.hasUrgent;
  }

  get hasUrgent(): boolean {
    return this.urgent.size > 0;
  }

  get progress(): Progress {
    return { done: this.seen.size, total: this.seen.size + this.stale.size };
  }

  has(file: string): boolean {
    this.presenceChanges.observe(file);
    return this.tree.entryOf(file) !== undefined || (this.pinned.has(file) && this.seen.has(file));
  }

  filesIn(folder: string): string[] {
    this.listingChanges.observe(folder);
    return this.tree.filesIn(folder);
  }

  filesNamed(name: string): string[] {
    return this.byName.get(name);
  }

  /** The files that are symbolic links to this one. */
  linksOf(file: string): string[] {
    return this.linksTo.get(file).filter((link) => this.targetOf(link) === file);
  }

  pathsOf(file: string): string[] {
    const real = this.targetOf(file) ?? file;
    return [...new Set([...(this.has(real) ? [real] : []), ...this.linksOf(real).sort(), file])];
  }

  filesEndingIn(suffix: string): string[] {
    return [...this.seen].filter((file) => file.endsWith(suffix));
  }

  targetOf(file: string): string | undefined {
    this.textChanges.observe(file);
    return this.tree.entryOf(file)?.target;
  }

  mayHold(file: string, probe: (filter: WordFilter) => boolean): boolean {
    this.textChanges.observe(file);
    const filter = this.filters.get(file);
    return filter ? probe(filter) : this.stale.has(file);
  }

  /** The files that may hold these words; with '', every file that was read. */
  holdersOf(phrase: string): string[] {
    this.holderChanges.observe(phrase);
    return this.filters.holdersOf(phrase).sort();
  }

  /** On disk or in a buffer, be it indexed or not. */
  kindAt(path: string): DiskEntry['kind'] | undefined {
    this.diskChanges.observe(path);
    return this.texts.isOpen(path) ? 'file' : this.disk.entryAt(path)?.kind;
  }

  textOf(file: string): string | undefined {
    this.textChanges.observe(file);
    if (this.seen.has(file)) return this.texts.known(file) ?? this.texts.load(file, this.isPlainFile(file));
    this.diskChanges.observe(file);
    return this.texts.fresh(file);
  }

  /** Why each file or folder could not be read. */
  failures(): [string, string][] {
    return [...this.tree.unreadable, ...this.unreadable];
  }

  setBuffer(file: string, text: string | undefined): void {
    const wasOpen = this.texts.isOpen(file);
    this.texts.setBuffer(file, text);
    if (wasOpen !== this.texts.isOpen(file) || shapesTheTree(file)) {
      this.diskChanges.changed(file);
      this.tree.reach(file);
      // What lies beside and above an open file decides its first answers, so it does not wait for the scan.
      for (const waiting of this.stale) if (isWithin(file, folderOf(waiting))) this.urgent.add(waiting);
    }
    this.urgent.add(file);
  }

  diskChanged(path: string): void {
    this.tree.changed(path);
    for (const file of [path, ...this.linksTo.get(path)]) if (this.seen.has(file)) this.stale.add(file);
    for (const file of this.pinned) if (isWithin(file, path)) this.stale.add(file);
    for (const asked of this.diskChanges.observedKeys()) {
      if (isWithin(asked, path) || isWithin(path, asked)) this.diskChanges.changed(asked);
    }
  }

  watches(path: string, isFolder: boolean): boolean {
    return !isFolder || !this.discovery.isOutOfReach(path) || [...this.pinned].some((file) => isWithin(file, path));
  }

  /** These belong to the workspace even where discovery leaves them out. `changed` are read again. */
  pin(files: ReadonlySet<string>, changed: Iterable<string>): void {
    this.pinned = files;
    for (const file of changed) this.stale.add(file);
  }

  /** Open files come first, whatever the deadline. */
  work(deadline: number): void {
    for (const file of this.urgent) this.refresh(file);
    for (let steps = 0; this.busy && (steps % 16 > 0 || performance.now() < deadline); steps += 1) {
      if (this.tree.busy) this.tree.listNext();
      else this.refresh(this.queue?.next().value ?? (this.queue = this.stale.values()).next().value);
    }
    this.invalidateHolders();
  }

  /** Once for all the files of a slice, since each phrase has to be hashed for it. */
  private invalidateHolders(): void {
    const changes = this.changedFilters.splice(0);
    for (const phrase of changes.length > 0 ? this.holderChanges.observedKeys() : []) {
      const probe = wordProbe(phrase);
      if (changes.some(([former, filter]) => (former && probe(former)) !== (filter && probe(filter))))
        this.holderChanges.changed(phrase);
    }
  }

  /** An env file may be a secret manager's pipe by now, so it is always looked at before it is opened. */
  private isPlainFile(file: string): boolean {
    return this.tree.entryOf(file)?.kind === 'file' && !this.pinned.has(file) && !baseName(file).includes('env');
  }

  private refresh(file: string): void {
    this.stale.delete(file);
    this.urgent.delete(file);
    this.texts.forget(file);
    this.unreadable.delete(file);
    const [entry, former, wasPresent] = [this.tree.entryOf(file), this.filters.get(file), this.seen.has(file)];
    const isPresent = entry !== undefined || (this.pinned.has(file) && this.kindAt(file) !== undefined);
    const isRead = isPresent && this.listener.isWorthReading(file);
    const content = isRead ? this.texts.bytesOf(file, this.isPlainFile(file)) : undefined;
    if (content && 'reason' in content) this.unreadable.set(file, content.reason);
    const bytes = content instanceof Uint8Array ? content : undefined;
    const filter = bytes && wordFilterOf(bytes, mayQuoteSpecifiers(file) ? folderOf(file) : undefined);
    const isScript = bytes?.[0] === 0x23 && bytes[1] === 0x21;
    const firstLine = isScript ? firstLineOf(Buffer.from(bytes.subarray(0, 200)).toString()) : undefined;

    if (isPresent) this.seen.add(file);
    else this.seen.delete(file);
    this.filters.set(file, filter);
    if (isPresent !== wasPresent && !entry) this.presenceChanges.changed(file);
    this.byName.set(baseName(file), file, isPresent);
    if (entry?.target) this.linksTo.set(entry.target, file, true);
    this.textChanges.changed(file);
    this.changedFilters.push([former, filter]);
    if (isPresent || wasPresent) this.listener.onFile(file, firstLine);
    this.texts.releaseBytes();
  }
}

function shapesTheTree(file: string): boolean {
  return [GITIGNORE, CONFIG_FILE].includes(baseName(file));
}
