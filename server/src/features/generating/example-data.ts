import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser';
import { isCollection, isMap, parseDocument, stringify } from 'yaml';
import { lineEndOf } from '../../text/line-index.ts';
import type { TemplateKey } from './example.ts';

/** A template as one flat map, with the keys that `before` lacked. Undefined where `before` is no such map. */
export const DATA_FORMATS: Record<
  'json' | 'yaml',
  (before: string | undefined, keys: TemplateKey[]) => string | undefined
> = {
  json(before, keys) {
    if (!before?.trim())
      return `${JSON.stringify(Object.fromEntries(keys.map(({ name, value }) => [name, value])), null, 2)}\n`;
    const errors: ParseError[] = [];
    const present: unknown = parse(before, errors);
    if (errors.length > 0 || !isFlatMap(present)) return undefined;
    const formattingOptions = { insertSpaces: !before.includes('\t'), tabSize: 2 };
    return keys
      .filter(({ name }) => !Object.hasOwn(present, name))
      .reduce((text, { name, value }) => applyEdits(text, modify(text, [name], value, { formattingOptions })), before);
  },

  yaml(before = '', keys) {
    const { contents, errors } = parseDocument(before);
    if (errors.length > 0 || (contents !== null && (!isMap(contents) || contents.flow))) return undefined;
    if (contents?.items.some(({ value }) => isCollection(value))) return undefined;
    const lines = keys
      .filter(({ name }) => !contents?.has(name))
      .flatMap(({ name, value, comment }) => [
        ...(comment ? comment.split('\n').map((line) => `# ${line}`) : []),
        // YAML 1.1, which Kubernetes reads, takes `on` and `no` for booleans.
        stringify({ [name]: value }, { version: '1.1', lineWidth: 0 }).trimEnd(),
      ]);
    const lineEnd = lineEndOf(before);
    return (
      before +
      (lines.length > 0 && /[^\r\n]$/.test(before) ? lineEnd : '') +
      lines.map((line) => line + lineEnd).join('')
    );
  },
};

function isFlatMap(data: unknown): data is object {
  const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
  return isNested(data) && !Array.isArray(data) && !Object.values(data).some(isNested);
}
