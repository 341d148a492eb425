// The reports of `envls changes`.
import type { Change, Description } from '../../features/inspecting/changes.ts';
import type { Gap } from '../../features/inspecting/gaps.ts';
import { groupBy } from '../../group-by.ts';
import type { Skipped } from '../../limits.ts';
import { MASK } from '../../secrets/disclosure.ts';
import type { Place } from '../../text/position.ts';
import { relocated } from '../scanned-folder.ts';
import { count, json, lines, printable, type Colours } from '../terminal.ts';
import { joinNotes, REQUIREMENTS } from '../variable-output.ts';
import { code, escape } from './markdown-syntax.ts';
import { skipText, startOf } from './report.ts';

export interface ChangesReport {
  /** Commits. `to` is undefined for the working tree. */
  from: string;
  to: string | undefined;
  changes: Change[];
  skipped: Skipped[];
  /** From the engine's path to the one that is printed. */
  shown(file: string): string;
}

/** How a format marks up the project's own text. */
interface Markup {
  name(text: string): string;
  value(text: string): string;
  path(file: string): string;
}

export const CHANGE_FORMATS = { text: asText, json: asJson, markdown: asMarkdown };

const HEADINGS = ['Set before you deploy', 'Renamed', 'Added', 'Changed', 'Removed'] as const;
const NO_CHANGES = 'No variable was added, removed or changed';

function asText({ changes, skipped, shown }: ChangesReport, { bold, dim }: Colours): string {
  const markup: Markup = { name: String, value: JSON.stringify, path: shown };
  const sections = sectionsOf(changes).map(([heading, its]) => [
    bold(`${heading} (${its.length})`),
    ...its.flatMap((change) => [
      `  ${bold(printable(change.name))}  ${printable(summaryOf(change, markup))}`,
      ...tasksOf(change, markup).map((task) => `    ${printable(task)}`),
    ]),
  ]);
  const total = changes.length > 0 ? `${count(changes.length, 'variable')} changed` : NO_CHANGES;
  return [...sections, skipped.map((one) => dim(printable(skipText(one)))), [bold(total)]]
    .filter((block) => block.length > 0)
    .map(lines)
    .join('\n');
}

function asMarkdown({ changes, skipped, shown }: ChangesReport): string {
  const markup: Markup = { name: code, value: code, path: (file) => code(shown(file)) };
  const sections = sectionsOf(changes).flatMap(([heading, its]) => [
    [`### ${heading}`],
    its.flatMap((change) => [
      `- ${code(change.name)}: ${summaryOf(change, markup)}`,
      ...tasksOf(change, markup).map((task) => `  - ${task}`),
    ]),
  ]);
  const notes = skipped.map((one) => [`${escape(skipText(one))}.`]);
  return [['## Environment variables'], ...(changes.length > 0 ? sections : [[`${NO_CHANGES}.`]]), ...notes]
    .map(lines)
    .join('\n');
}

function asJson({ from, to, changes, skipped, shown }: ChangesReport): string {
  const at = (place: Place): object => startOf(relocated(place, shown));
  const side = ({ place, ...rest }: Description): object => ({ ...rest, ...at(place) });
  return json({
    version: 1,
    from,
    to: to ?? null,
    changes: changes.map((change) => ({
      ...change,
      before: change.before ? side(change.before) : null,
      after: change.after ? side(change.after) : null,
      newlyRequiredIn: change.newlyRequiredIn.map(shown),
      lacking: change.lacking.map((gap) => relocated(gap, shown)),
      stillSet: change.stillSet.map(at),
    })),
    skipped,
  });
}

function sectionsOf(changes: readonly Change[]): [string, Change[]][] {
  const byHeading = groupBy(changes, headingOf);
  return HEADINGS.filter((heading) => byHeading.has(heading)).map((heading) => [heading, byHeading.get(heading)!]);
}

function headingOf({ kind, before, after, lacking }: Change): (typeof HEADINGS)[number] {
  const isRequired = after !== undefined && after.requirement !== 'optional';
  if (lacking.length > 0 || (isRequired && (kind !== 'changed' || before?.requirement === 'optional')))
    return 'Set before you deploy';
  return ({ added: 'Added', removed: 'Removed', renamed: 'Renamed', changed: 'Changed' } as const)[kind];
}

function summaryOf(change: Change, markup: Markup): string {
  const { kind, before, after, aspects, switches, newlyRequiredIn } = change;
  if (!after) return `was used in ${markup.path(before!.place.file)}`;
  const need =
    switches.length > 0
      ? `required when ${switches.slice(0, 3).map(markup.name).join(' or ')} selects it`
      : REQUIREMENTS[after.requirement];
  if (!before) {
    return joinNotes(
      'new',
      need,
      after.type !== 'string' && typeOf(after, markup),
      after.secret && 'secret',
      after.defaults.length > 0 && `default ${valuesOf(after.defaults, markup)}`,
      `in ${markup.path(after.place.file)}`,
    );
  }
  const fromTo = (describe: (side: Description) => string): string =>
    describe(before) === describe(after) ? 'changed' : `${describe(after)} (was ${describe(before)})`;
  return joinNotes(
    kind === 'renamed' && `renamed from ${markup.name(before.name)}`,
    aspects.includes('requirement')
      ? `now ${fromTo(({ requirement }) => REQUIREMENTS[requirement])}`
      : kind === 'renamed' && need,
    newlyRequiredIn.length > 0 && `now also required in ${newlyRequiredIn.map(markup.path).join(' and ')}`,
    aspects.includes('type') && `type ${fromTo((side) => typeOf(side, markup))}`,
    aspects.includes('default') && `default ${fromTo(({ defaults }) => valuesOf(defaults, markup) || 'none')}`,
  );
}

function typeOf({ type, choices }: Description, markup: Markup): string {
  return choices.length > 0 ? valuesOf(choices, markup) : type;
}

function valuesOf(values: readonly string[], markup: Markup): string {
  return [...new Set(values.map((value) => (value === MASK ? 'hidden' : markup.value(value))))].join(' or ');
}

function tasksOf({ kind, before, lacking, stillSet }: Change, markup: Markup): string[] {
  const gapText = (gap: Gap): string =>
    gap.kind === 'template' || (gap.kind === 'environment' && gap.name === 'default')
      ? markup.path(gap.file)
      : `${gap.kind} ${markup.name(gap.name)} (${markup.path(gap.file)})`;
  const leftOver = [...new Set(stillSet.map(({ file }) => markup.path(file)))].join(', ');
  const still = kind === 'renamed' ? `${markup.name(before!.name)} is still` : 'Still';
  return [
    ...(lacking.length > 0 ? [`Not yet in ${lacking.map(gapText).join(', ')}`] : []),
    ...(leftOver ? [`${still} set in ${leftOver}`] : []),
  ];
}
