import { DidChangeConfigurationNotification, type DidChangeWorkspaceFoldersParams } from 'vscode-languageserver/node';
import type { Editor } from './editor.ts';
import type { Publisher } from './publisher.ts';
import type { Saving } from './saving.ts';
import { isAboutEnvls, sectionOf, type Section } from './settings.ts';

export function followDocuments(editor: Editor, publisher: Publisher, saving: Saving): void {
  const { connection, documents } = editor;
  const { projects } = publisher;

  const changed = (absolute: string): void => {
    editor.lastUsed = absolute;
    projects.bufferChanged(absolute);
    saving.bufferChanged(absolute);
  };
  const changedOnDisk = (uri: string): void => {
    const absolute = editor.pathOf(uri);
    if (absolute !== undefined) projects.diskChanged(absolute);
  };

  connection.onDidOpenTextDocument(({ textDocument }) => {
    const absolute = documents.open(textDocument);
    if (absolute === undefined) return;
    publisher.repeat(absolute);
    changed(absolute);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const absolute = documents.change(uri, version, contentChanges);
    if (absolute !== undefined) changed(absolute);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const absolute = documents.close(uri);
    if (absolute !== undefined) projects.bufferChanged(absolute);
  });
  // The watcher sees these too, unless it has not started yet or has run out of watches.
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => changedOnDisk(uri));
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => changedOnDisk(uri)));
}

export function followFoldersAndSettings(editor: Editor, publisher: Publisher): void {
  const { connection, capabilities } = editor;
  const { projects } = publisher;
  // The library's own event needs a capability that not every editor which sends this declares.
  connection.onNotification('workspace/didChangeWorkspaceFolders', ({ event }: DidChangeWorkspaceFoldersParams) =>
    projects.changeFolders(
      event.added.map(({ uri }) => uri),
      event.removed.map(({ uri }) => uri),
    ),
  );

  const configure = (section: Section): void => {
    const before = editor.settings;
    editor.configure(section);
    if (JSON.stringify(before) === JSON.stringify(editor.settings)) return;
    for (const project of projects.all) {
      project.workspace.setEnvironment(editor.settings.environment);
      project.update();
    }
    publisher.refresh(before.codeLens !== editor.settings.codeLens, before.inlayHints !== editor.settings.inlayHints);
  };
  // Helix sends its settings unasked and answers with nothing, so an empty answer counts only after a full one.
  let hasAnswered = false;
  const takeAnswer = (answer: unknown): void => {
    hasAnswered ||= !isEmpty(answer);
    if (hasAnswered) configure(sectionOf(answer));
  };
  const ask = (): void => {
    if (capabilities.workspace?.configuration)
      editor.send(connection.workspace.getConfiguration('envls').then(takeAnswer));
  };
  connection.onDidChangeConfiguration(({ settings }) => {
    if (isAboutEnvls(settings)) return configure(sectionOf(settings));
    // `{}` may mean "there are none" or "ask me". Secrets are hidden again in either case.
    const { reveal, ...others } = editor.configured;
    if (settings && isEmpty(settings) && reveal === 'all') configure(others);
    ask();
  });
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    editor.send(connection.client.register(DidChangeConfigurationNotification.type, { section: 'envls' }));
  }
  ask();
}

function isEmpty(settings: unknown): boolean {
  return Object.keys(sectionOf(settings)).length === 0;
}
