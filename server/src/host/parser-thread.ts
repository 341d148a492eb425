// The command line's second thread. The server has none: it must never block, and its scan is not what a user waits for.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { ParseOrder, ParserElsewhere, ParseResult } from '../code/syntax/parser-elsewhere.ts';

/** The thread costs more than it saves on fewer files. */
const FEWEST_FILES = 8;
const LONGEST_WAIT = 30_000;

/** Slots of the memory that both threads share. */
export const READY = 0;
export const ANSWERS = 1;
/** In the `READY` slot. */
export const STOPPED = -1;

export interface ThreadData {
  port: MessagePort;
  signals: Int32Array;
}

/** An urgent message with no order asks for an earlier one to be done next. */
export interface Message {
  id: number;
  order?: ParseOrder;
  urgent: boolean;
}

export class ParserThread implements ParserElsewhere {
  private readonly signals = new Int32Array(new SharedArrayBuffer(8));
  private readonly channel = new MessageChannel();
  private readonly expected = new Map<string, { id: number; text: string }>();
  /** As JSON, which is quicker to pass and smaller to keep than objects. */
  private readonly answers = new Map<number, string>();
  private worker: Worker | undefined;
  private orders = 0;

  /** Undefined where a second thread cannot help, or the sources run unbundled. */
  static create(): ParserThread | undefined {
    return typeof BUNDLED !== 'undefined' && availableParallelism() > 1 ? new ParserThread() : undefined;
  }

  get isReady(): boolean {
    return Atomics.load(this.signals, READY) === 1;
  }

  expect(order: ParseOrder): void {
    if (Atomics.load(this.signals, READY) === STOPPED) return;
    this.expected.set(order.file, { id: this.send(order, false), text: order.text });
    if (this.expected.size === FEWEST_FILES) this.worker ??= this.start();
  }

  /** Starts the thread, and has it load the grammar for a file of this name. */
  prepareFor(file: string): void {
    if (!this.worker) this.expect({ file, firstLine: '', text: '' });
    this.worker ??= this.start();
  }

  resultOf(order: ParseOrder): ParseResult | undefined {
    const expected = this.expected.get(order.file);
    const id = expected?.text === order.text ? expected.id : this.send(order, true);
    if (expected) this.expected.delete(order.file);
    for (let asked = id !== expected?.id; ; asked = true) {
      const answered = Atomics.load(this.signals, ANSWERS);
      for (let received; (received = receiveMessageOnPort(this.channel.port1));) {
        this.answers.set(...(received.message as [number, string]));
      }
      const answer = this.answers.get(id);
      if (answer !== undefined && this.answers.delete(id)) return JSON.parse(answer) as ParseResult;
      if (!asked) this.channel.port1.postMessage({ id, urgent: true } satisfies Message);
      if (!this.isReady || Atomics.wait(this.signals, ANSWERS, answered, LONGEST_WAIT) === 'timed-out') {
        this.stop();
        return undefined;
      }
    }
  }

  stop(): void {
    Atomics.store(this.signals, READY, STOPPED);
    this.channel.port1.close();
    void this.worker?.terminate();
  }

  private send(order: ParseOrder, urgent: boolean): number {
    this.channel.port1.postMessage({ id: (this.orders += 1), order, urgent } satisfies Message);
    return this.orders;
  }

  private start(): Worker {
    const workerData: ThreadData = { port: this.channel.port2, signals: this.signals };
    const worker = new Worker(new URL('envls.cjs', import.meta.url), { workerData, transferList: [workerData.port] });
    worker.on('error', () => this.stop()).unref();
    return worker;
  }
}
