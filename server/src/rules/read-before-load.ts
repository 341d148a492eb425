import type { Problem } from '../facts/finding.ts';
import { lineEndOf } from '../text/line-index.ts';
import { baseName } from '../text/path.ts';
import { comparePlaces } from '../text/position.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const readBeforeLoad: Rule = {
  name: 'read-before-load',
  severity: 'warning',
  summary: 'A module reads a key as it is imported, before the env file is loaded.',
  explanation: `The top level of a module runs when it is first imported. If dotenv, \`load_dotenv\` or Nest's \`ConfigModule\` runs
later, the module gets no value, or its fallback. Load the file first, or read the variable inside a function.

\`\`\`js
import dotenv from 'dotenv';
dotenv.config();
import { pool } from './pool.js'; // runs before dotenv.config(), since imports are hoisted
\`\`\`

envls follows the imports of JavaScript and Python from the entry point, in the order in which they run. Nothing is reported
where a script, a framework or a library may load the file first, as \`node --env-file\` and Prisma's client do.`,

  check: (file, index) =>
    index.readsIn(file).flatMap((read): Problem[] => {
      const late = index.lateLoadFor(read);
      if (!late) return [];
      const { load, isHoisted } = late;
      const loader = load.file === file ? `line ${load.range.start.line + 1}` : baseName(load.file);
      const advice = isHoisted
        ? 'Imports run before the code above them, so load it in the first import'
        : 'Load it first, or read the variable later';
      const fault = `is read before ${loader} loads the env file, when ${late.program} starts. ${advice}`;
      return [{ ...problemAt(read, fault), related: [{ ...load, message: 'The env file is loaded here' }] }];
    }),

  fixes(finding, index) {
    const read = index.readsIn(finding.file).find((one) => comparePlaces(one, finding) === 0);
    const late = read && index.lateLoadFor(read);
    // `dotenv/config` takes no options, so it stands in only for a call that has none.
    if (!late || !/\bconfig\(\)/.test(index.textOf(late.load.file) ?? '') || late.library !== 'dotenv') return [];
    const text = index.textOf(late.program) ?? '';
    const line = text.split(/\r\n?|\n/).findIndex((one) => /^import\b|^\S.*\brequire\(/.test(one));
    const statement = /^import\b/m.test(text) ? "import 'dotenv/config';" : "require('dotenv/config');";
    const start = { line, character: 0 };
    const newText = statement + lineEndOf(text);
    return line < 0
      ? []
      : fixIn(late.program, `Load .env first in ${baseName(late.program)}`, [
          { range: { start, end: start }, newText },
        ]);
  },
};
