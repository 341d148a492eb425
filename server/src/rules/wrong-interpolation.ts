import type { Index } from '../model/index.ts';
import type { Assignment, EnvDocument } from '../sources/dotenv/document.ts';
import { replace } from '../sources/dotenv/edits.ts';
import { dialectOf } from '../sources/dotenv/loaders.ts';
import { assignmentOf, fixIn, isRendered, isShellScript, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

interface ForeignSyntax {
  /** How it looks and whose it is, with no part of the value. */
  description: string;
  /** Its groups are what opens it, the name if it is a plain one, and what closes it. */
  pattern: RegExp;
  /** Ordinary text may look like it, so it counts only around a name that is defined. */
  needsKey?: boolean;
}

const FOREIGN: readonly ForeignSyntax[] = [
  {
    description: '${{ … }} of GitHub Actions',
    pattern: /(\$\{\{ ?(?:(?:env|vars|secrets)\.)?)(?:(\w+)|[^{}]+?)( ?\}\})/g,
  },
  {
    description: '{{ … }} of Helm or Jinja',
    pattern: /(\{\{-? ?)(?:\.(?:Values|Release|Chart|Env)\.[^{}]+?)()( ?\}\})/g,
  },
  { description: '{{ … }} of Helm or Jinja', pattern: /(?<=^"?)(\{\{ ?)(\w+)( ?\}\})(?="?$)/g },
  { description: '{{ … }} of Helm or Jinja', pattern: /(\{\{ ?)([A-Z][A-Z\d_]+)( ?\}\})/g, needsKey: true },
  { description: '$(…) of Kubernetes or Make', pattern: /(\$\()([A-Z][A-Z\d_]{2,})(\))/g },
  { description: '%…% of Windows', pattern: /(%)([A-Z][A-Z\d_]{2,})(%)/g, needsKey: true },
  { description: '$env:… of PowerShell', pattern: /(\$env:)(\w+)()/g },
];

export const wrongInterpolation: Rule = {
  name: 'wrong-interpolation',
  severity: 'warning',
  summary: "Another format's syntax for a reference, in an env file.",
  explanation: `No loader of env files fills it in, so the program gets the text itself, or a mangled form of it.

\`\`\`sh
API_URL=\${{ vars.API_URL }}
\`\`\`

A reference in an env file is \`\${NAME}\`. Values in single quotes are left alone, and so are files that another tool
renders, such as \`.env.tpl\`.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document || isRendered(file)) return [];
    return nameableIn(document).flatMap((assignment) => {
      const [first] = usesIn(file, document, assignment, index);
      if (!first) return [];
      const message = `The value of "${assignment.name}" has the ${first.description}, which an env file does not expand`;
      return [problemInDocument(file, document, assignment, message)];
    });
  },

  fixes(finding, index) {
    const { file } = finding;
    const found = assignmentOf(finding, index);
    if (!found || !dialectOf(index.loaderOf(file)).expansion) return [];
    const { document, assignment } = found;
    const uses = new Map(
      usesIn(file, document, assignment, index)
        .map((use) => [use.end, use] as const)
        .reverse(),
    );
    if ([...uses.values()].some(({ name }) => name === '')) return [];
    const edits = [...uses.values()].flatMap(({ start, end, opening, closing }) => [
      replace(document, { start, end: start + opening.length }, '${'),
      replace(document, { start: end - closing.length, end }, '}'),
    ]);
    return fixIn(file, 'Write the reference as ${…}', edits);
  },
};

function usesIn(file: string, document: EnvDocument, { written, quote, valueSpan }: Assignment, index: Index) {
  if (quote === "'" || !/\{\{|\$\(|\$env:|%/.test(written)) return [];
  return FOREIGN.flatMap(({ description, pattern, needsKey }) =>
    [...written.matchAll(pattern)].flatMap(
      ({ 0: whole, 1: opening = '', 2: name = '', 3: closing = '', index: at }) => {
        if (needsKey && !index.isPlatformName(name, file) && index.definitionsOf(name).length === 0) return [];
        if (opening === '$(' && isShellScript(file, document, index) && !name.includes('_')) return [];
        // In a template, `{{ name }}` alone is a way to write a placeholder.
        if (whole.startsWith('{{') && !needsKey && name !== '' && index.envFile(file)?.role === 'template') return [];
        const start = valueSpan.start + at;
        return [{ description, name, opening, closing, start, end: start + whole.length }];
      },
    ),
  );
}
