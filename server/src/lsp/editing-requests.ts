import { completionsAt } from '../features/editing/completion.ts';
import { describeVariable } from '../features/reading/hover.ts';
import { isAtStayingMember, planRename, renameEdits } from '../features/renaming/rename.ts';
import { codeActionsAt } from './code-actions.ts';
import type { Editor } from './editor.ts';
import type { Projects } from './projects.ts';
import { markupFor } from './reading-requests.ts';
import { answering, invalidParams, unlessCancelled } from './requests.ts';
import type { Saving } from './saving.ts';
import { toCompletionItem, toWorkspaceEdit } from './to-protocol.ts';

/** The requests whose answers are edits. */
export function answerEditingRequests(editor: Editor, projects: Projects, saving: Saving): void {
  const { connection, capabilities } = editor;
  const answer = answering(editor, projects);

  connection.onCompletion(async (params, token) => {
    // What an env file lacks is known only once all the code has been read.
    const target = projects.find(editor.pathOf(params?.textDocument?.uri));
    if (target) await unlessCancelled(target.project.workspace.settleBuffers(), token);
    const need = target?.project.index.envFile(target.file) ? 'whole-index' : 'open-files';
    return answer(need, async ({ project: { index, workspace }, file }) => {
      const completions = await completionsAt(index, file, params.position, (offset) =>
        workspace.nameStartAt(file, offset),
      );
      const items = completions.map((completion, rank) => ({
        ...toCompletionItem(editor, completion, rank),
        data: completion.variable && { uri: params.textDocument.uri, name: completion.variable.name },
      }));
      return { isIncomplete: false, items };
    })(params, token);
  });
  connection.onCompletionResolve((item) => {
    const { project, file = '' } = projects.find(editor.pathOf(item.data?.uri)) ?? {};
    if (!project) return item;
    const markup = markupFor(capabilities.textDocument?.completion?.completionItem?.documentationFormat);
    // A list opens by itself, so it shows no secret even where hover would.
    const reveal = editor.settings.reveal === 'none' ? 'none' : 'safe';
    const value = describeVariable(project.index, project.index.variable(item.data.name, file), file, {
      reveal,
      markup,
    });
    return { ...item, documentation: { kind: markup.kind, value } };
  });

  connection.onCodeAction(
    answer('open-files', (target, params) => codeActionsAt(editor, saving, target, params), { editsText: true }),
  );

  connection.onPrepareRename(
    answer('whole-index', async ({ project, file }, { position }) => {
      if (isAtStayingMember(project.index, file, position)) return null;
      const plan = await planRename(project.index, file, position);
      return plan && { range: plan.range, placeholder: plan.name };
    }),
  );
  connection.onRenameRequest(
    answer(
      'whole-index',
      async ({ project, file }, { position, newName }) => {
        if (typeof newName !== 'string') throw invalidParams('The request has no new name.');
        const plan = await planRename(project.index, file, position);
        if (!plan) return null;
        const edits = renameEdits(project.index, plan, newName.trim());
        saving.afterRename(project, edits, file);
        return toWorkspaceEdit(editor, project, edits);
      },
      { editsText: true },
    ),
  );
}
