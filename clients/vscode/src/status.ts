import { Disposable, type Event, EventEmitter, MarkdownString, StatusBarAlignment, ThemeColor, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { STATUS, type Status, type StatusParams } from '../../../server/src/lsp/protocol.ts';

const PROBLEMS_NAMED = 12;
const WARNING = new ThemeColor('statusBarItem.warningBackground');

const LOOKS = {
  noEnvFile: { icon: 'new-file', command: 'envls.action.createEnvFile', background: WARNING },
  toFill: { icon: 'key', command: 'envls.action.next', background: WARNING },
  unknown: { icon: 'question', command: 'envls.byFile.focus', background: undefined },
  ready: { icon: 'check', command: 'envls.byFile.focus', background: undefined },
};

/** Says whether the application of the file in focus would start. */
export class StatusBar implements Disposable {
  private readonly changed = new EventEmitter<Status>();
  readonly onDidChange = this.changed.event;
  private readonly item = window.createStatusBarItem('envls.missing', StatusBarAlignment.Left);
  private readonly subscriptions: Disposable;
  /** The file that was last in focus, so that a look at a table or at the settings changes nothing. */
  private uri: string | undefined;
  private latest = 0;

  constructor(
    private readonly client: LanguageClient,
    onOutdated: Event<void>,
  ) {
    this.item.name = 'Environment Variables';
    const update = () => {
      if (client.isRunning()) this.ask().catch((error) => client.error('Could not get the status.', error, false));
    };
    this.subscriptions = Disposable.from(
      this.changed,
      this.item,
      onOutdated(update),
      window.onDidChangeActiveTextEditor((editor) => editor && update()),
    );
  }

  async ask(): Promise<Status | null> {
    const editor = window.activeTextEditor?.document.uri.scheme === 'file' ? window.activeTextEditor : undefined;
    this.uri = editor?.document.uri.toString() ?? this.uri;
    const cursor = editor?.selection.end;
    const params: StatusParams = {
      uri: this.uri,
      position: cursor && { line: cursor.line, character: cursor.character },
    };
    const serial = (this.latest += 1);
    const status = await this.client.sendRequest<Status | null>(STATUS, params);
    if (serial === this.latest) this.show(status);
    return status;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private show(status: Status | null): void {
    if (!status) return this.item.hide();
    const { icon, command, background } = LOOKS[status.state];
    // A folder's name could hold the syntax of an icon.
    this.item.text = `$(${icon}) ${status.text.replaceAll('$(', '\\$(')}`;
    this.item.command = command;
    this.item.backgroundColor = background;
    this.item.tooltip = explanationOf(status).reduce((all, line) => all.appendText(`${line}\n`), new MarkdownString());
    this.item.show();
    this.changed.fire(status);
  }
}

function explanationOf({ state, absent, problems, reason }: Status): string[] {
  if (state === 'ready') return ['Every variable that the application needs has a valid value.'];
  if (state === 'unknown') return [reason ?? ''];
  if (state === 'noEnvFile') return [`Click to make ${absent[0]!.label} from its template.`];
  const more = problems.length - PROBLEMS_NAMED;
  return [
    ...problems.slice(0, PROBLEMS_NAMED).map(({ name, message }) => `${name} ${message}.`),
    ...(more > 0 ? [`There are ${more} more.`] : []),
    'Click to go to the next one.',
  ];
}
