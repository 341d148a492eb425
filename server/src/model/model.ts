import type { Flow } from '../code/flow/flow.ts';
import type { CodeFacts } from '../facts/code-facts.ts';
import type { Problem } from '../facts/finding.ts';
import { failureOf } from '../failure.ts';
import type { FileStore } from '../files/file-store.ts';
import { isSameData } from '../incremental/memo.ts';
import type { Skipped } from '../limits.ts';
import { CONFIG_FILE } from '../sources/config.ts';
import { folderOf, isWithin, joinPath } from '../text/path.ts';
import { configFrom } from './configs.ts';
import { enterCode, enterText, hasFacts, markAsCode, textKindOf } from './fact-entry.ts';
import { isFixture } from './fixtures.ts';
import { indexOver } from './index-queries.ts';
import type { Index } from './index.ts';
import { Inputs, type Choices } from './inputs.ts';
import { NameIndexer } from './name-indexer.ts';
import type { NamedFile } from './named-files.ts';
import { noticesOf } from './notices.ts';
import type { ModelOptions, Policy } from './options.ts';
import { queriesOver, type Queries } from './queries.ts';

/**
 * The part of the model that the session uses, to tell it of changed files. Everything else asks its `index`.
 */
export class Model {
  readonly index: Index;
  readonly choices: Choices;
  private readonly inputs: Inputs;
  private readonly queries: Queries;
  private readonly names: NameIndexer;
  private named: ReadonlyMap<string, NamedFile> = new Map();
  private readonly enteredTexts = new Set<string>();
  private readonly skippedCode = new Map<string, string>();

  constructor(
    private readonly files: FileStore,
    flow: Flow,
    options: ModelOptions,
    policy: Policy,
  ) {
    this.inputs = new Inputs(files, flow, options, policy);
    this.choices = this.inputs.choices;
    this.queries = queriesOver(this.inputs);
    this.index = indexOver(this.queries);
    this.names = new NameIndexer(this.inputs, this.queries.facts);
  }

  /** Whether `refresh` has anything to do. */
  get busy(): boolean {
    return this.names.busy;
  }

  /** The listener is told of each file that gains its first fact or loses its last. */
  onFacts(listener: (file: string, hasFacts: boolean) => void): void {
    this.names.onFacts = listener;
  }

  /** The file appeared, changed or went. `firstLine` is given for a script with no extension. */
  fileChanged(file: string, firstLine?: string): void {
    const isPresent = this.files.has(file);
    markAsCode(this.inputs, file, isPresent, firstLine);
    const kind = isPresent ? (this.named.get(file) ?? textKindOf(file, this.inputs.options)) : undefined;
    if (!this.enteredTexts.delete(file) && !kind) return;
    if (kind) this.enteredTexts.add(file);
    try {
      enterText(this.inputs, file, kind);
    } catch (error) {
      this.inputs.skipReasons.set(file, `reading it failed: ${failureOf(error)}`);
    }
    this.names.track(file, hasFacts(this.inputs, file));
  }

  codeChanged(file: string, facts: CodeFacts | undefined, skipReason: string | undefined): void {
    enterCode(this.inputs, file, facts);
    if (skipReason) this.skippedCode.set(file, skipReason);
    else this.skippedCode.delete(file);
    this.names.track(file, hasFacts(this.inputs, file));
  }

  /** Call it after a batch of changes, and before the index is asked anything. */
  refresh(): void {
    this.pinNamedFiles();
    this.names.refresh();
  }

  /** The patterns that the configuration in this folder excludes. The scan asks before it enters any file. */
  excludesIn(folder: string, hasConfigFile: boolean): readonly string[] {
    const { configFile, focus = [''] } = this.inputs.options;
    if (configFile === undefined ? !hasConfigFile : folder !== focus[0]) return [];
    const file = configFile ?? joinPath(folder, CONFIG_FILE);
    return configFrom(file, this.files.texts.fresh(file) ?? '', this.inputs).config.exclude;
  }

  /** Whether the rules run on the file. */
  isChecked(file: string): boolean {
    return this.choices.isInFocus(file) && !isFixture(file, this.inputs);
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

  notices(): string[] {
    return noticesOf(this.queries);
  }

  /** Of one configuration file, or of all that bear on the focus folders. */
  configProblems(file?: string): Problem[] {
    return file === undefined ? this.queries.configs.problems() : this.queries.configs.problemsIn(file);
  }

  /** A file that an option, the configuration or a load names is read as what they say it is, even if git ignores it. */
  private pinNamedFiles(): void {
    const [former, named] = [this.named, this.queries.namedFiles()];
    if (named === former) return;
    this.named = named;
    const hasChanged = (file: string): boolean => !isSameData(former.get(file), named.get(file));
    this.files.pin(new Set(named.keys()), [...former.keys(), ...named.keys()].filter(hasChanged));
  }
}
