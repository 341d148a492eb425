import { SEVERITIES, type Finding, type Severity } from '../../facts/finding.ts';
import type { ScopeMatrix } from '../../features/inspecting/environment-matrix.ts';
import type { Skipped } from '../../limits.ts';
import type { Rule } from '../../rules/rule.ts';
import type { Place } from '../../text/position.ts';
import { count, type Colours } from '../terminal.ts';

/** What a format is given. Its paths are as they should be printed. */
export interface Report {
  findings: Finding[];
  skipped: Skipped[];
  /** What a reader should know that is no finding. */
  notes: string[];
  rules: readonly Rule[];
  matrices(): ScopeMatrix[];
  /** The user chose a severity, and so wants every finding that has it. */
  unabridged: boolean;
}

export type ReportFormat = (report: Report, colours: Colours) => string;

export function summaryOf(findings: readonly Finding[]): Record<Severity, number> {
  const summary = { error: 0, warning: 0, info: 0, hint: 0 };
  for (const { severity } of findings) summary[severity] += 1;
  return summary;
}

/** `2 errors, 1 warning`; empty where there are no findings. */
export function tally(
  findings: readonly Finding[],
  style: (text: string, severity: Severity) => string = String,
): string {
  const summary = summaryOf(findings);
  return SEVERITIES.filter((severity) => summary[severity] > 0)
    .map((severity) => style(count(summary[severity], severity, severity === 'info' ? 'info' : undefined), severity))
    .join(', ');
}

/** Lines and columns start at 1 in everything that the command line prints. */
export function startOf({ file, range }: Place): { file: string; line: number; column: number } {
  return { file, line: range.start.line + 1, column: range.start.character + 1 };
}

export function endOf({ range }: Place): { endLine: number; endColumn: number } {
  return { endLine: range.end.line + 1, endColumn: range.end.character + 1 };
}

export function placeText(place: Place): string {
  const { file, line, column } = startOf(place);
  return `${file}:${line}:${column}`;
}

export function skipText({ file, reason }: Skipped): string {
  return `${file} was skipped because ${reason}`;
}

export function bySeverity(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}
