// Hides the values of open env files. It only decorates: the text never changes.
import {
  DecorationRangeBehavior,
  Disposable,
  type Event,
  Range,
  type TextDocument,
  type TextEditor,
  ThemeColor,
  window,
  workspace,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CLOAK, type Cloak } from '../../../server/src/lsp/protocol.ts';
import { isEnvFileOrBackup } from '../../../server/src/sources/env-file-names.ts';

/** What a line may show before the server has checked it: a comment's marker, and a key that is surely one. */
const KEY = /^[\s#]*(?:(?:export\s+)?(?:[A-Z][A-Z\d_]*|[a-z][a-z_.-]*)\s*=(?!=))?/;

/** The server's last answer on a document. */
interface Verdict {
  version: number;
  ranges: Range[];
  /** The hidden part of each line, by its text, so that an edit leaves the other lines as they were. */
  byLine: Map<string, Range[]>;
}

export class Cloaking implements Disposable {
  private readonly hidden = window.createTextEditorDecorationType({
    // No option takes text out of the layout, and text that is only transparent would give its length away.
    textDecoration: 'none; display: none',
    before: { contentText: '********', color: new ThemeColor('descriptionForeground') },
    rangeBehavior: DecorationRangeBehavior.OpenOpen,
  });
  private readonly verdicts = new WeakMap<TextDocument, Verdict>();
  private readonly subscriptions: Disposable;
  private isOn = false;

  constructor(
    private readonly client: LanguageClient,
    onOutdated: Event<void>,
  ) {
    this.subscriptions = Disposable.from(
      this.hidden,
      onOutdated(() => this.update()),
      window.onDidChangeVisibleTextEditors(() => this.update()),
      workspace.onDidOpenTextDocument((document) => this.update(document)),
      workspace.onDidChangeTextDocument(({ document }) => this.update(document)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.draw(textEditor)),
      window.onDidChangeActiveTextEditor(() => window.visibleTextEditors.forEach((editor) => this.draw(editor))),
      workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration('envls.cloak') && this.followSetting(),
      ),
    );
    this.followSetting();
  }

  /** Lasts until the window closes, so that a forgotten toggle does not uncover tomorrow's secrets. */
  toggle(): void {
    this.turn(!this.isOn);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private followSetting(): void {
    this.turn(workspace.getConfiguration('envls').get('cloak') !== false);
  }

  private turn(isOn: boolean): void {
    this.isOn = isOn;
    this.update();
  }

  private update(only?: TextDocument): void {
    const editors = window.visibleTextEditors.filter(({ document }) => document === (only ?? document));
    for (const editor of editors) this.draw(editor);
    if (!this.isOn || !this.client.isRunning()) return;
    for (const document of new Set(editors.map((editor) => editor.document).filter(isEnvFile))) {
      this.ask(document).catch((error) => this.client.error('Could not learn which values to hide.', error, false));
    }
  }

  private async ask(document: TextDocument): Promise<void> {
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const answer = await this.client.sendRequest<Cloak | null>(CLOAK, { textDocument });
    // Where the server does not know the file, as on the old side of a diff, every value stays hidden.
    if (answer?.version !== document.version) return;
    const ranges = answer.ranges.map((range) => this.client.protocol2CodeConverter.asRange(range));
    this.verdicts.set(document, { version: answer.version, ranges, byLine: byLine(document, ranges) });
    for (const editor of window.visibleTextEditors) if (editor.document === document) this.draw(editor);
  }

  private draw(editor: TextEditor): void {
    const { document } = editor;
    if (!isEnvFile(document) && !this.verdicts.has(document)) return;
    const verdict = this.verdicts.get(document);
    const values = !this.isOn ? [] : verdict?.version === document.version ? verdict.ranges : guess(document, verdict);
    // A cursor that only rests at the start of a line, as on opening, is on no value.
    const cursor = editor === window.activeTextEditor ? editor.selection.active : undefined;
    const isUnderCursor = (value: Range): boolean => !!cursor && cursor.character > 0 && value.contains(cursor);
    const covered = values.filter((value) => !isUnderCursor(value));
    editor.setDecorations(
      this.hidden,
      covered.flatMap((value) => linesOf(document, value)),
    );
  }
}

function isEnvFile({ uri, languageId }: TextDocument): boolean {
  return uri.scheme !== 'untitled' && (languageId === 'dotenv' || isEnvFileOrBackup(uri.path));
}

/** Until the server answers: all but the key of each line that it has not seen. */
function guess(document: TextDocument, verdict: Verdict | undefined): Range[] {
  return Array.from({ length: document.lineCount }, (_, line) => {
    const { text } = document.lineAt(line);
    const known = verdict?.byLine.get(text);
    if (known) return known.map(({ start, end }) => new Range(line, start.character, line, end.character));
    const start = KEY.exec(text)![0].length;
    return start < text.length ? [new Range(line, start, line, text.length)] : [];
  }).flat();
}

function byLine(document: TextDocument, ranges: Range[]): Verdict['byLine'] {
  const lines = new Map(
    Array.from({ length: document.lineCount }, (_, at) => [document.lineAt(at).text, [] as Range[]]),
  );
  for (const part of ranges.flatMap((range) => linesOf(document, range))) {
    const parts = lines.get(document.lineAt(part.start).text)!;
    if (!parts.some(({ start }) => start.character === part.start.character)) parts.push(part);
  }
  return lines;
}

function linesOf(document: TextDocument, range: Range): Range[] {
  return Array.from({ length: range.end.line - range.start.line + 1 }, (_, at) =>
    range.intersection(document.lineAt(range.start.line + at).range),
  ).flatMap((part) => (part && !part.isEmpty ? part : []));
}
