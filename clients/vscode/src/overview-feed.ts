import { isDeepStrictEqual } from 'node:util';
import { Disposable, type Event, EventEmitter, Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  OVERVIEW,
  type Overview,
  type OverviewParams,
  type OverviewScope,
  type OverviewVariable,
} from '../../../server/src/lsp/protocol.ts';

/** Typing changes the overview far more often than anyone can read it. */
const PAUSE_MS = 200;

/** The server's latest overview. */
export class OverviewFeed implements Disposable {
  current: Overview = { complete: false, environments: [], scopes: [] };
  private readonly changed = new EventEmitter<Overview>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: Disposable;
  private params: OverviewParams = { values: false };
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly client: LanguageClient,
    onOutdated: Event<void>,
  ) {
    this.subscriptions = Disposable.from(
      this.changed,
      onOutdated(() => this.schedule()),
    );
  }

  async showValues(values: boolean): Promise<void> {
    this.params = { values };
    await this.refresh();
  }

  /** Every env file, as the server spells its URI. */
  get envFiles(): string[] {
    return this.current.scopes.flatMap(({ files }) => files.map(({ uri }) => uri));
  }

  envFileAt(uri: Uri | undefined): string | undefined {
    return this.envFiles.find((file) => Uri.parse(file).toString() === uri?.toString());
  }

  async refresh(): Promise<Overview> {
    const before = this.current;
    this.current = await this.client.sendRequest<Overview>(OVERVIEW, this.params);
    // A tree that is being redrawn loses the row that a click was on.
    if (!isDeepStrictEqual(before, this.current)) this.changed.fire(this.current);
    return this.current;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private schedule(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.refresh().catch((error: unknown) => this.client.error('Could not get the overview.', error, false));
    }, PAUSE_MS);
  }
}

/** It is missing, or it keeps the application from starting. */
export function needsAttention({ missing }: OverviewScope, { name, problem }: OverviewVariable): boolean {
  return problem !== undefined || missing.includes(name);
}

export function countNeedingAttention(scope: OverviewScope): number {
  return scope.variables.filter((variable) => needsAttention(scope, variable)).length;
}

export function countMissing({ scopes }: Overview): number {
  return scopes.reduce((sum, { missing }) => sum + missing.length, 0);
}
