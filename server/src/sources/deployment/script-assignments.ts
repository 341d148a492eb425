import type { Definition, DefinitionSource } from '../../facts/definition.ts';
import { commandsOf, type Word } from '../shell-words.ts';
import { assignmentIn, definitionAt, type SourceSpan, type SourceText } from './source-text.ts';

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const NAME = /^[A-Za-z_]\w*$/;
/** Words after which a command starts. */
const LEADS = new Set(['if', 'then', 'else', 'do', '!', '{', 'time', 'exec', 'env', 'cross-env']);

/** What a short script hands to the programs that it starts: `export A=1 B`, and `A=1 command`. */
export function scriptAssignments(
  source: SourceText,
  kind: DefinitionSource,
  { start, end }: SourceSpan,
): Definition[] {
  const script = source.text.slice(start, end);
  if (!/\w=|export/.test(script)) return [];
  return commandsOf(script)
    .flatMap(passedOn)
    .flatMap((inScript) => {
      const word = { ...inScript, start: start + inScript.start, end: start + inScript.end };
      return NAME.test(word.text) ? definitionAt(source, kind, word) : (assignmentIn(source, kind, word) ?? []);
    });
}

function passedOn(command: Word[]): Word[] {
  const words = command.slice(command.findIndex(({ text }) => !LEADS.has(text)));
  if (words[0]!.text === 'export') return words.slice(1);
  // With no command after them, assignments are the shell's own variables.
  return words.slice(
    0,
    Math.max(
      0,
      words.findIndex(({ text }) => !ASSIGNMENT.test(text)),
    ),
  );
}
