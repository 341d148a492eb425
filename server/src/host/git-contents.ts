import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { UserError } from '../user-error.ts';
import { codeOf } from './regular-file.ts';

/** One version of a file in git's database. */
export interface FileVersion {
  file: string;
  blob: string;
  /** Absent for what is staged. */
  commit?: string;
}

interface Git {
  child: ChildProcessWithoutNullStreams;
  /** Undefined once git has ended well. */
  failure: Promise<UserError | undefined>;
}

function startGit(folder: string, args: string[]): Git {
  // A file-system monitor is a program that the repository names, and a partial clone would fetch what it lacks.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: '1' };
  const child = spawn('git', ['-c', 'core.fsmonitor=false', ...args], { cwd: folder, env });
  let complaint = '';
  child.stderr.on('data', (chunk) => (complaint = (complaint + chunk).slice(-1000)));
  // Its exit code tells why it stopped reading.
  child.stdin.on('error', () => {});
  const failure = new Promise<UserError | undefined>((resolve) => {
    child.on('error', (error) =>
      resolve(new UserError(`Cannot run git: ${codeOf(error) === 'ENOENT' ? 'it is not installed' : error.message}.`)),
    );
    child.on('close', (code) =>
      resolve(code === 0 ? undefined : new UserError(`git ${args[0]} failed: ${complaint.trim().split('\n')[0]}`)),
    );
  });
  return { child, failure };
}

/** Git's output, split at NUL as it arrives. */
export async function* fieldsOf(folder: string, args: string[]): AsyncGenerator<string> {
  const { child, failure } = startGit(folder, args);
  child.stdin.end();
  let rest = '';
  for await (const chunk of child.stdout.setEncoding('utf8')) {
    const fields = (rest + chunk).split('\0');
    rest = fields.pop()!;
    yield* fields;
  }
  const error = await failure;
  if (error) throw error;
  if (rest !== '') yield rest;
}

export async function askGit(folder: string, args: string[]): Promise<string> {
  let answer = '';
  for await (const field of fieldsOf(folder, args)) answer += field;
  return answer.replace(/\r?\n$/, '');
}

/** The files at and below `folder` that git tracks or would add. Every path here is relative to the repository's root. */
export function filesGitWouldTake(folder: string): AsyncGenerator<string> {
  return fieldsOf(folder, ['ls-files', '-z', '--full-name', '--cached', '--others', '--exclude-standard']);
}

export function filesGitTracks(root: string): AsyncGenerator<string> {
  return fieldsOf(root, ['ls-files', '-z', '--cached']);
}

/** What is untracked or ignored. A folder that is ignored as a whole is one entry, which ends in a slash. */
export async function* filesGitLeavesOut(root: string): AsyncGenerator<string> {
  const untracked = ['ls-files', '-z', '--others', '--exclude-standard'];
  yield* fieldsOf(root, untracked);
  yield* fieldsOf(root, [...untracked, '--ignored', '--directory']);
}

const RAW = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-color', '--no-relative'];

/** What the next commit would add or change below `folder`. */
export function stagedVersions(folder: string): AsyncGenerator<FileVersion> {
  return versionsIn(fieldsOf(folder, ['diff', '--cached', ...RAW, '--', '.']));
}

/** What each commit of every branch, tag and stash added or changed, the newest first. */
export function committedVersions(folder: string): AsyncGenerator<FileVersion> {
  const everyCommit = ['--all', '--full-history', '--date-order', '--root', '-c', '--no-show-signature'];
  return versionsIn(fieldsOf(folder, ['log', ...everyCommit, '--format=%H', ...RAW, '--', '.']));
}

/** A change is `:MODES… BLOBS… STATUS` and then its path, with a colon for each parent and the result after them. */
async function* versionsIn(fields: AsyncGenerator<string>): AsyncGenerator<FileVersion> {
  let commit: string | undefined;
  for await (const field of fields) {
    const change = field.trim();
    if (!change.startsWith(':')) {
      commit = change || commit;
      continue;
    }
    const parts = change.split(' ');
    const file: string = (await fields.next()).value;
    const isRegularFile = parts[change.lastIndexOf(':') + 1]!.startsWith('100');
    if (isRegularFile) yield { file, blob: parts.at(-2)!, commit };
  }
}

/** Reads blobs through one git process, and holds one at a time. */
export class BlobReader {
  private readonly git: Git;
  private readonly chunks: AsyncIterator<Buffer>;
  private pending: Buffer = Buffer.alloc(0);

  constructor(folder: string) {
    this.git = startGit(folder, ['cat-file', '--batch']);
    this.chunks = this.git.child.stdout[Symbol.asyncIterator]();
  }

  async read(blob: string, maxBytes: number): Promise<Buffer | 'absent' | 'too large'> {
    this.git.child.stdin.write(`${blob}\n`);
    while (!this.pending.includes('\n')) this.pending = Buffer.concat([this.pending, await this.nextChunk()]);
    const [, type, length] = this.take(this.pending.indexOf('\n') + 1)
      .toString()
      .trim()
      .split(' ');
    if (type === 'missing') return 'absent';

    const size = Number(length);
    const parts: Buffer[] = [];
    // A line end follows the content.
    for (let left = size + 1; left > 0;) {
      if (this.pending.length === 0) this.pending = await this.nextChunk();
      const part = this.take(left);
      if (size <= maxBytes) parts.push(part);
      left -= part.length;
    }
    return size <= maxBytes ? Buffer.concat(parts, size) : 'too large';
  }

  close(): void {
    this.git.child.stdin.end();
    void this.chunks.return?.();
  }

  private take(length: number): Buffer {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    return taken;
  }

  private async nextChunk(): Promise<Buffer> {
    const { done, value } = await this.chunks.next();
    if (done) throw (await this.git.failure) ?? new UserError('git cat-file ended early.');
    return value;
  }
}
