import fs from 'node:fs';
import path from 'node:path';
import type { Rewrite } from '../../features/editing/rewrite.ts';
import {
  EMPTY_HOOK,
  HOOKS,
  isShellScript,
  STARTER_CONFIG,
  withHook,
  withIgnoreLines,
} from '../../features/generating/starter-files.ts';
import { groupBy } from '../../group-by.ts';
import { askGit } from '../../host/git-contents.ts';
import { repositoryAround } from '../../host/git-state.ts';
import { readRegularFile } from '../../host/regular-file.ts';
import { writeText } from '../../host/write.ts';
import { CONFIG_FILE } from '../../sources/config.ts';
import { UserError } from '../../user-error.ts';
import { canAsk, inDialogue } from '../prompt.ts';
import { readText, type WritingOptions } from '../save.ts';
import { lines, print, printable } from '../terminal.ts';

interface Options extends WritingOptions {
  gitignore?: boolean;
  hooks?: boolean;
  yes?: boolean;
}

interface Offer {
  option: 'gitignore' | 'hooks';
  action: string;
  rewrites: Rewrite[];
  mode?: number;
}

const EXECUTABLE = 0o777;

const say = (line: string): void => print(lines([printable(line)]));

export async function init(folder = '.', options: Options): Promise<number> {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`There is no folder "${folder}"`);
  const top = repositoryAround(path.resolve(folder));
  if (options.hooks && top === undefined) throw new UserError('--hooks needs a git repository, and this is none.');

  const config = rewriteOf(
    path.join(folder, CONFIG_FILE),
    (before) => (options.force ? undefined : before) ?? STARTER_CONFIG,
  );
  const offers: Offer[] = [
    {
      option: 'gitignore' as const,
      action: 'Add lines to .gitignore that keep local env files out of git',
      rewrites: [rewriteOf(path.join(folder, '.gitignore'), withIgnoreLines)],
    },
    {
      option: 'hooks' as const,
      action: 'Install git hooks that stop secrets before a commit, and say after a pull what it needs',
      rewrites: top === undefined ? [] : await hookRewrites(top, folder),
      mode: EXECUTABLE,
    },
  ].map((offer) => ({ ...offer, rewrites: offer.rewrites.filter(({ before, after }) => before !== after) }));

  const open = offers.filter(({ rewrites }) => rewrites.length > 0);
  const taken = await choose(open, options);
  if (config.before === config.after) say(`Kept ${config.file}, which exists`);
  else write(config, options);
  for (const { rewrites, mode } of taken) for (const rewrite of rewrites) write(rewrite, options, mode);
  if (!canAsk())
    for (const { option, action } of open.filter((offer) => !taken.includes(offer)))
      say(`${action}: envls init --${option}`);
  return 0;
}

function rewriteOf(file: string, change: (before: string | undefined) => string): Rewrite {
  const before = readText(file);
  return { file, before, after: change(before) };
}

async function hookRewrites(top: string, folder: string): Promise<Rewrite[]> {
  // Husky regenerates the hooks in `.husky/_`, which call the project's own in `.husky`.
  const hooks = path
    .resolve(top, await askGit(top, ['rev-parse', '--git-path', 'hooks']))
    .replace(/(?<=\.husky)[\\/]_$/, '');
  const gitFolder = path.resolve(top, await askGit(top, ['rev-parse', '--git-common-dir']));
  if ([top, gitFolder].every((home) => path.relative(home, hooks).startsWith('..'))) {
    say(`Kept the hooks in ${hooks}, which lie outside this repository and may serve others`);
    return [];
  }
  const scanned = path.relative(top, path.resolve(folder)).split(path.sep).join('/') || '.';
  return [...groupBy(HOOKS, ({ name }) => name)].flatMap(([name, parts]) => {
    const file = path.relative('.', path.join(hooks, name));
    const before = readRegularFile(file)?.toString('latin1');
    if (before !== undefined && !isShellScript(before)) {
      const commands = parts.map(({ args }) => `envls ${args}`).reverse();
      say(`Kept ${file}, which is no shell script. Have it run: ${commands.join('; ')}`);
      return [];
    }
    return rewriteOf(file, (text) =>
      parts.reduce((script, hook) => withHook(script, hook, scanned), text ?? EMPTY_HOOK),
    );
  });
}

async function choose(offers: Offer[], options: Options): Promise<Offer[]> {
  const named = offers.filter(({ option }) => options.yes || options[option]);
  if (options.yes || options.gitignore || options.hooks || options.dryRun || !canAsk()) return named;
  return inDialogue(async ({ confirm }) => {
    const taken: Offer[] = [];
    for (const offer of offers) if (await confirm(`${offer.action}?`)) taken.push(offer);
    return taken;
  });
}

function write({ file, before, after }: Rewrite, { dryRun }: Options, mode?: number): void {
  if (!dryRun) writeText(file, before, after, mode);
  say(`${before === undefined ? (dryRun ? 'Would create' : 'Created') : dryRun ? 'Would update' : 'Updated'} ${file}`);
}
