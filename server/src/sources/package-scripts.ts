import { parseTree, type Node } from 'jsonc-parser';
import { commandsOf, type Word } from './shell-words.ts';

/** The commands of a package.json's scripts, with offsets into the file. */
export function scriptCommandsOf(
  text: string,
  isWanted: (script: string, name: string) => boolean = (script) => script !== '',
): Word[][] {
  const scripts = parseTree(text)?.children?.find(({ children }) => children?.[0]?.value === 'scripts')?.children?.[1];
  return (scripts?.children ?? []).flatMap(({ children }) => {
    const script = children?.[1];
    if (script?.type !== 'string' || !isWanted(script.value as string, children![0]!.value as string)) return [];
    const offsets = offsetsIn(text, script);
    const inFile = (word: Word): Word => ({ ...word, start: offsets[word.start]!, end: offsets[word.end]! });
    return commandsOf(script.value as string).map((words) => words.map(inFile));
  });
}

/** Where each character of a JSON string is written, and then where the string ends. */
function offsetsIn(text: string, string: Node): number[] {
  const offsets = [string.offset + 1];
  for (let left = (string.value as string).length; left > 0; left -= 1) {
    const at = offsets.at(-1)!;
    offsets.push(at + (text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2));
  }
  return offsets;
}
