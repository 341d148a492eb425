import type { Dialect, Escapes } from './dialect.ts';

export type LoaderName =
  | 'dotenv'
  | 'dotenv-expand'
  | 'dotenvx'
  | 'node'
  | 'vite'
  | 'next'
  | 'python-dotenv'
  | 'godotenv'
  | 'dotenvy'
  | 'dotenv-java'
  | 'phpdotenv'
  | 'symfony'
  | 'compose'
  | 'compose-raw'
  | 'shell';

const NAME = /[A-Za-z_]\w*/y;
const LITERAL: Escapes = { known: {}, other: 'kept' };
const DOLLAR: Escapes = { known: { $: '$' }, other: 'kept' };
const LINE_ENDS = { n: '\n', r: '\r' };
const C_ESCAPES = { ...LINE_ENDS, a: '\x07', b: '\b', f: '\f', t: '\t', v: '\v', '\\': '\\', '"': '"' };
const DOTENVY_ESCAPES: Escapes = {
  known: { '\\': '\\', "'": "'", '"': '"', $: '$', ' ': ' ', n: '\n' },
  other: 'rejected',
};

const DOTENV: Dialect = {
  title: 'dotenv',
  quotes: '"\'`',
  hash: 'anywhere',
  commentAsValue: false,
  refuses: [],
  escapes: { unquoted: LITERAL, single: LITERAL, double: { known: LINE_ENDS, other: 'kept' } },
  duplicates: 'last',
  byteOrderMark: 'ignored',
  legacyBytes: 'garbled',
  misreadLineEnds: [],
};

const EXPANSION = {
  bareName: NAME,
  bracedName: /[\w.]+/y,
  operators: [':-', '-', ':+', '+'],
  inSingleQuotes: true,
  forward: true,
  emptyCountsAs: 'unset',
} as const;

const DOTENV_EXPAND: Dialect = {
  ...DOTENV,
  title: 'dotenv-expand',
  escapes: { unquoted: DOLLAR, single: DOLLAR, double: { known: { ...LINE_ENDS, $: '$' }, other: 'kept' } },
  expansion: EXPANSION,
};

const POSIX_LIKE = { ...DOTENV, quotes: '"\'', hash: 'after-space' } as const;
const POSIX_EXPANSION = { bareName: NAME, bracedName: NAME, inSingleQuotes: false, forward: false } as const;

const DIALECTS: Readonly<Record<LoaderName, Dialect>> = {
  dotenv: DOTENV,
  'dotenv-expand': DOTENV_EXPAND,
  dotenvx: {
    ...DOTENV,
    title: 'dotenvx',
    escapes: { unquoted: DOLLAR, single: LITERAL, double: { known: { ...LINE_ENDS, t: '\t', $: '$' }, other: 'kept' } },
    expansion: { ...EXPANSION, inSingleQuotes: false, forward: false, commands: true },
    readsUtf16: true,
  },
  vite: { ...DOTENV_EXPAND, title: 'Vite' },
  next: {
    ...DOTENV_EXPAND,
    title: 'Next.js',
    expansion: { ...EXPANSION, bareName: /\w+/y, operators: [':-'], defaultWins: true, closingBraceOptional: true },
  },
  node: {
    ...DOTENV,
    title: "Node's --env-file",
    refuses: ['colon', 'inner-quotes', 'escaped-double-quote', 'escaped-single-quote'],
    escapes: { unquoted: LITERAL, single: LITERAL, double: { known: { n: '\n' }, other: 'kept' } },
    byteOrderMark: 'loses-first-key',
    misreadLineEnds: ['\r'],
  },
  'python-dotenv': {
    ...POSIX_LIKE,
    title: 'python-dotenv',
    quotedNames: true,
    commentAsValue: true,
    refuses: ['colon', 'inner-quotes'],
    escapes: {
      unquoted: LITERAL,
      single: { known: { '\\': '\\', "'": "'" }, other: 'kept' },
      double: { known: { ...C_ESCAPES, "'": "'" }, other: 'kept' },
    },
    expansion: {
      bracedName: /[\w.-]+/y,
      operators: [':-'],
      inSingleQuotes: true,
      forward: false,
      emptyCountsAs: 'set',
      flat: true,
    },
    byteOrderMark: 'loses-first-line',
    legacyBytes: 'rejected',
  },
  godotenv: {
    ...POSIX_LIKE,
    title: 'godotenv',
    commentAsValue: true,
    refuses: ['inner-quotes', 'dash'],
    escapes: { unquoted: DOLLAR, single: LITERAL, double: { known: LINE_ENDS, other: 'dropped' } },
    expansion: {
      ...POSIX_EXPANSION,
      bareName: /[A-Z0-9_]+/y,
      bracedName: /[A-Z0-9_]+/y,
      operators: [],
      closingBraceOptional: true,
    },
    byteOrderMark: 'rejected',
  },
  dotenvy: {
    ...POSIX_LIKE,
    title: 'dotenvy',
    hash: 'at-start',
    refuses: ['colon', 'dash', 'unquoted-space', 'loose-quotes', 'escaped-single-quote'],
    escapes: { unquoted: DOTENVY_ESCAPES, single: LITERAL, double: DOTENVY_ESCAPES },
    expansion: { ...POSIX_EXPANSION, bareName: /[A-Za-z0-9]*/y, operators: [] },
    duplicates: 'first',
    legacyBytes: 'rejected',
    misreadLineEnds: ['\r'],
  },
  'dotenv-java': {
    ...DOTENV,
    title: 'dotenv-java',
    quotes: '"',
    refuses: ['export', 'colon', 'inner-quotes', 'quote-ends-line', 'single-quoted-lines'],
    escapes: { unquoted: LITERAL, single: LITERAL, double: LITERAL },
    byteOrderMark: 'rejected',
    legacyBytes: 'rejected',
  },
  phpdotenv: {
    ...DOTENV,
    title: 'phpdotenv',
    quotes: '"\'',
    quotedNames: true,
    refuses: [
      'exported-letter',
      'colon',
      'dash',
      'unquoted-space',
      'inner-quotes',
      'escaped-single-quote',
      'single-quoted-lines',
    ],
    escapes: {
      unquoted: LITERAL,
      single: LITERAL,
      double: { known: { ...LINE_ENDS, f: '\f', t: '\t', v: '\v', '\\': '\\', '"': '"', $: '$' }, other: 'rejected' },
    },
    expansion: { bracedName: /[\w.]+/y, operators: [], inSingleQuotes: false, forward: false },
  },
  symfony: {
    ...POSIX_LIKE,
    title: "Symfony's Dotenv",
    hash: 'at-start',
    refuses: ['colon', 'spaced-equals', 'dash', 'dot', 'unquoted-space', 'loose-quotes', 'escaped-single-quote'],
    escapes: {
      unquoted: { known: { $: '$', '\\': '\\' }, other: 'kept' },
      single: LITERAL,
      double: { known: { ...LINE_ENDS, $: '$', '\\': '\\', '"': '"' }, other: 'kept' },
    },
    expansion: { ...POSIX_EXPANSION, operators: [':-', ':='], flat: true, commands: true },
    byteOrderMark: 'rejected',
    legacyBytes: 'kept',
  },
  compose: {
    ...POSIX_LIKE,
    title: 'Compose',
    commentAsValue: true,
    refuses: ['inner-quotes'],
    escapes: {
      unquoted: LITERAL,
      single: { known: { "'": "'" }, other: 'kept' },
      double: { known: { ...C_ESCAPES, $: '$' }, other: 'kept' },
    },
    expansion: { ...POSIX_EXPANSION, operators: [':-', '-', ':+', '+', ':?', '?'], doubleDollar: 'dollar' },
    legacyBytes: 'kept',
    misreadLineEnds: ['\r'],
  },
  // https://docs.docker.com/reference/compose-file/services/#format
  'compose-raw': {
    ...DOTENV,
    title: "Compose's raw format",
    quotes: '',
    isVerbatim: true,
    refuses: ['export', 'colon', 'spaced-equals'],
    escapes: { unquoted: LITERAL, single: LITERAL, double: LITERAL },
    legacyBytes: 'rejected',
    misreadLineEnds: ['\r'],
  },
  shell: {
    ...POSIX_LIKE,
    title: 'the shell',
    refuses: [
      'colon',
      'spaced-equals',
      'dash',
      'dot',
      'unquoted-space',
      'shell-operator',
      'loose-quotes',
      'escaped-single-quote',
    ],
    escapes: {
      unquoted: { known: {}, other: 'dropped' },
      single: LITERAL,
      double: { known: { $: '$', '`': '`', '"': '"', '\\': '\\', '\n': '' }, other: 'kept' },
    },
    expansion: {
      ...POSIX_EXPANSION,
      bareName: /[A-Za-z_]\w*|[\d?!#*@-]/y,
      operators: [':-', '-', ':+', '+', ':?', '?', ':=', '='],
      doubleDollar: 'unknown',
      commands: true,
    },
    byteOrderMark: 'loses-first-line',
    legacyBytes: 'kept',
    misreadLineEnds: ['\r\n', '\r'],
  },
};

export const LOADER_NAMES = Object.keys(DIALECTS) as LoaderName[];

/** Until the project shows its loader: as dotenv reads, with `${X}` expanded. */
const ASSUMED: Dialect = {
  ...DOTENV,
  title: 'the loader',
  expansion: { bracedName: NAME, operators: [':-', '-', ':+', '+', ':?', '?'], inSingleQuotes: false, forward: true },
};

export function isCompose(loader: string): boolean {
  return loader === 'compose' || loader === 'compose-raw';
}

export function dialectOf(loader: LoaderName | undefined): Dialect {
  return loader ? DIALECTS[loader] : ASSUMED;
}

/**
 * The names of an environment's files, where a later one wins. '' is the base alone. Next.js lays `.env.local` over
 * `.env.NAME`, and it and Symfony leave that out of tests; the others follow Vite and dotenv-flow.
 */
export function layeringOrder(environment: string, loader?: LoaderName): string[] {
  if (environment === '') return ['.env', '.env.local'];
  const [shared, local] = [`.env.${environment}`, `.env.${environment}.local`];
  if (environment === 'test' && (loader === 'next' || loader === 'symfony')) return ['.env', shared, local];
  if (loader !== 'next') return ['.env', '.env.local', shared, local];
  return ['.env', shared, '.env.local', local];
}
