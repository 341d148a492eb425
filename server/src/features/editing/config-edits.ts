import { applyEdits, modify, parse, type JSONPath, type ParseError } from 'jsonc-parser';
import type { Index } from '../../model/index.ts';
import { CONFIG_FILE } from '../../sources/config.ts';
import type { FileEdit } from '../../text/edit.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import { folderOf, joinPath } from '../../text/path.ts';

/**
 * Sets one value in the configuration of the file `subject`, and keeps its comments. A path that ends in -1 appends to a
 * list. Where there is no configuration, it makes one in `folder`. Undefined where it is too malformed to edit.
 */
export function configEdit(
  index: Index,
  subject: string,
  folder: string,
  path: JSONPath,
  valueFor: (folder: string) => string,
): FileEdit | undefined {
  const file = index.configOf(subject).file ?? joinPath(folder, CONFIG_FILE);
  const old = index.textOf(file);
  const text = old?.trim() ? old : '{}\n';
  const errors: ParseError[] = [];
  parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || (old === undefined && index.exists(file))) return undefined;

  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineEndOf(text) };
  let changes;
  try {
    changes = modify(text, path, valueFor(folderOf(file)), { formattingOptions });
  } catch {
    return undefined;
  }
  const lines = new LineIndex(old ?? '');
  const edits =
    text === old
      ? changes.map(({ offset, length, content }) => ({
          range: lines.rangeOf(offset, offset + length),
          newText: content,
        }))
      : [{ range: lines.rangeOf(0, lines.text.length), newText: applyEdits(text, changes) }];
  return { file, ...(old === undefined && { create: true }), edits };
}
