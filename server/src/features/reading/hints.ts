import type { Index } from '../../model/index.ts';
import { shownValueOf, type Reveal } from '../../secrets/disclosure.ts';
import { LineIndex } from '../../text/line-index.ts';
import { contains, type Position, type Range } from '../../text/position.ts';
import { keyInEffect } from './key-in-effect.ts';
import { oneLine } from './markup.ts';
import { distinctPlaces, viewpointOf } from './occurrences.ts';

const LONGEST_HINT = 40;

export interface Hint {
  position: Position;
  label: string;
}

/** Nobody asks for a hint, and it stays on the screen, so it shows no secret even where hover would. */
export function hintsIn(index: Index, file: string, range: Range, reveal: Reveal): Hint[] {
  if (reveal === 'none') return [];
  const uses = index.usesIn(file).filter(({ isWrite, member }) => !isWrite && member.kind !== 'constant');
  const reads = distinctPlaces([...uses, ...index.readsIn(file)].filter((one) => contains(range, one.range.end)));
  if (reads.length === 0) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  return reads.flatMap((one) => {
    const { end } = one.range;
    const seenFrom = 'read' in one ? viewpointOf(index, one.read, file) : file;
    const key = keyInEffect(index, index.variable(one.name, seenFrom), seenFrom);
    const value = key && shownValueOf(key, 'safe', index);
    if (value === undefined) return [];
    const closers = /^(["'`][\])]?|\})?/.exec(lines.lineText(end.line).slice(end.character))![0];
    const position = { line: end.line, character: end.character + closers.length };
    return { position, label: `= ${oneLine(value, LONGEST_HINT) || '""'}` };
  });
}
