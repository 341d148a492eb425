import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import type { Offsets } from '../dotenv/assignment.ts';

/** A JSON or YAML file as plain data. */
export interface DataTree {
  data: unknown;
  /** Where each key is written, by `pathKey` of the keys that lead to it. */
  spans: Map<string, Offsets>;
  /** The first one. The cause quotes nothing of the file. */
  error?: Offsets & { cause: string };
}

export const pathKey = (path: readonly string[]): string => path.join('\0');

/** `variables`, a name, and one of its fields. */
const DEEPEST_KEY = 3;

export function parseJsonTree(text: string): DataTree {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const spans = new Map<string, Offsets>();
  const visit = (node: Node | undefined, path: string[]): void => {
    if (node?.type !== 'object' || path.length === DEEPEST_KEY) return;
    for (const { children: [key, value] = [] } of node.children!) {
      spans.set(pathKey([...path, key!.value]), { start: key!.offset + 1, end: key!.offset + key!.length - 1 });
      visit(value, [...path, key!.value]);
    }
  };
  visit(root, []);
  const [first] = errors;
  if (!first) return { data: root && getNodeValue(root), spans };
  const span = { start: first.offset, end: first.offset + first.length };
  const cause = /[‘’“”]/.test(text.slice(span.start, span.end))
    ? 'typographic quotes in place of "'
    : printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
  return { data: root && getNodeValue(root), spans, error: { ...span, cause } };
}

export function parseYamlTree(text: string): DataTree {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep start-up short
  const { isMap, isScalar, parseDocument } = require('yaml') as typeof import('yaml');
  // The core schema would turn the choice `1.0` into 1.
  const options = {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  } as const;
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), options);
  const spans = new Map<string, Offsets>();
  const visit = (node: unknown, path: string[]): void => {
    if (!isMap(node) || path.length === DEEPEST_KEY) return;
    for (const { key, value } of node.items) {
      if (!isScalar(key) || !key.range) continue;
      const quote = key.type === 'PLAIN' ? 0 : 1;
      spans.set(pathKey([...path, String(key.value)]), { start: key.range[0] + quote, end: key.range[1] - quote });
      visit(value, [...path, String(key.value)]);
    }
  };
  visit(document.contents, []);
  const [first] = document.errors;
  const error = first && {
    start: first.pos[0],
    end: first.pos[1],
    cause: first.code.replaceAll('_', ' ').toLowerCase(),
  };
  return { data: document.toJS(), spans, error };
}
