import type { TextEdit } from '../../text/edit.ts';
import { comparePositions, type Position, type Range } from '../../text/position.ts';

const keyOf = ({ line, character }: Position): string => `${line}:${character}`;
const linesOf = ({ start, end }: Range): number[] =>
  Array.from({ length: end.line - start.line + 1 }, (_, below) => start.line + below);
const overlap = (a: Range, b: Range): boolean =>
  comparePositions(a.start, b.end) < 0 && comparePositions(b.start, a.end) < 0;

/** The edits to one file that several fixes have made so far. */
export class TakenEdits {
  readonly edits: TextEdit[] = [];
  private readonly rangesByLine = new Map<number, Map<string, Range>>();
  private readonly lastEndingAt = new Map<string, TextEdit>();

  collidesWith({ range }: TextEdit): boolean {
    return linesOf(range).some((line) =>
      [...(this.rangesByLine.get(line)?.values() ?? [])].some((taken) => overlap(taken, range)),
    );
  }

  add(edit: TextEdit): void {
    const { range } = edit;
    const taken = this.sharingLineEnd(edit);
    this.edits.push(taken);
    this.lastEndingAt.set(keyOf(range.end), taken);
    for (const line of linesOf(range)) {
      const ranges = this.rangesByLine.get(line) ?? new Map<string, Range>();
      this.rangesByLine.set(line, ranges.set(`${keyOf(range.start)} ${keyOf(range.end)}`, range));
    }
  }

  /** After a last line with no line end, each insertion brings one, and only the first is needed. */
  private sharingLineEnd(edit: TextEdit): TextEdit {
    const { start } = edit.range;
    const previous = this.lastEndingAt.get(keyOf(start));
    if (start.character === 0 || !previous || !/[\r\n]$/.test(previous.newText)) return edit;
    return { ...edit, newText: edit.newText.replace(/^(\r\n?|\n)/, '') };
  }
}
