import type { Index } from '../../model/index.ts';
import { isPrivateFile, isShowableName, shownComment, shownPrivateComment } from '../../secrets/disclosure.ts';
import type { Assignment, Entry, EnvDocument } from '../../sources/dotenv/document.ts';
import { valueOf } from '../../sources/dotenv/values.ts';
import type { EnvFileName } from '../../sources/env-file-names.ts';
import { lineEndOf } from '../../text/line-index.ts';
import { refuseMergeConflict } from '../../text/merge-conflict.ts';

/** An env file to copy from. */
export interface Original {
  document: EnvDocument;
  /** See `isPrivateFile`. */
  isPrivate: boolean;
  /** What its name says, where it is a template. */
  asTemplate?: EnvFileName;
}

export interface CopiedKey {
  /** Stands in place of the value, with any quotes. */
  written: string;
  /** Lines to put above it, without markers. */
  notes?: string[];
}

export interface SafeCopy {
  text: string;
  /** How many lines of comment were left out because they may hold a secret. */
  hiddenComments: number;
}

export const NOTHING_COPIED: SafeCopy = { text: '', hiddenComments: 0 };

/** Undefined where the file cannot be read as an env file. */
export function originalOf(file: string, index: Index): Original | undefined {
  const envFile = index.envFile(file);
  const document = envFile?.document;
  refuseMergeConflict(file, document?.text);
  const asTemplate = envFile?.role === 'template' ? envFile : undefined;
  return document && { document, isPrivate: isPrivateFile(file, index), asTemplate };
}

export function noteOnHiddenComments(count: number): string {
  return `Left out ${count === 1 ? 'a comment' : `${count} comments`} that may hold a secret.`;
}

/**
 * An env file's comments, grouping and keys, with what `copyKey` gives for each value. A key for which it gives nothing
 * is left out, and so is every line that may hold a secret.
 */
export function safeCopyOf(
  original: Original,
  copyKey: (key: Assignment) => CopiedKey | undefined,
  index: Index,
): SafeCopy {
  const { document } = original;
  const shown = shownCommentLines(original, index);
  const hidden = document.entries.filter((entry) => entry.kind === 'comment' && !shown.has(entry));
  const lines = document.entries.flatMap((entry): string[] => {
    if (entry.kind === 'blank') return [''];
    if (entry.kind === 'comment') return shown.has(entry) ? [textOf(document, entry)] : [];
    const copy = entry.kind === 'assignment' && isShowableName(entry.name) && copyKey(entry);
    if (!copy) return [];
    // Beside a value that stays behind, a "comment" may be the rest of that value.
    const beside = copy.written === entry.written ? (shownPart(entry.trailer, entry, original, index) ?? '') : '';
    if (beside.trim() !== entry.trailer.trim()) hidden.push(entry);
    const line = `${entry.commentedOut ? '# ' : ''}${entry.exported ? 'export ' : ''}${entry.name}=${copy.written}${beside}`;
    return [...(copy.notes ?? []).map((note) => `# ${note}`), line.trimEnd()];
  });
  const lineEnd = lineEndOf(document.text);
  const tidy = lines.filter((line, at) => line !== '' || lines[at - 1]);
  return {
    text: tidy
      .slice(0, tidy.findLastIndex(Boolean) + 1)
      .map((line) => line + lineEnd)
      .join(''),
    hiddenComments: hidden.length,
  };
}

/** Checked a run of comments at a time, because one line of a commented-out key says little by itself. */
function shownCommentLines(original: Original, index: Index): Set<Entry> {
  const { document } = original;
  const runs: { entries: Entry[]; above?: Assignment }[] = [{ entries: [] }];
  for (const entry of document.entries) {
    if (entry.kind === 'comment' || (entry.kind === 'assignment' && entry.commentedOut)) {
      runs.at(-1)!.entries.push(entry);
      continue;
    }
    if (entry.kind === 'assignment') runs.at(-1)!.above = entry;
    runs.push({ entries: [] });
  }
  return new Set(
    runs.flatMap(({ entries, above }) => {
      if (entries.length === 0) return [];
      const texts = entries.map((entry) => textOf(document, entry));
      const shown = new Set(shownPart(texts.join('\n'), above, original, index)?.split('\n'));
      return entries.filter((_, at) => shown.has(texts[at]!) || /^[\s#=*_~-]*$/.test(texts[at]!));
    }),
  );
}

function shownPart(
  comment: string,
  key: Assignment | undefined,
  { document, isPrivate }: Original,
  index: Index,
): string | undefined {
  if (!isPrivate) return shownComment(comment, 'safe', index);
  const subject = key && { name: key.name, value: valueOf(key).value };
  return shownPrivateComment(comment, document.assignments, subject, index);
}

function textOf({ text }: EnvDocument, { start, end }: Entry): string {
  return text.slice(start, end).trim();
}
