import { commands, type Disposable, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { shortPath, showDone } from './messages.ts';

export interface Preview {
  uri: string;
  text: string;
  exists: boolean;
}

const SCHEME = 'envls-preview';
const texts = new Map<string, string>();
let serial = 0;

export function registerPreview(): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => texts.get(query) ?? '',
  });
}

/** Shows the file beside what it would become, and tells whether the user wants that. */
export async function confirmPreview({ uri, text, exists }: Preview): Promise<boolean> {
  const [file, name] = [Uri.parse(uri), shortPath(uri)];
  if (exists && (await workspace.openTextDocument(file)).getText() === text) {
    showDone(`${name} is up to date.`);
    return false;
  }

  const query = String((serial += 1));
  texts.set(query, text);
  const proposed = file.with({ scheme: SCHEME, query });
  const before = exists ? file : file.with({ scheme: SCHEME });
  await commands.executeCommand('vscode.diff', before, proposed, `${name} ↔ generated`);
  // A notification would fade while the user reads, and a dialog would stop them from scrolling.
  const choice = await window.showQuickPick(['Write', 'Discard'], {
    placeHolder: `Write these changes to ${name}?`,
    ignoreFocusOut: true,
  });

  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  await window.tabGroups.close(
    tabs.filter(({ input }) => input instanceof TabInputTextDiff && input.modified.toString() === proposed.toString()),
  );
  texts.delete(query);
  return choice === 'Write';
}
