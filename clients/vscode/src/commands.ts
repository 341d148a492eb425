// The commands of the palette and the menus. They gather arguments; the server does the work.
import { commands, ConfigurationTarget, env, Uri, window, workspace } from 'vscode';
import { ExecuteCommandRequest, type LanguageClient, ResponseError } from 'vscode-languageclient/node';
import { COMMANDS } from '../../../server/src/lsp/protocol.ts';
import type { Cloaking } from './cloak.ts';
import { createEnvFile, goToNext } from './first-steps.ts';
import { count, shortPath, showDone } from './messages.ts';
import { countMissing, type OverviewFeed } from './overview-feed.ts';
import { confirmPreview, type Preview } from './preview.ts';
import { askPassphrase, confirmReplace, pickFile } from './prompts.ts';
import type { Row } from './rows.ts';
import type { SideBar } from './side-bar.ts';
import type { StatusBar } from './status.ts';
import type { Table } from './table.ts';

/** A menu passes the row or the file that it was opened on. */
type Action = (subject?: Row | Uri) => Promise<unknown>;

interface Parts {
  cloaking: Cloaking;
  feed: OverviewFeed;
  sideBar: SideBar;
  statusBar: StatusBar;
  table: Table;
}

export function createActions(
  client: LanguageClient,
  { cloaking, feed, sideBar, statusBar, table }: Parts,
): Record<string, Action> {
  const execute = <Result>(command: string, argument: object) =>
    client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [argument] }) as Promise<Result>;

  /** An action on the file that the menu was opened on, else on the one that `choose` gives. */
  const on =
    (choose: () => Promise<string | undefined>, act: (uri: string) => Promise<unknown>): Action =>
    async (subject) => {
      const uri = (subject instanceof Uri ? subject : subject?.resourceUri)?.toString() ?? (await choose());
      if (uri) await act(uri);
    };

  const envFile = (title: string, templates: boolean) => async () => {
    const files = (await feed.refresh()).scopes.flatMap((scope) => scope.files);
    return pickFile(
      title,
      files.filter(({ template }) => templates || !template).map(({ uri }) => uri),
    );
  };
  const target = (title: string) => async () =>
    feed.envFileAt(window.activeTextEditor?.document.uri) ??
    pickFile(
      title,
      (await feed.refresh()).scopes.map((scope) => scope.target),
    );
  const fileToSync = async () => {
    const { scopes } = await feed.refresh();
    const uris = scopes.flatMap(({ target, files }) => [
      target,
      ...files.filter((file) => !file.template).map(({ uri }) => uri),
    ]);
    return pickFile('Sync which file?', [...new Set(uris)]);
  };
  const ciphertext = async () => {
    const found = await workspace.findFiles('**/*env*.age', '**/node_modules/**');
    return pickFile('Decrypt which file?', found.map(String), 'encrypted env file');
  };

  async function copyKeys(uri: string, missingOnly: boolean): Promise<void> {
    const lines = await execute<string>(COMMANDS.listKeys, { uri, missingOnly });
    const keys = lines.split('\n').filter(Boolean).length;
    if (keys > 0) await env.clipboard.writeText(lines);
    showDone(keys > 0 ? `Copied ${count(keys, 'key')}, without values.` : 'There are no keys to copy.');
  }

  async function convert(command: string, uri: string): Promise<void> {
    const passphrase = await askPassphrase(shortPath(uri), command === COMMANDS.encrypt);
    if (passphrase === undefined) return;
    const write = (force: boolean) => execute<{ uri: string }>(command, { uri, passphrase, force });
    const written = await write(false).catch(async (error: unknown) => {
      if (!(error instanceof ResponseError && error.data?.targetExists)) throw error;
      return (await confirmReplace(error.message)) ? write(true) : undefined;
    });
    if (written) showDone(`Wrote ${shortPath(written.uri)}.`);
  }

  const generate = (command: string, title: string, kind?: string): Action =>
    on(target(title), async (uri) => {
      const preview = await execute<Preview>(command, { uri, kind, preview: true });
      if (await confirmPreview(preview)) await execute(command, { uri, kind });
    });
  const generateModule = (kind: string) => generate(COMMANDS.generateModule, 'Generate it for which env file?', kind);

  async function showValues(shown: boolean): Promise<void> {
    await feed.showValues(shown);
    await commands.executeCommand('setContext', 'envls.showsValues', shown);
  }

  return {
    async addAllMissing(subject) {
      const uri = subject instanceof Uri ? undefined : subject?.resourceUri?.toString();
      if (!uri && countMissing(await feed.refresh()) === 0) return showDone('No variable is missing.');
      await execute(COMMANDS.addAllMissing, { uri });
    },
    copyKeys: on(target('Copy the keys of which file?'), (uri) => copyKeys(uri, false)),
    copyMissingKeys: on(target('Copy what which file lacks?'), (uri) => copyKeys(uri, true)),
    changeReference: on(envFile('Compare env files against which one?', true), (uri) =>
      execute(COMMANDS.setReference, { uri }),
    ),
    generateExample: generate(COMMANDS.generateExample, 'Generate the template for which file?'),
    generateTypes: generateModule('types'),
    generateZod: generateModule('zod'),
    generateT3: generateModule('t3'),
    generateEnvalid: generateModule('envalid'),
    createEnvFile: () => createEnvFile(client, statusBar),
    next: () => goToNext(statusBar),
    toggleCloak: async () => cloaking.toggle(),
    showTable: async () => table.show(),
    sync: on(fileToSync, (uri) => execute(COMMANDS.sync, { uri })),
    encrypt: on(envFile('Encrypt which file?', false), (uri) => convert(COMMANDS.encrypt, uri)),
    decrypt: on(ciphertext, (uri) => convert(COMMANDS.decrypt, uri)),
    pin: on(envFile('Pin which file?', true), (uri) => sideBar.setPinned(Uri.parse(uri), true)),
    unpin: on(envFile('Unpin which file?', true), (uri) => sideBar.setPinned(Uri.parse(uri), false)),
    showValues: () => showValues(true),
    hideValues: () => showValues(false),
    async chooseEnvironment() {
      const { environments, environment } = await feed.refresh();
      const items = [undefined, ...environments].map((name) => ({
        name,
        label: name ?? 'Default',
        description: name === (environment || undefined) ? 'current' : undefined,
      }));
      const choice = await window.showQuickPick(items, { title: 'Check which environment?' });
      const place = workspace.workspaceFolders ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
      if (choice) await workspace.getConfiguration('envls').update('environment', choice.name, place);
    },
    restart: () => (client.isRunning() ? client.restart() : client.start()),
  };
}
