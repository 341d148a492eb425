/** Why a key counts as used. A key with no reason is unused. */
export type ReasonToKeep =
  /** Code, a schema or another file's interpolation reads it by name. */
  | { kind: 'read'; file: string }
  /** Code computes a name with the same start and end. */
  | { kind: 'computed-name'; file: string }
  /** A settings library that the file sets up takes it, though no line names it. */
  | { kind: 'library'; library: string; file: string }
  /** An installed SDK or tool documents the name. */
  | { kind: 'sdk'; product: string }
  /** A framework puts the key in every new project, for a package that can be added later. */
  | { kind: 'skeleton'; product: string }
  /** A dependency that envls does not know has a name like the key's. */
  | { kind: 'dependency'; dependency: string }
  /** The file gives it to someone else's image, which documents it, resembles it, or is given it on purpose. */
  | { kind: 'image'; image: string; file: string; evidence: 'documented' | 'resembles' | 'given' }
  /** The file has the name as a word, in something other than a comment, a message or a list of names to pass on. */
  | { kind: 'mention'; file: string }
  /** Code that makes names from its fields, by a macro or by reflection, has a field of this name. */
  | { kind: 'field'; field: string; file: string }
  /** envls's configuration requires it. */
  | { kind: 'configuration'; file: string }
  | { kind: 'platform'; platform: string }
  /** envls cannot see the code that the key is for. */
  | { kind: 'unseen-code' };

/** A reason, and whether it rests on a pattern that many names fit, such as a prefix. */
export type Evidence = ReasonToKeep & { isLoose?: boolean };

/** The code that a key is meant for, and so the code that can use it. */
export interface Audience {
  includes(file: string): boolean;
  /** Dependencies as manifests name them, and imports as code writes them. */
  packages(): ReadonlySet<string>;
  /** Other people's programs that its Dockerfiles install beside it. They inherit its variables. */
  programs(): ReadonlySet<string>;
}
