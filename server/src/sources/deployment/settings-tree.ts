// JSON and TOML as the same tree as YAML, so that a format is read in one way whichever of them it is written in.
import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import type * as Toml from 'toml-eslint-parser';
import type { SourceText } from './source-text.ts';
import { malformedAt, parseYaml, type YamlMap, type YamlNode, type YamlScalar } from './yaml-tree.ts';

export interface SettingsTree {
  /** What could be read. */
  root: YamlNode | undefined;
  isMalformed?: boolean;
  skipReason?: string;
}

export function settingsTreeOf({ file, text }: SourceText): SettingsTree {
  const isJson = /\.jsonc?(\.\w+)?$/.test(file) || (file.endsWith('.template') && /^\s*\{/.test(text));
  const syntax = /\.toml(\.\w+)?$/.test(file) ? 'TOML' : isJson ? 'JSON' : 'YAML';
  const { root, faultOffset } = PARSERS[syntax](text);
  if (faultOffset === undefined) return { root };
  // A file with `${X}` outside a string is filled in by another tool before it is used.
  const isFilledIn = syntax !== 'YAML' && /^[^"'#\n]*=\s*[$<]|:\s*[$<][{A-Z]/m.test(text);
  return { root, isMalformed: true, skipReason: isFilledIn ? undefined : malformedAt(faultOffset, syntax, text) };
}

const PARSERS = { TOML: fromToml, JSON: fromJson, YAML: fromYaml };

interface Parsed {
  root: YamlNode | undefined;
  faultOffset?: number;
}

const emptyMap = (start: number, end: number): YamlMap => ({ kind: 'map', flow: true, entries: new Map(), start, end });

function scalarOf(value: unknown, start: number, end: number, quote: number): YamlScalar {
  const span = { start: start + quote, end: Math.max(end - quote, start + quote) };
  return { kind: 'scalar', text: String(value), isNull: value === null, isTyped: typeof value !== 'string', ...span };
}

function fromYaml(text: string): Parsed {
  const [root] = parseYaml(text);
  return { root, faultOffset: root?.faultOffset };
}

function fromJson(text: string): Parsed {
  function convert({ type, value, offset: start, length, children = [] }: Node): YamlNode {
    const end = start + length;
    if (type === 'array') return { kind: 'list', flow: true, items: children.map(convert), start, end };
    if (type !== 'object') return scalarOf(value, start, end, type === 'string' ? 1 : 0);
    const map = emptyMap(start, end);
    for (const property of children) {
      const [key, its] = (property.children ?? []).map(convert);
      if (key?.kind === 'scalar') map.entries.set(key.text, { key, value: its });
    }
    return map;
  }
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return { root: root && convert(root), faultOffset: errors[0]?.offset };
}

function fromToml(text: string): Parsed {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- many projects need none of it
  const { parseTOML, ParseError } = require('toml-eslint-parser') as typeof Toml;
  try {
    const root = emptyMap(0, text.length);
    for (const item of parseTOML(text, { tomlVersion: 'latest' }).body[0].body) {
      if (item.type === 'TOMLKeyValue') putPairs(root, [item]);
      else putPairs(openTable(root, item), item.body);
    }
    return { root };
  } catch (error) {
    if (error instanceof ParseError) return { root: undefined, faultOffset: error.index };
    throw error;
  }
}

function keysOf({ keys }: Toml.AST.TOMLKey): YamlScalar[] {
  return keys.map((key) =>
    key.type === 'TOMLBare' ? scalarOf(key.name, ...key.range, 0) : scalarOf(key.value, ...key.range, 1),
  );
}

function childOf(map: YamlMap, key: YamlScalar, unlessThere: YamlNode): YamlNode {
  if (!map.entries.has(key.text)) map.entries.set(key.text, { key, value: unlessThere });
  return map.entries.get(key.text)!.value!;
}

/** The table at a dotted key. In an array of tables, that is the last so far. The parser has refused any other clash. */
function tableAt(map: YamlMap, keys: YamlScalar[]): YamlMap {
  return keys.reduce((table, key) => {
    const child = childOf(table, key, emptyMap(key.start, key.end));
    return (child.kind === 'list' ? child.items.at(-1) : child) as YamlMap;
  }, map);
}

function openTable(root: YamlMap, { key, kind, range: [start, end] }: Toml.AST.TOMLTable): YamlMap {
  const keys = keysOf(key);
  if (kind === 'array') {
    const list = childOf(tableAt(root, keys.slice(0, -1)), keys.at(-1)!, {
      kind: 'list',
      flow: true,
      items: [],
      start,
      end,
    });
    if (list.kind === 'list') list.items.push(emptyMap(start, end));
  }
  return tableAt(root, keys);
}

function putPairs(map: YamlMap, pairs: Toml.AST.TOMLKeyValue[]): YamlMap {
  for (const { key, value } of pairs) {
    const keys = keysOf(key);
    childOf(tableAt(map, keys.slice(0, -1)), keys.at(-1)!, tomlValue(value));
  }
  return map;
}

function tomlValue(node: Toml.AST.TOMLContentNode): YamlNode {
  const [start, end] = node.range;
  if (node.type === 'TOMLArray') return { kind: 'list', flow: true, items: node.elements.map(tomlValue), start, end };
  if (node.type === 'TOMLInlineTable') return putPairs(emptyMap(start, end), node.body);
  const quote = node.kind !== 'string' ? 0 : node.multiline ? 3 : 1;
  return scalarOf('datetime' in node ? node.datetime : node.value, start, end, quote);
}
