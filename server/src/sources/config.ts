import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { SEVERITIES, type Problem, type Severity } from '../facts/finding.ts';
import { LineIndex } from '../text/line-index.ts';
import { folderOf, joinPath } from '../text/path.ts';
import { didYouMean } from '../text/spelling.ts';

export const CONFIG_FILE = '.envls.json';

export interface EnvironmentConfig {
  /** The whole environment, in the order of layering. Unless given, the files' names decide. */
  files?: string[];
  required: string[];
}

/** Paths are written relative to the file's folder, and held relative to the workspace's root. */
export interface Config {
  /** Absent where the defaults apply. */
  file?: string;
  /** The folder that it speaks for. */
  folder: string;
  /** Names, with `*`; see `matchesName`. */
  ignore: string[];
  /** Patterns as in .gitignore, relative to `folder`. */
  exclude: string[];
  rules: Map<string, Severity | 'off'>;
  environments: Map<string, EnvironmentConfig>;
  reference?: string;
  schema?: string;
  /** Names, with `*`: `allow` may be committed although they look secret, and `names` are secret whatever they look like. */
  secrets: { allow: string[]; names: string[] };
  /** From a name, with `*`, to what a template gets in place of its value. The first match applies. */
  placeholders: Map<string, string>;
}

export function defaultConfig(): Config {
  return {
    folder: '',
    ignore: [],
    exclude: [],
    rules: new Map(),
    environments: new Map(),
    secrets: { allow: [], names: [] },
    placeholders: new Map(),
  };
}

export function envFilesNamedBy({ environments, reference }: Config): string[] {
  const layers = [...environments.values()].flatMap(({ files }) => files ?? []);
  return [...new Set(reference === undefined ? layers : [...layers, reference])];
}

/**
 * People on Windows write `legacy\old` and `.\dist\*`. A backslash stays the escape that it is in a .gitignore where it
 * cannot part folders: `\#notes`, `my\ file`, `app/\[id\]`.
 */
function withForwardSlashes(pattern: string): string {
  return pattern.replace(/(?<!^|\/)\\(?![\] ?]|\[.*\\\])|^\\(?=[\w.])/g, '/').replace(/^(!?)\.\//, '$1/');
}

/** What can be understood applies, and the rest is in `problems`. */
export function parseConfig(
  file: string,
  text: string,
  ruleNames: readonly string[],
  folder = folderOf(file),
): { config: Config; problems: Problem[] } {
  const config: Config = { ...defaultConfig(), file, folder };
  const problems: Problem[] = [];
  const lines = new LineIndex(text);
  const report = ({ offset, length }: { offset: number; length: number }, message: string): undefined =>
    void problems.push({ file, range: lines.rangeOf(offset, offset + length), name: '', message });

  const members = (node: Node, what: string): [Node, Node][] => {
    if (node.type !== 'object') report(node, `${what} must be an object`);
    const properties = node.type === 'object' ? node.children! : [];
    return properties.flatMap(({ children: [key, value] = [] }) =>
      key && value ? [[key, value] as [Node, Node]] : [],
    );
  };
  const string = (node: Node, what: string): string | undefined =>
    node.type === 'string' ? node.value : report(node, `${what} must be a string`);
  const strings = (node: Node, what: string): string[] =>
    node.type === 'array'
      ? node.children!.flatMap((item) => string(item, `Each entry of ${what}`) ?? [])
      : (report(node, `${what} must be a list of strings`) ?? []);
  const resolve = (path: string): string => joinPath(folder, path.replaceAll('\\', '/'));
  const path = (node: Node, what: string): string | undefined => {
    const written = string(node, what);
    return written ? resolve(written) : undefined;
  };
  const reportUnknown = (key: Node, kind: string, known: readonly string[]): undefined =>
    report(key, `Unknown ${kind} ${JSON.stringify(key.value)}${didYouMean(key.value, known)}`);
  const readKeys = (
    node: Node,
    what: string,
    readers: Record<string, (value: Node, what: string) => unknown>,
  ): void => {
    for (const [key, value] of members(node, what)) {
      if (Object.hasOwn(readers, key.value)) readers[key.value]!(value, `"${key.value}"`);
      else reportUnknown(key, 'key', Object.keys(readers));
    }
  };

  const readRule = ([key, value]: [Node, Node]): void => {
    const level = [...SEVERITIES, 'off' as const].find((candidate) => candidate === value.value);
    if (!ruleNames.includes(key.value)) reportUnknown(key, 'rule', ruleNames);
    else if (level) config.rules.set(key.value, level);
    else report(value, `The rule "${key.value}" must be one of ${SEVERITIES.join(', ')} or off`);
  };
  const readEnvironment = ([key, value]: [Node, Node]): void => {
    const environment: EnvironmentConfig = { required: [] };
    readKeys(value, `The environment ${JSON.stringify(key.value)}`, {
      files: (node, what) => (environment.files = strings(node, what).map(resolve)),
      required: (node, what) => (environment.required = strings(node, what)),
    });
    config.environments.set(key.value, environment);
  };

  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    report({ offset: 0, length: 0 }, 'Not valid JSON: nested too deeply');
  }
  const [error] = errors;
  if (error) {
    const isTypographic = /[‘’“”]/.test(text.slice(error.offset, error.offset + error.length));
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    report(error, `Not valid JSON: ${isTypographic ? 'typographic quotes in place of "' : cause.toLowerCase()}`);
  } else if (tree) {
    readKeys(tree, 'The configuration', {
      $schema: string,
      ignore: (node, what) => (config.ignore = strings(node, what)),
      exclude: (node, what) => (config.exclude = strings(node, what).map(withForwardSlashes)),
      rules: (node, what) => members(node, what).forEach(readRule),
      environments: (node, what) => members(node, what).forEach(readEnvironment),
      reference: (node, what) => (config.reference = path(node, what)),
      schema: (node, what) => (config.schema = path(node, what)),
      secrets: (node, what) =>
        readKeys(node, what, {
          allow: (list, name) => (config.secrets.allow = strings(list, name)),
          names: (list, name) => (config.secrets.names = strings(list, name)),
        }),
      placeholders: (node, what) => {
        for (const [key, value] of members(node, what)) {
          config.placeholders.set(key.value, string(value, 'A placeholder') ?? '');
        }
      },
    });
  }
  return { config, problems };
}
