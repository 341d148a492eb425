import type { RE2JS } from 're2js';

const compiled = new Map<string, RE2JS | undefined>();
const MOST_KEPT = 1000;

/**
 * Whether the pattern is found in the value, in time linear in its length. Undefined where the engine cannot run the
 * pattern, as with a look-ahead or a back-reference.
 */
export function matchesPattern(value: string, pattern: string, flags = ''): boolean | undefined {
  const key = `${flags}/${pattern}`;
  if (!compiled.has(key)) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(key, compile(pattern, flags));
  }
  return compiled.get(key)?.matcher(value).find();
}

/** In JavaScript's syntax, or in that of Go and Python. Compiling a pattern does not run it. */
export function isValidPattern(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return compile(pattern, '') !== undefined;
  }
}

function compile(pattern: string, flags: string): RE2JS | undefined {
  // These change what the pattern's own text means.
  if (/[xv]/.test(flags)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, to keep start-up short
  const { RE2JS } = require('re2js') as typeof import('re2js');
  const modes = flags.replace(/[^ims]/g, '');
  try {
    return RE2JS.compile((modes && `(?${modes})`) + RE2JS.translateRegExp(pattern));
  } catch {
    return undefined;
  }
}
