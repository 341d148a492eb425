import type { FileEdit } from '../text/edit.ts';
import type { Place } from '../text/position.ts';

export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a rule reports. It carries no value of any kind. */
export interface Problem extends Place {
  /** The variable, or '' where the problem is about a line or a file. */
  name: string;
  message: string;
  related?: (Place & { message: string })[];
  /** How to speak of several such problems at one place, which are shown as one. */
  plural?: {
    /** Comes before "3 variables: A, B and C". */
    fault: string;
    /** The title of the fix that mends them all. */
    fix?: string;
  };
  /** It is as the project means it to be, so an editor does not show it as a hint. */
  isRoutine?: boolean;
}

export interface Finding extends Problem {
  rule: string;
  severity: Severity;
}

export interface Fix {
  title: string;
  /** `--fix` and "fix all" apply a finding's first safe fix. The others are always a person's choice. */
  safe: boolean;
  edits: FileEdit[];
}
