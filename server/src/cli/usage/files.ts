import type { Command, Option } from 'commander';
import { MODULE_FILES } from '../../features/generating/module-files.ts';
import { config, declare, dryRun, format, option, schema } from './declare.ts';
import { explainMistakesOf } from './mistakes.ts';

const MODULES = {
  types: [MODULE_FILES.types, 'Declare the variables of process.env and import.meta.env'],
  zod: [MODULE_FILES.zod, 'Write a module that parses the environment with zod'],
  t3: [MODULE_FILES.t3, 'Write a module that parses the environment with t3-env'],
  envalid: [MODULE_FILES.envalid, 'Write a module that parses the environment with envalid'],
} as const;

export function addFileCommands(envls: Command): void {
  declare(envls, {
    syntax: 'init [dir]',
    summary: 'Write .envls.json, and offer .gitignore lines and git hooks',
    details: 'It asks on a terminal. Elsewhere it adds only what the options name.',
    options: [
      option('--gitignore', 'add the lines that keep env files out of git'),
      option('--hooks', 'install the pre-commit and post-merge hooks'),
      option('-y, --yes', 'do both'),
      dryRun(),
      option('--force', 'replace a .envls.json that exists'),
    ],
    examples: ['init', 'init --yes --dry-run'],
    load: async () => (await import('../commands/init.ts')).init,
  });

  declare(envls, {
    syntax: 'sync [file]',
    summary: 'Bring an env file up to its template or schema',
    details: 'The file is .env unless given, and is created if need be. On a terminal it asks for required values.',
    options: [
      option('--from <file>', 'follow this template; "-" reads standard input'),
      option('--sort', "put the keys in the template's order"),
      option('--comment-orphans', 'comment out the keys that the template lacks'),
      option('--no-input', 'ask for nothing, and leave required values blank'),
      dryRun(),
      option('--force', "replace values that differ from the template's defaults"),
      schema(),
      config(),
    ],
    examples: ['sync', 'sync .env.staging --sort --dry-run'],
    load: async () => (await import('../commands/sync.ts')).sync,
  });

  const generate = envls.command('generate').description('Write a template, types or a schema module from the code');
  explainMistakesOf(generate);
  generate
    .helpCommand(false)
    .addHelpText('after', '\nExamples:\n  envls generate example\n  envls generate types --check');

  declare(generate, {
    syntax: 'example [dir]',
    summary: 'Write or update the template',
    details: 'What people wrote in it stays, and no secret goes into it.',
    options: [
      format('dotenv', 'json', 'yaml'),
      option('--placeholder <text>', 'stands where there is no safe default; {name} and {type} are filled in'),
      ...generatorOptions('the template, .env.example'),
    ],
    examples: ['generate example', 'generate example --check', 'generate example --placeholder "<{type}>"'],
    load: async () => (await import('../commands/generate.ts')).generateExample,
  });

  for (const [kind, [file, summary]] of Object.entries(MODULES)) {
    declare(generate, {
      syntax: `${kind} [dir]`,
      summary,
      options: generatorOptions(file),
      examples: [`generate ${kind}`, `generate ${kind} --output src/${file} --check`],
      load: async () =>
        (await import('../commands/generate.ts')).generateModule.bind(undefined, kind as keyof typeof MODULES, file),
    });
  }
}

function generatorOptions(usualFile: string): Option[] {
  return [
    option('-o, --output <file>', `write here in place of ${usualFile}; "-" prints it`),
    option('--check', 'write nothing, and exit with 1 where the file is out of date').conflicts('watch'),
    option('--watch', 'write again whenever a file changes'),
    dryRun(),
    option('--force', 'replace a file that envls did not write'),
    schema(),
    config(),
  ];
}
