import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { decode, encode, MIXED_ENCODING } from '../text/decode.ts';
import { refuseMergeConflict } from '../text/merge-conflict.ts';
import { UserError } from '../user-error.ts';
import { codeOf, fileError, readRegularFile } from './regular-file.ts';

export const OWNER_ONLY = 0o600;

const MOUNTED =
  'it is mounted by itself, as with "docker run -v FILE:FILE". Mount its folder, or run envls outside the container';

export interface WriteOptions {
  /** What the file held when it was read; undefined where it was absent. Anything else stops the write. */
  before: Uint8Array | undefined;
  /** The permissions of a new file. One that exists keeps its own. */
  mode?: number;
}

/** The file holds either all of the old bytes or all of the new ones, whenever the write fails. */
export function writeBytes(file: string, bytes: Uint8Array, { before, mode = 0o666 }: WriteOptions): void {
  let draft: string | undefined;
  try {
    const target = linkTarget(file);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    // A rename would replace a read-only file too.
    if (old) fs.accessSync(target, fs.constants.W_OK);
    else fs.mkdirSync(path.dirname(target), { recursive: true });

    draft = path.join(path.dirname(target), `.envls-${randomBytes(6).toString('hex')}.tmp`);
    writeDraft(draft, bytes, old, mode);
    const now = readRegularFile(file);
    if (!(now && before ? now.equals(before) : now === before)) throw changedSinceRead(file);
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft) fs.rmSync(draft, { force: true });
    throw replacementError(file, error) ?? fileError('write', file, error);
  }
}

/** Replaces the text `before` (undefined for a new file) with `after`, in the encoding that the file has. */
export function writeText(file: string, before: string | undefined, after: string, mode?: number): void {
  const bytes = readRegularFile(file);
  const old = bytes && decode(bytes);
  if (bytes && !old) throw new UserError(`Cannot write ${file}: it is not a text file.`);
  if (old?.text !== before) throw changedSinceRead(file);
  refuseMergeConflict(file, before);
  if (!bytes || !old) return writeBytes(file, Buffer.from(after), { before: undefined, mode });

  if (old.encoding === 'mixed')
    throw new UserError(`Cannot write ${file}: it ${MIXED_ENCODING}. Save it as UTF-8 first.`);
  const encoded = encode(after, old.encoding);
  if (!bytes.equals(encode(old.text, old.encoding)) || decode(encoded)?.text !== after) {
    throw new UserError(`Cannot write ${file}: its encoding would change some characters. Save it as UTF-8 first.`);
  }
  writeBytes(file, encoded, { before: bytes });
}

/** Writing over such a file in place would work, but a failure half way would lose what it held. */
function replacementError(file: string, error: unknown): UserError | undefined {
  const { syscall, path: failed = '' } = error as NodeJS.ErrnoException;
  if (syscall === 'rename' && ['EBUSY', 'EXDEV'].includes(codeOf(error))) {
    const cause = process.platform === 'win32' ? 'another program has it open' : MOUNTED;
    return new UserError(`Cannot replace ${file}: ${cause}.`);
  }
  const isFolderLocked = syscall === 'open' && failed.endsWith('.tmp') && ['EACCES', 'EROFS'].includes(codeOf(error));
  if (!isFolderLocked || !fs.existsSync(file)) return undefined;
  return new UserError(
    `Cannot replace ${file}: its folder is not writable, and envls writes a new copy beside it first.`,
  );
}

function changedSinceRead(file: string): UserError {
  return new UserError(`${file} changed after envls read it, so it was left as it is. Try again.`);
}

/** Follows a link whose target does not exist yet, too. */
function linkTarget(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    return linkTarget(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
  }
}

function writeDraft(draft: string, bytes: Uint8Array, old: fs.Stats | undefined, mode: number): void {
  const descriptor = fs.openSync(draft, 'wx', old ? OWNER_ONLY : mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (old) {
      keepOwner(descriptor, old);
      fs.fchmodSync(descriptor, old.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only root may give a file away. Anyone else keeps the group where they can, as an editor's save does. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes(codeOf(error))) throw error;
  }
}
