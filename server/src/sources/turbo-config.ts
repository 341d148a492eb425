// https://turborepo.com/docs/reference/configuration
import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { TextEdit } from '../text/edit.ts';
import { lineEndOf, LineIndex } from '../text/line-index.ts';
import type { Place } from '../text/position.ts';

export const TURBO_FILES = ['turbo.json', 'turbo.jsonc'];

/** Stands in a package's list for all that the list which it replaces has. */
export const INHERITED = '$TURBO_EXTENDS$';

/** An entry of `env` or a list like it. It may have wildcards, and a `!` in front. */
export interface NamePattern extends Place {
  text: string;
}

/** The range is the task's name. A list that it does not have is inherited. */
export interface TurboTask extends Place {
  key: string;
  env?: NamePattern[];
  passThroughEnv?: NamePattern[];
  inherits: boolean;
}

export interface TurboConfig {
  /** Before version 2, whose `tasks` were a `pipeline`, a task got everything. */
  isStrict: boolean;
  /** The packages whose files it builds on. `//` is the root. */
  bases: string[];
  globals: NamePattern[];
  tasks: TurboTask[];
}

function treeOf(text: string): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? root : undefined;
}

/** Undefined where the file is malformed. */
export function turboConfigOf(file: string, text: string): TurboConfig | undefined {
  const root = treeOf(text);
  if (!root) return undefined;
  const lines = new LineIndex(text);
  const placeOf = ({ offset, length }: Node): Place => ({
    file,
    range: lines.rangeOf(offset + 1, offset + length - 1),
  });
  const listAt = (node: Node, ...path: string[]): NamePattern[] | undefined =>
    findNodeAtLocation(node, path)?.children?.flatMap((item) =>
      item.type === 'string' ? { ...placeOf(item), text: item.value as string } : [],
    );

  const tasks = findNodeAtLocation(root, ['tasks']);
  const mode = findNodeAtLocation(root, ['envMode']) ?? findNodeAtLocation(root, ['global', 'envMode']);
  return {
    isStrict: tasks !== undefined && mode?.value !== 'loose',
    bases: listAt(root, 'extends')?.map((base) => base.text) ?? [],
    globals: [['globalEnv'], ['globalPassThroughEnv'], ['global', 'env'], ['global', 'passThroughEnv']].flatMap(
      (path) => listAt(root, ...path) ?? [],
    ),
    tasks: (tasks?.type === 'object' ? tasks.children! : []).map(({ children }) => {
      const [key, task] = children as [Node, Node];
      return {
        ...placeOf(key),
        key: key.value as string,
        env: listAt(task, 'env'),
        passThroughEnv: listAt(task, 'passThroughEnv'),
        inherits: findNodeAtLocation(task, ['extends'])?.value !== false,
      };
    }),
  };
}

/** Adds the name at the end of a task's `env`, laid out like what is there. No other character changes. */
export function addToTask(text: string, key: string, name: string): TextEdit[] {
  const root = treeOf(text);
  const task = root && findNodeAtLocation(root, ['tasks', key]);
  const list = task && findNodeAtLocation(task, ['env']);
  if (task?.type !== 'object' || (list && list.type !== 'array')) return [];
  const lines = new LineIndex(text);
  const [owner, entry] = list ? [list, JSON.stringify(name)] : [task, `"env": [${JSON.stringify(name)}]`];
  const last = owner.children!.at(-1);
  const at = last ? last.offset + last.length : owner.offset + 1;
  const { line } = lines.positionAt(last?.offset ?? at);
  const isOneLine = line === lines.positionAt(owner.offset).line;
  const gap = isOneLine ? ' ' : lineEndOf(text) + /^\s*/.exec(lines.lineText(line))![0];
  return [{ range: lines.rangeOf(at, at), newText: last ? `,${gap}${entry}` : entry }];
}
