import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import type { Rule } from './rule.ts';
import { unusedKeysLike } from './slips.ts';
import { fixesForUndefined, readOf, undefinedReadsIn } from './undefined-reads.ts';

/** Maven and Gradle write these scripts, and their variables are the tool's own. */
const GENERATED_WRAPPER = /(^|\/)(mvnw|gradlew)$/;

export const missingOptional: Rule = {
  name: 'missing-optional',
  severity: 'hint',
  summary: 'Code can do without a variable, and nothing defines it.',
  explanation: `The fallback applies, which is usually meant. A name that is one slip away from an unused key is reported as
\`misspelt\` instead.

\`\`\`js
const poolSize = process.env.POOL_SIZE ?? 5;
\`\`\`

A read is optional when the code has a fallback for it or only tests it, when its schema says so, or when the template has
the key commented out. A name gets one hint in each file, at its first read.
No fix is safe, because a blank value can take the fallback's place.

The editor shows no hint where the read has a default or a template lists the name, unless \`.envls.json\` raises this
rule's severity. The text report only counts hints, and \`--severity hint\` lists them. The other formats have them all.`,

  check(file, index) {
    if (GENERATED_WRAPPER.test(file)) return [];
    const reportsSlips = index.configOf(file).rules.get('misspelt') !== 'off';
    return undefinedReadsIn(file, 'optional', index).flatMap((problem) => {
      const read = readOf(problem, index)!;
      if (reportsSlips && unusedKeysLike(read, index).length > 0) return [];
      return read.fallback !== undefined || isInTemplate(read, index) ? { ...problem, isRoutine: true } : problem;
    });
  },

  fixes(finding, index) {
    const read = readOf(finding, index);
    return read ? fixesForUndefined(read, index) : [];
  },
};

function isInTemplate(read: Read, index: Index): boolean {
  const templates = index.scopesOf(read.file).flatMap(({ files }) => files.filter(({ role }) => role === 'template'));
  return index.definitionsOf(read.name).some((key) => templates.some(({ file }) => file === key.file));
}
