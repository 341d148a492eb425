import type { Index } from '../../model/index.ts';
import { shownValueOf, type Reveal } from '../../secrets/disclosure.ts';
import { LineIndex } from '../../text/line-index.ts';
import { contains, type Position, type Range } from '../../text/position.ts';
import { keyInEffect } from './key-in-effect.ts';
import { oneLine } from './markup.ts';
import { distinctPlaces } from './occurrences.ts';

const LONGEST_HINT = 40;

export interface Hint {
  position: Position;
  label: string;
}

/** Nobody asks for a hint, and it stays on the screen, so it shows no secret even where hover would. */
export function hintsIn(index: Index, file: string, range: Range, reveal: Reveal): Hint[] {
  const reads = distinctPlaces(index.readsIn(file).filter((read) => contains(range, read.range.end)));
  if (reveal === 'none' || reads.length === 0) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  return reads.flatMap(({ name, range: { end } }) => {
    const key = keyInEffect(index, index.variable(name, file), file);
    const value = key && shownValueOf(key, 'safe', index);
    if (value === undefined) return [];
    const closers = /^(["'`][\])]?|\})?/.exec(lines.lineText(end.line).slice(end.character))![0];
    const position = { line: end.line, character: end.character + closers.length };
    return { position, label: `= ${oneLine(value, LONGEST_HINT) || '""'}` };
  });
}
