import type { Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { shownName } from '../secrets/disclosure.ts';
import { endOfLine } from '../sources/dotenv/assignment.ts';
import { assignmentOn, rangeOf, type Entry, type EnvDocument } from '../sources/dotenv/document.ts';
import { replace } from '../sources/dotenv/edits.ts';
import { isCompose } from '../sources/dotenv/loaders.ts';
import { CONFLICT_MARKER, hasMergeConflict } from '../text/merge-conflict.ts';
import { withChecks } from './checks.ts';
import { entryFaults } from './deployment/entry-faults.ts';
import { fixIn, isShellScript, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const DEPLOYMENT_CHECKS = [entryFaults('colon-for-equals')];

export const syntax: Rule = withChecks(DEPLOYMENT_CHECKS, {
  name: 'syntax',
  severity: 'error',
  summary: "A line of an env file or an item of Compose's list that is no assignment, or a quote that never closes.",
  explanation: `Some loaders skip such a line in silence, and others refuse the whole file.

\`\`\`sh
GREETING="hello
this is not an assignment
\`\`\`

Lines in a row are reported once, since they are mostly one value that was pasted without quotes. A name alone is
allowed where Compose or python-dotenv reads the file, and a command where a shell does.

In a Compose file's list, \`- KEY:value\` sets nothing and \`- KEY: value\` is refused. Write \`- KEY=value\`.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    const unclosed = nameableIn(document)
      .filter(({ fault }) => fault === 'unclosed-quote' && index.loaderOf(file) !== 'compose-raw')
      .map((key) =>
        problemInDocument(file, document, key, `The quote that opens the value of "${key.name}" never closes`),
      );
    if (hasMergeConflict(document.text)) return [mergeConflictIn(file, document)];
    const stray = isShellScript(file, document, index) ? [] : strayLines(file, document, index);
    return [...unclosed, ...stray, ...quotedNames(file, document, index)];
  },

  fixes({ file, range, name }, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    if (name === '') {
      const edits = Array.from({ length: range.end.line - range.start.line + 1 }, (_, below) => {
        const start = { line: range.start.line + below, character: 0 };
        return { range: { start, end: start }, newText: '# ' };
      });
      return fixIn(file, edits.length === 1 ? 'Comment out the line' : 'Comment out the lines', edits);
    }
    const assignment = assignmentOn(document, range.start);
    if (assignment?.fault !== 'unclosed-quote') return [];
    const rest = document.entries.slice(document.entries.indexOf(assignment) + 1);
    // Where more lines follow, only a person knows where the value ends.
    if (rest[0] && isStray(rest[0])) return [];
    const { end } = assignment.valueSpan;
    return fixIn(file, 'Close the quote', [replace(document, { start: end, end }, assignment.written[0]!)]);
  },
});

const isStray = ({ kind }: Entry): boolean => kind === 'invalid' || kind === 'fragment';

/** Its other faults may be those of one side alone, and wait until it is resolved. */
function mergeConflictIn(file: string, document: EnvDocument): Problem {
  const start = document.text.search(CONFLICT_MARKER);
  const range = rangeOf(document, { start, end: endOfLine(document.text, start) });
  const message = 'This file has a merge conflict. envls will not change it or copy from it until that is resolved';
  return { file, range, name: '', message };
}

/** Where the loader is known, `loader-mismatch` says whether it reads them. */
function quotedNames(file: string, document: EnvDocument, index: Index): Problem[] {
  const keys = index.loadersOf(file).length > 0 ? [] : nameableIn(document).filter(({ quotedName }) => quotedName);
  return keys.map((key) =>
    problemInDocument(file, document, key, `Only python-dotenv reads a name in quotes; write ${key.name}=value`),
  );
}

function strayLines(file: string, document: EnvDocument, index: Index): Problem[] {
  const takesBareNames = index.loadersOf(file).some((loader) => isCompose(loader) || loader === 'python-dotenv');
  const isTemplate = index.envFile(file)?.role === 'template';
  const lineOf = ({ start, end }: Entry): string => document.text.slice(start, end).trim();
  const isAllowed = (line: string): boolean =>
    /^export( +[A-Z_][A-Z\d_]*)+$/.test(line) ||
    (takesBareNames && /^[A-Z_][A-Z\d_]*(\s+#.*)?$/.test(line)) ||
    (isTemplate && /^(\{[{%#]|<%)/.test(line));

  const runs: { before?: Entry; first: Entry; last: Entry }[] = [];
  document.entries.forEach((entry, at) => {
    if (!isStray(entry) || isAllowed(lineOf(entry))) return;
    const [before, run] = [document.entries[at - 1], runs.at(-1)];
    if (run && run.last === before) run.last = entry;
    else runs.push({ before, first: entry, last: entry });
  });
  return runs.flatMap(({ before, first, last }) => {
    const key = before?.kind === 'assignment' && !before.commentedOut ? before : undefined;
    if (key?.fault === 'unclosed-quote') return [];
    const continues = key && !key.quote && /^(-----BEGIN |[{[]$)|\\$/.test(key.written);
    const message = continues
      ? `The value of "${shownName(key.name)}" runs over several lines, which needs quotes around it`
      : causeOf(lineOf(first));
    const range = rangeOf(document, { start: first.start, end: endOfLine(document.text, last.start) });
    return [{ file, range, name: '', message }];
  });
}

function causeOf(line: string): string {
  if (/^(\/\/|;|\/\*)/.test(line)) return 'This line is not an assignment; a comment starts with "#"';
  if (/^={7}$/.test(line)) return 'This line is left over from a merge conflict';
  if (/^[^=]*[^\0-\x7f]/.test(line) && /^\S+\s*=/.test(line)) {
    return 'This name has an accented or invisible character; use letters from A to Z, digits and "_"';
  }
  const [, stray] = /^[A-Za-z]\w*_\w*([/:@*])[\w/:@*.-]*=/.exec(line) ?? [];
  if (stray) return `This name has a "${stray}", which loaders refuse; use letters from A to Z, digits and "_"`;
  return 'This line is not an assignment; write KEY=value, or start a comment with "#"';
}
