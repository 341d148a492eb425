// Places that name a variable, though envls cannot show that they take its value. Hover and definition answer there, as
// they change nothing. References, counts, need and rename do not take them for uses.
import type { Index } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Position } from '../../text/position.ts';
import type { Occurrence } from './occurrences.ts';

/** A name of one word, such as `DEBUG`, must be taken from something like `config.` or `getSetting('`. */
const TAKEN_FROM_SETTINGS = /(env(?!elop)|conf|cfg|setting|secret|vars)\w*(\(\))?[!?]?(\.|(\.get\w*)?[[(]["'`:])$/i;

/** Throws `GrammarNeeded`. */
export function likelyNameAt(index: Index, file: string, position: Position): Occurrence | undefined {
  // In an env file such a word may be part of a secret.
  if (index.envFile(file)) return undefined;
  const line = new LineIndex(index.textOf(file) ?? '').lineText(position.line);
  const { 0: word, index: start } = wordAround(position.character, line) ?? {};
  if (word === undefined || start === undefined) return undefined;
  const name = word.toUpperCase();
  const { reads, definitions } = index.variable(name, file);
  if (reads.length + definitions.length === 0 || !isShowableName(name)) return undefined;

  const isField = word !== name;
  if (isField && !reads.some(({ members }) => members?.some((member) => member.name === word))) return undefined;
  const isOfSettings = TAKEN_FROM_SETTINGS.test(line.slice(Math.max(start - 80, 0), start));
  if (!isOfSettings && (isField || !/[^_]_+[^_]/.test(name))) return undefined;
  const range = { start: { ...position, character: start }, end: { ...position, character: start + word.length } };
  const lookalike = index.lookalikeAt({ file, range }, word);
  return lookalike === 'member' || (lookalike && !isField) ? { file, range, name } : undefined;
}

function wordAround(character: number, line: string): { 0: string; index: number } | undefined {
  for (const match of line.matchAll(/\w+/g))
    if (character <= match.index + match[0].length) return match.index <= character ? match : undefined;
  return undefined;
}
