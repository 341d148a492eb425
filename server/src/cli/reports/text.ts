import type { Finding } from '../../facts/finding.ts';
import { asOne, groupsOf, isAbridged } from '../../features/editing/shown-findings.ts';
import { groupBy } from '../../group-by.ts';
import { count, lines, printable, severityColour, table, type Colours } from '../terminal.ts';
import { bySeverity, placeText, skipText, tally, type Report } from './report.ts';

/** Only this many of a rule's infos are listed, so that they do not bury the warnings. */
const MOST_MINOR_FINDINGS = 10;

export function render(report: Report, colours: Colours): string {
  const listed = report.findings.filter(({ severity }) => report.unabridged || severity !== 'hint');
  const hints = report.findings.length - listed.length;
  const sections = groupBy(listed.toSorted(bySeverity), ({ rule, severity }) => `${severity} ${rule}`);
  const notes = [
    ...(hints > 0 ? [`--severity hint lists ${count(hints, 'hint')}.`] : []),
    ...report.skipped.map(skipText),
    ...report.notes,
  ].map((note) => colours.dim(printable(note)));
  const total = tally(report.findings, (text, severity) => severityColour(severity, colours)(text));
  const unchecked = report.skipped.length > 0 ? ` (${report.skipped.length} skipped)` : '';
  return [
    ...[...sections.values()].map((findings) => section(findings, report, colours)),
    notes,
    [colours.bold(total || colours.green('No findings')) + unchecked],
  ]
    .filter((block) => block.length > 0)
    .map(lines)
    .join('\n');
}

function section(findings: Finding[], { rules, unabridged }: Report, colours: Colours): string[] {
  const { rule, severity } = findings[0]!;

  const groups = groupsOf(findings);
  const listed = severity === 'info' && !unabridged ? groups.slice(0, MOST_MINOR_FINDINGS) : groups;
  const more = findings.length - listed.flat().length;
  const namesAll = unabridged || !listed.some(isAbridged);
  const summary = rules.find(({ name }) => name === rule)?.summary ?? '';
  return [
    `${colours.bold(`${rule} (${findings.length})`)}  ${colours.dim(summary)}`,
    ...table(
      listed
        .map((group) => asOne(group, unabridged ? Infinity : undefined))
        .map((finding) => [placeText(finding), [severity, severityColour(severity, colours)], finding.message]),
      '  ',
    ).map((row) => `${row}  ${colours.dim(rule)}`),
    ...(more > 0 ? [colours.dim(`  and ${more} more, which --severity ${severity} lists`)] : []),
    ...(more > 0 || namesAll ? [] : [colours.dim(`  --severity ${severity} names them all`)]),
  ];
}
