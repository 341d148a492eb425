import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isTestFile } from '../code/file-kinds.ts';
import { Discovery, GITIGNORE } from '../files/discovery.ts';
import type { Disk } from '../files/disk.ts';
import type { Progress } from '../files/progress.ts';
import { RUNTIMES } from '../knowledge/runtimes.ts';
import type { WorkspaceOptions } from '../session/options.ts';
import { Workspace } from '../session/workspace.ts';
import { isManifest } from '../sources/manifests/manifests.ts';
import { foldersUpFrom, joinPath } from '../text/path.ts';
import { UserError } from '../user-error.ts';
import { absolutePathOf, diskAt, workspacePathOf, workspacePathOfArgument } from './disk.ts';
import { repositoryAround } from './git-state.ts';
import { spelledAsOnDisk } from './letter-case.ts';
import { ParserThread } from './parser-thread.ts';
import { tuneForShortRun } from './short-run.ts';

export { absolutePathOf, workspacePathOf };

/** From here on, the rest of the walk takes long enough to load a grammar beside it. */
const MANY_FILES = 200;

/** `envFiles`, `configFile` and `schemaFile` are absolute here, or relative to the current folder. */
export interface OpenOptions extends Omit<WorkspaceOptions, 'focus'> {
  /** In place of the real one, at the same root. */
  disk?: Disk;
  /** Runs before the configuration is checked, so that it can still bring the workspace to another state. */
  afterScan?(workspace: Workspace): Promise<void>;
}

/**
 * The top of the repository around `folder`, or else the folder itself. A repository that ignores the folder is no
 * part of its project, and nor is one that keeps a home folder's dotfiles, or holds the project among its tests.
 */
export function rootOf(folder: string): string {
  const absolute = spelledAsOnDisk(path.resolve(folder));
  const top = repositoryAround(absolute);
  if (top === undefined || top === absolute || path.relative(top, os.homedir()) === '') return absolute;

  const [disk, discovery, relative] = [diskAt(top), new Discovery(), workspacePathOf(top, absolute)];
  for (const above of foldersUpFrom(relative).slice(1)) {
    const bytes = disk.read(joinPath(above, GITIGNORE), Infinity);
    if (bytes instanceof Uint8Array) discovery.setRules(above, new TextDecoder().decode(bytes), []);
  }
  if (discovery.isOutOfReach(relative)) return absolute;
  return absolutePathOf(top, foldersUpFrom(relative).findLast((above) => isProjectAmongTests(top, above)) ?? '');
}

/** A demo or a fixture with a manifest of its own. To someone who opens it, its code is no test. */
function isProjectAmongTests(top: string, folder: string): boolean {
  const absolute = absolutePathOf(top, folder);
  return isTestFile(folder) && fs.existsSync(absolute) && fs.readdirSync(absolute).some(isManifest);
}

/** A workspace that reports on `folder`. It has scanned nothing yet: see `Workspace.settle`. */
export function openWorkspace(folder: string, options: OpenOptions = {}): Workspace {
  const root = rootOf(folder);
  const inside = (file: string): string => workspacePathOfArgument(root, file);
  return new Workspace(root, options.disk ?? diskAt(root), {
    ...options,
    focus: [inside(folder)],
    envFiles: options.envFiles?.map(inside),
    configFile: options.configFile && inside(options.configFile),
    schemaFile: options.schemaFile && inside(options.schemaFile),
  });
}

/** For a command: a workspace that is scanned to the end. A wrong path, environment or configuration is a `UserError`. */
export async function scanWorkspace(
  folder: string,
  options: OpenOptions = {},
  buffers = new Map<string, string>(),
): Promise<Workspace> {
  expectOnDisk(folder, 'folder');
  for (const file of [...(options.envFiles ?? []), options.configFile, options.schemaFile]) {
    if (file !== undefined && !buffers.has(file)) expectOnDisk(file, 'file');
  }
  const parserElsewhere = ParserThread.create();
  if (!parserElsewhere) tuneForShortRun();
  const likely = RUNTIMES.find(({ preload }) => preload && fs.existsSync(path.join(folder, preload.manifest)))?.preload;
  const onProgress = (progress: Progress): void => {
    if (likely && progress.total > MANY_FILES) parserElsewhere?.prepareFor(`any${likely.extension}`);
    options.onProgress?.(progress);
  };
  const workspace = openWorkspace(folder, { ...options, parserElsewhere, onProgress });
  for (const [file, text] of buffers) workspace.setBuffer(workspacePathOfArgument(workspace.root, file), text);
  await workspace.settle();
  await options.afterScan?.(workspace);

  const faults = workspace.configProblems().map(({ file, range: { start }, message }) => {
    const shown = path.relative('.', absolutePathOf(workspace.root, file));
    return `${shown}:${start.line + 1}:${start.character + 1}: ${message}`;
  });
  const fault = faults.join('\n') || workspace.environmentFault();
  if (!fault) return workspace;
  workspace.dispose();
  throw new UserError(fault);
}

export function expectOnDisk(target: string, kind: 'file' | 'folder'): void {
  const name = JSON.stringify(target);
  if (!fs.existsSync(target)) {
    const isVariable = kind === 'folder' && /^[A-Z][A-Z\d_]+$/.test(target);
    throw new UserError(
      `There is no ${kind} ${name}${isVariable ? `. For a variable, type: envls explain ${target}` : ''}`,
    );
  }
  if (fs.statSync(target).isDirectory() === (kind === 'folder')) return;
  const advice = `. envls looks at code and env files together, so name the project's folder, or none for this one.`;
  throw new UserError(`${name} is not a ${kind}${kind === 'folder' ? advice : ''}`);
}
