import type { Flow } from '../code/flow/flow.ts';
import type { CodeFacts } from '../facts/code-facts.ts';
import type { Definition } from '../facts/definition.ts';
import type { Problem } from '../facts/finding.ts';
import type { DynamicRead, ImplicitUse, Load, Read } from '../facts/read.ts';
import type { FileStore } from '../files/file-store.ts';
import { isSameData, Signals } from '../incremental/memo.ts';
import { SetsByKey, Table } from '../incremental/table.ts';
import type { Config } from '../sources/config.ts';
import type { DeploymentFacts } from '../sources/deployment/deployment-facts.ts';
import type { EnvDocument } from '../sources/dotenv/document.ts';
import type { EnvFileName } from '../sources/env-file-names.ts';
import type { Manifest } from '../sources/manifests/manifests.ts';
import type { SchemaFacts } from '../sources/schema/schema-files.ts';
import type { Encoding } from '../text/decode.ts';
import { isWithin } from '../text/path.ts';
import { NameTable } from './name-table.ts';
import type { ModelOptions, Policy } from './options.ts';

/** Without its range, so that typing above it changes nothing. */
export type PlainLoad = Omit<Load, 'range'>;

/** What changes while a workspace lives, besides its files. */
export class Choices {
  private readonly changes = new Signals();
  private readonly values: { focus: readonly string[]; environment: string | undefined; scanned: boolean };

  constructor({ focus = [''], environment }: ModelOptions) {
    this.values = { focus, environment, scanned: false };
  }

  get<Key extends keyof Choices['values']>(key: Key): Choices['values'][Key] {
    this.changes.observe(key);
    return this.values[key];
  }

  set<Key extends keyof Choices['values']>(key: Key, value: Choices['values'][Key]): void {
    if (isSameData(this.values[key], value)) return;
    this.values[key] = value;
    this.changes.changed(key);
  }

  isInFocus(file: string): boolean {
    return !file.startsWith('../') && this.get('focus').some((folder) => isWithin(file, folder));
  }
}

/**
 * All that queries are computed from. The indexer fills it. Facts that reach far, such as loads, have tables of
 * their own, so that a keystroke which leaves them alone disturbs nothing that depends on them.
 */
export class Inputs {
  readonly choices: Choices;
  readonly configs = new Table<{ config: Config; problems: Problem[] }>();
  readonly envNames = new Table<EnvFileName>();
  /** Of the env files that can be read. */
  readonly envContents = new Table<{ document: EnvDocument; encoding: Encoding }>();
  readonly manifests = new Table<Omit<Manifest, 'loads'>>();
  readonly deployments = new Table<DeploymentFacts>();
  readonly schemas = new Table<SchemaFacts>();
  /** The folder whose code each schema file describes. */
  readonly schemaFolders = new Table<string>();
  /** Of the files that hold facts, code aside. */
  readonly skipReasons = new Table<string>();
  readonly code = new Table<CodeFacts>();
  readonly codeLoads = new Table<PlainLoad[]>();
  readonly scriptLoads = new Table<PlainLoad[]>();
  readonly implicitUses = new Table<ImplicitUse[]>();
  readonly affixes = new Table<Pick<DynamicRead, 'prefix' | 'suffix'>[]>();
  readonly imports = new Table<string[]>();
  /** Under each folder, the code files in it and the folders in it that hold code. */
  readonly codeBelow = new SetsByKey();
  /** The same for shell scripts, which `codeBelow` leaves out. */
  readonly scriptsBelow = new SetsByKey();
  readonly reads = new NameTable<Read>();
  readonly definitions = new NameTable<Definition>();

  constructor(
    readonly files: FileStore,
    readonly flow: Flow,
    readonly options: ModelOptions,
    readonly policy: Policy,
  ) {
    this.choices = new Choices(options);
  }
}
