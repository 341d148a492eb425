import { ErrorCodes, Message } from 'vscode-languageserver/node';

type Stage = 'starting' | 'serving' | 'shutDown';

interface Refusal {
  code: number;
  message: string;
}

const REFUSALS: Record<Stage, Refusal> = {
  starting: { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be "initialize".' },
  serving: { code: ErrorCodes.InvalidRequest, message: 'The server is already initialized.' },
  shutDown: { code: ErrorCodes.InvalidRequest, message: 'The server is shut down.' },
};

/** Which messages LSP allows before `initialize` and after `shutdown`. The library lets them all through. */
export class Lifecycle {
  private stage: Stage = 'starting';

  /** Takes each message in the order of arrival, and says why it must not be handled, if so. */
  refusalOf(message: Message): Refusal | undefined {
    if (!Message.isRequest(message) && !Message.isNotification(message)) return undefined;
    const { method, params } = message;
    if (method === 'exit') return undefined;
    if (this.stage !== (method === 'initialize' ? 'starting' : 'serving')) return REFUSALS[this.stage];
    if (method === 'initialize' && !params)
      return { code: ErrorCodes.InvalidParams, message: '"initialize" needs parameters.' };
    if (method === 'initialize') this.stage = 'serving';
    if (method === 'shutdown') this.stage = 'shutDown';
    return undefined;
  }
}
