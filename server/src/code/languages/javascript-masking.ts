// Tells a script's code from its comments and literals, at a small part of the cost of a parse. Where only a parser
// could tell, as with some slashes, it gives up.

export const COMMENT_MASK = ' ';
export const LITERAL_MASK = '"';

type Mode = 'code' | 'template' | 'tag' | 'children';

const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
const quoted = (quote: string): string => String.raw`${quote}[^${quote}\\\r\n]*(?:\\\r?[^][^${quote}\\\r\n]*)*${quote}`;
/** The next token that matters in each mode. A lone quote starts a string that never ends. */
const TOKENS: Record<Mode, RegExp> = {
  code: new RegExp(`${COMMENT}|^#!.*|${quoted('"')}|${quoted("'")}|["'\`/<{}]`, 'g'),
  template: /[^`\\$]+|\\[^]|\$\{?|`/y,
  tag: new RegExp(String.raw`[\s\w$.:=-]+|${COMMENT}|"[^"]*"|'[^']*'|<[\w\s.,|[\]]+>|/?>|\{`, 'y'),
  children: /[^<>{}]+|<\/[\s\w$.:-]*>|[<{]/y,
};
const REGULAR_EXPRESSION = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//y;
const LATER_SLASH = /[^/\r\n]*\//y;
const TYPE_PARAMETERS = /<\s*(const\s+)?\w+\s*(,|=|extends\s)/y;
const TAG_START = /<[\w$>]/y;

const BEFORE_OPERAND = /(^|[(,=:[&|?{;*%^~]|=>|\s!|(?<![.\w$])(return|typeof|case|default|else|in|void|throw))!*$/;
const BEFORE_OPERATOR = /[\w$\]"](?<!\b(yield|await|of|do|new|delete|instanceof))!*$/;
/** Enough for the longest keyword, and what stands before it. */
const TAIL_LENGTH = 16;

/** The text with each character of a comment or a literal masked, so that offsets stay. JSX's text is a literal. */
export function maskedScript(text: string, hasJsx: boolean): string | undefined {
  const modes: Mode[] = ['code'];
  const pieces: string[] = [];
  let [at, copied, tailAtCopied] = [0, 0, ''];

  const matchAt = (pattern: RegExp, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  /** The end of the code before this offset. */
  const tailAt = (offset: number): string => text.slice(copied, offset).trimEnd().slice(-TAIL_LENGTH) || tailAtCopied;

  function mask(start: number, filler: string): void {
    tailAtCopied = filler === COMMENT_MASK ? tailAt(start) : filler;
    pieces.push(text.slice(copied, start), filler.repeat(at - start));
    copied = at;
  }

  /** It starts a regular expression, or divides. */
  function slash(start: number): boolean {
    if (text[at] === '*') return false;
    const tail = tailAt(start);
    if (!BEFORE_OPERAND.test(tail)) return BEFORE_OPERATOR.test(tail) || !matchAt(LATER_SLASH, at);
    const literal = matchAt(REGULAR_EXPRESSION, start);
    if (!literal) return false;
    at = start + literal[0].length;
    mask(start, LITERAL_MASK);
    return true;
  }

  /** It starts a tag, or compares, or starts a list of types. */
  function angleBracket(start: number): boolean {
    if (!hasJsx || matchAt(TYPE_PARAMETERS, start)) return true;
    const tail = tailAt(start);
    if (BEFORE_OPERAND.test(tail)) modes.push('tag');
    else if (matchAt(TAG_START, start)) return tail.endsWith(')') || BEFORE_OPERATOR.test(tail);
    return true;
  }

  /** False where it cannot go on. */
  function take(token: string, start: number, mode: Mode): boolean {
    if (token === (mode === 'template' ? '${' : '{')) modes.push('code');
    else if (token === '}' && mode === 'code') modes.pop();
    else if (mode === 'template') {
      if (token === '`') modes.pop();
      mask(start, LITERAL_MASK);
    } else if (mode === 'children') {
      if (token === '<') modes.push('tag');
      else if (token.startsWith('</')) modes.pop();
      mask(start, LITERAL_MASK);
    } else if (/^(\/[/*]|#!)/.test(token)) mask(start, COMMENT_MASK);
    else if (mode === 'tag' && token === '>') modes.splice(-1, 1, 'children');
    else if (token === '/') return slash(start);
    else if (token === '<') return angleBracket(start);
    else if (token === '"' || token === "'") return false;
    else if (token === '`' || token === '/>' || /^["']/.test(token)) {
      if (token === '`') modes.push('template');
      else if (token === '/>') modes.pop();
      mask(start, LITERAL_MASK);
    }
    return true;
  }

  for (let mode; (mode = modes.at(-1));) {
    const token = matchAt(TOKENS[mode], at);
    if (!token) return modes.length === 1 ? pieces.join('') + text.slice(copied) : undefined;
    at = token.index + token[0].length;
    if (!take(token[0], token.index, mode)) break;
  }
  return undefined;
}
