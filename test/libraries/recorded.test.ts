// Holds envls's verdict on each sample to the real library's. record.mjs says how to record those again.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyseCode } from '../support/code.ts';
import { LIBRARIES } from './samples/all.mjs';
import { digestOf } from './samples/sample.mjs';

type Environment = Record<string, string>;

const REFUSALS = ['missing', 'invalid-value'];

const asEnvFile = (environment: Environment) =>
  Object.entries(environment)
    .map(([name, value]) => `${name}='${value}'\n`)
    .join('');

const told = (environment: Environment) =>
  asEnvFile(environment)
    .trim()
    .replace(/^POOL=/, '') || 'unset';

/** The environments on which the two disagree. */
async function differencesOn(file: string, source: string, environments: Environment[], verdicts: string) {
  const { workspace, all, change } = await analyseCode({ [file]: source, '.env': '' });
  const falseAlarms: string[] = [];
  const overlooked: string[] = [];
  for (const [at, environment] of environments.entries()) {
    await change({ '.env': asEnvFile(environment) });
    const rules = workspace.findings().map(({ rule }) => rule);
    // A getter such as `env("POOL")` hands a blank on, so `empty` is then about the code that gets it.
    const judgesBlank = verdicts[at] === '-' || all('reads').some(({ declared }) => declared);
    const isRefused = rules.some((rule) => REFUSALS.includes(rule) || (rule === 'empty' && judgesBlank));
    if (isRefused !== (verdicts[at] === '-')) (isRefused ? falseAlarms : overlooked).push(told(environment));
    // The first environment is empty. A key that changes the library's verdict is one that it reads.
    if (verdicts[at] !== verdicts[0] && rules.includes('unused')) falseAlarms.push(`${told(environment)} (unused)`);
  }
  workspace.dispose();
  return { falseAlarms, overlooked };
}

describe.each(Object.entries(LIBRARIES))('%s', (name, { file, packages, samples }) => {
  const recorded = JSON.parse(fs.readFileSync(new URL(`recorded/${name}.json`, import.meta.url), 'utf8'));

  test('was recorded on the present samples', () => {
    expect(recorded).toMatchObject({ packages, samples: digestOf(samples) });
  });

  test('envls refuses nothing that the library accepts, and overlooks only what is listed', async () => {
    const lines = { falseAlarms: '', overlooked: '' };
    for (const { title, source, environments } of samples) {
      const differences = await differencesOn(file, source, environments, recorded.results[title]);
      for (const kind of ['falseAlarms', 'overlooked'] as const) {
        if (differences[kind].length > 0) lines[kind] += `${title}\n  ${differences[kind].join(' ')}\n`;
      }
    }
    await expect(lines.overlooked).toMatchFileSnapshot(`overlooked/${name}.txt`);
    expect(lines.falseAlarms).toBe('');
  }, 120_000);
});
