import type { Form } from './forms.ts';

/** What a backslash and the character after it become. */
export interface Escapes {
  known: Readonly<Record<string, string>>;
  /** Before any other character the backslash is kept, or dropped, or the loader rejects the line. */
  other: 'kept' | 'dropped' | 'rejected';
}

export type Operator = ':-' | '-' | ':+' | '+' | ':?' | '?' | ':=' | '=';

/** How a loader reads a file. test/loaders/ compares each with the real one. */
export interface Dialect {
  title: string;
  /** The characters that quote a value. */
  quotes: string;
  /** The value is all that follows `=` on the line, with its quotes, spaces and comment. */
  isVerbatim?: boolean;
  /** Where `#` starts a comment in an unquoted value. It always does after a space. */
  hash: 'anywhere' | 'at-start' | 'after-space';
  /** In `KEY= # note`, the note is the value. */
  commentAsValue: boolean;
  /** The ways to write an assignment that it rejects, skips or garbles. */
  refuses: readonly Form[];
  /** It reads `'KEY'=value`. */
  quotedNames?: boolean;
  escapes: { unquoted: Escapes; single: Escapes; double: Escapes };
  /** Absent where references stay as they are written. */
  expansion?: {
    /** The name after a `$` with no braces, if that is a reference. Sticky. */
    bareName?: RegExp;
    /** The name after `${`. Sticky. */
    bracedName: RegExp;
    operators: readonly Operator[];
    inSingleQuotes: boolean;
    /** Whether a reference sees the keys below it. */
    forward: boolean;
    /** Whatever the operator. Unless given, its colon makes an empty variable count as unset. */
    emptyCountsAs?: 'set' | 'unset';
    /** A default wins over a key of the same file. */
    defaultWins?: boolean;
    /** It expands `${X` as it does `${X}`. */
    closingBraceOptional?: boolean;
    /** A default cannot hold a reference. */
    flat?: boolean;
    /** What `$$` is, where it is anything special. */
    doubleDollar?: 'dollar' | 'unknown';
    /** `$(…)` and backticks run a command. */
    commands?: boolean;
  };
  duplicates: 'last' | 'first';
  /** `loses-first-line` does no harm where that line is a comment. */
  byteOrderMark: 'ignored' | 'loses-first-line' | 'loses-first-key' | 'rejected';
  /** It reads little-endian UTF-16 that starts with a byte-order mark. */
  readsUtf16?: boolean;
  /** What becomes of bytes that are not UTF-8. */
  legacyBytes: 'garbled' | 'rejected' | 'kept';
  /** The line ends that it does not take for one. */
  misreadLineEnds: readonly ('\r\n' | '\r')[];
}
