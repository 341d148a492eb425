import type { Finding } from '../facts/finding.ts';
import { LineIndex } from '../text/line-index.ts';

const DIRECTIVE = /envls-ignore(?![\w-])/g;
const MARKERS = ['#', '//', '/*', '*', '<!--', '--', ';', '!'];

/** `envls-ignore [rule…]` in a comment silences its own line, or the next where it stands alone. */
export function withoutIgnored<Found extends Pick<Finding, 'rule' | 'range'>>(
  findings: Found[],
  text: string,
  ruleNames: readonly string[],
): Found[] {
  if (!text.includes('envls-ignore')) return findings;
  const lines = new LineIndex(text);
  const silenced = new Map<number, (string | undefined)[]>();
  let lastLine = -1;
  for (const { index } of text.matchAll(DIRECTIVE)) {
    const { line, character } = lines.positionAt(index);
    if (line === lastLine) continue;
    lastLine = line;
    const lineText = lines.lineText(line);
    const before = lineText.slice(0, character).trim();
    if (!MARKERS.some((marker) => before.endsWith(marker))) continue;
    if (isQuoted(lineText, character)) continue;
    // What follows the rules is a reason. A first word with no `:` or `--` before it is a rule, even a misspelt one.
    const [listed] = /^[ \t,[\]a-z-]*/.exec(lineText.slice(character + 'envls-ignore'.length))!;
    const words = listed.split(' --')[0]!.match(/[a-z][a-z-]*/g) ?? [];
    const rules = words.length === 1 ? words : words.filter((word) => ruleNames.includes(word));
    const standsAlone = /^[{#/*<!;@-]+$/.test(before);
    const target = standsAlone ? line + 1 : line;
    silenced.set(target, [...(silenced.get(target) ?? []), ...(rules.length > 0 ? rules : [undefined])]);
    // Several such comments may stand above one line.
    if (standsAlone) silenced.get(target)!.push(...new Set(silenced.get(line)));
  }
  return findings.filter(({ rule, range }) => !silenced.get(range.start.line)?.some((one) => (one ?? rule) === rule));
}

function isQuoted(line: string, at: number): boolean {
  const strings = [...line.matchAll(/(?<!\w)(?:"[^"]*"|'[^']*')/g)];
  return strings.some(({ 0: text, index }) => index < at && at < index + text.length);
}
