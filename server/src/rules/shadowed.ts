import { isTestFile } from '../code/file-kinds.ts';
import type { Read } from '../facts/read.ts';
import { SET_BY_SYSTEM } from '../knowledge/system-names.ts';
import type { Index } from '../model/index.ts';
import { decidingReads } from '../values/settings.ts';
import { renamingFix } from './renaming-fix.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const shadowed: Rule = {
  name: 'shadowed',
  severity: 'warning',
  summary: 'A key has the name of a variable that the system sets, so the loader leaves it.',
  explanation: `Loaders keep a variable that is set already, and so does Compose when it fills in \`\${NAME}\`. A key such as
\`USERNAME\`, \`USER\`, \`PWD\` or \`LANG\` then never arrives: the program gets the system's value. Rename the key.

\`\`\`sh
USERNAME=reporting  # on Windows the program gets the name of whoever is logged in
\`\`\`

Nothing is reported where the loader is told to override, or where a shell or a container's \`env_file\` sets the key.`,

  check: (file, index) =>
    (index.envFile(file) ? index.definitionsIn(file) : []).flatMap((key) => {
      const setter = SET_BY_SYSTEM.get(key.name);
      if (!setter || key.commentedOut || isTestFile(file)) return [];
      const [read] = decidingReads(key, index, (one) => getsSystemsValue(one, file, index));
      if (!read) return [];
      const problem = problemAt(key, `is also set by ${setter}, and that value wins over this one. Rename the key`);
      return { ...problem, related: [{ file: read.file, range: read.range, message: 'It is read here' }] };
    }),

  fixes: ({ name, file }, index) => renamingFix(name, `APP_${name}`, file, index),
};

const OVERRIDES = /overload|override(?!\W+[fF]alse)|overwrite|\bdotenvx? .*-o\b/i;
/** A Compose project sets these on purpose, for Windows, which lacks them. */
const STAND_INS = ['PWD', 'HOME'];
/** As in dotenv's `parsed`, and `dotenv_values`. */
const GIVES_FILES_VALUE = ['dotenv', 'python-dotenv'];
/** These lay the file over the process's variables, or leave those out. */
const TAKES_FROM_FILE = /^(shell|source|env-cmd|viper|compose(-raw)?)$/;

function getsSystemsValue({ name, via, foundIn, accessor }: Read, envFile: string, index: Index): boolean {
  if (via === 'interpolation') return !STAND_INS.includes(name) && index.loadersOf(envFile).includes('compose');
  if (foundIn === undefined || GIVES_FILES_VALUE.includes(via)) return false;
  const loads = index.loadsOf(envFile).filter(({ library }) => !TAKES_FROM_FILE.test(library));
  if (loads.length === 0) return accessor === 'process.env' && index.loaderOf(envFile) === 'next';
  return loads.every(({ by, leavesEnvironment }) => !leavesEnvironment && !OVERRIDES.test(index.textOf(by) ?? ''));
}
