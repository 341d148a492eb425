// What the server adds to the Language Server Protocol. Clients import this file, so it holds only types and names.
import type { Location, Position, Range } from 'vscode-languageserver';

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
  /** The client asks for `STATUS`, and offers a first env file itself, so the server need not. */
  showsStatus?: boolean;
}

/** A client's own command, with `{ uri, position }`: show the references there. */
export const SHOW_READS = 'envls.showReads';

/** Request: everything that a side bar shows. */
export const OVERVIEW = 'envls/overview';
/** Request: whether the application would start. Null where the workspace has no env file and no template. */
export const STATUS = 'envls/status';
/** Request, with `{ textDocument }`: what to hide in an open env file. Null for any other file. */
export const CLOAK = 'envls/cloak';
/** Notification to the client: the answers to those three may be out of date. Sent once after any of them. */
export const OVERVIEW_CHANGED = 'envls/overviewChanged';
/** Notification to a client with `savesEdits`: an edit of ours touched these files, which had no other unsaved changes. */
export const DID_EDIT = 'envls/didEdit';

export interface DidEditParams {
  uris: string[];
}

export interface StatusParams {
  /** The file in focus. Its scope is checked; without one, those of the workspace's folders. */
  uri?: string;
  /** The cursor, from which `next` is counted. */
  position?: Position;
}

export interface Status {
  /** `ready` only where `envls validate` would pass. */
  state: 'noEnvFile' | 'toFill' | 'unknown' | 'ready';
  /** Such as `env: 6 to fill in`. The client adds a mark for the state. */
  text: string;
  /** The env files that are still to be made, each with the templates that it could follow, the likeliest first. */
  absent: (NamedFile & { templates: NamedFile[] })[];
  problems: StatusProblem[];
  next?: StatusProblem;
  /** Why a scope could not be checked. */
  reason?: string;
}

export interface NamedFile {
  uri: string;
  label: string;
}

export interface StatusProblem {
  name: string;
  rule: string;
  /** Follows the name, and holds no value. */
  message: string;
  /** The value in its env file. Where there is none: the key that is commented out, or else the read. */
  location: Location;
}

export interface Cloak {
  /** That of the document which the ranges are for. */
  version: number;
  /** One for each value. It may have several lines. */
  ranges: Range[];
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
  /** What keeps the application from starting, as in the status. */
  problem?: StatusProblem;
  /** Where no code reads it: a sentence on who uses it all the same. */
  usedBy?: string;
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
  /** `{ uri, kind, preview? }`, where `kind` is `types`, `zod`, `t3` or `envalid`; returns as `generateExample` does. */
  generateModule: 'envls.generateModule',
  /** `{ uri?, template? }`; makes the scope's first env file, from one of the status's templates. Returns its `{ uri }`. */
  createEnvFile: 'envls.createEnvFile',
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
