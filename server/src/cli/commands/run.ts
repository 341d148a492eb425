import { constants } from 'node:os';
import { codeOf } from '../../host/regular-file.ts';
import { spawnCommand } from '../../host/spawn-command.ts';
import { shownName } from '../../secrets/disclosure.ts';
import { UserError } from '../../user-error.ts';
import { refuseCiphertext } from '../ciphertext.ts';
import { describeValidation, validateEnvironment, type EnvironmentOptions } from '../environment.ts';
import { coloursOf, tell } from '../terminal.ts';

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2'] as const;

export async function run([command, ...args]: [string, ...string[]], options: EnvironmentOptions): Promise<number> {
  const validation = await validateEnvironment('.', options, [command, ...args]);
  if (validation.faults.length > 0) {
    process.stderr.write(describeValidation(validation, coloursOf(process.stderr)));
    tell(`${command} was not started.`);
    validation.notes.forEach(tell);
    return 1;
  }
  refuseCiphertext(validation.values);
  // Node's own complaint would quote the value.
  const [unusable] = [...validation.values].find((pair) => pair.join().includes('\0')) ?? [];
  if (unusable !== undefined)
    throw new UserError(`${shownName(unusable)} holds a NUL character, which no environment can.`);
  return start(command, args, Object.fromEntries(validation.values));
}

function start(command: string, args: string[], env: Record<string, string>): Promise<number> {
  // A terminal sends its keys' signals to the command too, and many programs take a second one for "quit at once".
  const comesFromKeys = (signal: string): boolean =>
    process.stdin.isTTY === true && process.pid !== 1 && ['SIGINT', 'SIGQUIT'].includes(signal);
  const forward = (signal: NodeJS.Signals): void => void (comesFromKeys(signal) || child.kill(signal));
  const signals = SIGNALS.filter((signal) => signal in constants.signals);
  for (const signal of signals) process.on(signal, forward);
  const child = spawnCommand(command, args, env);

  return new Promise((resolve, reject) => {
    child.on('error', (error) => {
      const cause = { ENOENT: 'there is no such command', EACCES: 'it is not executable' }[codeOf(error)];
      reject(new UserError(`Cannot start ${command}: ${cause ?? error.message}.`));
    });
    child.on('exit', (code, signal) => {
      for (const each of signals) process.off(each, forward);
      // The caller should see the same death. SIGUSR1 would start Node's debugger instead.
      if (signal && signal !== 'SIGUSR1') process.kill(process.pid, signal);
      resolve(code ?? 128 + constants.signals[signal!]);
    });
  });
}
