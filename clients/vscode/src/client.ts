import { commands, EventEmitter, type Location, Position, Uri, workspace } from 'vscode';
import { LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import {
  DID_EDIT,
  type DidEditParams,
  type InitializationOptions,
  OVERVIEW_CHANGED,
} from '../../../server/src/lsp/protocol.ts';

// The server tells a file's kind by its path. These only keep logs, data and prose from being sent to it.
const LANGUAGES = ['dockercompose', 'dockerfile', 'dotenv', 'github-actions-workflow', 'helm', 'shellscript', 'yaml'];
const PATTERNS = [
  '**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,svelte,vue,astro,py,go,rs,java,kt,kts,gradle,cs,razor,cshtml,rb,rake,erb,php,phtml,prisma,properties,service}',
  '**/{conf,config}/*.conf',
  '**/resources/**/*.conf',
  '**/{.env*,*.env,*.env.*,env.*,env-*,env_*,.flaskenv,.dev.vars*,.gitignore,package.json}',
  '**/{appsettings*.json,launchSettings.json,local.settings.json}',
];

/** The server runs on the editor's own Node. */
export function createClient(module: string): LanguageClient {
  const client = new LanguageClient(
    'envls',
    'envls',
    { module, transport: TransportKind.stdio },
    {
      documentSelector: [
        ...LANGUAGES.map((language) => ({ scheme: 'file', language })),
        ...PATTERNS.map((pattern) => ({ scheme: 'file', pattern })),
      ],
      initializationOptions: (): InitializationOptions => ({
        ...workspace.getConfiguration().get('envls'),
        savesEdits: true,
        showsReads: true,
        showsStatus: true,
      }),
      synchronize: { configurationSection: 'envls' },
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    },
  );
  client.onNotification(DID_EDIT, async ({ uris }: DidEditParams) => {
    for (const uri of uris) await (await workspace.openTextDocument(Uri.parse(uri))).save();
  });
  return client;
}

/** Fires when the server's answers may be out of date: after a change, and when it has started. */
export function outdatedEvent(client: LanguageClient): EventEmitter<void> {
  const outdated = new EventEmitter<void>();
  client.onNotification(OVERVIEW_CHANGED, () => outdated.fire());
  client.onDidChangeState(({ newState }) => newState === State.Running && outdated.fire());
  return outdated;
}

/** What a click on a code lens does. */
export async function showReads({ uri, position }: { uri: string; position: Position }): Promise<void> {
  const place = [Uri.parse(uri), new Position(position.line, position.character)];
  const references = await commands.executeCommand<Location[]>('vscode.executeReferenceProvider', ...place);
  await commands.executeCommand('editor.action.showReferences', ...place, references);
}
