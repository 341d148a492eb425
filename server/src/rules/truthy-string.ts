import { isTestFile, languageOf } from '../code/file-kinds.ts';
import type { Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import type { Place } from '../text/position.ts';
import { decidingReads, settingsIn, type Setting } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt, valueFix } from './value-problems.ts';

export const truthyString: Rule = {
  name: 'truthy-string',
  severity: 'warning',
  summary: 'A value says no, and the code takes any text for yes.',
  explanation: `A variable's value is text, and in JavaScript and Python any text but the empty one is true. So \`false\`, \`0\`,
\`no\` and \`off\` turn on what they were meant to turn off. Compare the text, use zod's \`z.stringbool()\`, or leave the value blank.

\`\`\`sh
SEND_DIGEST=false  # the code has if (process.env.SEND_DIGEST), or z.coerce.boolean()
\`\`\`

A test is reported only where its file does nothing else with the value.`,

  check: (file, index) =>
    settingsIn(file, index).flatMap((setting): Problem[] => {
      // A platform's name, such as CI, is turned off for the tools that read it.
      const isOff = SAYS_NO.test(setting.value) && !setting.isForTests && !index.isPlatformName(setting.name, file);
      // An `ARG` lasts only for the build.
      const test = isOff && setting.instruction !== 'ARG' && truthTestOf(setting, index);
      if (!test) return [];
      const fault = `is meant to be off, but ${test.file} takes any text for true. Compare the text there, or leave the value blank`;
      const related = [{ file: test.file, range: test.range, message: 'Any text counts as true here' }];
      return [{ ...problemAt(setting, fault), related }];
    }),

  fixes: (finding, index) => valueFix('Leave the value blank', '', finding, index),
};

const SAYS_NO = /^(false|0|no|off)$/i;
/** These give the text as it is. A helper may convert it. */
const GIVES_TEXT = ['direct', '@nestjs/config', 'sveltekit'];
const RUNTIMES = ['javascript', 'python'];

function truthTestOf(setting: Setting, index: Index): Place | undefined {
  const reads = decidingReads(
    setting,
    index,
    ({ foundIn, name, file }) => foundIn && !index.isPlatformName(name, file),
  );
  const coerced = reads.find(({ constraint }) => constraint?.takesAnyText);
  if (coerced) return coerced;
  // A read that fails without a value tests for presence on purpose.
  const isPlain = ({ via, declared, requirement, file }: Read): boolean =>
    GIVES_TEXT.includes(via) &&
    !declared &&
    requirement === 'optional' &&
    RUNTIMES.includes(languageOf(file)?.spec.runtime ?? '');
  for (const file of new Set(reads.map((read) => read.file))) {
    const own = reads.filter((read) => read.file === file);
    const test = own.every(isPlain) && firstTestAmong(own, index);
    if (test) return test;
  }
  return undefined;
}

function firstTestAmong(reads: Read[], index: Index): Place | undefined {
  const treatments = reads.map((read) => index.treatmentAt(read));
  if (treatments.includes('other')) return undefined;
  if (treatments.includes('tested')) return reads[treatments.indexOf('tested')];
  const uses = index.usesOf({ reads }).filter(({ file, isWrite }) => !isTestFile(file) && !isWrite);
  if (uses.some((use) => index.treatmentAt(use) === 'other')) return undefined;
  // Django tests this setting itself.
  const isDjangos = ({ file, members }: Read): unknown =>
    members?.some(({ name }) => name === 'DEBUG') && index.dependenciesOf(file).has('django');
  return uses.find((use) => index.treatmentAt(use) === 'tested') ?? reads.find(isDjangos);
}
