/** How an editor wants prose. `text` and `code` take users' text, which stays text; `struck` takes their result. */
export interface Markup {
  kind: 'markdown' | 'plaintext';
  text(text: string): string;
  code(text: string): string;
  struck(marked: string): string;
}

const LONGEST_LINE = 2000;

export const MARKDOWN: Markup = {
  kind: 'markdown',
  // Terminal editors show a backslash as it is, so only what could act as markup gets one.
  text: (text) =>
    oneLine(text)
      .trim()
      .replace(/[\\`*[\]<~|$]|&(?=#?\w+;)|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|^[-+#>=]/g, '\\$&')
      .replace(/^(\d+)([.)])/, '$1\\$2'),
  code(text) {
    const line = oneLine(text);
    const fence = '`'.repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
    return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
  },
  struck: (marked) => `~~${marked}~~`,
};

export const PLAIN_TEXT: Markup = {
  kind: 'plaintext',
  text: (text) => oneLine(text),
  code: (text) => oneLine(text),
  struck: (marked) => marked,
};

/** Control characters, line ends among them, become spaces. */
export function oneLine(text: string, longest = LONGEST_LINE): string {
  const cut = text.length > longest ? `${text.slice(0, longest - 1).replace(/\p{Cs}$/u, '')}…` : text;
  return cut.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}
