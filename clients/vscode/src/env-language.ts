import { Disposable, languages, type TextDocument, workspace } from 'vscode';
import { envFileNameOf } from '../../../server/src/sources/env-file-names.ts';
import { showError } from './messages.ts';
import type { OverviewFeed } from './overview-feed.ts';

/** Gives the dotenv language to each env file that opens: at once by its name, or when the server says that it is loaded. */
export function assignEnvLanguage(feed: OverviewFeed): Disposable {
  /** A change of language opens the document again, and a choice of the user's must then stand. */
  const assigned = new WeakSet<TextDocument>();

  function assign(document: TextDocument): void {
    const { uri, languageId } = document;
    if (uri.scheme !== 'file' || assigned.has(document) || !(envFileNameOf(uri.path) || feed.envFileAt(uri))) return;
    assigned.add(document);
    const chosen = Object.values(workspace.getConfiguration('files', uri).get<object>('associations', {}));
    if (languageId === 'dotenv' || chosen.includes(languageId)) return;
    languages.setTextDocumentLanguage(document, 'dotenv').then(undefined, showError);
  }

  workspace.textDocuments.forEach(assign);
  return Disposable.from(
    workspace.onDidOpenTextDocument(assign),
    feed.onDidChange(() => workspace.textDocuments.forEach(assign)),
  );
}
