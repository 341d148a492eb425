import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { GitState } from '../files/disk.ts';

const GIT_MILLISECONDS = 20_000;

/** The top of the work tree that holds `folder`. */
export function repositoryAround(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : repositoryAround(parent);
}

/** Undefined outside a repository, and where git is absent or refuses it. */
export async function gitStateOf(root: string): Promise<GitState | undefined> {
  const top = repositoryAround(root);
  if (top === undefined) return undefined;
  const [listing, configured] = await Promise.all([
    askGit(root, 'ls-files', '-z', '--recurse-submodules'),
    askGit(root, 'config', '--path', '--get', 'core.excludesFile'),
  ]);
  if (listing === undefined) return undefined;
  const configHome = process.env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config');
  const excludes = [
    textOf(path.resolve(top, configured?.trim() || path.join(configHome, 'git/ignore'))),
    textOf(path.join(commonFolderOf(top), 'info/exclude')),
  ];
  // A root below the top of the work tree is one that the repository ignores as a whole.
  if (top !== root && listing === '') return undefined;
  return { tracked: new Set(listing.split('\0').slice(0, -1)), excludes: excludes.join('\n') };
}

/** In a linked work tree or a submodule, `.git` is a file that names the real folder. */
export function gitFolderOf(top: string): string {
  return path.resolve(top, /^gitdir: (.*)/.exec(textOf(path.join(top, '.git')))?.[1] ?? '.git');
}

function commonFolderOf(top: string): string {
  const own = gitFolderOf(top);
  return path.resolve(own, textOf(path.join(own, 'commondir')).trim());
}

function textOf(file: string): string {
  try {
    return fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

function askGit(folder: string, ...args: string[]): Promise<string | undefined> {
  const options = { cwd: folder, maxBuffer: Infinity, timeout: GIT_MILLISECONDS, windowsHide: true };
  // A repository's `core.fsmonitor` names a program, which git would run.
  return new Promise((resolve) =>
    execFile('git', ['-c', 'core.fsmonitor=false', ...args], options, (error, out) => resolve(error ? undefined : out)),
  );
}
