import { json } from '../terminal.ts';
import { endOf, startOf, summaryOf, type Report } from './report.ts';

export function render({ findings, skipped }: Report): string {
  return json({
    version: 1,
    findings: findings.map((finding) => {
      const { rule, severity, name, message } = finding;
      const related = finding.related?.map((place) => ({ ...startOf(place), message: place.message }));
      return { rule, severity, name, message, ...startOf(finding), ...endOf(finding), related };
    }),
    summary: summaryOf(findings),
    skipped,
  });
}
