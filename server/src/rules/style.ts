import type { Offsets } from '../sources/dotenv/assignment.ts';
import { rangeOf, type Assignment, type EnvDocument } from '../sources/dotenv/document.ts';
import { replace } from '../sources/dotenv/edits.ts';
import { lineEndOf } from '../text/line-index.ts';
import { assignmentOf, fixIn, isShellScript, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

interface Blemish extends Offsets {
  description: string;
  tidy: string;
}

export const style: Rule = {
  name: 'style',
  severity: 'hint',
  summary: 'Stray white space in an env file, spaces around "=", or no final line end.',
  explanation: `Most loaders forgive these, but a shell and \`docker run --env-file\` do not, and \`echo KEY=value >> .env\`
joins the new key to a last line that has no line end.

\`\`\`sh
  POOL_SIZE = 5
\`\`\`

The fix is safe: it changes white space alone.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    const mayIndent = isShellScript(file, document, index);
    const problems = nameableIn(document).flatMap((assignment) => {
      const found = blemishesOf(document, assignment, mayIndent).map(({ description }) => description);
      return found.length === 0
        ? []
        : [problemInDocument(file, document, assignment, `"${assignment.name}" has ${found.join(', and ')}`)];
    });
    const last = document.entries.at(-1);
    if (!last || last.kind === 'blank' || /[\r\n]/.test(document.text.at(-1)!)) return problems;
    const range = rangeOf(document, { start: last.end, end: last.end });
    return [...problems, { file, range, name: '', message: 'The last line has no line end' }];
  },

  fixes(finding, index) {
    const { file, range, name } = finding;
    if (name === '')
      return fixIn(file, 'Add a line end', [{ range, newText: lineEndOf(index.textOf(file) ?? '') }], true);
    const found = assignmentOf(finding, index);
    if (!found) return [];
    const { document, assignment } = found;
    const blemishes = blemishesOf(document, assignment, isShellScript(file, document, index));
    return fixIn(
      file,
      'Tidy the white space',
      blemishes.map((blemish) => replace(document, blemish, blemish.tidy)),
      true,
    );
  },
};

function blemishesOf({ text }: EnvDocument, assignment: Assignment, mayIndent: boolean): Blemish[] {
  const { start, nameSpan, valueSpan, separator, trailer, written, fault } = assignment;
  const blemishes: Blemish[] = [];
  const indent = text.slice(start, nameSpan.end).search(/\S/);
  if (indent > 0 && !mayIndent) {
    blemishes.push({ start, end: start + indent, tidy: '', description: 'white space before it' });
  }
  if (separator !== '=' && separator.includes('=') && !assignment.quotedName) {
    blemishes.push({ start: nameSpan.end, end: valueSpan.start, tidy: '=', description: 'spaces around "="' });
  }
  // After a backslash or inside an open quote, the space may be a part of the value.
  if (trailer !== '' && trailer.trim() === '' && !fault && !written.endsWith('\\')) {
    const end = valueSpan.end + trailer.length;
    blemishes.push({ start: valueSpan.end, end, tidy: '', description: 'white space after its value' });
  }
  return blemishes;
}
