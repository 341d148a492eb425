// A macro of the project that makes the names of variables out of the fields that it is given.
// Macros are not expanded, so each name that one may make counts as used, and none as read.
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Library } from '../library.ts';

const DEFINITION = /\bmacro_rules!\s*(\w+)\s*(?=[{([])/g;
const MAKES_CAPITALS = /\bto_(ascii_)?uppercase\b|:upper\b/;
const READS = /(\b|_)env(\b|_)|getenv/;
const PREFIX = /"([A-Z][A-Z\d_]*_)["{]/g;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\.)'|\.?\w+|[{}()[\]]/g;

/** The words between the bracket at `start` and its partner, outside comments and strings, and where they end. */
function bracketed(text: string, start: number): { words: string[]; end: number } {
  const words: string[] = [];
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = start;
  let depth = 0;
  for (let token; (token = tokens.exec(text)?.[0]);) {
    if ('{(['.includes(token)) depth += 1;
    else if ('})]'.includes(token) && (depth -= 1) === 0) return { words, end: tokens.lastIndex };
    else if (/^[a-z_]/.test(token)) words.push(token);
  }
  return { words, end: text.length };
}

function wordsGivenTo(macro: string, text: string): string[] {
  const calls = [...text.matchAll(new RegExp(`\\b${macro}!\\s*(?=[{([])`, 'g'))];
  return calls.flatMap(({ 0: head, index }) => bracketed(text, index + head.length).words);
}

export const macros: Library = {
  modules: [],
  triggers: [['macro_rules!', 'stringify!']],
  file(frame) {
    const {
      parsed,
      surroundings: { files },
    } = frame.run;
    for (const { 0: head, 1: macro, index } of parsed.text.matchAll(DEFINITION)) {
      const body = parsed.text.slice(index, bracketed(parsed.text, index + head.length).end);
      if (!body.includes('stringify!') || !MAKES_CAPITALS.test(body) || !READS.test(body)) continue;
      const others = files.holdersOf(macro!).filter((file) => file.endsWith('.rs') && file !== parsed.file);
      const texts = [parsed.text.replace(body, ''), ...others.map((file) => files.textOf(file) ?? '')];
      const fields = new Set(texts.flatMap((text) => wordsGivenTo(macro!, text)));
      for (const prefix of new Set(['', ...[...body.matchAll(PREFIX)].map(([, written]) => written!)])) {
        for (const field of fields) useImplicitly(frame, { via: `${macro}!`, name: prefix + field.toUpperCase() });
      }
    }
  },
};
