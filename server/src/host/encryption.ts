import fs from 'node:fs';
import { decode } from '../text/decode.ts';
import { refuseMergeConflict } from '../text/merge-conflict.ts';
import { UserError } from '../user-error.ts';
import { readExistingFile, readRegularFile } from './regular-file.ts';
import { OWNER_ONLY, writeBytes } from './write.ts';

export const PASSPHRASE_VARIABLE = 'ENVLS_PASSPHRASE';

const SUFFIX = '.age';
const ARMOR = '-----BEGIN AGE ENCRYPTED FILE-----';

export interface EncryptionOptions {
  /** Asked for only once the files are known to be in order. */
  passphrase: () => string | Promise<string>;
  /** `FILE.age` for `FILE`, and the other way round, unless given. */
  target?: string;
  /** Stands in for the content of `source`. */
  content?: Uint8Array;
  /** Replace the target where it exists. */
  force?: boolean;
  dryRun?: boolean;
}

export class TargetExistsError extends UserError {}

/** Writes the age passphrase format, and returns the path of what it wrote. */
export function encryptFile(source: string, options: EncryptionOptions): Promise<string> {
  return convert(source, options.target ?? source + SUFFIX, options, undefined, async (plaintext) => {
    const { Encrypter } = await import('age-encryption');
    const encrypter = new Encrypter();
    encrypter.setPassphrase(await passphraseOf(options));
    return encrypter.encrypt(plaintext);
  });
}

/** `file` is the ciphertext, or the env file that it stands for. Returns the path of what it wrote. */
export function decryptFile(file: string, options: EncryptionOptions): Promise<string> {
  const source = file.endsWith(SUFFIX) || options.target !== undefined ? file : file + SUFFIX;
  return convert(source, options.target ?? source.slice(0, -SUFFIX.length), options, OWNER_ONLY, async (bytes) => {
    const { Decrypter, armor } = await import('age-encryption');
    const text = Buffer.from(bytes).toString('latin1').trim();
    const ciphertext = text.startsWith(ARMOR) ? await orDamaged(source, () => armor.decode(text)) : bytes;
    const header = Buffer.from(ciphertext.subarray(0, 64)).toString('latin1');
    if (!header.startsWith('age-encryption.org/')) throw new UserError(`${source} is not an age file.`);
    if (!header.includes('\n-> scrypt ')) {
      throw new UserError(`${source} is encrypted to a key, not with a passphrase. Decrypt it with age itself.`);
    }

    const decrypter = new Decrypter();
    decrypter.addPassphrase(await passphraseOf(options));
    return orDamaged(source, () => decrypter.decrypt(ciphertext));
  });
}

async function convert(
  source: string,
  target: string,
  { content, force, dryRun }: EncryptionOptions,
  mode: number | undefined,
  transform: (bytes: Uint8Array) => Promise<Uint8Array>,
): Promise<string> {
  const bytes = content ?? readExistingFile(source);
  const before = readRegularFile(target);
  if (before && !content && fs.realpathSync(source) === fs.realpathSync(target)) {
    throw new UserError(`${target} cannot be both the source and the target.`);
  }
  refuseMergeConflict(source, decode(bytes)?.text);
  refuseMergeConflict(target, before && decode(before)?.text);
  if (before && !force) throw new TargetExistsError(`${target} already exists.`);
  if (!dryRun) writeBytes(target, await transform(bytes), { before, mode });
  return target;
}

async function passphraseOf(options: EncryptionOptions): Promise<string> {
  const passphrase = await options.passphrase();
  if (passphrase === '') throw new UserError('The passphrase is empty.');
  return passphrase;
}

async function orDamaged(source: string, read: () => Uint8Array | Promise<Uint8Array>): Promise<Uint8Array> {
  try {
    return await read();
  } catch (error) {
    const wrongPassphrase = error instanceof Error && error.message.includes('no identity matched');
    throw new UserError(wrongPassphrase ? `The passphrase for ${source} is wrong.` : `${source} is damaged.`);
  }
}
