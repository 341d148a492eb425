import type { Command } from 'commander';
import { SEVERITIES } from '../../facts/finding.ts';
import { config, declare, dryRun, envFile, environment, format, option, repeatable, schema } from './declare.ts';

export function addInspectionCommands(envls: Command): void {
  declare(envls, {
    syntax: 'check [dir]',
    summary: 'Report where code and configuration disagree',
    options: [
      format('text', 'json', 'github', 'sarif', 'gitlab', 'markdown'),
      option('-o, --output <file>', 'write the report to a file'),
      option('--severity <least>', 'report only findings this grave or more').choices(SEVERITIES),
      option('--fail-on <what>', 'exit with 1 on: a severity, "never", or rules with commas').default('warning'),
      option('--silent', 'print no report; the exit code tells'),
      environment(),
      envFile('count this env file too'),
      option('--process-env', "count the caller's own variables as defined"),
      schema(),
      config(),
      option('--since <revision>', 'report only what is new since the merge base with this revision').conflicts([
        'watch',
        'writeBaseline',
      ]),
      option('--baseline <file>', 'leave out the findings that this file lists'),
      option('--write-baseline <file>', "accept today's findings, and list them in this file").conflicts([
        'baseline',
        'watch',
      ]),
      option('--fix', 'apply the safe fixes first').conflicts('watch'),
      option('--watch', 'check again whenever a file changes'),
      dryRun(),
      option('--force', 'replace an output file that envls did not write'),
    ],
    examples: [
      'check',
      'check --since origin/main',
      'check apps/api --env production --fail-on error',
      'check --format sarif --output envls.sarif',
    ],
    load: async () => (await import('../commands/check.ts')).check,
  });

  declare(envls, {
    syntax: 'changes <from> [to]',
    takes: 'a branch, tag or commit to compare with, or two of them',
    summary: 'List what happened to the variables between two revisions',
    details: 'With one revision, it compares the working tree with the merge base of that revision and HEAD.',
    options: [
      format('text', 'json', 'markdown'),
      option('--dir <folder>', 'report on this folder, and not the current one'),
      environment(),
      schema(),
      config(),
    ],
    examples: ['changes origin/main', 'changes v1.4.0 v1.5.0 --format markdown'],
    load: async () => (await import('../commands/changes.ts')).changes,
  });

  declare(envls, {
    syntax: 'list [dir]',
    summary: 'List the variables, a line for each',
    options: [
      format('text', 'json'),
      repeatable('--name <pattern>', 'only names that hold this text, or fit a pattern such as "DB_*"'),
      repeatable(
        '--state <states>',
        'only these, with commas: missing, empty, unused, set, unset, required, optional, secret; repeat it for "and"',
      ),
      option('--verbose', 'list every read and definition'),
      option('--no-uses', 'leave the uses of settings objects out of JSON, which is quicker'),
      environment(),
      envFile('count this env file too'),
      schema(),
      config(),
    ],
    examples: ['list', 'list --state missing,empty', 'list --name stripe --verbose', 'list --format json'],
    load: async () => (await import('../commands/list.ts')).list,
  });

  declare(envls, {
    syntax: 'show <file>',
    takes: 'one env file',
    summary: "Print an env file as the project's loader reads it",
    details: 'The file "-" is standard input.',
    options: [format('text', 'json'), option('--reveal', 'print the values, secrets included'), config()],
    examples: ['show .env', 'show .env.production --reveal --format json'],
    load: async () => (await import('../commands/show.ts')).show,
  });

  declare(envls, {
    syntax: 'explain <name> [dir]',
    takes: 'the name of one variable',
    summary: 'Show where a variable is read and set, and which value wins',
    options: [format('text', 'json'), environment(), option('--reveal', 'print secret values too'), schema(), config()],
    examples: ['explain DATABASE_URL'],
    load: async () => (await import('../commands/explain.ts')).explain,
  });

  declare(envls, {
    syntax: 'diff <a> <b>',
    takes: 'two files to compare',
    summary: 'Compare the variables of two files',
    details:
      'Each is an env file, a deployment file such as a ConfigMap, JSON, or "-" for standard input. ' +
      'Exits with 1 where they differ.',
    options: [format('text', 'json'), option('--reveal', 'print the values, secrets included'), config()],
    examples: ['diff .env.staging .env.production', 'doppler secrets --json | envls diff .env -'],
    load: async () => (await import('../commands/diff.ts')).diff,
  });

  declare(envls, {
    syntax: 'rules [name]',
    summary: 'List the rules, or explain one',
    options: [format('text', 'json')],
    examples: ['rules', 'rules unused'],
    load: async () => (await import('../commands/rules.ts')).rules,
  });
}
