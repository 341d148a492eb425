// From a fresh clone to a project that starts: make the env file, then visit each value that it still needs.
import { commands, type Disposable, type Memento, Range, Uri, window } from 'vscode';
import type { Location } from 'vscode-languageclient';
import { ExecuteCommandRequest, type LanguageClient } from 'vscode-languageclient/node';
import { COMMANDS } from '../../../server/src/lsp/protocol.ts';
import { plain, showDone, showError } from './messages.ts';
import { pickFile } from './prompts.ts';
import type { StatusBar } from './status.ts';

const OFFERED = 'offered.v1';

/** Once for a workspace, whatever the answer. The status bar and the side bar keep the offer open. */
export function offerFirstFile(statusBar: StatusBar, state: Memento): Disposable {
  let hasOffered = state.get(OFFERED, false);
  async function offer(file: string, source: string): Promise<void> {
    hasOffered = true;
    await state.update(OFFERED, true);
    const choice = await window.showInformationMessage(
      plain(`There is no ${file} yet. Make it from ${source}?`),
      `Create ${file}`,
      'Not now',
    );
    if (choice?.startsWith('Create')) await commands.executeCommand('envls.action.createEnvFile');
  }
  return statusBar.onDidChange(({ absent: [first] }) => {
    void commands.executeCommand('setContext', 'envls.lacksEnvFile', first !== undefined);
    if (!first || hasOffered) return;
    const { label, templates } = first;
    offer(label, templates.length > 1 ? `one of ${templates.length} templates` : templates[0]!.label).catch(showError);
  });
}

export async function createEnvFile(client: LanguageClient, statusBar: StatusBar): Promise<void> {
  const absent = (await statusBar.ask())?.absent ?? [];
  if (absent.length === 0) return showDone('There is an env file already, or no template to make one from.');
  const target = await pickFile(
    'Create which file?',
    absent.map(({ uri }) => uri),
  );
  const file = absent.find(({ uri }) => uri === target);
  if (!file) return;
  const template = await pickFile(
    `Make ${file.label} from which template?`,
    file.templates.map(({ uri }) => uri),
  );
  if (!template) return;
  await client.sendRequest(ExecuteCommandRequest.type, { command: COMMANDS.createEnvFile, arguments: [{ template }] });
  await window.showTextDocument(Uri.parse(file.uri), { preview: false });
  const next = (await statusBar.ask())?.next;
  if (next) await goTo(next.location);
  else showDone(`Created ${file.label}. It has every value that the application needs.`);
}

export async function goToNext(statusBar: StatusBar): Promise<void> {
  const status = await statusBar.ask();
  if (status?.state === 'noEnvFile') return commands.executeCommand('envls.action.createEnvFile');
  if (!status?.next) return showDone(status?.reason ?? 'There is nothing left to fill in.');
  await goTo(status.next.location);
}

/** A placeholder is selected, so that typing replaces it. */
export async function goTo({ uri, range: { start, end } }: Location): Promise<void> {
  const selection = new Range(start.line, start.character, end.line, end.character);
  await window.showTextDocument(Uri.parse(uri), { selection });
}
