import { randomUUID } from 'node:crypto';
import { commands, Disposable, ViewColumn, type WebviewPanel, window } from 'vscode';
import { goTo } from './first-steps.ts';
import type { OverviewFeed } from './overview-feed.ts';
import { GO_TO, tablePage } from './table-page.ts';

/** The editor tab with the table of variables by env file. */
export class Table implements Disposable {
  private readonly nonce = randomUUID();
  private readonly subscriptions: Disposable;
  private panel: WebviewPanel | undefined;

  constructor(private readonly feed: OverviewFeed) {
    this.subscriptions = Disposable.from(
      commands.registerCommand(GO_TO, goTo),
      feed.onDidChange(() => this.draw()),
    );
  }

  show(): void {
    if (this.panel) return this.panel.reveal();
    this.panel = window.createWebviewPanel('envls.table', 'Environment Variables', ViewColumn.Active, {
      enableCommandUris: [GO_TO],
      enableFindWidget: true,
      localResourceRoots: [],
    });
    this.panel.onDidDispose(() => (this.panel = undefined));
    this.draw();
  }

  dispose(): void {
    this.panel?.dispose();
    this.subscriptions.dispose();
  }

  private draw(): void {
    if (this.panel) this.panel.webview.html = tablePage(this.feed.current, this.nonce);
  }
}
