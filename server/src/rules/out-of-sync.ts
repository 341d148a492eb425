import { isTestFile } from '../code/file-kinds.ts';
import { isInEnvFile, type Definition } from '../facts/definition.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { comparisonFor, type TemplateComparison } from './comparisons.ts';
import { lastLineOf } from './env-file-problems.ts';
import { addToFile, bringBack, labelOf } from './key-fixes.ts';
import type { Rule } from './rule.ts';

export const outOfSync: Rule = {
  name: 'out-of-sync',
  severity: 'warning',
  summary: 'The template has a key that the local env files lack.',
  explanation: `Somebody added a key to the template, and your \`.env\` has not followed.

\`\`\`sh
# .env.example has this line, and .env lacks it
PAYMENT_KEY=
\`\`\`

A key is not reported when the template has it commented out, when all its reads are optional, or when nothing uses it.
\`reference\` in \`.envls.json\` names another file to compare against. \`envls sync\` adds all such keys.`,

  check(file, index) {
    const comparison = comparisonFor(file, index);
    if (!comparison) return [];
    const { scope, envFile, model } = comparison;
    if (envFile.local && scope.files.find(({ local }) => local)?.file !== file) return [];
    const listed = new Map(
      index.definitionsIn(model.file).flatMap((key) => (key.commentedOut ? [] : [[key.name, key] as const])),
    );
    return [...listed.values()]
      .filter((key) => isLacking(key, comparison, index) && isNeeded(key, index) && isShowableName(key.name))
      .map(({ name, range }) => ({
        file,
        range: lastLineOf(envFile.document!),
        name,
        message: `Environment variable "${name}" is in ${labelOf(model.file, scope)} but not in ${labelOf(file, scope)}`,
        plural: {
          fault: `Compared with ${labelOf(model.file, scope)}, ${labelOf(file, scope)} lacks`,
          fix: `Add them all to ${labelOf(file, scope)}`,
        },
        related: [{ file: model.file, range, message: 'Listed here' }],
      }));
  },

  fixes({ file, name }, index) {
    const { scope, model } = comparisonFor(file, index) ?? {};
    return scope ? [...bringBack(name, file, scope, index), ...addToFile(name, file, scope, index, model!.file)] : [];
  },
};

function isLacking({ name }: Definition, { scope, envFile, model }: TemplateComparison, index: Index): boolean {
  const inEffect = index.filesInEffect(scope, envFile.local ? index.environment : envFile.environment);
  const { definitions } = index.variable(name, envFile.file);
  const fills = (one: Definition): boolean =>
    isInEnvFile(one)
      ? one.source === 'env-file' && one.file !== model.file && inEffect.has(one.file)
      : one.source === 'direnv';
  return !definitions.some((one) => !one.commentedOut && fills(one)) && !index.isSetByCaller(name);
}

function isNeeded(key: Definition, index: Index): boolean {
  const { reads, requirement } = index.variable(key.name, key.file);
  if (reads.some(({ file }) => !isTestFile(file))) return requirement === 'required';
  return reads.length === 0 && !index.isPlatformName(key.name, key.file) && !index.isUnused(key);
}
