import { rangeOf, type Assignment } from '../sources/dotenv/document.ts';
import { commentOut } from '../sources/dotenv/edits.ts';
import { assignmentOf, fixIn, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

/** Some tools read only the lower-case name and others only the upper-case one, so people set both. */
export const PROXY_NAME = /^(https?|ftp|all|no)_proxy$/i;

export const caseCollision: Rule = {
  name: 'case-collision',
  severity: 'warning',
  summary: 'Two keys of one env file that differ in case only.',
  explanation: `They are two variables on Linux and macOS, but one on Windows and for libraries that ignore case.

\`\`\`sh
API_URL=https://one.example
Api_Url=https://two.example
\`\`\`

\`HTTP_PROXY\` beside \`http_proxy\`, and the other proxy names, are left alone.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    const firsts = new Map<string, Assignment>();
    const seen = new Set<string>();
    return nameableIn(document).flatMap((assignment) => {
      const { name } = assignment;
      if (seen.has(name) || PROXY_NAME.test(name)) return [];
      seen.add(name);
      const first = firsts.get(name.toUpperCase());
      if (!first) {
        firsts.set(name.toUpperCase(), assignment);
        return [];
      }
      const message = `Environment variable "${name}" differs from "${first.name}" in case only`;
      const related = [{ file, range: rangeOf(document, first.nameSpan), message: `"${first.name}" is defined here` }];
      return [{ ...problemInDocument(file, document, assignment, message), related }];
    });
  },

  fixes(finding, index) {
    const { file, name } = finding;
    const document = assignmentOf(finding, index)?.document;
    if (!document) return [];
    const edits = document.assignments.filter((key) => key.name === name).flatMap((key) => commentOut(document, key));
    return fixIn(file, `Comment out ${name}`, edits);
  },
};
