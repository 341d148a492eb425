import type { WordFilter } from '../text/word-filter.ts';

/** What the analysis of code may ask about the workspace. An open buffer outranks the disk. */
export interface ProjectFiles {
  has(file: string): boolean;
  /** Decoded, without a byte-order mark; undefined where the file is gone, binary or unreadable. */
  textOf(file: string): string | undefined;
  /** The files directly in `folder`. */
  filesIn(folder: string): readonly string[];
  /** The files with this base name, in any folder. */
  filesNamed(name: string): readonly string[];
  /** False only where the file surely lacks what the probe (see `wordProbe`) looks for. It reads nothing. */
  mayHold(file: string, probe: (filter: WordFilter) => boolean): boolean;
}

export interface SharingFiles extends ProjectFiles {
  /** For a search that many files need. It is made once for each key, and again when a file that it saw changes. */
  shared<T>(key: string, search: (files: ProjectFiles) => T): T;
}
