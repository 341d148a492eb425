// What a definition's own line says beyond its value. Hints ask for every key of a file, so each file is split once.
import type { Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import { groupBy } from '../group-by.ts';
import type { Index } from '../model/index.ts';
import { LineIndex } from '../text/line-index.ts';
import { contains } from '../text/position.ts';

const lineIndexes = new WeakMap<readonly Definition[], LineIndex>();
const readsByLine = new WeakMap<readonly Read[], Map<number, Read[]>>();

export function lineOf(file: string, line: number, index: Index): string {
  const [definitions, text = ''] = [index.definitionsIn(file), index.textOf(file)];
  let lines = lineIndexes.get(definitions);
  if (lines?.text !== text) lineIndexes.set(definitions, (lines = new LineIndex(text)));
  return lines.lineText(line);
}

/** A `#` ended the value early, so what is left may not show that it is the start of a secret. */
export function isCutShort({ file, value = '', valueRange }: Definition, index: Index): boolean {
  if (!valueRange || value.includes('#')) return false;
  const { start, end } = valueRange;
  return lineOf(file, start.line, index)
    .slice(start.character, end.character + 1)
    .includes('#');
}

export function namesReferredToBy({ file, valueRange }: Definition, index: Index): string[] {
  if (!valueRange) return [];
  const reads = index.readsIn(file);
  let byLine = readsByLine.get(reads);
  if (!byLine) readsByLine.set(reads, (byLine = groupBy(reads, ({ range }) => range.start.line)));
  const onLine = byLine.get(valueRange.start.line) ?? [];
  return onLine.filter(({ range }) => contains(valueRange, range.start)).map(({ name }) => name);
}
