import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const undocumented: Rule = {
  name: 'undocumented',
  severity: 'off',
  summary: "A template's key has no comment.",
  explanation: `A newcomer fills in the template from its comments. A comment directly above the key or beside it counts, and
so does a description in a schema.

\`\`\`sh
# Signs the session cookie. Any long random text will do.
SESSION_SECRET=
\`\`\``,

  check: (file, index) =>
    index
      .definitionsIn(file)
      .filter(({ source, comment, commentedOut }) => source === 'template' && !comment && !commentedOut)
      .filter(({ name }) => !index.variable(name, file).reads.some(({ description }) => description))
      .map((definition) => problemAt(definition, 'has no comment that says what it is for')),
};
