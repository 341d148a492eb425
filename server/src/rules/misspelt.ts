import { groupBy } from '../group-by.ts';
import { baseName } from '../text/path.ts';
import { canBeKey, fixOf } from './key-fixes.ts';
import type { Rule } from './rule.ts';
import { respellingFix, unusedKeysLike } from './slips.ts';
import { lackingReadsIn, readOf } from './undefined-reads.ts';

export const misspelt: Rule = {
  name: 'misspelt',
  severity: 'warning',
  summary: 'An optional read is one slip away from a key that nothing uses.',
  explanation: `The code goes on without the value, so nothing fails, and the setting has no effect.

\`\`\`js
pool(process.env.WORKER_CUONT ?? 2); // and .env has WORKER_COUNT=8
\`\`\`

A slip is a letter added, dropped or changed, or two letters swapped; a name of twelve characters or more may have two.
The same words in another order are a slip too.
Names that differ in a number or in half of a word or more, as \`POOL_MIN_SIZE\` and \`POOL_MAX_SIZE\` do, are no slips.
One fix changes the read and the other renames the key. A misspelt read that is required is reported as \`missing\`.`,

  check: (file, index) =>
    lackingReadsIn(file, 'optional', index).flatMap((read) => {
      const keys = unusedKeysLike(read, index);
      if (keys.length === 0) return [];
      const { name, range } = read;
      const key = keys.find(({ source }) => source === 'env-file') ?? keys[0]!;
      return {
        file,
        range,
        name,
        message: `Environment variable "${name}" is not defined, and nothing uses "${key.name}" in ${baseName(key.file)}. One of them may be misspelt`,
        related: keys.map(({ file, range }) => ({ file, range, message: `${key.name} is listed here` })),
      };
    }),

  fixes(finding, index) {
    const read = readOf(finding, index);
    const keys = read ? unusedKeysLike(read, index) : [];
    if (!read || keys.length === 0) return [];
    const renamed = [...groupBy(keys, ({ file }) => file)].map(([file, lines]) => ({
      file,
      edits: lines.map(({ range }) => ({ range, newText: read.name })),
    }));
    const files = renamed.map(({ file }) => baseName(file)).join(', ');
    return [
      ...respellingFix(read, keys[0]!.name),
      ...(canBeKey(read.name) ? fixOf(`Rename ${keys[0]!.name} to ${read.name} in ${files}`, renamed) : []),
    ];
  },
};
