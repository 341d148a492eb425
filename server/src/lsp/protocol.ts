// What the server adds to the Language Server Protocol. Clients import this file, so it holds only types and names.
import type { Location, Range } from 'vscode-languageserver';

/** Under the section `envls`, or as `initializationOptions`. */
export interface Settings {
  reveal?: 'none' | 'safe' | 'all';
  environment?: string;
  inlayHints?: boolean;
  codeLens?: boolean;
}

export interface InitializationOptions extends Settings {
  /** The client saves an env file that an edit of ours touched, so the server need not ask the user to. */
  savesEdits?: boolean;
  /** The client has the command `SHOW_READS`, so a code lens can be a link. */
  showsReads?: boolean;
}

/** A client's own command, with `{ uri, position }`: show the references there. */
export const SHOW_READS = 'envls.showReads';

/** Request: everything that a side bar shows. */
export const OVERVIEW = 'envls/overview';
/** Notification to the client: the overview is out of date. Sent only once the client has asked for one. */
export const OVERVIEW_CHANGED = 'envls/overviewChanged';
/** Notification to a client with `savesEdits`: an edit of ours touched these files, which had no other unsaved changes. */
export const DID_EDIT = 'envls/didEdit';

export interface DidEditParams {
  uris: string[];
}

export interface OverviewParams {
  /** Include the values that the `reveal` setting allows. */
  values?: boolean;
}

export interface Overview {
  /** False during the first scan. */
  complete: boolean;
  environments: string[];
  environment?: string;
  scopes: OverviewScope[];
}

export interface OverviewScope {
  uri: string;
  /** The folder, as short as stays unambiguous. */
  label: string;
  /** The file that new keys go to. It may not exist yet. */
  target: string;
  reference?: string;
  /** The names that `missing` reports in this scope. */
  missing: string[];
  files: { uri: string; label: string; template: boolean }[];
  variables: OverviewVariable[];
}

export interface OverviewVariable {
  name: string;
  required: boolean;
  reads: Location[];
  /** Where code takes it from a settings object. Absent while a long search runs, which ends in `OVERVIEW_CHANGED`. */
  uses?: Location[];
  /** A schema or a settings class declares it, and nothing takes its value. It is absent with `uses`. */
  neverUsed?: boolean;
  /** One for each of the scope's `files`, in that order. */
  cells: OverviewCell[];
}

export interface OverviewCell {
  state: 'set' | 'empty' | 'absent';
  /** The heading that the key stands under in this file; none where the file has no need of it. */
  group?: 'missing' | 'commentedOut' | 'defined' | 'unused';
  location?: Location;
  value?: string;
}

export interface AfterEditArgument {
  /** The edited files that had no unsaved changes. */
  uris: string[];
  /** Those that had some. */
  unsaved?: string[];
  created?: string[];
}

export interface ApplyActionArgument {
  /** Where the action was offered. */
  uri: string;
  range: Range;
  /** Tells it from the others there, and from what a later text would get. */
  digest: string;
}

/** For `workspace/executeCommand`. Each takes one object, whose `uri` is an env file or any file of its scope. */
export const COMMANDS = {
  /** `{ uri? }`; every scope without one. */
  addAllMissing: 'envls.addAllMissing',
  /** `{ uri, missingOnly? }`; returns `KEY=` lines, without values. */
  listKeys: 'envls.listKeys',
  /** `{ uri }`; writes `reference` to .envls.json. */
  setReference: 'envls.setReference',
  /** `{ uri, preview? }`; with `preview` it only returns `{ uri, text, exists }`. */
  generateExample: 'envls.generateExample',
  /** `{ uri }` */
  sync: 'envls.sync',
  /** `{ uri, passphrase?, force? }`; ENVLS_PASSPHRASE unless given. Returns `{ uri }` of what it wrote. */
  encrypt: 'envls.encrypt',
  decrypt: 'envls.decrypt',
  /** `AfterEditArgument`; runs after a code action's edit, and makes sure that those files get saved. */
  afterEdit: 'envls.afterEdit',
  /** `ApplyActionArgument`; carries out a code action whose edit the client could not take. */
  applyAction: 'envls.applyAction',
} as const;
