// How findings are shown to a person. Formats for programs keep each finding as it is.
import type { Finding } from '../../facts/finding.ts';
import { groupBy } from '../../group-by.ts';

const MOST_NAMED = 3;
const MOST_RELATED = 50;

/** The findings of one rule at one place, in their order. */
export function groupsOf(findings: readonly Finding[]): Finding[][] {
  const keyOf = ({ rule, file, range: { start, end } }: Finding): string =>
    `${rule} ${start.line} ${start.character} ${end.line} ${end.character} ${file}`;
  return [...groupBy(findings, keyOf).values()];
}

/** A routine finding is shown only where the project has raised its rule's severity. */
export function isShownInEditor({ isRoutine, severity }: Finding): boolean {
  return !isRoutine || severity !== 'hint';
}

/** One finding for each of the editor's diagnostics. */
export function shownInEditor(findings: readonly Finding[]): Finding[] {
  return groupsOf(findings.filter(isShownInEditor)).map((group) => asOne(group));
}

/** One finding that stands for a group. Its related places tell of each member. */
export function asOne(group: readonly Finding[], mostNamed = MOST_NAMED): Finding {
  const first = group[0]!;
  if (group.length === 1) return first;
  const related = group
    .slice(0, MOST_RELATED)
    .map(({ file, range, message, related: [place = { file, range }] = [] }) => ({ ...place, message }));
  return { ...first, name: '', message: messageOf(group, mostNamed), related };
}

export function isAbridged(group: readonly Finding[]): boolean {
  return group.length > MOST_NAMED;
}

function messageOf(group: readonly Finding[], mostNamed: number): string {
  const fault = group[0]!.plural?.fault;
  const isPlural = fault !== undefined && group.every(({ plural }) => plural?.fault === fault);
  const parts = [...new Set(group.map(({ name, message }) => (isPlural ? name : message)))];
  if (parts.length === 1) return group[0]!.message;
  const rest = parts.length > mostNamed ? [`${parts.length - mostNamed} more`] : [];
  const listed = [...parts.slice(0, mostNamed), ...rest];
  if (!isPlural) return listed.join('; ');
  return `${fault} ${parts.length} variables: ${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}`;
}
