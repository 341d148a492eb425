import { baseName, extensionOf } from '../text/path.ts';

/** How a family of languages writes comments, and the strings inside which those marks mean nothing. */
export interface CommentSyntax {
  line: string[];
  block?: [open: string, close: string][];
  /** These end with their line, so that a stray one, as in `don't`, misleads no further. */
  quotes?: string[];
  longQuotes?: string[];
  /** A long string that stands alone is documentation. */
  docstrings?: boolean;
}

const QUOTES = ['"', "'"];
const C_BLOCK: [string, string] = ['/*', '*/'];
const MARKUP_BLOCK: [string, string] = ['<!--', '-->'];

/** By extension, or by base name where that starts with a capital or a dot. */
const SYNTAXES: [files: string, syntax: CommentSyntax][] = [
  ['js jsx mjs cjs ts tsx mts cts go', { line: ['//'], block: [C_BLOCK], quotes: QUOTES, longQuotes: ['`'] }],
  [
    'java kt kts scala groovy gradle cs swift dart c h cc cpp hpp m mm zig proto prisma json jsonc json5 jsonnet css ' +
      'scss less sol bicep Jenkinsfile',
    { line: ['//'], block: [C_BLOCK], quotes: QUOTES, longQuotes: ['"""', "'''"] },
  ],
  ['rs', { line: ['//'], block: [C_BLOCK], quotes: ['"'] }],
  ['php tf hcl tfvars', { line: ['//', '# '], block: [C_BLOCK], quotes: QUOTES }],
  ['nix', { line: ['#'], block: [C_BLOCK], quotes: ['"'] }],
  ['vue svelte astro html htm', { line: ['//'], block: [C_BLOCK, MARKUP_BLOCK], quotes: QUOTES, longQuotes: ['`'] }],
  ['xml xhtml csproj props config plist ejs hbs', { line: [], block: [MARKUP_BLOCK] }],
  ['razor cshtml', { line: ['//'], block: [['@*', '*@'], MARKUP_BLOCK], quotes: ['"'] }],
  ['j2 jinja jinja2 twig', { line: [], block: [['{#', '#}']] }],
  ['py pyi pyw bzl', { line: ['#'], quotes: QUOTES, longQuotes: ['"""', "'''"], docstrings: true }],
  // `#{…}` interpolates in these.
  [
    'rb rake ru gemspec ex exs cr coffee Gemfile Rakefile',
    { line: ['# ', '##'], block: [['=begin', '\n=end']], quotes: QUOTES },
  ],
  [
    'sh bash zsh fish ksh yml yaml toml mk make just pl pm r jl nim tcl conf cmake dockerfile service graphql ' +
      'Makefile GNUmakefile Dockerfile Containerfile Procfile Caddyfile Justfile Tiltfile .envrc',
    { line: ['#'], quotes: QUOTES },
  ],
  ['ini cfg properties .npmrc', { line: ['#', '; '] }],
  ['ps1 psm1', { line: ['#'], block: [['<#', '#>']], quotes: QUOTES }],
  ['bat cmd', { line: ['REM ', 'rem ', '::'] }],
  ['sql', { line: ['--'], block: [C_BLOCK], quotes: QUOTES }],
  ['lua', { line: ['--'], block: [['--[[', ']]']], quotes: QUOTES }],
  ['hs elm', { line: ['-- '], block: [['{-', '-}']], quotes: ['"'] }],
  ['clj cljs edn el lisp scm', { line: [';'], quotes: ['"'] }],
  ['erl', { line: ['%'], quotes: ['"'] }],
  ['fs', { line: ['//'], quotes: ['"'] }],
];

export function commentSyntaxOf(file: string, text: string): CommentSyntax | undefined {
  const name = baseName(file).replace(/\.(example|sample|template|dist|in)$/, '');
  const keys = [
    extensionOf(name).slice(1).toLowerCase(),
    /^\.?[^.]*/.exec(name)![0],
    text.startsWith('#!') ? 'sh' : '',
  ];
  for (const key of keys) {
    const found = SYNTAXES.find(([files]) => files.split(' ').includes(key));
    if (found) return found[1];
  }
  return undefined;
}
