import type { SourceSpan } from './source-text.ts';

/** A `key: value` line. The span runs from the start of that line to the end of all that is indented under it. */
export interface OutlineEntry extends SourceSpan {
  key: SourceSpan & { text: string };
  /** The rest of its line, as written. */
  rest: SourceSpan & { text: string };
  parent: OutlineEntry | undefined;
  /** It is the first key of a list's item. */
  startsItem: boolean;
  indent: number;
}

const KEY_LINE = /^( *(?:- +)*)(["']?)([\w./-]+)\2:(?:[ \t]+|$)/;

/**
 * The keys of block-style YAML, by indentation alone. It is many times faster than parsing, and it reads templates,
 * which are not YAML yet. The text of block scalars is passed over, unless `enterScalars` is set.
 */
export function outlineOf(text: string, enterScalars = false): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  let open: OutlineEntry | undefined;
  const closeFrom = (indent: number, end: number): void => {
    for (; open && open.indent >= indent; open = open.parent) open.end = end;
  };

  for (const { 0: line, index: start } of text.matchAll(/[^\r\n]+/g)) {
    const margin = line.search(/\S/);
    if (margin < 0 || line[margin] === '#' || line.startsWith('{{', margin)) continue;
    if (!enterScalars && open && margin > open.indent && /^[|>]/.test(open.rest.text)) continue;
    // A list may stand at the indentation of its own key.
    closeFrom(line.startsWith('- ', margin) ? margin + 1 : margin, start);
    const match = KEY_LINE.exec(line);
    if (!match) continue;
    const indent = match[1]!.length;
    const keyStart = start + indent + match[2]!.length;
    const [restStart, rest] = [start + match[0].length, line.slice(match[0].length).trimEnd()];
    open = {
      start,
      end: text.length,
      key: { text: match[3]!, start: keyStart, end: keyStart + match[3]!.length },
      rest: { text: rest, start: restStart, end: restStart + rest.length },
      parent: open,
      startsItem: indent > margin,
      indent,
    };
    entries.push(open);
  }
  return entries;
}

/** An entry's value without its quotes and comment. `text` is absent where a template computes it, or it is not on the line. */
export function outlineValue({ rest }: OutlineEntry): SourceSpan & { text?: string } {
  const quoted = /^"([^"\\]*)"|^'([^']*)'(?!')/.exec(rest.text);
  const text = quoted ? (quoted[1] ?? quoted[2]!) : rest.text.split(/(?:^|\s)#/, 1)[0]!.trimEnd();
  const start = rest.start + (quoted ? 1 : 0);
  const known = !text.includes('{{') && (quoted !== null || /^[^|>&*!"'[{]/.test(text));
  return { start, end: start + text.length, text: known ? text : undefined };
}
