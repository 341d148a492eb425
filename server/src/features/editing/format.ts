import type { Index } from '../../model/index.ts';
import { parseEnvDocument, rangeOf, type EnvDocument } from '../../sources/dotenv/document.ts';
import { respacingsOf } from '../../sources/dotenv/formatting.ts';
import { dialectOf, type LoaderName } from '../../sources/dotenv/loaders.ts';
import { applyEdits, type TextEdit } from '../../text/edit.ts';
import type { Range } from '../../text/position.ts';

/** Undefined for any file but an env file. */
export function formatFile(index: Index, file: string, range?: Range): TextEdit[] | undefined {
  const document = index.envFile(file)?.document;
  return document && formattingEdits(document, index.loadersOf(file), range);
}

/** For the lines that the range touches, or all of them. */
export function formattingEdits(document: EnvDocument, loaders: readonly LoaderName[], range?: Range): TextEdit[] {
  const dialects = loaders.length > 0 ? loaders.map(dialectOf) : [dialectOf(undefined)];
  const edits = respacingsOf(document, dialects)
    .map((change) => ({ range: rangeOf(document, change), newText: change.newText }))
    .filter((edit) => !range || touches(range, edit.range.start.line));
  // Without its spaces, an odd key can look like a line of a pasted certificate.
  const after = parseEnvDocument(applyEdits(document.text, edits));
  return after.assignments.length === document.assignments.length ? edits : [];
}

/** A selection of whole lines ends at the start of the next one. */
function touches({ start, end }: Range, line: number): boolean {
  return line === start.line || (line > start.line && line < end.line + (end.character > 0 ? 1 : 0));
}
