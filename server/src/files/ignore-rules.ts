import ignore from 'ignore';
import { baseName } from '../text/path.ts';

/** True where the last rule that matches ignores the path, false where it brings it back, undefined where none does. */
export type IgnoreRules = (relativePath: string, isFolder: boolean) => boolean | undefined;

/** From the text of a .gitignore. Undefined where it has no rule. */
export function ignoreRulesOf(text: string): IgnoreRules | undefined {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  if (lines.length === 0) return undefined;

  // Trying every rule on every path is slow. The folders above a path are checked before it, so a rule can
  // only matter if its last part fits the path's base name, and most names fit none.
  const wholeNames = new Set<string>();
  const fragments: string[] = [];
  // A rule such as `logs/*` fits any base name, and so is told by its folders.
  const pathFragments: string[] = [];
  for (const line of lines) {
    const pattern = line.trimEnd().replace(/^!/, '').replace(/\/+$/, '');
    const last = baseName(pattern);
    if (!/[*?[\]\\]/.test(last)) wholeNames.add(last);
    else if (longestLiteralOf(last)) fragments.push(longestLiteralOf(last));
    else pathFragments.push(longestLiteralOf(pattern));
  }
  const [hasFragment, hasPathFragment] = [fragments, pathFragments].map((all) =>
    all.length > 0 ? new RegExp(all.join('|')) : undefined,
  );

  let matcher: ReturnType<typeof ignore> | undefined;
  return (path, isFolder) => {
    const name = baseName(path);
    if (!wholeNames.has(name) && !hasFragment?.test(name) && !hasPathFragment?.test(path)) return undefined;
    matcher ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
    const { ignored, unignored } = matcher.test(isFolder ? `${path}/` : path);
    return ignored || (unignored ? false : undefined);
  };
}

/** As a regular expression. */
function longestLiteralOf(pattern: string): string {
  const [from, to] = [pattern.indexOf('['), pattern.lastIndexOf(']')];
  const plain = from < 0 && to < 0 ? pattern : `${pattern.slice(0, Math.max(from, 0))}*${pattern.slice(to + 1)}`;
  const longest = plain.split(/[*?[\\/]/).reduce((best, piece) => (piece.length > best.length ? piece : best));
  return longest.replace(/[^\w-]/g, '\\$&');
}
