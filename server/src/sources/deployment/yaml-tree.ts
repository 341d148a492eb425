import type * as Yaml from 'yaml';
import { LIMITS } from '../../limits.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { SourceSpan } from './source-text.ts';

/** The span leaves out quotes. `text` is as written, since `010` and `no` reach a program as text. */
export type YamlScalar = SourceSpan & {
  kind: 'scalar';
  text: string;
  isNull: boolean;
  /** A number or a boolean of JSON or TOML. */
  isTyped?: boolean;
};
export type YamlMap = SourceSpan & { kind: 'map'; flow: boolean; entries: Map<string, YamlEntry> };
export type YamlList = SourceSpan & { kind: 'list'; flow: boolean; items: YamlNode[] };
export type YamlEntry = { key: YamlScalar; value: YamlNode | undefined };

/** An alias is the very node that it names, and merge keys are applied. */
export type YamlNode = (YamlScalar | YamlMap | YamlList) & { tag?: string };

/** `faulty`: it has syntax errors, so some of what its author meant may be absent. */
export type YamlDocument = YamlNode & { faulty: boolean; faultOffset?: number };

/** Completes "skipped because …". A file that Jinja or the like fills in first is not expected to be YAML yet. */
export function skipReasonFor(documents: readonly YamlDocument[], text: string): string | undefined {
  const offset = documents.find(({ faulty }) => faulty)?.faultOffset;
  return offset === undefined ? undefined : malformedAt(offset, 'YAML', text);
}

export function malformedAt(offset: number, syntax: string, text: string): string | undefined {
  // Most parsers of YAML allow a closing bracket that is indented too little, so its tool has no fault to find.
  if (syntax === 'YAML' && /^\s*[\]}]/.test(text.slice(offset, offset + 200))) return undefined;
  if (/(?<!\$)\{\{|\{%|<%/.test(text)) return undefined;
  return `its ${syntax} is malformed at line ${new LineIndex(text).positionAt(offset).line + 1}`;
}

/** Its message completes "skipped because …". */
export class YamlLimitError extends Error {}

const TOO_DEEP = `its YAML is nested more than ${LIMITS.yamlDepth} deep`;

/** The documents in a part of the text, with offsets into the whole. Faulty YAML gives what could be read. */
export function parseYaml(text: string, part: SourceSpan = { start: 0, end: text.length }): YamlDocument[] {
  if (part.end - part.start > LIMITS.yamlLength) throw new YamlLimitError('it has more than 1 MB of YAML');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and many projects need none of it
  const yaml = require('yaml') as typeof Yaml;
  const parser = new yaml.Parser();
  const tokens: Yaml.CST.Token[] = [];
  for (const lexeme of new yaml.Lexer().lex(text.slice(part.start, part.end))) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.yamlDepth) throw new YamlLimitError(TOO_DEEP);
  }
  tokens.push(...parser.end());
  const documents = new yaml.Composer({ schema: 'failsafe', uniqueKeys: false }).compose(tokens);
  return [...documents].flatMap(({ contents, errors }) => {
    const root = treeOf(yaml, contents, part.start);
    return root ? { ...root, faulty: errors.length > 0, faultOffset: errors[0] && errors[0].pos[0] + part.start } : [];
  });
}

function treeOf(yaml: typeof Yaml, root: unknown, offset: number): YamlNode | undefined {
  const anchors = new Map<string, { node: YamlNode; size: number }>();
  let size = 0;
  let lastEnd = 0;

  function convert(parsed: unknown): YamlNode | undefined {
    if (!yaml.isNode(parsed) || !parsed.range) return undefined;
    const [start, end] = [parsed.range[0] + offset, parsed.range[1] + offset];
    if (yaml.isAlias(parsed)) {
      const anchor = anchors.get(parsed.source);
      size += anchor?.size ?? 0;
      if (size > LIMITS.yamlNodes) throw new YamlLimitError('its YAML aliases expand too far');
      lastEnd = end;
      return anchor?.node;
    }
    const sizeBefore = size++;
    let node: YamlNode;
    if (yaml.isScalar(parsed)) {
      const quote = parsed.type === 'QUOTE_DOUBLE' || parsed.type === 'QUOTE_SINGLE' ? 1 : 0;
      const text = parsed.source ?? '';
      const isNull = parsed.type === 'PLAIN' && /^(|~|null|Null|NULL)$/.test(text);
      node = { kind: 'scalar', text, isNull, start: start + quote, end: Math.max(end - quote, start + quote) };
      if (end > start) lastEnd = end;
    } else if (yaml.isMap(parsed)) {
      const entries = entriesFrom(parsed.items);
      node = { kind: 'map', flow: parsed.flow === true, entries, start, end: parsed.flow ? (lastEnd = end) : lastEnd };
    } else {
      const items = parsed.items.flatMap((item) => convert(item) ?? []);
      node = { kind: 'list', flow: parsed.flow === true, items, start, end: parsed.flow ? (lastEnd = end) : lastEnd };
    }
    if (parsed.tag) node.tag = parsed.tag;
    if (parsed.anchor) anchors.set(parsed.anchor, { node, size: size - sizeBefore });
    return node;
  }

  function entriesFrom(pairs: Yaml.Pair[]): Map<string, YamlEntry> {
    const entries = new Map<string, YamlEntry>();
    for (const pair of pairs) {
      const [key, value] = [convert(pair.key), convert(pair.value)];
      if (key?.kind !== 'scalar') continue;
      if (key.text !== '<<') entries.set(key.text, { key, value });
      else {
        for (const merged of oneOrMany(value).flatMap(entriesOf)) {
          if (!entries.has(merged.key.text)) entries.set(merged.key.text, merged);
        }
      }
    }
    return entries;
  }

  return convert(root);
}

export function nodeAt(node: YamlNode | undefined, ...keys: string[]): YamlNode | undefined {
  for (const key of keys) node = node?.kind === 'map' ? node.entries.get(key)?.value : undefined;
  return node;
}

/** Undefined for a null. */
export function scalarAt(node: YamlNode | undefined, ...keys: string[]): YamlScalar | undefined {
  const found = nodeAt(node, ...keys);
  return found?.kind === 'scalar' && !found.isNull ? found : undefined;
}

export function textAt(node: YamlNode | undefined, ...keys: string[]): string | undefined {
  return scalarAt(node, ...keys)?.text;
}

export function entriesOf(node: YamlNode | undefined): YamlEntry[] {
  return node?.kind === 'map' ? [...node.entries.values()] : [];
}

/** A list's items, or the node alone. */
export function oneOrMany(node: YamlNode | undefined): YamlNode[] {
  if (node?.kind === 'list') return node.items;
  return node === undefined || (node.kind === 'scalar' && node.isNull) ? [] : [node];
}

/** The node and all inside it but keys, once each, however many aliases lead to it. */
export function nodesUnder(root: YamlNode | undefined): YamlNode[] {
  const seen = new Set(root ? [root] : []);
  for (const node of seen) {
    const children = node.kind === 'list' ? node.items : entriesOf(node).map((entry) => entry.value);
    for (const child of children) if (child) seen.add(child);
  }
  return [...seen].sort((a, b) => a.start - b.start);
}

export function valuesUnder(root: YamlNode | undefined): YamlScalar[] {
  return nodesUnder(root).filter((node) => node.kind === 'scalar');
}
