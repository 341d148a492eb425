import { onceEach } from '../../once-each.ts';
import type { TextEdit } from '../../text/edit.ts';
import { lineEndOf } from '../../text/line-index.ts';
import type { EnvDocument } from './document.ts';
import { replace } from './edits.ts';
import type { LoaderName } from './loaders.ts';
import { writtenOrRefused } from './quoting.ts';

export interface NewKey {
  name: string;
  /** The value itself, which gets the quotes that it needs. Empty unless given. */
  value?: string;
  /** In place of `value`: another assignment's `written`, to copy with its quotes and references. */
  written?: string;
  /** Without markers; it may have several lines. */
  comment?: string;
  commentedOut?: boolean;
}

const NO_ORDER: readonly string[] = [];

/** Appends the keys that the document lacks. */
export function addKeys(document: EnvDocument, keys: readonly NewKey[], loader?: LoaderName): TextEdit[] {
  return addKeysBeside(document, keys, NO_ORDER, loader);
}

/** Puts each key that the document lacks beside its nearest neighbour in `order`, the reference's names; else last. */
export function addKeysBeside(
  document: EnvDocument,
  keys: readonly NewKey[],
  order: readonly string[],
  loader?: LoaderName,
): TextEdit[] {
  const { text } = document;
  const { present, mentioned, exported, lineEnd, placesFor } = layoutOf(document);
  const places = placesFor(order);
  const isLacking = (key: NewKey): boolean => !present.has(key.name) && !(key.commentedOut && mentioned.has(key.name));
  const lacking = new Map(keys.filter(isLacking).map((key) => [key.name, key]));
  const rankOf = ({ name }: NewKey): number => places.get(name)?.rank ?? places.size;
  const insertions = new Map<number, string>();
  for (const key of [...lacking.values()].sort((a, b) => rankOf(a) - rankOf(b))) {
    const offset = places.get(key.name)?.offset ?? text.length;
    const lead = offset === text.length && /[^\r\n]/.test(text.slice(-1)) ? lineEnd : '';
    insertions.set(offset, (insertions.get(offset) ?? lead) + linesOf(key, exported, loader).join(lineEnd) + lineEnd);
  }
  return [...insertions].map(([start, newText]) => replace(document, { start, end: start }, newText));
}

/** Each finding's fix adds one key, and must not go through the whole file for that. */
const layoutOf = onceEach((document: EnvDocument) => {
  const { text, assignments, commentedOut, entries } = document;
  const present = new Map(assignments.map((assignment) => [assignment.name, assignment]));
  const fragmentEnds = new Map(
    entries.filter(({ kind }) => kind === 'fragment' || kind === 'invalid').map(({ start, end }) => [start, end]),
  );
  /** After the nearest name above that the document has; with none above, before the first that it has. */
  const placesFor = onceEach((order: readonly string[]) => {
    const places = new Map<string, { rank: number; offset: number }>();
    let offset = present.get(order.find((name) => present.has(name))!)?.commentStart ?? text.length;
    for (const name of new Set(order)) {
      places.set(name, { rank: places.size, offset });
      if (!present.has(name)) continue;
      offset = present.get(name)!.end;
      while (fragmentEnds.has(offset)) offset = fragmentEnds.get(offset)!;
    }
    return places;
  });
  return {
    present,
    placesFor,
    mentioned: new Set(commentedOut.map(({ name }) => name)),
    exported: assignments.length > 0 && assignments.every((assignment) => assignment.exported),
    lineEnd: lineEndOf(text),
  };
});

function linesOf(key: NewKey, exported: boolean, loader: LoaderName | undefined): string[] {
  const written = key.written ?? writtenOrRefused(key.name, key.value ?? '', loader);
  const lines = `${exported ? 'export ' : ''}${key.name}=${written}`.split(/\r\n?|\n/);
  const comment = key.comment ? key.comment.split(/\r\n?|[\n\u2028\u2029]/) : [];
  return [
    ...comment.map((line) => `# ${line}`.trimEnd()),
    ...(key.commentedOut ? lines.map((line) => `# ${line}`) : lines),
  ];
}
