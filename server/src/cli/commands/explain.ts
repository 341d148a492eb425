import type { Definition } from '../../facts/definition.ts';
import { outcomesOf, type Outcome } from '../../features/inspecting/explain.ts';
import { variableWithin } from '../../features/inspecting/inventory.ts';
import { needSentence } from '../../features/inspecting/need-sentence.ts';
import { describeReason, reasonsForUnread } from '../../features/inspecting/reasons-to-keep.ts';
import { useCountOf } from '../../features/reading/use-count.ts';
import { waysOf } from '../../features/inspecting/ways.ts';
import type { ReasonToKeep, Variable } from '../../model/index.ts';
import {
  isSecretVariable,
  isShowableName,
  MASK,
  shownComment,
  shownValue,
  shownValueOf,
  type Reveal,
} from '../../secrets/disclosure.ts';
import type { Place } from '../../text/position.ts';
import { didYouMean } from '../../text/spelling.ts';
import { UserError } from '../../user-error.ts';
import { placeText, startOf } from '../reports/report.ts';
import { relocated, scanFolder, tellSkipped, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, json, lines, print, printable, table, type TableCell } from '../terminal.ts';
import { definitionNote, headingOf, joinNotes, readNote, usesData, variableData } from '../variable-output.ts';
import { waysData, waysText } from '../ways-output.ts';

const MOST_REASONS = 10;

export async function explain(
  name: string,
  folder = '.',
  options: ScanOptions & { format: string; reveal?: boolean },
): Promise<number> {
  const scanned = await scanFolder(folder, options);
  const { index } = scanned;
  tellSkipped(scanned);
  const variable = variableWithin(name, scanned.folder, index);
  if (!variable)
    throw new UserError(
      `Nothing here reads or sets "${name}"${didYouMean(name, index.names().filter(isShowableName))}`,
    );
  print(
    (options.format === 'json' ? asJson : asText)(
      variable,
      outcomesOf(variable, index),
      options.reveal ? 'all' : 'safe',
      scanned,
    ),
  );
  return 0;
}

function shownReason(reason: ReasonToKeep, shown: ScannedFolder['shown']): ReasonToKeep {
  return 'file' in reason ? { ...reason, file: shown(reason.file) } : reason;
}

function asJson(variable: Variable, outcomes: Outcome[], reveal: Reveal, scanned: ScannedFolder): string {
  const { index, shown } = scanned;
  const at = (place: Place): object => startOf(relocated(place, shown));
  return json({
    version: 1,
    ...variableData(variable, scanned, (key) => shownValueOf(key, reveal, index)),
    ...usesData(variable, scanned),
    need: needSentence(variable, index, shown),
    environments: outcomes.map(({ folder, environment, winner, overridden, reason }) => ({
      scope: shown(folder),
      name: environment,
      winner: winner ? at(winner) : null,
      overridden: overridden.map(at),
      reason,
    })),
    launches: waysData(waysOf(variable, outcomes, index), shown),
    reasonsToKeep: reasonsForUnread(variable, index)?.map((reason) => shownReason(reason, shown)) ?? null,
  });
}

function asText(variable: Variable, outcomes: Outcome[], reveal: Reveal, { index, shown }: ScannedFolder): string {
  const colours = coloursOf(process.stdout);
  const { bold, dim, yellow } = colours;
  const { name, reads, definitions } = variable;
  const at = (place: Place): string => placeText(relocated(place, shown));
  const valueText = (value: string | undefined): string => (value === undefined ? MASK : JSON.stringify(value));
  const assigned = (key: Definition): string =>
    key.value === undefined ? '' : valueText(shownValueOf(key, reveal, index));
  const section = (heading: string, rows: TableCell[][]): string[] =>
    rows.length > 0 ? [bold(heading), ...table(rows, '  ')] : [];

  const description = shownComment(reads.find((read) => read.description)?.description, reveal, index);
  const reasons = reasonsForUnread(variable, index, MOST_REASONS);
  const { uses, neverUsed } = useCountOf(variable, index);
  const hasScopes = new Set(outcomes.map(({ folder }) => folder)).size > 1;
  const isDeployed = definitions.some(({ source }) => !['env-file', 'template', 'program'].includes(source));
  const advice = [
    isDeployed &&
      outcomes.some(({ winner }) => winner) &&
      'What a deployment file sets is in the real environment, which wins over env files.',
    isSecretVariable(variable, index) &&
      'To rotate it: issue a new secret, replace it wherever it is set, restart what reads it, then revoke the old one.',
  ];
  return [
    [
      headingOf(variable, index, colours),
      ...[needSentence(variable, index, shown) ?? []].flat().map(printable),
      ...(description?.split('\n').map(printable) ?? []),
    ],
    section(
      'Read',
      reads.map((read) => {
        const fallback =
          read.fallback !== undefined && `falls back on ${valueText(shownValue(name, read.fallback, reveal, index))}`;
        return [at(read), [joinNotes(readNote(read, index), fallback), dim]];
      }),
    ),
    section(
      'Used',
      uses.map((use) => [at(use)]),
    ),
    neverUsed ? [yellow('It is declared, and never used.')] : [],
    section(
      'Set',
      definitions.map((key) => [at(key), assigned(key), [definitionNote(key), dim]]),
    ),
    section(
      'Why it counts as used',
      (reasons ?? []).map((reason) => [describeReason(shownReason(reason, shown))]),
    ),
    reasons?.length === 0 ? [yellow('Nothing uses it.')] : [],
    section(
      'Which env file wins',
      outcomes.map(({ folder, environment, winner, reason }) => [
        hasScopes ? shown(folder) : '',
        environment,
        winner ? at(winner) : ['none', yellow],
        [reason, dim],
      ]),
    ),
    waysText(waysOf(variable, outcomes, index), shown),
    advice.filter((line) => line !== false).map(dim),
  ]
    .filter((block) => block.length > 0)
    .map(lines)
    .join('\n');
}
