// What an editor hides in an open env file.
import type { Index } from '../../model/index.ts';
import { isPrivateFile, isSafeValueIn, shownComment, shownValueOf, type Reveal } from '../../secrets/disclosure.ts';
import {
  parseEnvDocument,
  rangeOf,
  type Assignment,
  type EnvDocument,
  type Offsets,
} from '../../sources/dotenv/document.ts';
import { isEnvFileOrBackup } from '../../sources/env-file-names.ts';
import type { Range } from '../../text/position.ts';

/** One range for each value that `reveal` would not show, in the file's order. Undefined for any file but an env file. */
export function cloakedIn(file: string, text: string, reveal: Reveal, index: Index): Range[] | undefined {
  const indexed = index.envFile(file)?.document;
  if (!indexed && !isEnvFileOrBackup(file)) return undefined;
  if (reveal === 'all') return [];
  // A backup or an excluded file is in no index, and is checked by its own lines.
  const document = indexed?.text === text ? indexed : parseEnvDocument(text);
  const keys = document === indexed ? index.definitionsIn(file) : [];
  const keyOnLine = new Map(keys.map((key) => [key.range.start.line, key]));
  const isSuspect = suspicionIn(file, index);

  function isShown(assignment: Assignment): boolean {
    const key = keyOnLine.get(rangeOf(document, assignment).start.line);
    if (key) return shownValueOf(key, reveal, index) !== undefined;
    const unquoted = assignment.quote ? assignment.written.slice(1, -1) : assignment.written;
    return reveal === 'safe' && isSafeValueIn(file, assignment.name, unquoted, index);
  }

  function hiddenOf(assignment: Assignment): Offsets[] {
    const { valueSpan, written, trailer } = assignment;
    const beside = { start: valueSpan.end, end: valueSpan.end + trailer.length };
    if (/^(""|''|``)?$/.test(written) || isShown(assignment))
      return isSuspect(trailer) ? [afterMarker(beside, text)] : [];
    // In `pass #word`, what looks like a comment may be the rest of the password.
    const runsOn = /^\s*#+[^\s#]/.test(trailer) || isSuspect(trailer);
    return [runsOn ? { start: valueSpan.start, end: beside.end } : valueSpan];
  }

  const spans: Offsets[] = [];
  // The short last line of a key that is commented out looks like any word.
  let isInArmour = false;
  for (const [at, entry] of document.entries.entries()) {
    const line = text.slice(entry.start, entry.end);
    if (entry.kind === 'assignment') spans.push(...hiddenOf(entry));
    else if (entry.kind === 'comment' && !isInArmour)
      spans.push(...(isSuspect(line) ? [afterMarker(entry, text)] : []));
    else if (entry.kind !== 'blank') {
      const span = trimmed(entry, text);
      if (continuesValue(document, at, spans.at(-1))) spans.push({ start: spans.pop()!.start, end: span.end });
      else spans.push(span);
    }
    if (entry.kind === 'blank' || line.includes('-----END ')) isInArmour = false;
    else if (line.includes('-----BEGIN ')) isInArmour = true;
  }
  return spans.filter(({ start, end }) => start < end).map((span) => rangeOf(document, span));
}

/** Tells whether a comment may hold a secret, such as a former token. What a committed file says too holds none. */
function suspicionIn(file: string, index: Index): (comment: string) => boolean {
  if (!isPrivateFile(file, index)) return () => false;
  const committed = (index.scopesOf(file)[0]?.files ?? []).filter((other) => !isPrivateFile(other.file, index));
  return (comment) => {
    const words = comment.replace(/^[\s#]+/, '').trim();
    if (!/[\p{L}\p{N}]/u.test(words) || shownComment(words, 'safe', index) !== undefined) return false;
    return !committed.some(({ document }) => document?.text.includes(words));
  };
}

/** A line that sets nothing, directly below a hidden value, is the rest of a value that was pasted without quotes. */
function continuesValue({ entries }: EnvDocument, at: number, lastHidden: Offsets | undefined): boolean {
  return lastHidden !== undefined && lastHidden.end > entries[at - 1]!.start;
}

function afterMarker({ start, end }: Offsets, text: string): Offsets {
  return trimmed({ start: start + /^[\s#]*/.exec(text.slice(start, end))![0].length, end }, text);
}

function trimmed({ start, end }: Offsets, text: string): Offsets {
  const piece = text.slice(start, end);
  return { start: end - piece.trimStart().length, end: start + piece.trimEnd().length };
}
