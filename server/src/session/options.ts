import type { ParseOptions } from '../code/parse-cache.ts';
import type { Progress } from '../files/progress.ts';
import type { ModelOptions } from '../model/options.ts';

export interface WorkspaceOptions extends ModelOptions, ParseOptions {
  /** During the first scan. */
  onProgress?(progress: Progress): void;
  /**
   * After each slice of work. With this given, `settle` also brings findings up to date, the open files' first, so
   * that `takeChangedFiles` and `findingsIn` cost nothing. Without it they are worked out when asked for.
   */
  onSlice?(): void;
}
