import { Option, type Command } from 'commander';
import { explainMistakesOf } from './mistakes.ts';

export interface CommandUsage {
  /** The name, then the arguments, as in `diff <a> <b>`. */
  syntax: string;
  /** Its arguments in words, for someone who gave too few or too many. */
  takes?: string;
  summary: string;
  /** More than the summary says, for the command's own help. */
  details?: string;
  options?: Option[];
  /** Each without its leading `envls`, unless it has one elsewhere. */
  examples: string[];
  /** Only the command that runs gets loaded. It takes the arguments and then the options, and gives the exit code. */
  load: () => Promise<(...args: never[]) => Promise<number>>;
}

export function declare(
  parent: Command,
  { syntax, takes, summary, details, options = [], examples, load }: CommandUsage,
): Command {
  const command = parent
    .command(syntax)
    .summary(summary)
    .description([`${summary}.`, details].join(' ').trim());
  for (const option of options) command.addOption(option);
  const lines = examples.map((example) => `  ${example.includes('envls ') ? '' : 'envls '}${example}`);
  explainMistakesOf(command, { takes, example: lines[0]?.trim() });
  return command.addHelpText('after', ['', 'Examples:', ...lines].join('\n')).action(async (...args) => {
    process.exitCode = await (await load())(...(args as never[]));
  });
}

export const option = (flags: string, description: string): Option => new Option(flags, description);

export const repeatable = (flags: string, description: string): Option =>
  option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);

export const format = (...formats: string[]): Option =>
  option('--format <format>', 'how to print it').choices(formats).default(formats[0]);

export const dryRun = (): Option => option('--dry-run', 'say what would change, and write nothing');

export const config = (): Option => option('--config <file>', 'use this file in place of .envls.json');

export const schema = (): Option => option('--schema <file>', 'take the schema from this file');

export const environment = (): Option => option('--env <name>', 'look at one environment, such as production');

// Node itself looks for the file after "--env-file", wherever that stands, and stops at "-". It leaves "-f" alone.
export const envFile = (description: string): Option =>
  repeatable('-f, --env-file <file>', `${description}; "-f -" reads standard input`);
