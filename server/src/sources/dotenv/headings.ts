/** A line of `-`, `=`, `#` or the like, and nothing else. */
const RULER = /^\s*#[^\p{L}\p{N}]*?([^\p{L}\p{N}\s])(?: ?\1){2}[^\p{L}\p{N}]*$/u;
/** `# --- Mail ---`, `### Mail ###`, `# == Mail` and `# [Mail]`. */
const DECORATED = /^\s*#+\s*(?:([-=*~_─━═])\1+\s|\[[\p{L} ]+\]\s*$)|([-=*~#─━═])\2\s*$/u;
/** `# Mail`, `# Google OAuth` and `# Mail settings`. */
const TITLE =
  /^\s*#+\s*(?:\p{Lu}[\p{L}\d]*(?: (?:[&/] )?\p{Lu}[\p{L}\d]*){0,2}|\p{L}+(?: \p{L}+){0,2} (?:[Ss]ettings|[Cc]onfig(?:uration)?|[Ss]ection|[Oo]ptions|[Vv]ariables)):?\s*$/u;
/** Such a comment says whether the key is needed, though it has the form of a title. */
const REMARK = /\b(?:optional|required|deprecated)\b/i;
const LONGEST_HEADING = 200;

/**
 * How many of the comment lines above a key head a section. A title with no decoration may as well describe the key, so
 * it counts only where `headsSeveral`: another key follows at once.
 */
export function headingLengthOf(lines: readonly string[], headsSeveral: boolean): number {
  const marked = lines.findLastIndex(
    (line) => line.length <= LONGEST_HEADING && (RULER.test(line) || DECORATED.test(line)),
  );
  if (marked >= 0) return marked + 1;
  const [first = ''] = lines;
  return headsSeveral && lines.length === 1 && TITLE.test(first) && !REMARK.test(first) ? 1 : 0;
}
