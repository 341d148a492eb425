import path from 'node:path';
import { workspacePathOfArgument } from '../host/disk.ts';
import { absolutePathOf, scanWorkspace, workspacePathOf, type OpenOptions } from '../host/open-workspace.ts';
import type { Index } from '../model/index.ts';
import type { Workspace } from '../session/workspace.ts';
import type { Place } from '../text/position.ts';
import { showProgress } from './progress.ts';
import { skipText } from './reports/report.ts';
import { STANDARD_INPUT } from './standard-input.ts';
import { tell } from './terminal.ts';

export interface ScanOptions {
  env?: string;
  envFile?: string[];
  processEnv?: boolean;
  config?: string;
  schema?: string;
  silent?: boolean;
}

/** A scanned workspace, as seen from the current folder. */
export interface ScannedFolder {
  workspace: Workspace;
  index: Index;
  /** The folder that the command is about, as the engine names it. */
  folder: string;
  /** The file that stands for standard input, where that was read. It is not on disk. */
  pipedFile?: string;
  /** From the engine's path to the user's, which is relative to the current folder. */
  shown(file: string): string;
  /** The other way round. */
  inside(file: string): string;
}

const PIPED_FILE = '(standard input)';

export async function scanFolder(
  folder: string,
  options: ScanOptions,
  history?: Pick<OpenOptions, 'disk' | 'afterScan'>,
): Promise<ScannedFolder> {
  const isPiped = options.envFile?.includes(STANDARD_INPUT);
  const piped = isPiped ? await (await import('./env-input.ts')).readEnvInput(STANDARD_INPUT) : undefined;
  const progress = showProgress(options.silent);
  const workspace = await scanWorkspace(
    folder,
    {
      environment: options.env,
      envFiles: options.envFile?.map((file) => (file === STANDARD_INPUT ? PIPED_FILE : file)),
      processEnv: options.processEnv ? process.env : undefined,
      configFile: options.config,
      schemaFile: options.schema,
      ...history,
      onProgress: progress.update,
    },
    new Map(piped && [[PIPED_FILE, piped.document().text]]),
  ).finally(progress.clear);

  const inside = (file: string): string => workspacePathOfArgument(workspace.root, file);
  const shown = (file: string): string => workspacePathOf(process.cwd(), absolutePathOf(workspace.root, file)) || '.';
  return {
    workspace,
    index: workspace.index,
    folder: inside(folder),
    pipedFile: piped && inside(PIPED_FILE),
    shown,
    inside,
  };
}

/** The project that a file belongs to, be the file there yet or not. */
export function scanAround(file: string, options: ScanOptions): Promise<ScannedFolder> {
  const isBelow = !path.relative('.', file).startsWith('..');
  return scanFolder(isBelow ? '.' : path.dirname(file), options);
}

export function relocated<Item extends Pick<Place, 'file'>>(item: Item, shown: ScannedFolder['shown']): Item {
  return { ...item, file: shown(item.file) };
}

/** For a command whose output has no place for them. */
export function tellSkipped({ workspace, shown }: ScannedFolder): void {
  for (const skipped of workspace.skipped()) tell(skipText(relocated(skipped, shown)));
}
