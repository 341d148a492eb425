import fs from 'node:fs';
import { scopeAt } from '../../features/inspecting/inventory.ts';
import { scopesToChooseFrom } from '../../features/syncing/first-file.ts';
import { noteOnHiddenComments, type Original } from '../../features/syncing/safe-copy.ts';
import { sync as planSync, type Sync } from '../../features/syncing/sync.ts';
import { templateOf, templatesFor } from '../../features/syncing/template-choice.ts';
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
import { coloursOf, count, lines, print, printable, table, tell, type TableCell } from '../terminal.ts';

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

  if (isFolder && options.from === undefined) refuseFolderOfProjects(scanned);

  const mayAsk = options.input && canAsk();
  const from = options.from ?? (await chosenTemplate(file, scanned, mayAsk));
  const template = from === undefined ? undefined : await templateIn(from, scanned);
  let plan = planSync(file, index, { ...options, template });
  if (plan.blank.length > 0 && mayAsk && !options.dryRun) {
    plan = planSync(file, index, { ...options, template, answers: await ask(plan.blank) });
  }
  plan = relocated(plan, scanned.shown);
  if (!options.dryRun) save(plan, true);
  const followed = templateOf(file, index)?.file;
  print(lines(describe(plan, from ?? (followed && scanned.shown(followed)), options)));
  if (plan.hiddenComments > 0) tell(noteOnHiddenComments(plan.hiddenComments));
  return 0;
}

/** At a monorepo's root, the templates lie in the folders below. */
function refuseFolderOfProjects({ index, folder, shown }: ScannedFolder): void {
  const below = scopesToChooseFrom(folder, index);
  if (below.length === 0) return;
  const commands = below.map((scope) => `  envls sync ${shown(scope.folder)}`);
  throw new UserError(['This folder has no template, but folders below it do. Choose one:', ...commands].join('\n'));
}

/** Undefined where there is nothing to ask, or nobody to ask and one template is the usual one. */
async function chosenTemplate(file: string, scanned: ScannedFolder, mayAsk: boolean): Promise<string | undefined> {
  const { index, shown } = scanned;
  const choices = templatesFor(file, index).map(shown);
  const usual = templateOf(file, index);
  if (choices.length < 2 || (usual && index.exists(file))) return undefined;
  if (mayAsk) return askWhich(shown(file), choices, usual !== undefined);
  if (!usual) {
    const named = choices.map((choice) => `  ${choice}`);
    throw new UserError(
      [`There are several templates for ${shown(file)}. Choose one with --from FILE:`, ...named].join('\n'),
    );
  }
  tell(`Following ${choices[0]}. --from FILE chooses another: ${choices.slice(1).join(', ')}`);
  return undefined;
}

function askWhich(file: string, choices: string[], hasDefault: boolean): Promise<string> {
  tell(`Which template should ${file} follow?`);
  choices.forEach((choice, at) => tell(`  ${at + 1}. ${choice}`));
  return inDialogue(async (dialogue) => {
    for (;;) {
      const answer = (await dialogue.ask(`Type 1 to ${choices.length}${hasDefault ? ' [1]' : ''}:`)).trim();
      const chosen = choices.includes(answer) ? answer : choices[Number(answer || (hasDefault ? 1 : 0)) - 1];
      if (chosen !== undefined) return chosen;
    }
  });
}

async function templateIn(file: string, { index, inside }: ScannedFolder): Promise<Original> {
  const input = await readEnvInput(file);
  refuseMergeConflict(input.label, input.text);
  const name = envFileNameOf(inside(file));
  const asTemplate = name?.role === 'template' ? name : undefined;
  return { document: input.document(), isPrivate: !asTemplate && isPrivateFile(inside(file), index), asTemplate };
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
  template: string | undefined,
  { dryRun }: Options,
): string[] {
  const { bold, green, yellow, dim } = coloursOf(process.stdout);
  const verb = before === undefined ? (dryRun ? 'Would create' : 'Created') : dryRun ? 'Would update' : 'Updated';
  const rows = (names: string[], what: TableCell): TableCell[][] => names.map((name) => [what, name]);
  const toFill = blank.length > 0 ? [`${yellow('Still to fill in:')} ${blank.map(({ name }) => name).join(', ')}`] : [];
  // Every key of a new file is new, so a line for each would only bury what is left to do.
  if (before === undefined && !dryRun) {
    const source = template === undefined || template === STANDARD_INPUT ? '' : ` from ${template}`;
    const optional = leftUnset.length > 0 ? `, and ${leftUnset.length} optional commented out` : '';
    return [bold(printable(`Created ${file}${source}`)) + ` with ${count(added.length, 'key')}${optional}`, ...toFill];
  }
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
    ...toFill,
  ];
}
