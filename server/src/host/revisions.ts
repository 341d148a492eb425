// What git knows of a revision. Every command here only reads, and none refreshes git's index.
import { GITIGNORE, mattersWhenIgnored } from '../files/discovery.ts';
import { NEVER_SOURCE } from '../knowledge/folder-kinds.ts';
import { LIMITS } from '../limits.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { baseName, folderOf, foldersUpFrom } from '../text/path.ts';
import { UserError } from '../user-error.ts';
import { askGit, BlobReader, fieldsOf } from './git-contents.ts';
import { gitStateOf, repositoryAround } from './git-state.ts';

/** A path as a commit has it. */
export interface StoredFile {
  blob: string;
  isLink: boolean;
  content: Buffer | 'too large';
}

/** A commit, as its difference from the working tree. Paths are relative to the workspace's root. */
export interface Revision {
  commit: string;
  /** Undefined for a path that the commit does not have. */
  files: ReadonlyMap<string, StoredFile | undefined>;
  /** What git ignores today, and the commit's own .gitignore files might not. It is no part of the commit. */
  ignored: ReadonlySet<string>;
}

const MODES = { none: '000000', link: '120000', submodule: '160000' };
const DEEPEN =
  'This clone is shallow: run "git fetch --unshallow", or set fetch-depth: 0 on GitHub or GIT_DEPTH: 0 on GitLab.';

export async function expectRepository(root: string): Promise<void> {
  const top = repositoryAround(root);
  if (top === root || (top !== undefined && (await gitStateOf(root)))) return;
  throw new UserError(
    `${root} is not in a git repository, so there is no revision to compare with. Run this in a clone of the project.`,
  );
}

/** The full name of the commit that the user means. */
export async function commitNamed(revision: string, root: string): Promise<string> {
  // No revision starts with a dash, and git would take it for an option.
  const answer = revision.startsWith('-')
    ? undefined
    : await askGit(root, ['rev-parse', '--verify', '--quiet', `${revision}^{commit}`]).catch(() => undefined);
  if (answer !== undefined && /^[\da-f]+$/.test(answer)) return answer;
  const advice = (await isShallow(root))
    ? DEEPEN
    : 'Name one branch, tag or commit, and run "git fetch" first if it is only on the remote.';
  const range = revision.includes('..') ? ' In place of A..B, type: envls changes A B' : '';
  throw new UserError(`git knows no revision ${JSON.stringify(revision)}. ${advice}${range}`);
}

/** The commit at which HEAD's history left that of the revision. */
export async function mergeBaseWith(revision: string, root: string): Promise<string> {
  const commit = await commitNamed(revision, root);
  const base = await askGit(root, ['merge-base', commit, 'HEAD']).catch(() => undefined);
  if (base !== undefined) return base;
  const advice = (await isShallow(root)) ? DEEPEN : 'Name a revision that this branch was started from.';
  throw new UserError(`git finds no commit that ${JSON.stringify(revision)} and HEAD have in common. ${advice}`);
}

/** It also throws git's own complaint, where git is absent or refuses the repository. */
async function isShallow(root: string): Promise<boolean> {
  return (await askGit(root, ['rev-parse', '--is-shallow-repository'])) === 'true';
}

/** Untracked env files, and the untracked files among `kept`, are taken to be the same in every revision. */
export async function readRevision(commit: string, root: string, kept: readonly string[]): Promise<Revision> {
  const [tracked, untracked] = await Promise.all([trackedDifferences(commit, root), untrackedPaths(root)]);
  const isKept = (path: string): boolean =>
    kept.includes(path) || envFileNameOf(path) !== undefined || baseName(path) === '.envrc';
  const isInReach = (path: string): boolean => !path.split('/').some((name) => NEVER_SOURCE.has(name));
  const added = untracked.filter((path) => isInReach(path) && !isKept(path));
  const files = new Map([...added.map((path) => [path, undefined] as const), ...tracked]);
  const hasOtherRules = [...files.keys()].some((path) => baseName(path) === GITIGNORE);
  return { commit, files, ignored: new Set(hasOtherRules ? await ignoredPaths(root) : []) };
}

/** A change is `:MODE MODE BLOB BLOB STATUS` and then its path, with the commit's side first. */
async function trackedDifferences(commit: string, root: string): Promise<Map<string, StoredFile | undefined>> {
  const files = new Map<string, StoredFile | undefined>();
  const options = ['--raw', '-z', '--no-abbrev', '--no-renames', '--relative', '--ignore-submodules=dirty'];
  const fields = fieldsOf(root, ['diff-index', ...options, commit, '--']);
  let blobs: BlobReader | undefined;
  try {
    for await (const change of fields) {
      const [mode, , blob = ''] = change.slice(1).split(' ');
      const path: string = (await fields.next()).value;
      if (mode === MODES.none) files.set(path, undefined);
      else if (mode !== MODES.submodule) {
        const content = await contentOf(blob, (blobs ??= new BlobReader(root)));
        if (content === 'absent') throw notFetched(path, commit);
        files.set(path, { blob, isLink: mode === MODES.link, content });
      }
    }
  } finally {
    blobs?.close();
  }
  return files;
}

/** Some versions of git answer that an unfetched blob is missing, and others stop. */
function contentOf(blob: string, blobs: BlobReader): Promise<StoredFile['content'] | 'absent'> {
  return blobs.read(blob, LIMITS.searchedFileBytes).catch(() => 'absent' as const);
}

function notFetched(path: string, commit: string): UserError {
  const short = commit.slice(0, 7);
  return new UserError(
    `This clone lacks ${path} as it was in ${short}, and envls uses no network. ` +
      `In a partial clone, "git diff --stat ${short}" fetches what it needs.`,
  );
}

/** A folder that git lists as a whole is one path. */
async function untrackedPaths(root: string, ...options: string[]): Promise<string[]> {
  const paths: string[] = [];
  for await (const path of fieldsOf(root, ['ls-files', '-z', '--others', '--exclude-standard', ...options]))
    paths.push(path.replace(/\/$/, ''));
  return paths;
}

async function ignoredPaths(root: string): Promise<string[]> {
  const paths = await untrackedPaths(root, '--ignored', '--directory');
  // Git also lists a folder that no rule ignores, along with its files, where each of those is ignored.
  const parents = new Set(paths.flatMap((path) => foldersUpFrom(folderOf(path))));
  return paths.filter((path) => !parents.has(path) && !mattersWhenIgnored(baseName(path)));
}
