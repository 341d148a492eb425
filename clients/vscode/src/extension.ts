import { commands, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { SHOW_READS } from '../../../server/src/lsp/protocol.ts';
import { createClient, outdatedEvent, showReads } from './client.ts';
import { Cloaking } from './cloak.ts';
import { createActions } from './commands.ts';
import { assignEnvLanguage } from './env-language.ts';
import { offerFirstFile } from './first-steps.ts';
import { showError } from './messages.ts';
import { announceNewMissing } from './new-missing.ts';
import { OverviewFeed } from './overview-feed.ts';
import { registerPreview } from './preview.ts';
import { SideBar } from './side-bar.ts';
import { StatusBar } from './status.ts';
import { Table } from './table.ts';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createClient(context.asAbsolutePath('dist/server/envls.cjs'));
  const outdated = outdatedEvent(client);
  // First, since an env file may be on screen already.
  const cloaking = new Cloaking(client, outdated.event);
  const feed = new OverviewFeed(client, outdated.event);
  const statusBar = new StatusBar(client, outdated.event);
  const parts = {
    cloaking,
    feed,
    statusBar,
    sideBar: new SideBar(feed, context.workspaceState),
    table: new Table(feed),
  };
  context.subscriptions.push(
    outdated,
    ...Object.values(parts),
    offerFirstFile(statusBar, context.workspaceState),
    assignEnvLanguage(feed),
    announceNewMissing(feed),
    registerPreview(),
    commands.registerCommand(SHOW_READS, showReads),
  );

  for (const [name, action] of Object.entries(createActions(client, parts))) {
    const run = (subject?: Parameters<typeof action>[0]) => action(subject).catch(showError);
    context.subscriptions.push(commands.registerCommand(`envls.action.${name}`, run));
  }
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
