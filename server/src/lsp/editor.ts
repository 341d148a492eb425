import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver/node';
import { oneLine } from '../features/reading/markup.ts';
import { messageOf } from '../user-error.ts';
import { OpenDocuments } from './open-documents.ts';
import { sectionOf, settingsFrom, type FullSettings, type Section } from './settings.ts';
import { pathOfUri, uriOfPath } from './uris.ts';

/** VS Code turns `[text](command:…)` in a message into a link, and names and paths come from the project. */
export function plainMessage(text: string): string {
  return `envls: ${oneLine(text).replaceAll('](', '] (')}`;
}

/** The other end of the connection: what it can do, what it has open, and what its user chose. */
export class Editor {
  readonly capabilities: ClientCapabilities;
  readonly savesEdits: boolean;
  readonly showsReads: boolean;
  readonly showsStatus: boolean;
  readonly documents = new OpenDocuments();
  /** The path that was last opened or edited, for a command that names none. */
  lastUsed: string | undefined;
  settings: FullSettings;
  /** What the editor's configuration last said. */
  configured: Section = {};
  private readonly options: Section;
  private readonly said = new Set<string>();

  constructor(
    readonly connection: Connection,
    start: InitializeParams,
  ) {
    this.capabilities = start.capabilities ?? {};
    this.options = { ...sectionOf(start.initializationOptions) };
    this.savesEdits = this.options.savesEdits === true;
    this.showsReads = this.options.showsReads === true;
    this.showsStatus = this.options.showsStatus === true;
    this.settings = settingsFrom(this.options);
  }

  configure(section: Section): void {
    // Clients copy their settings into the initialization options, where `all` would outlive its removal.
    if (section.reveal && this.options.reveal === 'all') delete this.options.reveal;
    this.configured = section;
    this.settings = settingsFrom(this.options, section);
  }

  /** As `pathOfUri`. An open file keeps the path that it was opened under, which also spares each keystroke the disk. */
  pathOf(uri: unknown): string | undefined {
    return this.documents.pathOf(uri) ?? pathOfUri(uri);
  }

  uriOf(absolute: string): string {
    return this.documents.get(absolute)?.uri ?? uriOfPath(absolute);
  }

  say(text: string, type: MessageType = MessageType.Info): void {
    const message = plainMessage(text);
    this.send(this.connection.sendNotification(ShowMessageNotification.type, { type, message }));
  }

  /** True the first time that it is asked about this subject. */
  isNews(subject: string): boolean {
    return this.said.size < this.said.add(subject).size;
  }

  /** For a message whose answer nothing waits for. */
  send(sending: Promise<unknown>): void {
    sending.catch((error: unknown) => this.connection.console.warn(messageOf(error)));
  }

  reportFailure(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    if (this.isNews('failure'))
      this.say('Something failed, so findings may be out of date. The log has details.', MessageType.Error);
  }
}
