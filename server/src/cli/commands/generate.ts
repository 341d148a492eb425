import { diffLines } from 'diff';
import type { Rewrite } from '../../features/editing/rewrite.ts';
import { templateFileAt, templateKeys, templateText, type ExampleOptions } from '../../features/generating/example.ts';
import { hiddenCommentsOf } from '../../features/generating/fields.ts';
import { isGeneratedModule, moduleText, noteOnOwnModules, type ModuleKind } from '../../features/generating/modules.ts';
import { scopeAt } from '../../features/inspecting/inventory.ts';
import { noteOnHiddenComments, type SafeCopy } from '../../features/syncing/safe-copy.ts';
import { MASK, shownComment } from '../../secrets/disclosure.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';
import { joinPath } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import { readText, refuseToReplace, save, type WritingOptions } from '../save.ts';
import { scanFolder, tellSkipped, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { coloursOf, lines, print, printable, tell } from '../terminal.ts';

interface Options extends ScanOptions, WritingOptions {
  output?: string;
  check?: boolean;
  watch?: boolean;
}

interface Generator {
  /** The user's path, or `-`. */
  file: string;
  /** The note is about what the project already has in its place. */
  textAfter(before: string | undefined): SafeCopy & { note?: string };
  mayReplace(before: string): boolean;
}

const STANDARD_OUTPUT = '-';

export async function generateExample(
  folder = '.',
  options: Options & ExampleOptions & { format: 'dotenv' | 'json' | 'yaml' },
): Promise<number> {
  const { format, output } = options;
  const scanned = await scanFolder(folder, options);
  const { index, folder: home } = scanned;
  if (format === 'dotenv') {
    const file = output ?? scanned.shown(templateFileAt(home, index));
    const mayReplace = (): boolean => envFileNameOf(scanned.inside(file))?.role === 'template';
    const textAfter: Generator['textAfter'] = (before) => ({
      ...templateText(before, home, index, options),
      note: output === undefined ? noteOnOtherTemplates(scanned) : undefined,
    });
    return generate({ file, textAfter, mayReplace }, scanned, options);
  }

  const { DATA_FORMATS } = await import('../../features/generating/example-data.ts');
  const extended = (before: string | undefined): string | undefined =>
    DATA_FORMATS[format](before, templateKeys(home, index, options));
  const generator: Generator = {
    file: output ?? STANDARD_OUTPUT,
    textAfter: (before) => ({
      text: extended(before) ?? extended(undefined)!,
      // JSON has no comments.
      hiddenComments: format === 'yaml' ? hiddenCommentsOf(templateKeys(home, index, options)) : 0,
    }),
    mayReplace: (before) => extended(before) !== undefined,
  };
  return generate(generator, scanned, options);
}

function noteOnOtherTemplates({ index, folder, shown }: ScannedFolder): string | undefined {
  const templates = scopeAt(folder, index)?.files.filter(({ role }) => role === 'template') ?? [];
  const named = templates.map(({ file }) => shown(file)).join(', ');
  return named ? `The project already has ${named}. "--output FILE" adds to a template that exists.` : undefined;
}

export async function generateModule(
  kind: ModuleKind,
  usualName: string,
  folder = '.',
  options: Options,
): Promise<number> {
  const scanned = await scanFolder(folder, options);
  const generator: Generator = {
    file: options.output ?? scanned.shown(joinPath(scanned.folder, usualName)),
    textAfter(before) {
      const { ownModules, ...copy } = moduleText(kind, before, scanned.folder, scanned.index);
      return { ...copy, note: noteOnOwnModules(ownModules, scanned.shown) };
    },
    mayReplace: isGeneratedModule,
  };
  return generate(generator, scanned, options);
}

async function generate(
  { file, textAfter, mayReplace }: Generator,
  scanned: ScannedFolder,
  options: Options,
): Promise<number> {
  const { check, dryRun, watch } = options;
  if (check && file === STANDARD_OUTPUT)
    throw new UserError('--check needs a file to compare with. Name one with --output.');

  tellSkipped(scanned);
  let generated: string | undefined;

  async function generateOnce(): Promise<number> {
    const before = file === STANDARD_OUTPUT ? undefined : readText(file);
    refuseMergeConflict(file, before);
    const { text, hiddenComments, note } = textAfter(before);
    const rewrite = { file, before, after: text };
    // While watching, most changes have no bearing on the file, and its own write is one of them.
    if (rewrite.after === generated && (before === generated || dryRun || file === STANDARD_OUTPUT)) return 0;
    const isFirst = generated === undefined;
    generated = rewrite.after;
    // Said before a refusal to replace the file, which may be that very module.
    if (note !== undefined && isFirst && (before === undefined || !mayReplace(before))) tell(note);
    if (file === STANDARD_OUTPUT) print(rewrite.after);
    else if (before === rewrite.after) tell(`${file} is up to date`);
    else if (check) print(preview(`${file} is ${before === undefined ? 'absent' : 'out of date'}`, rewrite));
    else {
      refuseToReplace(rewrite, mayReplace, options);
      if (dryRun) print(preview(`Would write ${file}`, rewrite));
      else save(rewrite);
      if (!dryRun) tell(`Wrote ${file}`);
    }
    if (hiddenComments > 0 && before !== rewrite.after) tell(noteOnHiddenComments(hiddenComments));
    return check && before !== rewrite.after ? 1 : 0;
  }
  return watch ? (await import('../watch.ts')).watch(scanned, generateOnce) : generateOnce();
}

/** The changed lines alone. Someone may have typed a secret into one that goes. */
function preview(heading: string, { before = '', after }: Rewrite): string {
  const { bold, green, red } = coloursOf(process.stdout);
  const isOwn = isGeneratedModule(before);
  const changes = diffLines(before, after, { stripTrailingCr: true, ignoreNewlineAtEof: true }).flatMap(
    ({ added, removed, value }) => {
      const changed = value
        .replace(/\r?\n$/, '')
        .split(/\r\n?|\n/)
        .map(printable);
      if (added) return changed.map((line) => green(`+ ${line}`.trimEnd()));
      return removed && isOwn ? changed.map((line) => red(`- ${shownComment(line) ?? MASK}`)) : [];
    },
  );
  return lines([bold(printable(heading)), ...changes]);
}
