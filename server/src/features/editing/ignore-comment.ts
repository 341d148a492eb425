import type { Finding } from '../../facts/finding.ts';
import { runtimeOfSourceOrComponent } from '../../knowledge/runtimes.ts';
import type { Index } from '../../model/index.ts';
import { assignmentOn } from '../../sources/dotenv/document.ts';
import type { TextEdit } from '../../text/edit.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import { extensionOf } from '../../text/path.ts';
import type { Position } from '../../text/position.ts';

/** Where a quote opens nothing: a line of comment, an escape, a character. */
const INERT = /^[ \t]*\/\/.*|\\[\\"]|'["`]'/gm;
const STATEMENT = /^\s*(const|let|var|if|return|export|import|throw)\b/;

/** Undefined where a comment would change what the file means: in JSON, a long string, a continued line. */
export function ignoreCommentFor({ file, range, rule }: Finding, index: Index): TextEdit | undefined {
  const text = index.textOf(file);
  const extension = index.envFile(file) ? '' : extensionOf(file);
  const runtime = extension ? runtimeOfSourceOrComponent(file) : undefined;
  const mayHoldMarkup = runtime?.componentExtensions !== undefined;
  if (
    text === undefined ||
    extension === '.json' ||
    extension === '.xml' ||
    (!index.envFile(file) && /^\s*\{/.test(text) && !mayHoldMarkup && !runtime?.isEmbeddedInText)
  ) {
    return undefined;
  }
  const lines = new LineIndex(text);
  const start = { line: range.start.line, character: 0 };
  const [above, line] = [text.slice(0, lines.offsetAt(start)), lines.lineText(start.line)];
  const indent = /^[ \t]*/.exec(line)![0];
  const words = `envls-ignore ${rule}`;
  const lineAbove = (marker: string): TextEdit => insertion(start, `${indent}${marker} ${words}${lineEndOf(text)}`);

  const quote = /^["'`]?/.exec(line.slice(range.end.character))![0];
  const isQuoted = quote !== '' && line[range.start.character - 1] === quote;
  const besideName = insertion({ ...range.end, character: range.end.character + Number(isQuoted) }, ` /* ${words} */`);

  // Razor's comments stand in markup and among statements alike.
  if (/^\.(razor|cshtml)$/.test(extension)) return insertion(start, `${indent}@* ${words} *@${lineEndOf(text)}`);
  if (mayHoldMarkup) {
    // Above markup or inside a template literal, a line of its own would become text.
    const mayBeText = /[{`<]|="/.test(line.slice(0, range.start.character));
    if (!mayBeText || (STATEMENT.test(line) && !isOpen(above, '`'))) return lineAbove('//');
    return besideName;
  }
  // Outside its tags such a file is text, and a string may hold a read. After a name's own quote, it is surely code.
  if (runtime?.isEmbeddedInText) return isQuoted ? besideName : undefined;
  if (runtime?.comment) {
    const { marker, longQuotes } = runtime.comment;
    const code = marker === '//' ? above.replace(INERT, '') : above;
    const isUnsafe = marker === '#' && (/\\(\r\n?|\n)$/.test(above.slice(-3)) || line.startsWith('#!'));
    return isUnsafe || longQuotes.some((long) => isOpen(code, long)) ? undefined : lineAbove(marker);
  }

  const document = index.envFile(file)?.document;
  const isInsideValue = document
    ? (assignmentOn(document, start)?.start ?? above.length) < above.length
    : isInsideText(file, lines, start.line, above);
  return isInsideValue || line.startsWith('#!') ? undefined : lineAbove('#');
}

function isInsideText(file: string, lines: LineIndex, line: number, above: string): boolean {
  // Docker takes comment lines out before it joins continued ones.
  if (line > 0 && lines.lineText(line - 1).endsWith('\\')) return !/(docker|container)file/i.test(file);
  if (/\.ya?ml$/.test(file)) return isInBlockScalar(lines, line);
  const opener = [...above.matchAll(/<<[-~]?['"]?([A-Z_]+)/g)].at(-1);
  return opener !== undefined && !above.includes(opener[1]!, opener.index + opener[0].length);
}

function isInBlockScalar(lines: LineIndex, line: number): boolean {
  let indent = lines.lineText(line).search(/\S/);
  for (let at = line - 1; at >= 0 && indent > 0; at -= 1) {
    const outer = lines.lineText(at).search(/\S/);
    if (outer < 0 || outer >= indent) continue;
    if (/\s[|>][-+\d]{0,2}$/.test(lines.lineText(at).trimEnd())) return true;
    indent = outer;
  }
  return false;
}

function isOpen(text: string, quote: string): boolean {
  return text.split(quote).length % 2 === 0;
}

function insertion(position: Position, newText: string): TextEdit {
  return { range: { start: position, end: position }, newText };
}
