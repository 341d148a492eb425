import type { Readable } from 'node:stream';
import {
  AbstractMessageReader,
  ErrorCodes,
  Message,
  type DataCallback,
  type Disposable,
  type MessageReader,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver/node';
import { Lifecycle } from './lifecycle.ts';

const HEADER = /content-length:[ \t]*(\d{1,9})[ \t]*\r?\n(?:[^\r\n]{1,200}\r?\n){0,8}\r?\n/i;
const HEADER_WINDOW = 4096;

/**
 * The library's reader never finds its place again after a bad header, and its log quotes a bad message, which may be the
 * text of an env file. This one answers with an error, and goes on at the next header.
 */
export class ResilientReader extends AbstractMessageReader implements MessageReader {
  private readonly lifecycle = new Lifecycle();
  private chunks: Buffer[] = [];
  private received = 0;
  private needed = 0;

  constructor(
    private readonly input: Readable,
    private readonly writer: MessageWriter,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const receive = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.received += chunk.length;
      if (this.received < this.needed) return;
      const rest = this.takeMessages(Buffer.concat(this.chunks), deliver);
      [this.chunks, this.received] = [[rest], rest.length];
    };
    this.input.on('data', receive);
    return { dispose: () => void this.input.off('data', receive) };
  }

  /** Returns the bytes that are left. */
  private takeMessages(bytes: Buffer, deliver: DataCallback): Buffer {
    for (this.needed = 0; ;) {
      const header = HEADER.exec(bytes.toString('latin1', 0, HEADER_WINDOW));
      if (!header && bytes.length <= HEADER_WINDOW) return bytes;
      const start = header ? header.index + header[0].length : HEADER_WINDOW / 2;
      const end = start + Number(header?.[1] ?? 0);
      if (bytes.length < end) {
        this.needed = end;
        return bytes;
      }
      // A length that was too large has taken in the next header, so the search goes on inside the body.
      bytes = bytes.subarray(header && this.take(bytes.toString('utf8', start, end), deliver) ? end : start);
    }
  }

  /** Whether the body was JSON. */
  private take(body: string, deliver: DataCallback): boolean {
    let message;
    try {
      message = JSON.parse(body);
    } catch {
      this.refuse(null, ErrorCodes.ParseError, 'The message is not JSON.');
      return false;
    }
    const id = ['string', 'number'].includes(typeof message?.id) ? message.id : null;
    const isEmptyCancel = message?.method === '$/cancelRequest' && !message.params;
    const isValid = [Message.isRequest, Message.isNotification, Message.isResponse].some((is) => is(message));
    if (!isValid || isEmptyCancel) {
      this.refuse(id, ErrorCodes.InvalidRequest, 'The message is no request, response or notification.');
      return true;
    }
    const refusal = this.lifecycle.refusalOf(message);
    if (!refusal) deliver(message);
    else if (Message.isRequest(message)) this.refuse(id, refusal.code, refusal.message);
    return true;
  }

  private refuse(id: ResponseMessage['id'], code: number, message: string): void {
    const response: ResponseMessage = { jsonrpc: '2.0', id, error: { code, message } };
    this.writer.write(response).catch((error: unknown) => this.fireError(error));
  }
}
