import type { DynamicRead } from '../../facts/read.ts';
import { inventoryOf } from '../../features/inspecting/inventory.ts';
import type { Variable } from '../../model/index.ts';
import type { Place } from '../../text/position.ts';
import { placeText, startOf } from '../reports/report.ts';
import { relocated, scanFolder, tellSkipped, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, count, json, lines, print, table, type TableCell } from '../terminal.ts';
import { definitionNote, headingOf, readNote, variableData } from '../variable-output.ts';

export async function list(folder = '.', options: ScanOptions & { format: string }): Promise<number> {
  const scanned = await scanFolder(folder, options);
  const { variables, dynamicReads } = inventoryOf(scanned.folder, scanned.index);
  print((options.format === 'json' ? asJson : asText)(variables, dynamicReads, scanned));
  tellSkipped(scanned);
  return 0;
}

function asJson(variables: Variable[], dynamicReads: DynamicRead[], scanned: ScannedFolder): string {
  const at = (place: Place): object => startOf(relocated(place, scanned.shown));
  return json({
    version: 1,
    dynamic: dynamicReads.map((read) => ({ ...at(read), prefix: read.prefix, suffix: read.suffix, via: read.via })),
    variables: variables.map((variable) => variableData(variable, scanned)),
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
