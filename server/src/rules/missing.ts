import type { Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { baseName } from '../text/path.ts';
import { START_OF_FILE } from '../text/position.ts';
import { lastLineOf } from './env-file-problems.ts';
import { evidenceFor, switchesOf } from './evidence.ts';
import { addToFile } from './key-fixes.ts';
import type { Rule } from './rule.ts';
import { fixesForUndefined, readOf, undefinedReadsIn } from './undefined-reads.ts';

export const missing: Rule = {
  name: 'missing',
  severity: 'warning',
  summary: 'Code requires a variable that nothing defines.',
  explanation: `The program gets no value, and fails at start-up or, worse, when the line first runs.

\`\`\`js
connect(process.env.DATABASE_URL); // and .env has no DATABASE_URL
\`\`\`

A variable is required where the application, or its build, gets to the read and then fails or hands the value on unchecked.
Behind a switch such as \`FILE_STORE === 's3'\`, it is required only where this environment turns the switch on. The
finding's related places lead from the entry point to the use. [Need](need.md) has the details.

A name is defined when an env file of the code's scope, a deployment file that reaches the code, the program itself or the
platform sets it. A template stands in while there is no local \`.env\`. Tests raise nothing, and nor does code that no env
file or schema reaches. The names that an environment in \`.envls.json\` requires are reported in that environment's file.`,

  check: (file, index) => [
    ...undefinedReadsIn(file, 'required', index).map((problem) => withEvidence(problem, index)),
    ...lackedByEnvironments(file, index),
  ],

  fixes(finding, index) {
    const read = readOf(finding, index);
    if (read) return fixesForUndefined(read, index);
    const [scope] = index.envFile(finding.file) ? index.scopesOf(finding.file) : [];
    return scope ? addToFile(finding.name, finding.file, scope, index) : [];
  },
};

function withEvidence(problem: Problem, index: Index): Problem {
  const read = readOf(problem, index)!;
  const route = index.routeIn(read)!;
  const switches = switchesOf(route);
  const related = [...evidenceFor(read, route), ...(problem.related ?? [])];
  // A suggestion comes last in the message.
  const message = switches
    ? problem.message.replace(/(?=\. Did you mean)|$/, `, and is required because of ${switches}`)
    : problem.message;
  return { ...problem, message, ...(related.length > 0 && { related }) };
}

/** In the environment's own last file or, where it has none, in the configuration. */
function lackedByEnvironments(file: string, index: Index): Problem[] {
  const config = index.configOf(file);
  const envFile = index.envFile(file);
  if (config.file === undefined || (!envFile && file !== config.file)) return [];
  return [...config.environments].flatMap(([environment, { files, required }]) => {
    if (required.length === 0 || (index.environment ?? environment) !== environment) return [];
    const ownScope = index
      .scopesOf(config.file!)
      .find((scope) => scope.environments.some(({ name }) => name === environment));
    const scope =
      ownScope ??
      index
        .scopes()
        .find((one) => one.files.some((its) => files?.includes(its.file) ?? its.environment === environment));
    const inEffect = scope
      ? [...index.filesInEffect(scope, environment)].flatMap((path) => index.envFile(path) ?? [])
      : [];
    const own = inEffect.filter((one) => files ?? one.environment === environment);
    const home = own.findLast(({ role }) => role === 'values') ?? own[0];
    if ((home?.file ?? config.file) !== file || inEffect.some(({ document }) => !document)) return [];
    const where = home ? baseName(file) : 'any env file';
    return required
      .filter((name) => !index.isDefinedIn(environment, name, home?.file ?? file))
      .map((name) => ({
        file,
        range: home ? lastLineOf(home.document!) : START_OF_FILE,
        name,
        message: `Environment variable "${name}" is not defined in ${where}, and ${environment} requires it`,
        plural: { fault: `For ${environment}, ${home ? `${where} does not define` : 'no env file defines'}` },
      }));
  });
}
