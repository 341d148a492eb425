import { DidChangeConfigurationNotification, type DidChangeWorkspaceFoldersParams } from 'vscode-languageserver/node';
import type { Editor } from './editor.ts';
import { OrderedDocument } from './ordered-document.ts';
import type { Publisher } from './publisher.ts';
import type { Saving } from './saving.ts';
import { sectionOf } from './settings.ts';
import { pathOfUri } from './uris.ts';

export function followDocuments(editor: Editor, publisher: Publisher, saving: Saving): void {
  const { connection, documents } = editor;
  const { projects } = publisher;
  const ordered = new Map<string, OrderedDocument>();
  const changed = (absolute: string): void => {
    editor.lastUsed = absolute;
    projects.bufferChanged(absolute);
    saving.bufferChanged(absolute);
  };
  const changedOnDisk = (uri: string): void => {
    const absolute = pathOfUri(uri);
    if (absolute !== undefined) projects.diskChanged(absolute);
  };

  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    const absolute = pathOfUri(uri);
    if (absolute === undefined || typeof text !== 'string') return;
    const document = new OrderedDocument({ uri, languageId, version, text });
    ordered.set(absolute, document);
    documents.set(absolute, document.current);
    publisher.repeat(absolute);
    changed(absolute);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const absolute = pathOfUri(uri) ?? '';
    const document = ordered.get(absolute);
    if (!document) return;
    document.change(version, contentChanges);
    documents.set(absolute, document.current);
    changed(absolute);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const absolute = pathOfUri(uri) ?? '';
    ordered.delete(absolute);
    if (documents.delete(absolute)) projects.bufferChanged(absolute);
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

  const configure = (settings: unknown): void => {
    if (isEmpty(settings)) return;
    const before = editor.settings;
    editor.configure(settings);
    if (JSON.stringify(before) === JSON.stringify(editor.settings)) return;
    for (const project of projects.all) {
      project.workspace.setEnvironment(editor.settings.environment);
      project.update();
    }
    publisher.refresh(before.codeLens !== editor.settings.codeLens, before.inlayHints !== editor.settings.inlayHints);
  };
  const ask = (): void => {
    if (capabilities.workspace?.configuration)
      editor.send(connection.workspace.getConfiguration('envls').then(configure));
  };
  connection.onDidChangeConfiguration(({ settings }) => (isEmpty(settings) ? ask() : configure(settings)));
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    editor.send(connection.client.register(DidChangeConfigurationNotification.type, { section: 'envls' }));
  }
  ask();
}

function isEmpty(settings: unknown): boolean {
  return Object.keys(sectionOf(settings)).length === 0;
}
