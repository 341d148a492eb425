import type { Problem } from '../../facts/finding.ts';
import type { Read } from '../../facts/read.ts';
import { LineIndex } from '../../text/line-index.ts';
import { baseName } from '../../text/path.ts';
import { parseDataSchema } from './data-schema.ts';
import { parseJsonTree, parseYamlTree } from './data-tree.ts';
import type { ParsedSchema } from './declaration.ts';
import { isDecorated, parseDecoratedSchema } from './decorated-schema.ts';
import { parseLineSchema } from './line-schema.ts';

export interface SchemaFacts {
  /** One for each key, `declared` and via `schema`. A `fallback` here is a default to write, which no program applies. */
  reads: Read[];
  /** What is wrong with the schema itself. The rule `invalid-value` reports these. */
  faults: Problem[];
}

const SCHEMA_FILE = /^(\.env\.schema|\.?env\.schema\.(json|ya?ml)|\.?envcheck\.ya?ml)$/;

/** By its name. `--schema` and .envls.json can name others. */
export function isSchemaFile(file: string): boolean {
  return SCHEMA_FILE.test(baseName(file));
}

/** The format is told by the content. It never throws. Keys that fail `isShowableName` are left out. */
export function schemaFactsOf(file: string, text: string, isShowableName: (name: string) => boolean): SchemaFacts {
  const lines = new LineIndex(text);
  const { keys, faults } = parseSchema(file, text);
  return {
    reads: keys
      .filter(({ name }) => isShowableName(name))
      .map(({ start, end, required, ...declared }) => ({
        file,
        range: lines.rangeOf(start, end),
        requirement: required ? 'required' : 'optional',
        via: 'schema',
        declared: true,
        ...declared,
      })),
    faults: faults
      .filter(({ name }) => isShowableName(name))
      .map(({ start, end, name, message }) => ({
        file,
        range: lines.rangeOf(start, end),
        name,
        message: name ? `The schema of "${name}" ${message}` : message,
      })),
  };
}

function parseSchema(file: string, text: string): ParsedSchema {
  const firstLine = /^[ \t]*([^\s#].*)/m.exec(text)?.[1] ?? '';
  try {
    if (/\.ya?ml$/.test(file)) return parseDataSchema(parseYamlTree(text), 'YAML');
    if (/\.jsonc?$/.test(file) || /^(\{|\/[/*])/.test(firstLine)) return parseDataSchema(parseJsonTree(text), 'JSON');
    if (/^(---|["']?[\w.-]+["']?:(\s|$))/.test(firstLine)) return parseDataSchema(parseYamlTree(text), 'YAML');
  } catch {
    const message = 'The schema cannot be read: it nests too deeply, or has an alias that is unknown or used too often';
    return { keys: [], faults: [{ start: 0, end: 0, name: '', message }] };
  }
  return isDecorated(text) ? parseDecoratedSchema(text) : parseLineSchema(text);
}
