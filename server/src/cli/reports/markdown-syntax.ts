import { printable } from '../terminal.ts';

export function table(headings: string[], rows: string[][]): string[] {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
}

/** An underscore inside a word is never emphasis. `@`, `://` and `www.` would become mentions and links on GitHub. */
export function escape(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]()|~$#!]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|^[-+]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character]!)
    .replace(/@|:(?=\/\/)|www(?=\.)/gi, '$&<!-- -->');
}

/** Only plain text goes in a code span, where nothing can be escaped. */
export function code(text: string): string {
  return /^[\w./:@+ -]+$/.test(text) ? `\`${text}\`` : escape(text);
}
