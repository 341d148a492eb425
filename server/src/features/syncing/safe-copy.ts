import type { Index } from '../../model/index.ts';
import { isShowableName, shownComment } from '../../secrets/disclosure.ts';
import type { Assignment, Entry, EnvDocument } from '../../sources/dotenv/document.ts';
import { lineEndOf } from '../../text/line-index.ts';

export interface CopiedKey {
  /** Stands in place of the value, with any quotes. */
  written: string;
  /** Lines to put above it, without markers. */
  notes?: string[];
}

/**
 * An env file's comments, grouping and keys, with what `copyKey` gives for each value. A key for which it gives nothing
 * is left out, and so is every line that may hold a secret.
 */
export function safeCopyOf(
  document: EnvDocument,
  copyKey: (key: Assignment) => CopiedKey | undefined,
  index: Index,
): string {
  const shown = shownCommentLines(document, index);
  const lines = document.entries.flatMap((entry): string[] => {
    if (entry.kind === 'blank') return [''];
    if (entry.kind === 'comment') return shown.has(entry) ? [textOf(document, entry)] : [];
    const copy = entry.kind === 'assignment' && isShowableName(entry.name) && copyKey(entry);
    if (!copy) return [];
    // Beside a value that stays behind, a "comment" may be the rest of that value.
    const beside = copy.written === entry.written ? (shownComment(entry.trailer, 'safe', index) ?? '') : '';
    const line = `${entry.commentedOut ? '# ' : ''}${entry.exported ? 'export ' : ''}${entry.name}=${copy.written}${beside}`;
    return [...(copy.notes ?? []).map((note) => `# ${note}`), line.trimEnd()];
  });
  const lineEnd = lineEndOf(document.text);
  const tidy = lines.filter((line, at) => line !== '' || lines[at - 1]);
  return tidy
    .slice(0, tidy.findLastIndex(Boolean) + 1)
    .map((line) => line + lineEnd)
    .join('');
}

/** Judged a run of comments at a time, because one line of a commented-out key says little by itself. */
function shownCommentLines(document: EnvDocument, index: Index): Set<Entry> {
  const runs: Entry[][] = [[]];
  for (const entry of document.entries) {
    if (entry.kind === 'comment' || (entry.kind === 'assignment' && entry.commentedOut)) runs.at(-1)!.push(entry);
    else runs.push([]);
  }
  return new Set(
    runs.flatMap((run) => {
      const texts = run.map((entry) => textOf(document, entry));
      const shown = new Set(shownComment(texts.join('\n'), 'safe', index)?.split('\n'));
      return run.filter((_, at) => shown.has(texts[at]!) || /^[\s#=*_~-]*$/.test(texts[at]!));
    }),
  );
}

function textOf({ text }: EnvDocument, { start, end }: Entry): string {
  return text.slice(start, end).trim();
}
