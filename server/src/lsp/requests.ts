import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { UserError } from '../user-error.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { ProjectFile, Projects } from './projects.ts';

/** A small project's scan ends within this, and an answer from the whole index is the better one. */
const PATIENCE_MILLISECONDS = 150;

/** How long a request that takes many steps works before it lets others in. */
export const SLICE_MILLISECONDS = 10;

/** `open-files` are enough for an answer during a scan; `whole-index` waits for its end. */
export type Need = 'open-files' | 'whole-index';

export type Answering = <Params extends { textDocument: TextDocumentIdentifier }, Result>(
  need: Need,
  answer: (target: ProjectFile, params: Params, token: CancellationToken) => Result | Promise<Result>,
  options?: { editsText: boolean },
) => (params: Params, token: CancellationToken) => Promise<Result | null>;

/** Makes handlers for requests about one document. */
export function answering(editor: Editor, projects: Projects): Answering {
  return (need, answer, options) => async (params, token) => {
    if (typeof params?.textDocument?.uri !== 'string') throw invalidParams('The request names no document.');
    const absolute = editor.pathOf(params.textDocument.uri);
    const target = projects.find(absolute);
    if (!target) return null;
    const textNow = (): string | undefined => editor.documents.get(absolute!)?.getText();
    const text = textNow();
    await unlessCancelled(need === 'whole-index' ? target.project.settle() : settleSoon(target.project), token);
    if (!projects.all.includes(target.project) || (options?.editsText && textNow() !== text)) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file changed meanwhile.');
    }
    return refusing(() => answer(target, params, token));
  };
}

export async function unlessCancelled<T>(work: Promise<T>, token: CancellationToken): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
    if (token.isCancellationRequested) cancel();
    const subscription = token.onCancellationRequested(cancel);
    work.then(resolve, reject).finally(() => subscription.dispose());
  });
}

/** Gives the editor a `UserError`'s message as it is. */
export async function refusing<T>(action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof UserError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

export function invalidParams(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

export async function settleSoon(project: Project): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    project.settle(),
    new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MILLISECONDS))),
  ]);
  clearTimeout(timer);
  await project.workspace.settleBuffers();
}
