import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.ts';

const DEFAULT_EXTENSIONS = '.COM;.EXE;.BAT;.CMD';
const STARTABLE = /\.(com|exe|bat|cmd)$/i;
const BATCH_FILE = /\.(bat|cmd)$/i;
/** cmd.exe has these of its own, and their values can hold any text. */
const SHELL_VARIABLES = ['CD', 'CMDCMDLINE'];

/** Starts a command on this process's streams. Each argument reaches it as it is, and never as shell syntax. */
export function spawnCommand(command: string, args: readonly string[], env: Record<string, string>): ChildProcess {
  const file = process.platform === 'win32' ? findOnWindows(command, env) : undefined;
  if (file === undefined || !BATCH_FILE.test(file)) return spawn(file ?? command, args, { env, stdio: 'inherit' });

  // `npm` and every tool that it installs are batch files there, which only cmd.exe can run.
  const fault = args.map((argument) => faultForBatch(argument, env)).find(Boolean);
  if (fault) throw new UserError(`Cannot start ${command}: it is a batch file, and an argument holds ${fault}.`);
  const line = [file, ...args].map(quotedForBatch).join(' ');
  const shell = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe');
  // No AutoRun commands, command extensions on, and no expansion of `!NAME!`.
  return spawn(shell, ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`], {
    env,
    stdio: 'inherit',
    windowsVerbatimArguments: true,
  });
}

/** What no quoting protects. A batch file that uses CALL expands its arguments once more. */
function faultForBatch(argument: string, env: Record<string, string>): string | undefined {
  if (/[\r\n]/.test(argument)) return 'a line break';
  const names = [...Object.keys(env), ...SHELL_VARIABLES].map((name) => name.toUpperCase());
  const name = names.find((name) => [`%${name}%`, `%${name}:`].some((form) => argument.toUpperCase().includes(form)));
  return name && `%${name}%, which it could replace with that variable's value`;
}

/** Node's own search finds only .com and .exe files. This one goes by PATHEXT, as cmd.exe does. */
function findOnWindows(command: string, env: Record<string, string>): string | undefined {
  const valueOf = (name: string): string | undefined =>
    Object.entries(env).find(([key]) => key.toUpperCase() === name)?.[1];
  const onPath = /[\\/:]/.test(command) ? [] : (valueOf('PATH') ?? '').replaceAll('"', '').split(';');
  const searchesHere = onPath.length === 0 || valueOf('NODEFAULTCURRENTDIRECTORYINEXEPATH') === undefined;
  const names = ['', ...(valueOf('PATHEXT') || DEFAULT_EXTENSIONS).split(';')]
    .map((extension) => command + extension)
    .filter((name) => STARTABLE.test(name));
  return [...(searchesHere ? ['.'] : []), ...onPath.filter(Boolean)]
    .flatMap((folder) => names.map((name) => path.resolve(folder, name)))
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/**
 * cmd.exe reads the argument twice, here and where the batch file passes on `%*`, so `^` would not protect it. Quotes
 * do, as long as an inner one is doubled. `%` is expanded even between quotes, unless the empty `%cd:~,%` follows it.
 * Rust's standard library quotes in the same way.
 */
function quotedForBatch(argument: string): string {
  if (/^[\w#$*+\-./:?@\\]+$/.test(argument)) return argument;
  const escaped = argument
    .replace(/\\+(?="|$)/g, '$&$&')
    .replaceAll('"', '""')
    .replaceAll('%', '%%cd:~,%');
  return `"${escaped}"`;
}
