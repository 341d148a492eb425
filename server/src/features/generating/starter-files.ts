import ignore from 'ignore';
import { lineEndOf } from '../../text/line-index.ts';

export const STARTER_CONFIG = `// Settings for envls. Each is optional, and paths are relative to this file.
{
  // Variables to leave alone, such as "LEGACY_*".
  "ignore": [],

  // Paths to leave out, written as in .gitignore.
  "exclude": [],

  // A severity (error, warning, info, hint) or "off" for any rule that "envls rules" lists.
  "rules": {
    // "unused": "info"
  },

  // An environment's files, and the names that it requires.
  "environments": {
    // "production": { "files": [".env.production"], "required": ["SENTRY_DSN"] }
  },

  // Names that may be committed although they look secret, and names that are secret although they do not.
  "secrets": { "allow": [], "names": [] }
}
`;

/** Templates and shared files such as .env.production stay in view, since many projects commit them on purpose. */
const IGNORED = ['.env', '.env.local', '.env.*.local'];

export function withIgnoreLines(before = ''): string {
  const rules = ignore().add(before);
  const lacking = IGNORED.filter((pattern) => !rules.ignores(pattern.replace('*', 'production')));
  if (lacking.length === 0) return before;
  const lineEnd = lineEndOf(before);
  const gap = before === '' ? '' : before.endsWith(lineEnd) ? lineEnd : lineEnd + lineEnd;
  return before + gap + ['# Local env files', ...lacking].map((line) => line + lineEnd).join('');
}

export interface Hook {
  name: string;
  args: string;
  /** Whether findings stop git. */
  blocks: boolean;
  /** What stands before the folder, where that is no plain argument. */
  folderOption?: string;
}

/** Each goes to the top of its file, so of two in one file the later runs first. */
export const HOOKS: readonly Hook[] = [
  { name: 'pre-commit', args: 'audit --staged', blocks: true },
  { name: 'post-merge', args: 'check --severity warning', blocks: false },
  { name: 'post-merge', args: 'changes ORIG_HEAD HEAD', blocks: false, folderOption: '--dir' },
];

export const EMPTY_HOOK = '#!/bin/sh\n';

/** Git gives a hook with no first line of that kind to the shell too. */
export function isShellScript(text: string): boolean {
  return text.startsWith('#!') ? /^#!.*\b(ba|da|z|k)?sh\b/.test(text) : !text.includes('\0');
}

/** Our lines go first, because a hook that exists may end in `exec` or `exit`. `folder` is relative to the work tree. */
export function withHook(before: string, { args, blocks, folderOption }: Hook, folder: string): string {
  const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const command = ['envls', args, ...(folder === '.' ? [] : [folderOption ?? [], quote(`./${folder}`)])]
    .flat()
    .join(' ');
  if (before.includes(`${command} ||`)) return before;

  const ownTools = folder === '.' ? '' : `${quote(`./${folder}/node_modules/.bin`)}:`;
  const block = [
    '# Added by "envls init".',
    '(',
    `  PATH=${ownTools}./node_modules/.bin:$PATH`,
    `  command -v envls >/dev/null || { echo 'envls is not installed, so it was skipped.' >&2; exit 0; }`,
    `  ${command} || exit ${blocks ? 1 : 0}`,
    ') || exit 1',
    '',
  ].join('\n');
  const firstLine = /^#!.*/.exec(before)?.[0];
  return firstLine === undefined
    ? block + before
    : `${firstLine}\n${block}${before.slice(firstLine.length).replace(/^\r?\n/, '')}`;
}
