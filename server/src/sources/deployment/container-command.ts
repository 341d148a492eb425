import type { Definition, DefinitionSource } from '../../facts/definition.ts';
import { commandsOf, type Word } from '../shell-words.ts';
import { scriptAssignments } from './script-assignments.ts';
import { assignmentIn, type SourceSpan, type SourceText } from './source-text.ts';

const SHELL = /(^|\/)(ba|a|da|z)?sh$/;
const SETS_VARIABLES = /(^|\/)(cross-)?env$/;

/** The words of a command that is written as one string. Such a string runs on over line ends. */
export function wordsIn({ text }: SourceText, { start, end }: SourceSpan): Word[] {
  return commandsOf(text.slice(start, end).replace(/\\?\r?\n/g, (lineEnd) => ' '.repeat(lineEnd.length)))
    .flat()
    .map((word) => ({ ...word, start: start + word.start, end: start + word.end }));
}

/** What a command sets when no shell runs it: `X=1` counts only after `env`, or inside `sh -c`. */
export function assignmentsInWords(source: SourceText, kind: DefinitionSource, words: Word[]): Definition[] {
  return words.flatMap(({ text }, at) => {
    if (!SHELL.test(text) && !SETS_VARIABLES.test(text)) return [];
    const rest = words.slice(at + 1);
    if (SETS_VARIABLES.test(text)) {
      const command = rest.findIndex((word) => !/^\w+=/.test(word.text));
      return inCommand(rest.slice(0, Math.max(command, 0)).flatMap((word) => assignmentIn(source, kind, word) ?? []));
    }
    const operand = rest.findIndex((word) => !word.text.startsWith('-'));
    const isScript = operand > 0 && rest.slice(0, operand).some((flag) => /^-[a-z]*c/.test(flag.text));
    return isScript ? assignmentsInScript(source, kind, unquoted(source, rest[operand]!)) : [];
  });
}

export function assignmentsInScript(source: SourceText, kind: DefinitionSource, script: SourceSpan): Definition[] {
  const definitions = inCommand(scriptAssignments(source, kind, script));
  // The file's own escapes lie over the shell's, so the values are not what they seem.
  const hasEscapes = /\\["']|''/.test(source.text.slice(script.start, script.end));
  return hasEscapes ? definitions.map((definition) => ({ ...definition, value: undefined })) : definitions;
}

function inCommand(definitions: Definition[]): Definition[] {
  return definitions.map((definition) => ({ ...definition, inCommand: true }));
}

function unquoted({ text }: SourceText, { start, end }: SourceSpan): SourceSpan {
  const quotes = /^\\?["']/.exec(text.slice(start, start + 2))?.[0].length ?? 0;
  return { start: start + quotes, end: end - quotes };
}
