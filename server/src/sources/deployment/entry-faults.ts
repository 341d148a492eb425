// Entries of Compose files and Kubernetes manifests that do not give what they seem to.
import type { TextEdit } from '../../text/edit.ts';
import type { EntryFault } from './deployment-facts.ts';
import { isVariableKey } from './kubernetes-stores.ts';
import { placeOf, type SourceText } from './source-text.ts';
import { entriesOf, nodeAt, oneOrMany, scalarAt, textAt, type YamlNode, type YamlScalar } from './yaml-tree.ts';

/** A file of one line, for an ingress that asks for a password. */
const HTPASSWD = /^[\w.@-]+:(\$|\{SHA\})/;
/** kubectl reads YAML 1.1, which has more booleans. https://yaml.org/type/bool.html */
const BOOLEAN = /^(y|Y|n|N|yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF)$/;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$|^0x[\da-fA-F]+$/;
/** .NET's `Logging:Level=Debug` is a name with a colon in it. */
const COLON_FOR_EQUALS = /^([A-Za-z_]\w*):(?= *([^=]*$|[a-z][\w+.-]*:\/\/))/;

const edit = ({ lines }: SourceText, start: number, end: number, newText: string): TextEdit => ({
  range: lines.rangeOf(start, end),
  newText,
});

/** Compose takes `- KEY:value` for a name with no value, and refuses `- KEY: value`. */
export function colonsInList(source: SourceText, list: YamlNode | undefined): EntryFault[] {
  return (list?.kind === 'list' ? list.items : []).flatMap((item) => {
    const first = item.kind === 'scalar' ? item : entriesOf(item)[0]?.key;
    const name = first && COLON_FOR_EQUALS.exec(item.kind === 'scalar' ? first.text : `${first.text}:`)?.[1];
    if (!first || name === undefined) return [];
    const end = first.start + name.length;
    // After `=`, quotes would be a part of the value.
    const separator = /^: *(?![ "'|>])/.exec(source.text.slice(end, end + 80))?.[0];
    const mend = separator ? [edit(source, end, end + separator.length, '=')] : [];
    return { ...placeOf(source, { start: first.start, end }), kind: 'colon-for-equals', name, mend };
  });
}

/** The API takes only strings for a variable's value. */
function notText(source: SourceText, key: YamlScalar, value: YamlNode | undefined): EntryFault[] {
  if (value?.kind !== 'scalar' || value.tag || /["'|>]/.test(source.text.slice(value.start - 1, value.start + 1)))
    return [];
  const kind = BOOLEAN.test(value.text) ? 'bare-boolean' : NUMBER.test(value.text) ? 'bare-number' : undefined;
  const mend = [value.start, value.end].map((at) => edit(source, at, at, '"'));
  return kind ? [{ ...placeOf(source, key), kind, name: key.text, mend }] : [];
}

export function faultsOfContainer(source: SourceText, container: YamlNode): EntryFault[] {
  const items = oneOrMany(nodeAt(container, 'env'));
  const names = items.map((item) => textAt(item, 'name'));
  return items.flatMap((item, at) => {
    const [key, value] = [scalarAt(item, 'name'), scalarAt(item, 'value')];
    if (!key || !value) return [];
    // `$(X)` sees only the entries above it. An `envFrom` comes before them all, and may have the name too.
    const references = nodeAt(container, 'envFrom')
      ? []
      : [...source.text.slice(value.start, value.end).matchAll(/\$\$|\$\((\w+)\)/g)];
    const forward = references.flatMap(({ 1: name, index }): EntryFault[] => {
      if (name === undefined || names.indexOf(name) <= at) return [];
      const start = value.start + index + 2;
      const mend = movedAbove(source, items[names.indexOf(name)]!, item);
      return [{ ...placeOf(source, { start, end: start + name.length }), kind: 'forward-reference', name, mend }];
    });
    return [...notText(source, key, value), ...forward];
  });
}

/** Only an item with lines of its own is moved, and not one that has references itself. */
function movedAbove(source: SourceText, item: YamlNode, other: YamlNode): TextEdit[] {
  const { lines, text } = source;
  const lineStartOf = (offset: number, below = 0): number =>
    lines.offsetAt({ line: lines.positionAt(offset).line + below, character: 0 });
  const [start, end, target] = [lineStartOf(item.start), lineStartOf(item.end - 1, 1), lineStartOf(other.start)];
  const moved = text.slice(start, end);
  const startsLine = (node: YamlNode): boolean => /^ *- +$/.test(text.slice(lineStartOf(node.start), node.start));
  if (!startsLine(item) || !startsLine(other) || moved.includes('$(') || start < target) return [];
  const lineEnd = /\r?\n$/.test(moved) ? '' : /\r?\n/.exec(text)![0];
  return [edit(source, target, target, moved + lineEnd), edit(source, start, end, '')];
}

export function faultsOfStore(source: SourceText, resource: YamlNode): EntryFault[] {
  const kind = textAt(resource, 'kind');
  const entriesUnder = (field: string) =>
    entriesOf(nodeAt(resource, field)).filter(({ key }) => isVariableKey(key.text));
  if (kind !== 'ConfigMap' && kind !== 'Secret') return [];
  const asText = entriesUnder(kind === 'Secret' ? 'stringData' : 'data');
  // `echo word | base64` encodes the line end too. A value of several lines is a file's content, and ends in one.
  const withLineEnd = (kind === 'Secret' ? entriesUnder('data') : []).filter(({ value }) => {
    const encoded = textAt(value) ?? '';
    const text = /^[A-Za-z\d+/]+=*$/.test(encoded) ? Buffer.from(encoded, 'base64').toString('latin1') : '';
    return /^[ -~]+\r?\n$/.test(text) && !HTPASSWD.test(text);
  });
  return [
    ...asText.flatMap(({ key, value }) => notText(source, key, value)),
    ...withLineEnd.map(({ key }): EntryFault => ({
      ...placeOf(source, key),
      kind: 'encoded-line-end',
      name: key.text,
      mend: [],
    })),
  ];
}
