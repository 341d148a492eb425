import type { DynamicRead } from '../../facts/read.ts';
import { inventoryOf } from '../../features/inspecting/inventory.ts';
import {
  fitsPattern,
  isSelected,
  settersOf,
  STATES,
  statesFrom,
  TRAITS,
  type Selector,
  type StatesOf,
} from '../../features/inspecting/listing.ts';
import type { Variable } from '../../model/index.ts';
import { isSecretVariable } from '../../secrets/disclosure.ts';
import { isWithin } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { didYouMean } from '../../text/spelling.ts';
import { UserError } from '../../user-error.ts';
import { typeHintOf } from '../../values/type-hint.ts';
import { placeText, startOf } from '../reports/report.ts';
import { relocated, scanFolder, tellSkipped, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, count, json, lines, print, table, type TableCell } from '../terminal.ts';
import { definitionNote, headingOf, joinNotes, readNote, usesData, variableData } from '../variable-output.ts';

interface Options extends ScanOptions {
  format: string;
  name?: string[];
  state?: string[];
  verbose?: boolean;
  uses: boolean;
}

export async function list(folder = '.', options: Options): Promise<number> {
  const { name: patterns, state, format, verbose } = options;
  const conditions = state?.map(selectorsIn) ?? [];
  const scanned = await scanFolder(folder, options);
  const { index } = scanned;
  const all = inventoryOf(scanned.folder, index);
  const statesOf = lazyStatesOf(scanned);
  const isNamed = (name: string): boolean => patterns?.some((pattern) => fitsPattern(name, pattern)) ?? true;
  const variables = all.variables.filter(
    (variable) =>
      isNamed(variable.name) &&
      conditions.every((selectors) => selectors.some((one) => isSelected(variable, one, statesOf, index))),
  );
  const dynamicReads = state ? [] : all.dynamicReads.filter(({ prefix, suffix }) => isNamed(`${prefix}*${suffix}`));
  if (format === 'json') print(asJson(variables, dynamicReads, scanned, options.uses));
  else if (verbose) print(asText(variables, dynamicReads, scanned));
  else print(asTable(variables, statesOf, scanned) + lines(summaryOf(variables, all.variables, dynamicReads)));
  tellSkipped(scanned);
  return 0;
}

function selectorsIn(text: string): Selector[] {
  const known = [...STATES, ...TRAITS];
  return text.split(',').map((word) => {
    const selector = known.find((one) => one === word.trim());
    if (selector) return selector;
    throw new UserError(`--state takes ${known.join(', ')}, and not "${word}"${didYouMean(word, known)}`);
  });
}

/** The rules run only if a state is asked for, which plain JSON never does. */
function lazyStatesOf({ workspace, folder }: ScannedFolder): StatesOf {
  let statesOf: StatesOf | undefined;
  return (variable) =>
    (statesOf ??= statesFrom(workspace.findings().filter(({ file }) => isWithin(file, folder))))(variable);
}

function asTable(variables: Variable[], statesOf: StatesOf, { index, shown }: ScannedFolder): string {
  if (variables.length === 0) return '';
  const { bold, dim, red, yellow } = coloursOf(process.stdout);
  const styles = { missing: red, empty: yellow, unused: yellow, set: String, unset: dim };
  const rows = variables.map((variable): TableCell[] => {
    const [state] = statesOf(variable);
    const [first, ...others] = new Set(settersOf(variable).map(({ file }) => shown(file)));
    return [
      variable.name,
      [state, styles[state]],
      variable.reads.length > 0 ? variable.requirement : ['not read', dim],
      joinNotes(typeHintOf(variable).type, isSecretVariable(variable, index) && 'secret'),
      String(variable.reads.length),
      [others.length > 0 ? `${first} and ${others.length} more` : (first ?? ''), dim],
    ];
  });
  const headings = ['Name', 'State', 'Need', 'Type', 'Reads', 'Set in'].map((text): TableCell => [text, bold]);
  return lines([...table([headings, ...rows]), '']);
}

function summaryOf(listed: Variable[], all: Variable[], dynamicReads: DynamicRead[]): string[] {
  const { bold, dim } = coloursOf(process.stdout);
  const total = count(all.length, 'variable');
  const computed = dynamicReads.length > 0 ? `, and ${count(dynamicReads.length, 'read')} of a computed name` : '';
  return [
    ...(listed.length > 0 || computed ? [dim(`--verbose lists where each is read and set${computed}.`)] : []),
    bold(listed.length < all.length ? `${listed.length} of ${total}` : total),
  ];
}

function asJson(variables: Variable[], dynamicReads: DynamicRead[], scanned: ScannedFolder, withUses: boolean): string {
  const at = (place: Place): object => startOf(relocated(place, scanned.shown));
  return json({
    version: 1,
    dynamic: dynamicReads.map((read) => ({ ...at(read), prefix: read.prefix, suffix: read.suffix, via: read.via })),
    variables: variables.map((variable) => ({
      ...variableData(variable, scanned),
      ...(withUses && usesData(variable, scanned)),
    })),
  });
}

function asText(variables: Variable[], dynamicReads: DynamicRead[], { index, shown }: ScannedFolder): string {
  const colours = coloursOf(process.stdout);
  const { bold, dim } = colours;
  const row = (verb: string, place: Place, note: string): TableCell[] => [
    [verb.padEnd(4), dim],
    placeText(relocated(place, shown)),
    [note, dim],
  ];
  const blocks = variables.map((variable) => {
    const rows = [
      ...variable.reads.map((read) => row('read', read, readNote(read, index))),
      ...variable.definitions.map((definition) => row('set', definition, definitionNote(definition))),
    ];
    return [headingOf(variable, index, colours), ...table(rows, '  ')];
  });
  const computed = dynamicReads.map((read) => row('read', read, `${read.prefix}*${read.suffix}`));
  if (computed.length > 0) blocks.push([bold('Computed names'), ...table(computed, '  ')]);
  return [...blocks, [bold(count(variables.length, 'variable'))]].map(lines).join('\n');
}
