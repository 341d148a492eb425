import { LIMITS } from '../limits.ts';
import { decode, type Decoded } from '../text/decode.ts';
import { tooLarge, type Disk, type Unreadable } from './disk.ts';

const CACHED_CHARACTERS = 8_000_000;
const BINARY: Unreadable = { reason: 'it is not text' };

/** What files hold: an open buffer, or else the disk. Only the texts read most lately are kept. */
export class Texts {
  private readonly buffers = new Map<string, string>();
  private readonly cache = new Map<string, string>();
  private cachedCharacters = 0;
  /** What `bytesOf` has just read, until the disk's buffer is used again. */
  private inHand: { file: string; bytes: Uint8Array } | undefined;

  constructor(private readonly disk: Disk) {}

  openFiles(): string[] {
    return [...this.buffers.keys()];
  }

  isOpen(file: string): boolean {
    return this.buffers.has(file);
  }

  setBuffer(file: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(file);
    else this.buffers.set(file, text.startsWith('\ufeff') ? text.slice(1) : text);
  }

  known(file: string): string | undefined {
    return this.buffers.get(file) ?? this.cache.get(file);
  }

  /** Reads the file, which is then `known` until `forget`. */
  load(file: string, isListedAsFile: boolean): string | undefined {
    const text = this.fresh(file, isListedAsFile);
    if (text === undefined) return text;
    this.cachedCharacters += text.length;
    if (this.cachedCharacters > CACHED_CHARACTERS) {
      this.cache.clear();
      this.cachedCharacters = text.length;
    }
    this.cache.set(file, text);
    return text;
  }

  forget(file: string): void {
    this.cache.delete(file);
  }

  fresh(file: string, isListedAsFile = false): string | undefined {
    const content = this.buffers.get(file) ?? this.read(file, LIMITS.searchedFileBytes, isListedAsFile);
    return typeof content === 'string' ? content : content && 'text' in content ? content.text : undefined;
  }

  /** A buffer has the encoding of its file on disk. */
  read(file: string, byteLimit: number, isListedAsFile = false): Decoded | Unreadable | undefined {
    const { inHand } = this;
    const isInHand = inHand?.file === file && inHand.bytes.length <= byteLimit;
    const bytes = isInHand ? inHand.bytes : this.fromDisk(file, byteLimit, isListedAsFile);
    const content = bytes instanceof Uint8Array ? (decode(bytes) ?? BINARY) : bytes;
    const text = this.buffers.get(file);
    if (text === undefined) return content;
    if (text.length > byteLimit) return tooLarge(byteLimit);
    return { text, encoding: content && 'encoding' in content ? content.encoding : 'utf-8' };
  }

  /**
   * The file in an encoding that extends ASCII, which spares most files a decoding. Undefined for a binary file.
   * Until `releaseBytes`, its text costs no second read.
   */
  bytesOf(file: string, isListedAsFile: boolean): Uint8Array | Unreadable | undefined {
    const buffer = this.buffers.get(file);
    const bytes =
      buffer === undefined ? this.fromDisk(file, LIMITS.searchedFileBytes, isListedAsFile) : Buffer.from(buffer);
    if (!(bytes instanceof Uint8Array)) return bytes;
    if (buffer === undefined) this.inHand = { file, bytes };
    if (!bytes.subarray(0, 512).includes(0)) return bytes;
    const text = decode(bytes)?.text;
    return text === undefined ? undefined : Buffer.from(text);
  }

  releaseBytes(): void {
    this.inHand = undefined;
  }

  private fromDisk(file: string, byteLimit: number, isListedAsFile = false): Uint8Array | Unreadable | undefined {
    this.inHand = undefined;
    return this.disk.read(file, byteLimit, isListedAsFile);
  }
}
