// What runs on the thread that `ParserThread` starts.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { fulfil } from '../code/parse-order.ts';
import type { ParseOrder } from '../code/syntax/parser-elsewhere.ts';
import { ANSWERS, READY, STOPPED, type Message, type ThreadData } from './parser-thread.ts';
import { tuneForShortRun } from './short-run.ts';

export function serveOrders(): void {
  const { port, signals } = workerData as ThreadData;
  const waiting = new Map<number, ParseOrder>();
  let urgentId = 0;
  let isWorking = false;

  function take({ id, order, urgent }: Message): void {
    if (order) waiting.set(id, order);
    if (urgent) urgentId = id;
  }

  function wake(): void {
    Atomics.add(signals, ANSWERS, 1);
    Atomics.notify(signals, ANSWERS);
  }

  async function work(): Promise<void> {
    isWorking = true;
    while (waiting.size > 0) {
      const id = waiting.has(urgentId) ? urgentId : waiting.keys().next().value!;
      port.postMessage([id, JSON.stringify(await fulfil(waiting.get(id)!))]);
      waiting.delete(id);
      wake();
      for (let received; (received = receiveMessageOnPort(port));) take(received.message as Message);
    }
    isWorking = false;
  }

  // The flags hold for both threads. Set any sooner, they would make V8 refuse the bytecode that this one starts from.
  tuneForShortRun();
  port.on('message', (message: Message) => {
    take(message);
    if (!isWorking) void work();
  });
  // The other thread may be blocked, and so hears of no event.
  process.on('exit', () => {
    Atomics.store(signals, READY, STOPPED);
    wake();
  });
  Atomics.compareExchange(signals, READY, 0, 1);
}
