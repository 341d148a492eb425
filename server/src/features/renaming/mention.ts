// A mention is a place that spells a variable's name, though it neither reads nor defines the variable.
import { commentsIn } from '../../sources/comments.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';

export interface Mention extends Place {
  name: string;
  /** The whole file's. */
  text: string;
  start: number;
  /** The rest of its line, on each side. */
  before: string;
  after: string;
}

/** What a mention stands for, as far as its own file shows. */
export type Meaning =
  | { kind: 'variable'; separator?: string }
  /** Something else, which keeps its name. */
  | { kind: 'other' }
  /** Code declares something else by this name: a key or a field, or else a variable of its own. */
  | { kind: 'namesake'; isProperty: boolean }
  /** It means the variable unless that has a namesake. */
  | { kind: 'message' }
  /** In a file of settings. It means the variable unless code has a key of this name. */
  | { kind: 'key' }
  /** `object.NAME`, of an object that is not plainly the environment. */
  | { kind: 'access'; isOfEnvironment: boolean }
  /** A string that holds the name alone. */
  | { kind: 'string'; isOfEnvironment: boolean }
  /** A string that names a field of the class around it. */
  | { kind: 'field-name' }
  /** A member in the declaration of a type. */
  | { kind: 'typed'; isOfEnvironment: boolean }
  /** Neither changing nor leaving it is safe. The reason follows the place in a sentence. */
  | { kind: 'obstacle'; reason: string };

export const VARIABLE: Meaning = { kind: 'variable' };
export const OTHER: Meaning = { kind: 'other' };

/** Data and bundles have such lines, and what people write does not. */
const LONGEST_LINE = 2000;

/** Each place outside comments that has the name as a word. */
export function mentionsIn(file: string, text: string, name: string): Mention[] {
  const lines = new LineIndex(text);
  const comments = commentsIn(file, text);
  let comment: [start: number, end: number] = [0, 0];
  const found: Mention[] = [];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + name.length)) {
    const end = start + name.length;
    const followsEscape = /\\[nt]$/.test(text.slice(Math.max(start - 2, 0), start));
    if (/\w/.test((followsEscape ? '' : text.charAt(start - 1)) + text.charAt(end))) continue;
    while (comment[1] <= start) comment = comments.next().value ?? [Infinity, Infinity];
    const range = lines.rangeOf(start, end);
    const line = lines.lineText(range.start.line);
    if (start >= comment[0] || line.length > LONGEST_LINE) continue;
    const [before, after] = [line.slice(0, range.start.character), line.slice(range.end.character)];
    found.push({ file, range, name, text, start, before, after });
  }
  return found;
}

/** `DEBUG` and `PORT` are also plain words, log levels and constants. `SMTP_PORT` is hardly anything else. */
export const isUnmistakable = (name: string): boolean => /[A-Z\d]_+[A-Z\d]/.test(name);

export const ENVIRONMENT_WORD = /env(?!elop)/i;

/** `$X`, `${X}`, Make's and Kubernetes' `$(X)`, PowerShell's `$env:X`, and `%X%`. */
export function isExpansion({ before, after }: Mention): boolean {
  return /\$(\{[#!]?|\()?((local|container)?env:)?$/i.test(before) || (before.endsWith('%') && after.startsWith('%'));
}

/** `X=1`, but no option such as `-DX=1`, and no comparison. */
export function isAssignment({ before, after }: Mention): boolean {
  return /^=(?!=)/.test(after) && !/[.?]$/.test(before);
}

export const isQuoted = ({ before, after }: Mention): boolean => /["'`]$/.test(before) && after[0] === before.at(-1);

/** A part of a path, a URL or a longer name, such as `prod/X` or `X.txt`. */
export const isPartOfPath = ({ before, after }: Mention): boolean =>
  /[\w}][/:-]$|#$/.test(before) || /^(\/|[.-]\w)/.test(after);

const ENVIRONMENT_MEMBER = /((\w\??\.)env|\bENV|\bEnv)\)?!?\??\.$/;
const ENVIRONMENT_KEY =
  /(env(?!elop)(iron(ment)?)?(_?var(iable)?s?)?|EnvironmentVariable)(\??\.\w{1,20}|\?\.)?[[( ]\s{0,4}\\?['"`]$/i;

/** `process.env.X`, `os.environ['X']`, `stubEnv('X'` and their like in any language. */
export function isTakenFromEnvironment({ text, start, before, after }: Mention): boolean {
  if (/^["'] (not )?in (\w+\.)*(environ|process\.env)\b/.test(after)) return true;
  const ahead = text.slice(Math.max(start - 80, 0), start).replace(/\(\s+/g, '(');
  return (ENVIRONMENT_MEMBER.test(before) && !/\b(this|self)\.env\.$/.test(before)) || ENVIRONMENT_KEY.test(ahead);
}

/** The lines above that hold the mention's line by their indentation, the nearest first, and then a TOML file's table. */
export function headingsOf({ text, start, before }: Mention): string[] {
  const headings: string[] = [];
  let depth = before.search(/[^\s-]|$/);
  for (const line of text
    .slice(0, start - before.length)
    .split(/\r\n?|\n/)
    .reverse()) {
    if (/^\[.*\]\s*$/.test(line)) return [...headings, line];
    const indent = line.search(/[^\s-]/);
    if (indent < 0 || indent >= depth || line[indent] === '#') continue;
    headings.push(line.trim());
    depth = indent;
  }
  return headings;
}
