import { LineIndex } from '../text/line-index.ts';
import { baseName, extensionOf } from '../text/path.ts';
import { contains, type Range } from '../text/position.ts';
import { commentsIn } from './comments.ts';
import { isFileForPeople, isTextForPeople } from './text-for-people.ts';

const PROSE = '.md .mdx .markdown .mdc .rst .adoc .asciidoc .txt .rtf .org .tex .po .pot .log .patch .diff';
const GENERATED = '.lock .lockb .sum .map .snap .sarif .tsbuildinfo .pyi';
const MEDIA =
  '.png .jpg .jpeg .gif .webp .avif .ico .icns .bmp .tiff .svg .psd .mp3 .mp4 .wav .ogg .webm .mov .woff .woff2 .ttf ' +
  '.otf .eot .pdf .doc .docx .xls .xlsx .ppt .pptx .zip .gz .tgz .bz2 .xz .7z .tar .jar .class .pyc .wasm .exe .dll ' +
  '.so .dylib .bin .db .sqlite .sqlite3 .parquet .pem .crt .age';
const SILENT_EXTENSIONS = new Set(`${PROSE} ${GENERATED} ${MEDIA}`.split(' '));
const SILENT_NAME =
  /\.d\.[cm]?ts$|[-.]lock\.(json|ya?ml)$|^(npm-shrinkwrap\.json|\.envls\.json|\.(git|docker)ignore|README|LICEN[CS]E|NOTICE|CHANGELOG|CHANGES|AUTHORS|COPYING)$/;
/** pip and CMake expand variables in these. */
const CODE_AS_TEXT = /^CMakeLists\.txt$|requirements.*\.txt$/;

/** False for prose, lockfiles, type declarations and media, which need not be read. Env files are the caller's to leave out. */
export function canMention(file: string): boolean {
  const name = baseName(file);
  return CODE_AS_TEXT.test(name) || !(SILENT_EXTENSIONS.has(extensionOf(name).toLowerCase()) || SILENT_NAME.test(name));
}

/** These list the variables that a tool or a host sets or passes on. A name is used in one only where it is expanded. */
const LISTS_NAMES =
  /^(turbo\.jsonc?|app\.(json|ya?ml)|render\.ya?ml|(fly|wrangler)([.-][\w-]+)?\.(toml|jsonc?)|\.?devcontainer\.json|launch\.json|phpunit[\w.-]*\.xml(\.dist)?)$/;

/**
 * Whether the file has the name as a whole word, outside comments and prose. In doubt, it has.
 * `except` holds places that do not count, such as the definitions of the key that is being checked.
 */
export function mentions(file: string, text: string, name: string, except: readonly Range[] = []): boolean {
  return hasOccurrence(file, text, name, except, () => true);
}

/** Like `mentions`, but text for people and lists of names to pass on do not count. */
export function mayUse(file: string, text: string, name: string, except: readonly Range[]): boolean {
  const isExpanded = (at: number): boolean =>
    /\$[{(]?((local|container)?env:)?$/i.test(text.slice(Math.max(0, at - 20), at));
  const isUse = (at: number): boolean => !isTextForPeople(file, text, at, at + name.length);
  const onlyExpands = LISTS_NAMES.test(baseName(file)) || isFileForPeople(file);
  return hasOccurrence(file, text, name, except, onlyExpands ? isExpanded : isUse);
}

function hasOccurrence(
  file: string,
  text: string,
  name: string,
  except: readonly Range[],
  counts: (offset: number) => boolean,
): boolean {
  if (name === '' || !canMention(file) || isOwnReport(text)) return false;
  const lines = except.length > 0 ? new LineIndex(text) : undefined;
  const comments = commentsIn(file, text);
  let comment: [start: number, end: number] = [0, 0];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    if (/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))) continue;
    if (lines && except.some((range) => contains(range, lines.positionAt(at)))) continue;
    while (comment[1] <= at) comment = comments.next().value ?? [Infinity, Infinity];
    if (at < comment[0] && counts(at)) return true;
  }
  return false;
}

/** How each format starts. A formatter may have sorted the keys. */
const OWN_REPORTS = [
  /^\{\s*("version": ?\d+,\s*"(findings|variables|dynamic)":|"findings": ?\[\s*\{[^}]*"rule":)/,
  /^\[\s*\{[^]{0,2000}?"check_name": ?"envls\//,
  /^\{[^]{0,400}?"driver": ?\{\s*"name": ?"envls"/,
  /^::(error|warning|notice) [^\n]{0,1000}title=envls/,
];

/** A baseline or a saved report names every unused key, and must not thereby make it used. */
function isOwnReport(text: string): boolean {
  return OWN_REPORTS.some((start) => start.test(text));
}
