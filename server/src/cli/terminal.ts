import picocolors from 'picocolors';
import type { Severity } from '../facts/finding.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

export const PLAIN: Colours = picocolors.createColors(false);

/** Follows no-color.org and force-color.org. */
export function coloursOf(stream: { isTTY?: boolean }): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return PLAIN;
  const wanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : stream.isTTY === true && TERM !== 'dumb';
  return picocolors.createColors(wanted);
}

export function severityColour(severity: Severity | 'off', colours: Colours): (text: string) => string {
  return { error: colours.red, warning: colours.yellow, info: colours.blue, hint: colours.cyan, off: colours.dim }[
    severity
  ];
}

const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Spells out what could end the line, steer a terminal or reorder the text. */
export function oneLine(text: string): string {
  return text.replace(UNPRINTABLE, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

/** A CI runner obeys `::command` at the start of a line of its log, and `##[command]` or `##vso[` anywhere in one. */
export function printable(text: string): string {
  return oneLine(text)
    .replace(/^( *):(?=:)/, '$1\\u003a')
    .replace(/##(?=(vso)?\[)/g, '#\\u0023');
}

export function json(data: unknown): string {
  const text = JSON.stringify(data, null, 2).replace(UNPRINTABLE, (found) =>
    found === '\n' ? found : unicodeEscape(found),
  );
  return `${text.replace(/##(?=(vso)?\[)/g, '#\\u0023')}\n`;
}

export function lines(texts: readonly string[]): string {
  return texts.map((text) => `${text}\n`).join('');
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

export type TableCell = string | [text: string, style: (text: string) => string];

/** One long cell should not push every other row off the screen. */
const WIDEST_COLUMN = 60;

/** Aligned rows, with each cell made printable. */
export function table(rows: readonly TableCell[][], indent = ''): string[] {
  const cells = rows.map((row) =>
    row.map((cell) =>
      typeof cell === 'string'
        ? { text: printable(cell), style: String }
        : { text: printable(cell[0]), style: cell[1] },
    ),
  );
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach(
      ({ text }, column) => (widths[column] = Math.max(widths[column] ?? 0, Math.min(text.length, WIDEST_COLUMN))),
    );
  }
  return cells.map((row) => {
    const padded = row.map(
      ({ text, style }, column) => (text && style(text)) + ' '.repeat(Math.max(widths[column]! - text.length, 0)),
    );
    return (indent + padded.filter((_, column) => widths[column]! > 0).join('  ')).trimEnd();
  });
}

/** Reports go to standard output. Nothing calls `process.exit` after this, so a pipe gets every byte. */
export function print(text: string): void {
  process.stdout.write(text);
}

/** All else goes to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
