import type { EnvDocument } from '../sources/dotenv/document.ts';
import type { References } from '../sources/dotenv/references.ts';

/** What the user asked for. */
export interface ModelOptions {
  /** Only findings inside these folders are reported, though the whole root is seen. The root unless given. */
  focus?: readonly string[];
  environment?: string;
  /** Env files that lie over every scope's own. */
  envFiles?: readonly string[];
  /** The caller's own variables, where they count as defined. */
  processEnv?: Readonly<Record<string, string | undefined>>;
  /** In place of every .envls.json. */
  configFile?: string;
  schemaFile?: string;
  /** False parses every source file, and searches every file for mentions. The result is the same, only later. */
  textFilter?: boolean;
  /** There is no workspace: only open files and what lies in the folders above them are seen, and nothing is unused. */
  singleFiles?: boolean;
}

/** What the model needs from the layers that are built on it, and so cannot import. */
export interface Policy {
  /** A configuration or an ignore comment may name these. */
  ruleNames: readonly string[];
  /** False for a "name" that may be a piece of a secret. */
  isShowableName(name: string): boolean;
  /** Whether the value only stands in for a real one, as `changeme` does. */
  isPlaceholder(value: string): boolean;
  /** The references in an env file's values, without what follows a `$` in a password. */
  referencesOf(document: EnvDocument): References;
}
