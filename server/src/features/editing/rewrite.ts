import type { FileEdit } from '../../text/edit.ts';
import { LineIndex } from '../../text/line-index.ts';

/** A file's whole text, before and after. */
export interface Rewrite {
  file: string;
  /** Undefined where the file does not exist yet. */
  before: string | undefined;
  after: string;
}

/** One edit of the lines that differ, so that an editor keeps its cursor and marks. None where nothing differs. */
export function editsOf({ file, before, after }: Rewrite): FileEdit[] {
  if (before === after) return [];
  const [old, next] = [before ?? '', after].map((text) => text.split(/(?<=\n)/)) as [string[], string[]];
  let [head, tail] = [0, 0];
  const shared = Math.min(old.length, next.length);
  while (head < shared && old[head] === next[head]) head += 1;
  while (head + tail < shared && old.at(-1 - tail) === next.at(-1 - tail)) tail += 1;
  const offsetOf = (line: number): number => old.slice(0, line).join('').length;
  const range = new LineIndex(before ?? '').rangeOf(offsetOf(head), offsetOf(old.length - tail));
  return [
    { file, create: before === undefined, edits: [{ range, newText: next.slice(head, next.length - tail).join('') }] },
  ];
}
