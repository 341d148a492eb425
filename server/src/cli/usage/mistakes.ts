// Commander says what is wrong with a command line in its own terms. This says what to type.
import fs from 'node:fs';
import type { Command } from 'commander';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { tell } from '../terminal.ts';

interface Advice {
  takes?: string;
  example?: string;
}

export function explainMistakesOf(command: Command, advice: Advice = {}): void {
  command.configureOutput({
    outputError(text) {
      const complaint = text
        .replace(/^error: /, '')
        .trim()
        .replace('\n(', ' (');
      tell(`envls: ${explained(complaint, command, advice)}`);
    },
  });
}

function explained(complaint: string, command: Command, { takes, example }: Advice): string {
  const help = `"${fullNameOf(command)} --help"`;
  if (/^(missing required argument|too many arguments)/.test(complaint)) {
    const [only] = command.registeredArguments;
    const wanted = takes ?? `at most one ${only?.name() === 'dir' ? 'folder' : (only?.name() ?? 'argument')}`;
    return `${command.name()} takes ${wanted}. For example: ${example}`;
  }
  const hasSuggestion = complaint.includes('(Did you mean');
  if (complaint.startsWith('unknown command')) {
    const meant = commandFor(command.args[0]!, command, hasSuggestion);
    return meant ?? (hasSuggestion ? complaint : `${complaint}. ${help} lists the commands.`);
  }
  if (!complaint.startsWith('unknown option') || hasSuggestion) return complaint;
  return command.commands.length > 0
    ? `${complaint}. Options follow a command, and ${help} lists the commands.`
    : `${complaint}. ${help} lists the options.`;
}

/** For a word that stands where a command should. A folder named like a misspelt command gets the spelling. */
function commandFor(word: string, parent: Command, isMisspelt: boolean): string | undefined {
  const name = JSON.stringify(word);
  const typed = /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  if (isMisspelt) return undefined;
  if (parent.parent) {
    const kinds = parent.commands.map((one) => one.name());
    return `${parent.name()} takes one of ${kinds.join(', ')}, and not ${name}. For example: ${fullNameOf(parent)} ${kinds[0]}`;
  }
  if (fs.existsSync(word) && fs.statSync(word).isDirectory())
    return `${name} is a folder, and a command comes first. To check it, type: envls check ${typed}`;
  if (envFileNameOf(word.replaceAll('\\', '/')))
    return `${name} is an env file, and a command comes first. Type "envls check" for its problems, or: envls show ${typed}`;
  if (/^[A-Z][A-Z\d_]+$/.test(word))
    return `${name} is not a command. To see where that variable is read and set, type: envls explain ${word}`;
  return undefined;
}

function fullNameOf(command: Command): string {
  return command.parent ? `${fullNameOf(command.parent)} ${command.name()}` : command.name();
}
