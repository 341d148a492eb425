import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { codeOf } from '../host/regular-file.ts';
import { messageOf, UserError } from '../user-error.ts';
import { tell } from './terminal.ts';
import { addFileCommands } from './usage/files.ts';
import { addInspectionCommands } from './usage/inspection.ts';
import { explainMistakesOf } from './usage/mistakes.ts';
import { addRuntimeCommands } from './usage/runtime.ts';
import { addSecretCommands } from './usage/secrets.ts';

const COULD_NOT_DO_THE_JOB = 2;

export async function runCommandLine(args: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', endOnWriteError);
  process.on('uncaughtException', (error) => {
    fail(error);
    process.exit();
  });
  await runCommand(args);
}

/** Leaves its result in `process.exitCode`. */
export async function runCommand(args: string[]): Promise<void> {
  await program().parseAsync(args, { from: 'user' }).catch(fail);
}

function program(): Command {
  const envls = new Command('envls')
    .description('Find drift between code and its environment variables.')
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText(
      'after',
      `
New to a project? "envls sync" makes its .env, and "envls validate" says what is left to fill in.
"envls --stdio" starts the language server.
Exit codes: 0 all is well, 1 there are findings, 2 envls could not do the job.`,
    );
  explainMistakesOf(envls);
  addInspectionCommands(envls.commandsGroup('Inspect a project:'));
  addFileCommands(envls.commandsGroup('Keep its files in step:'));
  addRuntimeCommands(envls.commandsGroup('Start a program:'));
  addSecretCommands(envls.commandsGroup('Look after secrets:'));
  return envls.commandsGroup('Get help:').helpCommand('help [command]', "Show a command's options, with an example");
}

function fail(error: unknown): void {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_DO_THE_JOB;
  if (error instanceof CommanderError) return;
  const message = error instanceof UserError ? error.message : `unexpected failure: ${messageOf(error)}`;
  for (const line of message.split('\n')) tell(`envls: ${line}`);
}

/** A reader that has seen enough, such as `head`, closes the pipe. That is no failure. */
function endOnWriteError(error: Error): void {
  if (codeOf(error) !== 'EPIPE') fail(new UserError(`Cannot write the output: ${error.message}`));
  process.exit();
}
