import { createHash } from 'node:crypto';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Range,
} from 'vscode-languageserver/node';
import { actionsAt, fixAllIn, type Action } from '../features/editing/actions.ts';
import { UserError } from '../user-error.ts';
import type { Editor } from './editor.ts';
import type { ProjectFile } from './projects.ts';
import { COMMANDS, type ApplyActionArgument } from './protocol.ts';
import type { Saving } from './saving.ts';
import { toDiagnostic, toWorkspaceEdit } from './to-protocol.ts';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.envls`;

/** In the form that the client can take. One that takes no edit, or cannot create a file, gets a command. */
export function codeActionsAt(
  editor: Editor,
  saving: Saving,
  { project, file }: ProjectFile,
  { textDocument: { uri }, range, context }: CodeActionParams,
): (CodeAction | Command)[] {
  const { textDocument, workspace } = editor.capabilities;
  const canCreate = workspace?.workspaceEdit?.resourceOperations?.includes('create');
  const isAskedFor = (kind: string): boolean | undefined =>
    context?.only?.some((only) => `${kind}.`.startsWith(`${only}.`));

  function toAction(kind: string, action: Action): CodeAction | Command {
    const { title, edits, findings, isPreferred } = action;
    const asCommand = (): Command => {
      const argument: ApplyActionArgument = { uri, range, digest: digestOf(action) };
      return { title, command: COMMANDS.applyAction, arguments: [argument] };
    };
    if (!textDocument?.codeAction?.codeActionLiteralSupport) return asCommand();
    const effect =
      canCreate || !edits.some(({ create }) => create)
        ? { edit: toWorkspaceEdit(editor, project, edits), command: saving.commandAfter(project, edits, file) }
        : { command: asCommand() };
    return {
      title,
      kind,
      isPreferred,
      diagnostics: findings.map((finding) => toDiagnostic(project, finding)),
      ...effect,
    };
  }

  const fixes = isAskedFor(CodeActionKind.QuickFix) === false ? [] : actionsAt(project.workspace, file, range);
  const all = isAskedFor(FIX_ALL_KIND) && fixAllIn(project.workspace, file);
  return [...fixes.map((fix) => toAction(CodeActionKind.QuickFix, fix)), ...(all ? [toAction(FIX_ALL_KIND, all)] : [])];
}

/** The action is worked out afresh, so that no edit lands in a text that has changed since it was offered. */
export function applyAction(
  saving: Saving,
  { project, file }: ProjectFile,
  range: Range,
  digest: string,
): Promise<void> {
  const offered = [...actionsAt(project.workspace, file, range), fixAllIn(project.workspace, file) ?? []].flat();
  const action = offered.find((candidate) => digestOf(candidate) === digest);
  if (!action) throw new UserError('The files have changed since this fix was offered. Ask for it again.');
  return saving.apply(project, action.edits, action.title);
}

function digestOf({ title, edits }: Action): string {
  return createHash('sha256')
    .update(JSON.stringify([title, edits]))
    .digest('hex');
}
