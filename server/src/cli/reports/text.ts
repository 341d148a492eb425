import type { Finding } from '../../facts/finding.ts';
import { groupBy } from '../../group-by.ts';
import { lines, printable, severityColour, table, type Colours } from '../terminal.ts';
import { bySeverity, placeText, skipText, tally, type Report } from './report.ts';

/** So many of a rule's infos or hints are listed, so that they do not bury the warnings. */
const MOST_MINOR_FINDINGS = 10;

export function render(report: Report, colours: Colours): string {
  const groups = groupBy(report.findings.toSorted(bySeverity), ({ rule, severity }) => `${severity} ${rule}`);
  const notes = [...report.skipped.map(skipText), ...report.notes].map((note) => colours.dim(printable(note)));
  const total = tally(report.findings, (text, severity) => severityColour(severity, colours)(text));
  const unchecked = report.skipped.length > 0 ? ` (${report.skipped.length} skipped)` : '';
  return [
    ...[...groups.values()].map((findings) => group(findings, report, colours)),
    notes,
    [colours.bold(total || colours.green('No findings')) + unchecked],
  ]
    .filter((block) => block.length > 0)
    .map(lines)
    .join('\n');
}

function group(findings: Finding[], { rules, unabridged }: Report, colours: Colours): string[] {
  const { rule, severity } = findings[0]!;
  const isMinor = severity === 'info' || severity === 'hint';
  const listed = isMinor && !unabridged ? findings.slice(0, MOST_MINOR_FINDINGS) : findings;
  const more = findings.length - listed.length;
  const summary = rules.find(({ name }) => name === rule)?.summary ?? '';
  return [
    `${colours.bold(`${rule} (${findings.length})`)}  ${colours.dim(summary)}`,
    ...table(
      listed.map((finding) => [placeText(finding), [severity, severityColour(severity, colours)], finding.message]),
      '  ',
    ).map((row) => `${row}  ${colours.dim(rule)}`),
    ...(more > 0 ? [colours.dim(`  and ${more} more, which --severity ${severity} lists`)] : []),
  ];
}
