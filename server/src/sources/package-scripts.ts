import { parseTree, type Node } from 'jsonc-parser';
import { parseJson } from '../text/json.ts';
import { fieldAt, fieldsOf } from './manifests/manifest.ts';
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

const SCRIPT_CALL = /\b(?:npm|pnpm|yarn|bun)(?: +run)?(?: +(?:-s|--silent))? +([\w:.-]+)/g;
const DEEPEST_CALL = 3;

export function scriptsIn(text: string): Map<string, string> {
  return new Map(fieldsOf(fieldAt(parseJson(text), 'scripts')).map(([name, script]) => [name, String(script)]));
}

/** The command with the text of each script that it calls in the call's place: `pnpm with-env next dev` becomes one command. */
export function withScriptsInlined(command: string, scripts: ReadonlyMap<string, string>, depth = 0): string {
  if (depth === DEEPEST_CALL) return command;
  return command.replace(SCRIPT_CALL, (call, name: string) =>
    scripts.has(name) ? withScriptsInlined(scripts.get(name)!, scripts, depth + 1) : call,
  );
}
