import { replace } from '../sources/dotenv/edits.ts';
import { PROXY_NAME } from './case-collision.ts';
import { assignmentOf, fixIn, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const UPPER_SNAKE_CASE = /^[A-Z_][A-Z\d_]*$/;

/** Spellings that a tool dictates: Terraform, Gradle, npm, SOPS, .NET's sections, and Java's dotted properties. */
const DICTATED = /^(TF_VAR_|PKR_VAR_|ORG_GRADLE_PROJECT_|npm_config_|sops_)|[A-Za-z\d]__[A-Za-z\d]|^[a-z][\w-]*\.[a-z]/;

export const naming: Rule = {
  name: 'naming',
  severity: 'info',
  summary: 'A key that is not UPPER_SNAKE_CASE, or has under three characters.',
  explanation: `A name in another style is easily misspelt, and a very short one may be another program's.

\`\`\`sh
apiUrl=https://api.example
\`\`\`

Names whose spelling a tool dictates are left alone, such as \`TZ\`, \`http_proxy\`, \`TF_VAR_region\` and
\`Logging__LogLevel\`. The fix is offered where nothing else reads or defines the name; otherwise rename it in the editor.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    return nameableIn(document).flatMap((assignment) => {
      const { name } = assignment;
      const fault = !UPPER_SNAKE_CASE.test(name)
        ? 'is not UPPER_SNAKE_CASE'
        : name.length < 3 && 'has under three characters';
      if (!fault || index.isPlatformName(name, file) || PROXY_NAME.test(name) || DICTATED.test(name)) return [];
      if (index.readsOf(name).some(({ matching }) => matching === 'sections')) return [];
      return [problemInDocument(file, document, assignment, `Environment variable "${name}" ${fault}`)];
    });
  },

  fixes(finding, index) {
    const { file, name } = finding;
    const found = assignmentOf(finding, index);
    const better = name
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .replace(/[.-]/g, '_')
      .toUpperCase();
    const isAlone = index.readsOf(name).length === 0 && index.definitionsOf(name).length === 1;
    if (!found || !isAlone || better.length < 3 || !UPPER_SNAKE_CASE.test(better)) return [];
    if (found.document.assignments.some((other) => other.name === better)) return [];
    return fixIn(file, `Change to ${better}`, [replace(found.document, found.assignment.nameSpan, better)]);
  },
};
