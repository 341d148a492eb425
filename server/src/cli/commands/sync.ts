import fs from 'node:fs';
import { scopeAt } from '../../features/inspecting/inventory.ts';
import { noteOnHiddenComments, type Original } from '../../features/syncing/safe-copy.ts';
import { sync as planSync, type Sync } from '../../features/syncing/sync.ts';
import { isPrivateFile } from '../../secrets/disclosure.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';
import { joinPath } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import { readEnvInput } from '../env-input.ts';
import { canAsk, inDialogue } from '../prompt.ts';
import { save, type WritingOptions } from '../save.ts';
import { relocated, scanAround, scanFolder, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { STANDARD_INPUT } from '../standard-input.ts';
import { coloursOf, lines, print, printable, table, tell, type TableCell } from '../terminal.ts';

interface Options extends ScanOptions, WritingOptions {
  from?: string;
  sort?: boolean;
  commentOrphans?: boolean;
  input: boolean;
}

export async function sync(path = '.', options: Options): Promise<number> {
  if (path === STANDARD_INPUT)
    throw new UserError('sync writes to a file. "--from -" reads its template from standard input.');
  const isFolder = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const scanned = await (isFolder ? scanFolder : scanAround)(path, options);
  const { index, folder } = scanned;
  const file = isFolder ? (scopeAt(folder, index)?.target ?? joinPath(folder, '.env')) : scanned.inside(path);
  if (!isFolder && !envFileNameOf(file) && !index.envFile(file)) {
    throw new UserError(`${path} is not named as an env file is, such as .env or .env.staging.`);
  }

  const template = options.from === undefined ? undefined : await templateIn(options.from, scanned);
  let plan = planSync(file, index, { ...options, template });
  if (plan.blank.length > 0 && options.input && !options.dryRun && canAsk()) {
    plan = planSync(file, index, { ...options, template, answers: await ask(plan.blank) });
  }
  plan = relocated(plan, scanned.shown);
  if (!options.dryRun) save(plan, true);
  print(lines(describe(plan, options)));
  if (plan.hiddenComments > 0) tell(noteOnHiddenComments(plan.hiddenComments));
  return 0;
}

async function templateIn(file: string, { index, inside }: ScannedFolder): Promise<Original> {
  const input = await readEnvInput(file);
  refuseMergeConflict(input.label, input.text);
  const isTemplate = envFileNameOf(inside(file))?.role === 'template';
  return { document: input.document(), isPrivate: !isTemplate && isPrivateFile(inside(file), index) };
}

function ask(keys: Sync['blank']): Promise<Map<string, string>> {
  tell('These need a value. Enter alone leaves one blank.');
  return inDialogue(async (dialogue) => {
    const answers = new Map<string, string>();
    for (const { name, secret, comment } of keys) {
      for (const line of comment?.split('\n') ?? []) tell(`# ${line}`);
      answers.set(name, await (secret ? dialogue.askHidden(`${name} (hidden):`) : dialogue.ask(`${name}:`)));
    }
    return answers;
  });
}

function describe(
  { file, before, after, added, leftUnset, replaced, commentedOut, reordered, blank }: Sync,
  { dryRun }: Options,
): string[] {
  const { bold, green, yellow, dim } = coloursOf(process.stdout);
  const verb = before === undefined ? (dryRun ? 'Would create' : 'Created') : dryRun ? 'Would update' : 'Updated';
  const rows = (names: string[], what: TableCell): TableCell[][] => names.map((name) => [what, name]);
  return [
    bold(printable(before === after ? `${file} is up to date` : `${verb} ${file}`)),
    ...table(
      [
        ...rows(added, ['add', green]),
        ...rows(leftUnset, ['add as a comment', dim]),
        ...rows(replaced, ['replace', yellow]),
        ...rows(commentedOut, ['comment out', dim]),
        ...rows(reordered ? ["in the template's order"] : [], 'sort'),
      ],
      '  ',
    ),
    ...(blank.length > 0 ? [`${yellow('Still to fill in:')} ${blank.map(({ name }) => name).join(', ')}`] : []),
  ];
}
