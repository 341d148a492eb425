import type { Finding } from '../../facts/finding.ts';
import type { ScopeMatrix } from '../../features/inspecting/environment-matrix.ts';
import { lines } from '../terminal.ts';
import { code, escape, table } from './markdown-syntax.ts';
import { bySeverity, placeText, skipText, tally, type Report } from './report.ts';

const RISK = { error: 10, warning: 3, info: 1, hint: 0 } as const;
const HIGHEST_RISK = 100;
/** GitHub drops a job's summary that is larger than 1 MiB. */
const MOST_BYTES = 1_000_000;

export function render({ findings, skipped, notes, matrices }: Report): string {
  const risk = Math.min(
    HIGHEST_RISK,
    findings.reduce((sum, { severity }) => sum + RISK[severity], 0),
  );
  const remarks = [...skipped.map(skipText), ...notes].map((note) => `- ${escape(note)}`);
  const scopes = matrices().filter(({ rows }) => rows.length > 0);
  const report = [
    ['# envls report'],
    [`**Risk score: ${risk}/${HIGHEST_RISK}.** ${tally(findings) || 'No findings'}.`],
    ...(findings.length > 0 ? [['## Findings'], findingsTable(findings)] : []),
    ...(scopes.length > 0 ? [['## Variables by environment']] : []),
    ...scopes.flatMap((scope) => [
      ...(scopes.length > 1 ? [[`### ${code(scope.folder)}`]] : []),
      variablesTable(scope),
    ]),
    ...(remarks.length > 0 ? [['## Notes'], remarks] : []),
  ]
    .map(lines)
    .join('\n');
  return shortened(report);
}

/** The gravest findings come first, so it is cut at the end, after a whole line. */
function shortened(report: string): string {
  const bytes = Buffer.from(report);
  if (bytes.length <= MOST_BYTES) return report;
  const kept = bytes.toString('utf8', 0, bytes.lastIndexOf('\n', MOST_BYTES) + 1);
  return `${kept}\n**The report is cut off here, to fit in a job's summary on GitHub.** \`--format json\` has every finding.\n`;
}

function findingsTable(findings: Finding[]): string[] {
  return table(
    ['Severity', 'Place', 'Finding', 'Rule'],
    findings
      .toSorted(bySeverity)
      .map((finding) => [finding.severity, code(placeText(finding)), escape(finding.message), finding.rule]),
  );
}

function variablesTable({ columns, rows }: ScopeMatrix): string[] {
  return table(
    ['Variable', 'Required', ...columns.map(escape)],
    rows.map(({ name, requirement, states }) => [
      code(name),
      { required: 'yes', production: 'in production', optional: 'no' }[requirement],
      ...states.map((state) => (state === 'absent' && requirement === 'required' ? '**absent**' : state)),
    ]),
  );
}
