import type { WordFilter } from '../text/word-filter.ts';

/** What the analysis of code may ask about the workspace. An open buffer outranks the disk. Every answer is tracked. */
export interface WorkspaceFiles {
  has(file: string): boolean;
  /** Decoded, without a byte-order mark; undefined where the file is gone, binary or unreadable. */
  textOf(file: string): string | undefined;
  /** The files directly in `folder`. */
  filesIn(folder: string): readonly string[];
  /** The files with this base name, in any folder. */
  filesNamed(name: string): readonly string[];
  /** The files that may hold these words. It reads nothing. */
  holdersOf(phrase: string): readonly string[];
  /** False only where the file surely lacks what the probe (see `wordProbe`) looks for. It reads nothing. */
  mayHold(file: string, probe: (filter: WordFilter) => boolean): boolean;
}
