import { isSourceFile, isTestFile } from '../code/file-kinds.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { checkValue } from '../values/check-value.ts';
import type { Setting } from '../values/settings.ts';
import { unfilledIn } from '../values/unfilled.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const empty: Rule = {
  name: 'empty',
  severity: 'warning',
  summary: 'A required variable is left blank.',
  explanation: `A blank passes a test for presence, and fails later and further from its cause.

\`\`\`sh
MAIL_HOST=
\`\`\`

It is reported in local files and in those of deployed environments. A template, a test's file and a committed file for
development are there to be filled in. Nothing is reported where the schema accepts a blank, where a later file such as
\`.env.local\` fills it in, or where a committed file leaves a secret for the host to set.`,

  check: (file, index) =>
    unfilledIn(file, index, (value) => value === '').flatMap(({ setting, reads }) => {
      // Compose passes a blank on without complaint, and what takes it may well allow one.
      const read = reads.find(({ declared, via, constraint = {} }) =>
        declared ? checkValue('', constraint) !== undefined : via !== 'interpolation' && !constraint.allowsEmpty,
      );
      if (!read || isOnlyForTools(setting, reads, index)) return [];
      const related = [{ file: read.file, range: read.range, message: 'It is required here' }];
      return [{ ...problemAt(setting, 'is required but empty'), related }];
    }),
};

const TOOL = /(^|\/)(scripts?|tools?|seeds?|seeders)\//;

/** Only a tool beside the application needs a value: the application names the variable too, and does not require it. */
function isOnlyForTools({ name, file }: Setting, requiring: readonly Read[], index: Index): boolean {
  if (!requiring.every((read) => TOOL.test(read.file) && !read.declared && !read.fatal)) return false;
  const { mentions } = index.otherUsesOf(name, file);
  return mentions.some((other) => isSourceFile(other) && !isTestFile(other) && !TOOL.test(other));
}
