import { setFlagsFromString } from 'node:v8';
import {
  CodeActionKind,
  createConnection,
  StreamMessageWriter,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { codeOf } from '../host/regular-file.ts';
import { FIX_ALL_KIND } from './code-actions.ts';
import { answerCommands } from './commands.ts';
import { answerEditingRequests } from './editing-requests.ts';
import { Editor } from './editor.ts';
import { answerEnvLanguageRequests, envLanguageCapabilities, registerEnvLanguage } from './env-language.ts';
import { offerFirstFile } from './first-env-file.ts';
import { ResilientReader } from './message-reader.ts';
import { COMMANDS } from './protocol.ts';
import { Publisher } from './publisher.ts';
import { answerReadingRequests } from './reading-requests.ts';
import { Saving } from './saving.ts';
import { followDocuments, followFoldersAndSettings } from './synchronization.ts';
import { uriOfPath } from './uris.ts';
import { answerViewRequests } from './view-requests.ts';

const EDITOR_POLL_MILLISECONDS = 250;

/** A client that has not declared a feature may be told only `true`, and no options. */
const capabilitiesFor = ({ textDocument }: ClientCapabilities): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', '"', "'", '`', '{', '$', '='], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
    ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND] }
    : true,
  codeLensProvider: {},
  inlayHintProvider: true,
  executeCommandProvider: { commands: Object.values(COMMANDS) },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
});

export function startServer(): void {
  // By default V8 lets garbage grow to four times what is live, which suits a process that soon ends.
  setFlagsFromString('--heap-growing-percent=40');
  // What the scan keeps would teach V8 to keep a keystroke's objects too, and full collections would follow.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const writer = new StreamMessageWriter(process.stdout);
  const connection = createConnection(new ResilientReader(process.stdin, writer), writer);
  let publisher: Publisher | undefined;
  let isShutDown = false;
  const end = (): never => process.exit(isShutDown ? 0 : 1);

  connection.onInitialize((params) => {
    if (params.processId) onceGone(params.processId, end);
    publisher = serve(connection, params);
    return {
      capabilities: {
        ...capabilitiesFor(params.capabilities ?? {}),
        ...envLanguageCapabilities(params.capabilities ?? {}),
      },
      serverInfo: { name: 'envls', version },
    };
  });
  connection.onShutdown(() => {
    isShutDown = true;
    publisher?.projects.close();
  });

  // Messages that arrived just before the pipe closed, `shutdown` among them, are still in the connection's queue.
  process.stdin.on('close', () => setTimeout(end, 50)).on('error', end);
  process.stdout.on('error', end);
  connection.listen();
}

/** Another process may hold a dead editor's end of the pipe, and the library looks only every three seconds. */
function onceGone(processId: number, then: () => void): void {
  const look = (): void => {
    try {
      process.kill(processId, 0);
    } catch (error) {
      if (codeOf(error) === 'ESRCH') then();
    }
  };
  setInterval(look, EDITOR_POLL_MILLISECONDS).unref();
}

function serve(connection: Connection, params: InitializeParams): Publisher {
  const editor = new Editor(connection, params);
  const publisher = new Publisher(editor);
  const saving = new Saving(editor);
  const { projects } = publisher;
  process.on('uncaughtException', (error) => editor.reportFailure(error));

  followDocuments(editor, publisher, saving);
  answerReadingRequests(editor, projects);
  answerEditingRequests(editor, projects, saving);
  answerEnvLanguageRequests(editor, projects);
  answerCommands(editor, projects, saving);
  answerViewRequests(editor, publisher);
  connection.onInitialized(() => {
    followFoldersAndSettings(editor, publisher);
    registerEnvLanguage(editor);
    projects.changeFolders(foldersOf(params));
    editor.send(offerFirstFile(editor, projects, saving));
  });
  return publisher;
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [uriOfPath(rootPath)] : [];
}
