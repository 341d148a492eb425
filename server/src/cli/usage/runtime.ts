import type { Command, Option } from 'commander';
import { config, declare, envFile, environment, format, repeatable, schema } from './declare.ts';

export function addRuntimeCommands(envls: Command): void {
  declare(envls, {
    syntax: 'validate [path]',
    summary: 'Check the real environment against what the code requires',
    details: 'The env files other than templates count too. The path is a folder, or an env file as with --env-file.',
    options: [format('text', 'json'), ...environmentOptions()],
    examples: [
      'validate --env production --require SENTRY_DSN,REDIS_URL',
      'vault kv get -format=json secret/app | envls validate -',
    ],
    load: async () => (await import('../commands/validate.ts')).validate,
  });

  declare(envls, {
    syntax: 'run <command...>',
    takes: 'the command to start',
    summary: 'Load the env files, validate, and start a command',
    details: 'No shell is involved. The real environment wins over the files; signals and the exit code pass through.',
    options: environmentOptions(),
    examples: ['run -- node server.js', 'run --env production -- python manage.py migrate'],
    load: async () => (await import('../commands/run.ts')).run,
  })
    .usage('[options] -- <command...>')
    .passThroughOptions();
}

function environmentOptions(): Option[] {
  return [
    environment(),
    repeatable('--require <names>', 'require these too, separated by commas'),
    envFile("load this env file over the project's own"),
    schema(),
    config(),
  ];
}
