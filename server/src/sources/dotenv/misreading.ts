import type { Assignment } from './assignment.ts';
import type { Dialect } from './dialect.ts';
import { FORMS, refusedForm, type Form } from './forms.ts';
import { commentIn, partsOf, referencesIn, type Reference } from './value-parts.ts';

/** A way in which a loader reads an assignment differently from how it looks. */
export interface Misreading {
  kind: Form | 'hash' | 'comment' | 'quotes' | 'backslash' | 'dollar' | 'brace' | 'unexpanded' | 'operator';
  /** Completes "the loader …". It holds no part of the value. */
  effect: string;
}

export const DROPS_AT_DOLLAR = 'takes "$" for the start of a reference, and drops a part of the value';

/** Only before a name in upper case, since a password may hold `${` too. */
const UNCLOSED_BRACE = /(?<![\\$])\$\{[A-Z_][A-Z\d_]*(?!\w)[^{}]*$/;

/** `meant` are the references that the value's author intended. */
export function misreadingOf(
  assignment: Assignment,
  dialect: Dialect,
  meant: readonly Reference[],
): Misreading | undefined {
  const { written, quote, trailer, fault } = assignment;
  if (fault === 'unclosed-quote') return undefined;
  const form = refusedForm(assignment, dialect);
  if (form && !isShellSyntax(form, assignment, dialect)) {
    return { kind: form, effect: `cannot read ${FORMS[form].description}` };
  }
  // Whoever asks for the raw format wants the rest as it is written.
  if (dialect.isVerbatim) return undefined;
  if (!quote && !fault && commentIn(written, dialect) >= 0) {
    return { kind: 'hash', effect: 'takes "#" for the start of a comment, and drops the rest of the value' };
  }
  if (written === '' && dialect.commentAsValue && trailer.includes('#')) {
    return { kind: 'comment', effect: 'takes the comment for the value' };
  }
  if (quote && !dialect.quotes.includes(quote) && !dialect.expansion?.commands) {
    return { kind: 'quotes', effect: `keeps the ${quote === '`' ? 'backticks' : 'single quotes'} in the value` };
  }
  if (misreadsBackslash(assignment, dialect)) return { kind: 'backslash', effect: 'takes a backslash for an escape' };
  return written.includes('$') ? misreadDollar(assignment, dialect, meant) : undefined;
}

/** Commands, arrays and `"$A"/b` are written on purpose, for a loader that knows them. JSON loses its quotes there. */
function isShellSyntax(form: Form, { written }: Assignment, dialect: Dialect): boolean {
  if (!['unquoted-space', 'shell-operator', 'loose-quotes'].includes(form)) return false;
  if (dialect.expansion?.commands && /\$\(|`|^\(.*\)$|;$|; *(export|then|fi)\b/.test(written)) return true;
  const outsideQuotes = written.replace(/\\.|"[^"]*"|'[^']*'/g, '');
  return !/^["']?[{[]+\s*"/.test(written) && !/["' \t;&|<>()]/.test(outsideQuotes);
}

function misreadsBackslash({ written, quote }: Assignment, { escapes }: Dialect): boolean {
  const { known, other } = quote === '"' ? escapes.double : quote === "'" ? escapes.single : escapes.unquoted;
  const escaped = [...written.matchAll(/\\(.)/g)].map((match) => match[1]!).filter((next) => /\w/.test(next));
  const isWindowsPath = /^["']?([A-Za-z]:|\.{1,2})\\/.test(written);
  return escaped.some((next) => (next in known ? isWindowsPath : other !== 'kept'));
}

function misreadDollar(assignment: Assignment, dialect: Dialect, meant: readonly Reference[]): Misreading | undefined {
  const parts = partsOf(assignment, dialect);
  const taken = referencesIn(parts);
  const [takenAt, meantAt] = [taken, meant].map((references) => new Set(references.map(({ start }) => start)));
  const isQuotedAsText = assignment.quote === "'";
  // `${x}` looks like a reference even where its name cannot be shown, and a script has its own lower-case variables.
  const isAccident = ({ start, braced, name }: Reference): boolean =>
    !meantAt!.has(start) && !braced && !looksDeliberate(name, start - assignment.valueSpan.start, assignment.written);
  if (taken.some(isAccident)) {
    return { kind: 'dollar', effect: DROPS_AT_DOLLAR };
  }
  if (isQuotedAsText) return undefined;
  if (dialect.expansion && !dialect.expansion.closingBraceOptional && UNCLOSED_BRACE.test(assignment.written)) {
    return { kind: 'brace', effect: 'finds no "}" to close a reference' };
  }
  const missed = meant.find(({ start }) => !takenAt!.has(start));
  if (!missed) return undefined;
  if (!dialect.expansion) return { kind: 'unexpanded', effect: 'does not expand references' };
  if (!missed.braced) return { kind: 'unexpanded', effect: 'expands a reference only in braces' };
  return { kind: 'operator', effect: 'does not know this form of reference' };
}

/** As in `postgres://$DB_USER:$DB_PASSWORD@db`, where disclosure would not let the name be shown. */
function looksDeliberate(name: string, at: number, written: string): boolean {
  return /^[A-Z]+(_[A-Z\d]+)+$/.test(name) || (/^[A-Z]{3,}$/.test(name) && !/\w/.test(written[at - 2] ?? ''));
}
