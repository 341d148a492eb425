import type { Finding, Fix, Problem, Severity } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';

export interface Rule {
  name: string;
  severity: Severity | 'off';
  /** One line, for `envls rules`. */
  summary: string;
  /** Markdown: what it reports, why that matters, and an example. The rule reference is generated from it. */
  explanation: string;
  /** The problems that lie in `file`. It must depend on `index` alone, which decides when to ask again. */
  check(file: string, index: Index): Problem[];
  /** The best first. */
  fixes?(finding: Finding, index: Index): Fix[];
}
