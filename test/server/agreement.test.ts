import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editorOn, ENTRY, PATIENTLY, type Editor } from '../support/editor.ts';
import { LONG_EXIT, MODE_SCHEMA, step } from './generated-edits.ts';

const SEVERITIES = [undefined, 'error', 'warning', 'info', 'hint'];

/* eslint-disable @typescript-eslint/no-explicit-any -- Reports are read as the JSON that they are. */
const matchesOf = (pattern: RegExp) => (report: string) =>
  [...report.matchAll(pattern)].map(({ groups }) => `${groups!.file}:${groups!.line} ${groups!.rule}`);

/** The findings in a report of each format but JSON, as in `a.js:3 missing`. */
const READERS: Record<string, (report: string) => string[]> = {
  text: matchesOf(/^ {2}(?<file>\S+):(?<line>\d+):\d+ .* (?<rule>[a-z-]+)$/gm),
  markdown: matchesOf(/^\| \w+ \| `(?<file>\S+):(?<line>\d+):\d+` \|.*\| (?<rule>[a-z-]+) \|$/gm),
  github: matchesOf(/^::\w+ file=(?<file>[^,]+),line=(?<line>\d+),.*?title=envls (?<rule>[a-z-]+)::/gm),
  gitlab: (report) =>
    JSON.parse(report).map(
      ({ location, check_name }: any) => `${location.path}:${location.lines.begin} ${path.basename(check_name)}`,
    ),
  sarif: (report) =>
    JSON.parse(report).runs[0].results.map(
      ({ ruleId, locations: [{ physicalLocation: place }] }: any) =>
        `${place.artifactLocation.uri}:${place.region.startLine} ${ruleId}`,
    ),
};

/** A real process, as users run it. */
function runCheck(root: string, ...args: string[]) {
  return new Promise<{ code: unknown; report: string }>((resolve) =>
    execFile(process.execPath, [ENTRY, 'check', ...args], { cwd: root }, (error, report) =>
      resolve({ code: error?.code ?? 0, report }),
    ),
  );
}

/** The editor leaves out routine hints. */
const isCompared = (line: string) => !line.includes(' hint missing-optional ');

/** A diagnostic that stands for several findings has their messages as its related information. */
function published(editor: Editor, findings: string[]) {
  return [...editor.diagnostics]
    .flatMap(([file, all]) =>
      all.flatMap(({ range: { start }, severity, code, message, relatedInformation = [] }) => {
        const head = `${file}:${start.line + 1}:${start.character + 1} ${SEVERITIES[severity]} ${code}`;
        const isGroup = !findings.includes(`${head} ${message}`) && relatedInformation.length > 1;
        return (isGroup ? relatedInformation : [{ message }]).map(
          (one: { message: string }) => `${head} ${one.message}`,
        );
      }),
    )
    .filter((line) => isCompared(line) || !findings.includes(line))
    .sort();
}

/** The server and each report format have the same findings, and each exit code follows from those. Returns them. */
async function expectAgreement(editor: Editor) {
  const json = await runCheck(editor.root, '--format', 'json');
  const findings: Record<string, string>[] = JSON.parse(json.report).findings;
  const inFull = findings.map(
    ({ file, line, column, severity, rule, message }) => `${file}:${line}:${column} ${severity} ${rule} ${message}`,
  );
  await expect.poll(() => published(editor, inFull), PATIENTLY).toEqual(inFull.filter(isCompared).sort());

  const code = findings.some(({ severity }) => severity === 'error' || severity === 'warning') ? 1 : 0;
  expect(json.code).toBe(code);
  // The text report may show several findings of one rule at one place as one.
  const comparable = (format: string, places: string[]) => (format === 'text' ? [...new Set(places)] : places).sort();
  for (const [format, read] of Object.entries(READERS)) {
    const places = findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
    // Without a severity, the text report lists only the first few infos and hints.
    const result = await runCheck(editor.root, '--format', format, '--severity', 'hint');
    expect([format, result.code, comparable(format, read(result.report))]).toEqual([
      format,
      code,
      comparable(format, places),
    ]);
  }
  return findings.map(({ rule, name, file }) => `${rule} ${name} ${file}`);
}

function save(editor: Editor, file: string) {
  if (!editor.isOpen(file)) return;
  editor.write({ [file]: editor.text(file) });
  editor.close(file);
}

test('a long function that ends the program is as fatal as a short one', async () => {
  const code = `${LONG_EXIT}const token = process.env.GATE_TOKEN;\nif (!token) giveUp('no token');\nuse(token);\n`;
  const editor = await editorOn({ '.env': '', 'a.js': code });
  editor.open('a.js');
  expect(await expectAgreement(editor)).toContain('missing GATE_TOKEN a.js');
});

test("a schema over NODE_ENV is checked whatever the report's format", async () => {
  const editor = await editorOn({ '.env': 'NODE_ENV=staging\n', 'a.js': MODE_SCHEMA });
  expect(await expectAgreement(editor)).toContain('invalid-value NODE_ENV .env');
});

test('after any edits in the editor and on disk, the server and check agree', { timeout: 600_000 }, async () => {
  // One server takes every run, so that whatever one leaves behind shows in the next.
  const editor = await editorOn({});
  const compared: string[] = [];
  const agree = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 24 }), async (steps) => {
    for (const { content, act, waits } of steps) {
      const [file, text] = content;
      const folder = editor.path(path.dirname(file));
      if (act === 'write') editor.write({ [file]: text });
      else if (act === 'remove') fs.rmSync(editor.path(file), { force: true });
      else if (act === 'move' && file.includes('/') && fs.existsSync(folder)) {
        fs.rmSync(editor.path('moved'), { recursive: true, force: true });
        fs.renameSync(folder, editor.path('moved'));
      } else if (editor.isOpen(file)) editor.replace(file, text);
      else editor.open(file, text);
      if (waits) await editor.settled();
      if (act === 'discard') editor.close(file);
    }
    for (const { content } of steps) save(editor, content[0]);
    compared.push(...(await expectAgreement(editor)));
  });
  await fc.assert(agree, {
    seed: Number(process.env.ENVLS_SEED ?? 1),
    numRuns: Number(process.env.ENVLS_RUNS ?? 8),
    endOnFailure: true,
  });
  // Agreement on nothing would prove nothing.
  for (const kind of [/^missing /, /^unused /, /^invalid-value NODE_ENV /])
    expect(compared).toContainEqual(expect.stringMatching(kind));
});
