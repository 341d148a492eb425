// A .properties or YAML file as a flat list of properties.
import type { SourceSpan } from '../../../sources/deployment/source-text.ts';
import { parseYaml, YamlLimitError, type YamlNode } from '../../../sources/deployment/yaml-tree.ts';
import { LimitError } from '../../syntax/lowering.ts';

export interface Property {
  key: string;
  keySpan: SourceSpan;
  value: SourceSpan;
}

export const documentsIn = (file: string, text: string): Property[][] =>
  file.endsWith('.properties') ? propertiesIn(text) : yamlPropertiesIn(text);

/** Each document's properties: https://docs.oracle.com/en/java/javase/21/docs/api/java.base/java/util/Properties.html */
function propertiesIn(text: string): Property[][] {
  const documents: Property[][] = [[]];
  let continued: Property | undefined;
  let start = 0;
  for (const whole of text.split('\n')) {
    const line = whole.trimEnd();
    const end = start + line.length;
    const [head, indent = '', key] = /^(\s*)([^\s=:#!][^\s=:]*)\s*[=:]?\s*/.exec(line) ?? [];
    if (continued) continued.value.end = end;
    else if (/^[#!]---$/.test(line)) documents.push([]);
    else if (key) {
      const keySpan = { start: start + indent.length, end: start + indent.length + key.length };
      continued = { key, keySpan, value: { start: start + head!.length, end } };
      documents.at(-1)!.push(continued);
    }
    let backslashes = 0;
    while (line.at(-1 - backslashes) === '\\') backslashes += 1;
    if (backslashes % 2 === 0) continued = undefined;
    start += whole.length + 1;
  }
  return documents;
}

function yamlPropertiesIn(text: string): Property[][] {
  const flatten = (node: YamlNode | undefined, key: string, keySpan: SourceSpan): Property[] => {
    if (node?.kind === 'list') return node.items.flatMap((item) => flatten(item, `${key}[]`, keySpan));
    if (node?.kind !== 'map') return [{ key, keySpan, value: node ?? { start: 0, end: 0 } }];
    return [...node.entries].flatMap(([name, entry]) => flatten(entry.value, key ? `${key}.${name}` : name, entry.key));
  };
  try {
    // Maven replaces `@name@` before the file is read as YAML, in which no value may start with `@`.
    return parseYaml(text.replaceAll('@', '_')).map((document) => flatten(document, '', document));
  } catch (error) {
    throw error instanceof YamlLimitError ? new LimitError(error.message) : error;
  }
}
