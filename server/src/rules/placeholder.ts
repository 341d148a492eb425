import { isPlaceholder } from '../secrets/stand-ins.ts';
import { unfilledIn } from '../values/unfilled.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const placeholder: Rule = {
  name: 'placeholder',
  severity: 'warning',
  summary: 'A required variable still holds a placeholder.',
  explanation: `A value that was copied from the template and never filled in: \`changeme\`, \`<your key>\`,
\`your_token_here\`, \`__REPLACE_ME__\`, \`xxx\` and the like.

\`\`\`sh
PAY_SECRET=changeme
\`\`\`

It is reported in local files and in those of deployed environments, unless a later file such as \`.env.local\` fills it
in. A template, a test's file and a committed file for development are there to be filled in.`,

  check: (file, index) =>
    unfilledIn(file, index, isPlaceholder)
      .filter(({ setting, reads }) => !reads.some(({ constraint }) => constraint?.choices?.includes(setting.value)))
      .map(({ setting, reads: [read] }) => ({
        ...problemAt(setting, 'is required but still holds a placeholder'),
        related: [{ file: read!.file, range: read!.range, message: 'It is required here' }],
      })),
};
