import { CancellationToken, MessageType, ShowMessageRequest } from 'vscode-languageserver/node';
import { editsOf } from '../features/editing/rewrite.ts';
import { startFrom, templatesToStartFrom } from '../features/syncing/first-file.ts';
import { noteOnHiddenComments } from '../features/syncing/safe-copy.ts';
import type { Scope } from '../model/index.ts';
import { messageOf, UserError } from '../user-error.ts';
import { plainMessage, type Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { Projects } from './projects.ts';
import type { Saving } from './saving.ts';
import { statusOf } from './status.ts';

/** Makes the scope's first env file. Without a template, the scope must have only one. */
export async function createEnvFile(
  editor: Editor,
  saving: Saving,
  project: Project,
  scope: Scope | undefined,
  template: string | undefined,
): Promise<{ uri: string }> {
  const { index } = project;
  if (scope && index.exists(scope.target)) throw new UserError(`${scope.target} is there already.`);
  const templates = scope ? templatesToStartFrom(scope, index) : [];
  if (!scope || templates.length === 0) throw new UserError('There is no template to make a first env file from.');
  const chosen = template === undefined && templates.length === 1 ? templates[0] : template;
  if (chosen === undefined || !templates.includes(chosen))
    throw new UserError(`Choose one of the templates: ${templates.join(', ')}`);

  const plan = startFrom(chosen, scope, index);
  await saving.apply(project, editsOf(plan), 'Create the env file');
  if (plan.hiddenComments > 0) editor.say(noteOnHiddenComments(plan.hiddenComments));
  return { uri: project.uriOf(plan.file) };
}

/** For a client that shows no status of ours, and so cannot make the offer itself. It comes once, after the first scan. */
export async function offerFirstFile(editor: Editor, projects: Projects, saving: Saving): Promise<void> {
  if (editor.showsStatus || !editor.capabilities.window?.showMessage) return;
  const status = await statusOf(editor, projects, undefined, CancellationToken.None);
  const [absent] = status?.absent ?? [];
  if (!absent) return;

  const titles = absent.templates.map(({ label }) => `Create it from ${label}`);
  const choice = await editor.connection.sendRequest(ShowMessageRequest.type, {
    type: MessageType.Info,
    message: plainMessage(`There is no ${absent.label} yet.`),
    actions: titles.map((title) => ({ title })),
  });
  const template = projects.find(editor.pathOf(absent.templates[titles.indexOf(choice?.title ?? '')]?.uri));
  if (!template) return;
  const { project, file } = template;
  await project.settle();
  await createEnvFile(editor, saving, project, project.index.scopesOf(file)[0], file).then(
    () => editor.say(`Created ${absent.label}.`),
    (error: unknown) => editor.say(messageOf(error), MessageType.Error),
  );
}
