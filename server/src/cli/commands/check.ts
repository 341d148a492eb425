import type { Finding, Severity } from '../../facts/finding.ts';
import { findingsBeyond, parseBaseline, printBaseline, type Baseline } from '../../features/inspecting/baseline.ts';
import { matricesOf } from '../../features/inspecting/environment-matrix.ts';
import { findingsSnapshotOf, newFindings } from '../../features/inspecting/new-findings.ts';
import { groupBy } from '../../group-by.ts';
import { RULES } from '../../rules/all.ts';
import { UserError } from '../../user-error.ts';
import { compareFolder } from '../compared-folder.ts';
import { isAtLeast, parseFailOn } from '../fail-on.ts';
import { notesOnAbsentEnvFiles } from '../first-steps.ts';
import { FORMATS, isReport, type FormatName } from '../reports/formats.ts';
import type { Report } from '../reports/report.ts';
import { readText, refuseToReplace, save, saveAnew, type WritingOptions } from '../save.ts';
import { relocated, scanFolder, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, count, PLAIN, print, tell } from '../terminal.ts';

interface Options extends ScanOptions, WritingOptions {
  format: FormatName;
  output?: string;
  severity?: Severity;
  failOn: string;
  since?: string;
  baseline?: string;
  writeBaseline?: string;
  fix?: boolean;
  watch?: boolean;
}

/** What is piped in is in no file that git could take. */
const ABOUT_GIT = ['leaked-secret', 'env-not-ignored'];

export async function check(folder = '.', options: Options): Promise<number> {
  const fails = parseFailOn(options.failOn);
  const baseline = options.baseline === undefined ? [] : readBaseline(options.baseline);
  const { scanned, newAmong } = await scan(folder, options);
  const toReport = (findings: Finding[]): Finding[] => {
    const unaccepted = new Set(findingsBeyond(baseline, findings));
    return newAmong(findings).filter((finding) => unaccepted.has(finding));
  };
  if (options.fix) await fix(scanned, () => toReport(findingsOf(scanned)), options);
  if (options.writeBaseline !== undefined) {
    const accepted = findingsOf(scanned);
    writeOutput(options.writeBaseline, printBaseline(accepted), accepted, options);
    return 0;
  }

  const { render } = await FORMATS[options.format].load();
  const file = options.output === '-' ? undefined : options.output;
  let delivered: string | undefined;

  async function checkOnce(): Promise<number> {
    const all = findingsOf(scanned);
    const fresh = toReport(all);
    const accepted = all.length - findingsBeyond(baseline, all).length;
    const report = reportOf(scanned, fresh, { accepted, old: all.length - accepted - fresh.length }, options);
    const text = render(report, file === undefined ? coloursOf(process.stdout) : PLAIN);
    if (text !== delivered) {
      if (delivered !== undefined) tell(`---- ${new Date().toLocaleTimeString()}`);
      if (file !== undefined) writeOutput(file, text, report.findings, options);
      else if (!options.silent) print(text);
    }
    delivered = text;
    return fresh.some(fails) ? 1 : 0;
  }
  return options.watch ? (await import('../watch.ts')).watch(scanned, checkOnce) : checkOnce();
}

/** With --since, `newAmong` leaves out the findings that the merge base had. */
async function scan(
  folder: string,
  options: Options,
): Promise<{ scanned: ScannedFolder; newAmong(findings: Finding[]): Finding[] }> {
  if (options.since === undefined) return { scanned: await scanFolder(folder, options), newAmong: (all) => all };
  const scanned = await compareFolder(folder, { from: options.since }, options, (workspace, changedFiles) =>
    findingsSnapshotOf(workspace.findings(), changedFiles, workspace.index),
  );
  const { earlier, comparison, index } = scanned;
  return { scanned, newAmong: (all) => newFindings(earlier, findingsSnapshotOf(all, comparison.changedFiles, index)) };
}

function findingsOf({ workspace, pipedFile }: ScannedFolder): Finding[] {
  return workspace.findings().filter(({ file, rule }) => file !== pipedFile || !ABOUT_GIT.includes(rule));
}

function reportOf(
  scanned: ScannedFolder,
  findings: Finding[],
  { accepted, old }: { accepted: number; old: number },
  { format, severity, since }: Options,
): Report {
  const { workspace, index, folder } = scanned;
  const shown = FORMATS[format].pathsFromRoot ? (file: string): string => file : scanned.shown;
  const listed = findings.filter((finding) => isAtLeast(severity ?? 'hint', finding));
  const unlisted = findings.length - listed.length;
  return {
    findings: listed.map((finding) => ({
      ...relocated(finding, shown),
      related: finding.related?.map((place) => relocated(place, shown)),
    })),
    skipped: workspace.skipped().map((skipped) => relocated(skipped, shown)),
    notes: [
      ...workspace.notices(),
      ...notesOnAbsentEnvFiles(scanned),
      ...(accepted > 0 ? [`The baseline hides ${count(accepted, 'finding')}.`] : []),
      ...(old > 0 ? [`--since ${since} hides ${count(old, 'older finding')}.`] : []),
      ...(unlisted > 0 ? [`--severity ${severity} hides ${count(unlisted, 'finding')}.`] : []),
    ],
    rules: RULES,
    matrices: () => matricesOf(folder, index).map((matrix) => ({ ...matrix, folder: shown(matrix.folder) })),
    unabridged: severity !== undefined,
  };
}

async function fix(scanned: ScannedFolder, fresh: () => Finding[], { dryRun, silent }: Options): Promise<void> {
  const { workspace, pipedFile, shown } = scanned;
  const { settleFixes } = await import('../../features/editing/settle-fixes.ts');
  const { rewrites, fixes } = await settleFixes(workspace, fresh, (file) => file !== pipedFile);
  const titles = groupBy(
    fixes.flatMap(({ title, edits }) => edits.map(({ file }) => ({ file, title }))),
    ({ file }) => file,
  );
  for (const rewrite of rewrites) {
    if (!dryRun) {
      save(relocated(rewrite, shown));
      workspace.diskChanged(rewrite.file);
    }
    if (silent) continue;
    tell(`${dryRun ? 'Would fix' : 'Fixed'} ${shown(rewrite.file)}:`);
    for (const { title } of titles.get(rewrite.file) ?? []) tell(`  ${title}`);
  }
  await workspace.settle();
}

function readBaseline(file: string): Baseline {
  const text = readText(file);
  if (text === undefined) throw new UserError(`There is no baseline ${file}. --write-baseline writes one.`);
  return parseBaseline(text, file);
}

function writeOutput(file: string, text: string, findings: Finding[], options: Options): void {
  const rewrite = { file, before: readText(file), after: text };
  refuseToReplace(rewrite, isReport, options);
  if (!options.dryRun) (options.force ? saveAnew : save)(rewrite);
  if (!options.silent)
    tell(`${options.dryRun ? 'Would write' : 'Wrote'} ${count(findings.length, 'finding')} to ${file}`);
}
