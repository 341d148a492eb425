import type { Finding, Fix } from '../../facts/finding.ts';
import type { Index } from '../../model/index.ts';

/** What the features that work from findings need of a workspace. */
export interface CheckedWorkspace {
  readonly index: Index;
  /** The folders that are reported on. */
  readonly focus: readonly string[];
  findings(): Finding[];
  findingsIn(file: string): readonly Finding[];
  fixesFor(finding: Finding): Fix[];
  setBuffer(file: string, text: string): void;
  closeBuffer(file: string): void;
  settle(): Promise<void>;
}
