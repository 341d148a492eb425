import type { Definition } from './definition.ts';
import type { DynamicRead, ImplicitUse, Load, Member, Read } from './read.ts';

/** What one source file does with the environment, once helpers, constants and schemas are followed. */
export interface CodeFacts {
  reads: Read[];
  dynamicReads: DynamicRead[];
  /** What the program sets itself, and a shell script's exports. */
  definitions: Definition[];
  implicitUses: ImplicitUse[];
  loads: Load[];
  /** The fields that a framework fills from a property of its settings files. See `Read.property`. */
  bindings?: (Member & { property: string })[];
  /** Packages that the file imports from outside the workspace, as written. */
  imports: string[];
  /** The file says that it runs in the browser, as with `'use client'`. */
  runsInBrowser: boolean;
  /** It tells a bundler to write values into the code, so it is checked even if it names no variable. */
  inlinesValues?: boolean;
}

export function emptyCodeFacts(): CodeFacts {
  return {
    reads: [],
    dynamicReads: [],
    definitions: [],
    implicitUses: [],
    loads: [],
    imports: [],
    runsInBrowser: false,
  };
}
