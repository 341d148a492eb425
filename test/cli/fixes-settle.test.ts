import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixAll } from '../../server/src/features/editing/fix-all.ts';
import { settleFixes } from '../../server/src/features/editing/settle-fixes.ts';
import { parseEnvDocument } from '../../server/src/sources/dotenv/document.ts';
import { valuesOf } from '../../server/src/sources/dotenv/values.ts';
import { project } from '../support/project.ts';

const name = fc.constantFrom('ALPHA', 'BETA', 'ALPHA_BETA', 'GAMMA', 'DELTA', 'alpha', '__proto__');
const value = fc.constantFrom(
  '',
  '1',
  'two words',
  '"a\nb"',
  "'x' # note",
  '${ALPHA}',
  '${DELTA:-4}',
  'a#b',
  '"open',
  'end\\',
);
const line = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        fc.constantFrom('', '', ' ', 'export ', '# '),
        name,
        fc.constantFrom('=', '=', ' = '),
        value,
        fc.constantFrom('', '  '),
      )
      .map((parts) => parts.join('')),
  },
  fc.constantFrom('', '  ', '# A comment ', 'no assignment'),
);
const envFile = fc
  .tuple(fc.array(line, { maxLength: 7 }), fc.constantFrom('\n', '\r\n'), fc.boolean())
  .map(([lines, lineEnd, isEnded]) => lines.join(lineEnd) + (isEnded ? lineEnd : ''));
const code = fc
  .array(name, { maxLength: 4 })
  .map((names) => names.map((each) => `use(process.env.${each});\n`).join(''));
const optional = fc.option(envFile, { nil: undefined, freq: 3 });
const files = fc.record({
  '.env': optional,
  '.env.example': optional,
  '.env.production': optional,
  'a.js': code,
  'b.js': code,
});

test('safe fixes settle, and change no value that was there', async () => {
  const { workspace, write, read } = await project({});
  const property = fc.asyncProperty(files, async (original) => {
    await write(original);
    const { rewrites } = await settleFixes(workspace);
    await write(Object.fromEntries(rewrites.map(({ file, after }) => [file, after])));
    expect(fixAll(workspace.findings(), (finding) => workspace.fixesFor(finding)).fixes).toEqual([]);

    for (const { file, before = '' } of rewrites) {
      const after = valuesOf(parseEnvDocument(read(file)!));
      for (const [key, { assignment }] of valuesOf(parseEnvDocument(before))) {
        expect(after.get(key)?.assignment.written).toBe(assignment.written);
      }
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 80 });
});

test('the repeats of one key share a fix, and it is made once', async () => {
  const { workspace } = await project({ '.env': 'A=1\n'.repeat(500), 'a.js': 'use(process.env.A);' });
  const { rewrites, fixes } = await settleFixes(workspace);
  expect([fixes.length, rewrites[0].after]).toEqual([1, `${'# A=1\n'.repeat(499)}A=1\n`]);
});
