import { CodeIndex } from '../code/code-index.ts';
import { isSourceFile } from '../code/file-kinds.ts';
import type { Disk } from '../files/disk.ts';
import { FileStore } from '../files/file-store.ts';
import { Model } from '../model/model.ts';
import type { Policy } from '../model/options.ts';
import { RULES } from '../rules/all.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { referencesOf } from '../secrets/references.ts';
import { isPlaceholder } from '../secrets/stand-ins.ts';
import { canMention } from '../sources/mentions.ts';
import type { WorkspaceOptions } from './options.ts';

const POLICY: Policy = { ruleNames: RULES.map(({ name }) => name), isShowableName, isPlaceholder, referencesOf };

/** Takes changed files through the file store and the analysis of code into the model, a slice of time at a time. */
export class Indexer {
  readonly files: FileStore;
  readonly code: CodeIndex;
  readonly model: Model;
  private hasOpenCodeWaiting = false;

  constructor(disk: Disk, options: WorkspaceOptions) {
    const listener = {
      isWorthReading: (file: string) => canMention(file) || isSourceFile(file),
      excludesIn: (folder: string, hasConfigFile: boolean) => this.model.excludesIn(folder, hasConfigFile),
      onFile: (file: string, firstLine?: string) => this.update(file, firstLine),
    };
    this.files = new FileStore(disk, listener, options.singleFiles ?? false);
    this.code = new CodeIndex(this.files, options);
    this.model = new Model(this.files, this.code.flow, options, POLICY);
    this.files.discovery.focus = this.model.choices.get('focus');
  }

  get busy(): boolean {
    return this.files.busy || this.code.busy || this.model.busy;
  }

  get hasChangedBuffers(): boolean {
    return this.files.hasUrgent || this.hasOpenCodeWaiting;
  }

  setFocus(folders: readonly string[]): void {
    this.model.choices.set('focus', folders);
    this.files.discovery.focus = folders;
    this.files.tree.reconsider('');
  }

  /** One slice. The first scan ends only once git has answered. */
  async work(milliseconds: number, hasHeardFromGit: boolean): Promise<void> {
    // A keystroke's answer does not wait for a slice of the scan.
    const isForBuffers = this.files.hasUrgent;
    this.files.work(isForBuffers ? 0 : performance.now() + milliseconds);
    if (this.code.busy && (this.hasOpenCodeWaiting || !this.files.busy)) {
      for (const file of await this.code.work(milliseconds))
        this.model.codeChanged(file, this.code.factsOf(file), this.code.skipReason(file));
    }
    this.hasOpenCodeWaiting = false;
    if ((this.files.busy || this.code.busy) && !isForBuffers) return;
    this.model.refresh();
    if (!this.busy && hasHeardFromGit) this.model.choices.set('scanned', true);
  }

  private update(file: string, firstLine?: string): void {
    const isOpen = this.files.texts.isOpen(file);
    this.code.touch(file, isOpen);
    this.hasOpenCodeWaiting ||= isOpen;
    this.model.fileChanged(file, firstLine);
  }
}
