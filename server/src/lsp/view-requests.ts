// The requests behind a client's own views. `OVERVIEW_CHANGED` tells it when to ask again.
import type { CancellationToken, TextDocumentIdentifier } from 'vscode-languageserver/node';
import { cloakedIn } from '../features/reading/cloak.ts';
import type { Editor } from './editor.ts';
import { overviewOf } from './overview.ts';
import { CLOAK, OVERVIEW, STATUS, type Cloak, type OverviewParams, type StatusParams } from './protocol.ts';
import type { Publisher } from './publisher.ts';
import { answering, settleSoon } from './requests.ts';
import { statusOf } from './status.ts';

export function answerViewRequests(editor: Editor, publisher: Publisher): void {
  const { projects } = publisher;

  function on<Params>(method: string, answer: (params: Params | undefined, token: CancellationToken) => unknown): void {
    // Where a request has no parameters, the library passes the token in their place.
    editor.connection.onRequest(method, (first: unknown, second?: CancellationToken) =>
      second ? answer(first as Params, second) : answer(undefined, first as CancellationToken),
    );
  }

  on<OverviewParams>(OVERVIEW, async (params, token) => {
    await Promise.all(projects.all.map(settleSoon));
    publisher.hasViews = true;
    return overviewOf(editor, projects, params, token);
  });

  on<StatusParams>(STATUS, (params, token) => {
    // A change may come while it is worked out, as well as after.
    publisher.hasViews = true;
    return statusOf(editor, projects, params, token).finally(() => (publisher.hasViews = true));
  });

  // A schema anywhere may call a variable a secret, so nothing is uncovered before all the code has been read.
  const cloak = answering(editor, projects)('whole-index', ({ project, file }): Cloak | null => {
    publisher.hasViews = true;
    const document = editor.documents.get(project.pathOf(file));
    const ranges = document && cloakedIn(file, document.getText(), editor.settings.reveal, project.index);
    return ranges ? { version: document.version, ranges } : null;
  });
  on<{ textDocument: TextDocumentIdentifier }>(CLOAK, (params, token) => cloak(params!, token));
}
