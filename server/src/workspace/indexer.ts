import { CodeIndex } from '../code/code-index.ts';
import { isSourceFile } from '../code/file-kinds.ts';
import type { Skipped } from '../limits.ts';
import { canMention } from '../sources/mentions.ts';
import { folderOf, isWithin, joinPath } from '../text/path.ts';
import { CONFIG_FILE } from './config.ts';
import { configFrom } from './queries/configs.ts';
import type { Disk } from './files/disk.ts';
import { enterCode, enterText, hasFacts, markAsCode, textKindOf, type TextKind } from './fact-entry.ts';
import { failureOf } from './failure.ts';
import { FileStore } from './files/file-store.ts';
import { Inputs } from './inputs.ts';
import { isSameData } from './tracking/memo.ts';
import type { NamedFile } from './queries/named-files.ts';
import type { WorkspaceOptions } from './options.ts';
import { Publisher } from './publisher.ts';
import { queriesOver, type Queries } from './queries/queries.ts';

/** Turns changed files into facts, and keeps the inputs of every query current. */
export class Indexer {
  readonly files: FileStore;
  readonly code: CodeIndex;
  readonly inputs: Inputs;
  readonly queries: Queries;
  readonly publisher: Publisher;
  private named: ReadonlyMap<string, NamedFile> = new Map();
  private readonly enteredTexts = new Set<string>();
  private readonly skippedCode = new Map<string, string>();
  private hasOpenCodeWaiting = false;

  constructor(
    disk: Disk,
    private readonly options: WorkspaceOptions,
  ) {
    const listener = {
      isWorthReading: (file: string) => canMention(file) || isSourceFile(file),
      excludesIn: (folder: string, hasConfigFile: boolean) => this.excludesIn(folder, hasConfigFile),
      onFile: (file: string, firstLine?: string) => this.update(file, firstLine),
      onFlicker: (file: string) => this.code.doubtPresenceOf(file),
    };
    this.files = new FileStore(disk, listener, options.singleFiles ?? false);
    this.code = new CodeIndex(this.files, options);
    this.inputs = new Inputs(this.files, options);
    this.queries = queriesOver(this.inputs);
    this.publisher = new Publisher(this.inputs, this.queries.facts);
    this.files.discovery.focus = this.inputs.choices.get('focus');
  }

  get busy(): boolean {
    return this.files.busy || this.code.busy || this.publisher.busy;
  }

  get hasChangedBuffers(): boolean {
    return this.files.hasUrgent || this.hasOpenCodeWaiting;
  }

  setFocus(folders: readonly string[]): void {
    this.inputs.choices.set('focus', folders);
    this.files.discovery.focus = folders;
    this.files.tree.reconsider('');
  }

  /** One slice. The first scan ends only once git has answered. */
  async work(milliseconds: number, hasHeardFromGit: boolean): Promise<void> {
    // A keystroke's answer does not wait for a slice of the scan.
    const isForBuffers = this.files.hasUrgent;
    this.files.work(isForBuffers ? 0 : performance.now() + milliseconds);
    if (this.code.busy && (this.hasOpenCodeWaiting || !this.files.busy)) {
      for (const file of await this.code.work(milliseconds)) this.updateCode(file);
    }
    this.hasOpenCodeWaiting = false;
    if ((this.files.busy || this.code.busy) && !isForBuffers) return;
    this.pinNamedFiles();
    this.publisher.publish();
    if (!this.busy && hasHeardFromGit) this.inputs.choices.set('scanned', true);
  }

  skipped(): Skipped[] {
    const { choices, skipReasons, envNames } = this.inputs;
    const reasons = new Map([...this.files.failures(), ...this.skippedCode, ...skipReasons.entries()]);
    for (const [file] of envNames.entries()) {
      const reason = this.queries.facts.envFactsOf(file)?.skipReason;
      if (reason) reasons.set(file, reason);
    }
    const isAboveFocus = (file: string): boolean =>
      choices.get('focus').some((folder) => isWithin(folder, folderOf(file)));
    return [...reasons]
      .filter(([file]) => choices.isInFocus(file) || this.named.has(file) || (envNames.get(file) && isAboveFocus(file)))
      .map(([file, reason]) => ({ file, reason }));
  }

  private excludesIn(folder: string, hasConfigFile: boolean): readonly string[] {
    const { configFile, focus = [''] } = this.options;
    if (configFile === undefined ? !hasConfigFile : folder !== focus[0]) return [];
    const file = configFile ?? joinPath(folder, CONFIG_FILE);
    return configFrom(file, this.files.texts.fresh(file) ?? '', this.options).config.exclude;
  }

  /** What the options, the configuration and the project's loads name is read as what they say it is. */
  private pinNamedFiles(): void {
    const [former, named] = [this.named, this.queries.namedFiles()];
    if (named === former) return;
    this.named = named;
    const hasChanged = (file: string): boolean => !isSameData(former.get(file), named.get(file));
    this.files.pin(new Set(named.keys()), [...former.keys(), ...named.keys()].filter(hasChanged));
  }

  private update(file: string, firstLine?: string): void {
    const [isPresent, isOpen] = [this.files.has(file), this.files.texts.isOpen(file)];
    this.code.touch(file, isOpen);
    this.hasOpenCodeWaiting ||= isOpen;
    markAsCode(this.inputs, file, isPresent, firstLine);
    const kind = isPresent ? (this.named.get(file) ?? textKindOf(file, this.options)) : undefined;
    if (this.enteredTexts.delete(file) || kind) this.updateText(file, kind);
  }

  private updateText(file: string, kind: TextKind | undefined): void {
    if (kind) this.enteredTexts.add(file);
    try {
      enterText(this.inputs, file, kind);
    } catch (error) {
      this.inputs.skipReasons.set(file, `reading it failed: ${failureOf(error)}`);
    }
    this.publisher.track(file, hasFacts(this.inputs, file));
  }

  private updateCode(file: string): void {
    enterCode(this.inputs, file, this.code.factsOf(file));
    const reason = this.code.skipReason(file);
    if (reason) this.skippedCode.set(file, reason);
    else this.skippedCode.delete(file);
    this.publisher.track(file, hasFacts(this.inputs, file));
  }
}
