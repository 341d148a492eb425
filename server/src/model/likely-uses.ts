// Thousands of files may have a `name` or a `from`, which is too many to trace. This picks those that look like users.
import type { Member } from '../facts/read.ts';
import { occurrencesOf } from '../text/occurrences.ts';

const SETTINGS_WORD = /env|conf|cfg|settings|opts|options|props|properties/i;
/** Tried at a key: the expression that it is taken from, which may be broken over lines. */
const RECEIVER = /(?<=((?:[\w$.?!()<>'"`[\]:-]|\s(?=\s*\??\.)|(?<=\(\s*)\s)*(?:[.'"`>]|[[(]:)))/y;
/** Tried at a key in a pattern: what is destructured, or its type. */
const PATTERN_SOURCE = /[\w$]+\s*(?=[,:=}])[^;(){}]*(?:\{[^;(){}]*\}[^;(){}]*)*\}[\s,}]*(=[^>=][^;\n]*|:\s*[A-Z]\w*)/y;

function captureAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[1];
}

/** Whether the text takes the name from something that sounds like settings, or also names what holds the member. */
export function isLikelyUser(
  text: string,
  { name, kind, holders }: Pick<Member, 'name' | 'kind' | 'holders'>,
): boolean {
  const sources = occurrencesOf(name, text).flatMap((at) =>
    kind === 'key'
      ? (captureAt(RECEIVER, text, at) ?? captureAt(PATTERN_SOURCE, text, at) ?? [])
      : text.slice(text.lastIndexOf('\n', text.lastIndexOf('\n', at) - 1) + 1, at),
  );
  if (sources.some((source) => SETTINGS_WORD.test(source))) return true;
  return sources.length > 0 && holders.some((word) => occurrencesOf(word, text).length > 0);
}
