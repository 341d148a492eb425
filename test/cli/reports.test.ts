import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';

const require = createRequire(import.meta.url);

const ODD_PATH = '::error::x,y\n::stop-commands::z\x1b[2J ##[error] <b>|[a](b) 100%.js';
const ODD = { '.env': '', [ODD_PATH]: 'use(process.env.ABSENT, process.env.ABSENT);\n' };

test('SARIF satisfies the official schema', async () => {
  const { envls } = commandLine({
    ...ODD,
    '.env': 'TWICE=1\nTWICE=2\n',
    'other/.env': Buffer.alloc(64, 1).fill(0, 9, 12),
  });
  const sarif = JSON.parse((await envls('check --format sarif')).stdout);

  // The schema is in draft 4, which the Ajv that comes with it reads.
  const home = require.resolve('@microsoft/jest-sarif/package.json');
  const beside = createRequire(fs.realpathSync(home));
  const ajv = new (beside('ajv'))({ schemaId: 'auto', format: 'full' }).addMetaSchema(
    beside('ajv/lib/refs/json-schema-draft-04.json'),
  );
  const validate = ajv.compile(beside('./lib/schemas/sarif-2.1.0-rtm.5.json'));
  validate(sarif);
  expect(validate.errors).toBeNull();
  expect(validate({ ...sarif, version: '2' })).toBe(false);

  const [{ results, invocations }] = sarif.runs;
  const { physicalLocation } = results.find(({ ruleId }) => ruleId === 'missing').locations[0];
  expect(decodeURIComponent(physicalLocation.artifactLocation.uri)).toBe(ODD_PATH);
  expect(physicalLocation.region).toEqual({ startLine: 1, startColumn: 17, endLine: 1, endColumn: 23 });
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
});

test.each(['check', 'list --verbose', 'explain ABSENT', 'check --format json', 'check --format markdown', 'validate'])(
  'in %s a path is no terminal escape and no workflow command',
  async (command) => {
    const { stdout } = await commandLine(ODD).envls(command);
    expect(stdout).toContain('stop-commands');
    expect(stdout).not.toMatch(/^\s*::|##\[/m);
    expect(stdout).not.toContain('\x1b');
  },
);

test('a GitHub annotation is one line, whatever the path', async () => {
  const { stdout } = await commandLine(ODD).envls('check --format github');
  expect(stdout.split('\n')[0]).toBe(
    '::warning file=%3A%3Aerror%3A%3Ax%2Cy%0A%3A%3Astop-commands%3A%3Az\\u001b[2J ##[error] <b>|[a](b) 100%25.js,' +
      'line=1,endLine=1,col=17,endColumn=23,title=envls missing::Environment variable "ABSENT" is not defined in .env',
  );
});

test("GitLab's fingerprints differ from each other, and survive moved lines", async () => {
  const { envls, write } = commandLine({
    '.env': '',
    'a.js': 'use(process.env.A_B);\n',
    'b.js': 'use(process.env.A_B);\n',
  });
  const report = async () => JSON.parse((await envls('check --format gitlab')).stdout);
  const [first, second] = await report();
  expect(first).toMatchObject({
    severity: 'major',
    check_name: 'envls/missing',
    location: { path: 'a.js', lines: { begin: 1 } },
  });
  expect(first.fingerprint).not.toBe(second.fingerprint);
  write({ 'a.js': '\nuse(process.env.A_B);\n' });
  expect((await report())[0]).toMatchObject({ fingerprint: first.fingerprint, location: { lines: { begin: 2 } } });
});

test('Markdown keeps a path as text', async () => {
  const { stdout } = await commandLine(ODD).envls('check --format markdown');
  expect(stdout).toContain('&lt;b&gt;\\|\\[a\\]\\(b\\)');
});

test('Markdown has a capped risk score, and the variables by environment', async () => {
  const { envls, write } = commandLine({
    '.env': 'SHARED=1\nnot a key\n',
    '.env.production': 'TRACE=on\n',
    'a.js': 'use(process.env.SHARED, process.env.TRACE, process.env.ABSENT);\n',
  });
  const { stdout } = await envls('check --format markdown');
  expect(stdout).toContain('**Risk score: 14/100.** 1 error, 1 warning, 1 info.');
  expect(stdout).toContain('| Variable | Required | default | production |');
  expect(stdout).toContain('| `TRACE` | yes | **absent** | set |');
  write({ '.env': 'SHARED=1\nnot a key\n'.repeat(11) });
  expect((await envls('check --format markdown')).stdout).toContain('100/100');
});

test("Markdown fits in a job's summary, keeps the gravest findings, and says that it is cut off", async () => {
  const reads = Array.from({ length: 4000 }, (_, at) => `use(process.env.${'LONG_'.repeat(16)}${at});\n`).join('');
  const { envls } = commandLine({ '.env': '', [`${'é'.repeat(60)}/a.js`]: reads, 'z/.env': 'not a key\n' });
  const { stdout } = await envls('check --format markdown');
  expect(Buffer.byteLength(stdout)).toBeLessThan(2 ** 20);
  expect(stdout).toMatch(
    /1 error, 4000 warnings[^]*\| error \| `z\/\.env:1:1`[^]* \|\n\n\*\*The report is cut off here/,
  );
});
