import type { TextDocument, TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { TextDocumentItem } from 'vscode-languageserver/node';
import { spelledAsOnDisk } from '../host/letter-case.ts';
import { OrderedDocument, type Edit } from './ordered-document.ts';
import { writtenPathOf } from './uris.ts';

/** Helix can send a file's first edits before it says that the file is open. They wait for that, within these limits. */
const MOST_EARLY = { edits: 64, milliseconds: 5000 };

/**
 * The files that the editor has open. Where the disk ignores letter case, one file can be open under two spellings, and
 * the one that was used last stands for it. `open`, `change` and `close` return the path of the file that they changed.
 */
export class OpenDocuments {
  private readonly byWrittenPath = new Map<string | undefined, { absolute: string; document: OrderedDocument }>();
  private readonly byPath = new Map<string, OrderedDocument>();
  private early: (Edit & { uri: string; arrival: number })[] = [];

  get(absolute: string): TextDocument | undefined {
    return this.byPath.get(absolute)?.current;
  }

  has(absolute: string): boolean {
    return this.byPath.has(absolute);
  }

  keys(): IterableIterator<string> {
    return this.byPath.keys();
  }

  pathOf(uri: unknown): string | undefined {
    return this.byWrittenPath.get(writtenPathOf(uri))?.absolute;
  }

  open(item: TextDocumentItem): string | undefined {
    const written = writtenPathOf(item.uri);
    if (written === undefined || typeof item.text !== 'string') return undefined;
    const [absolute, document] = [this.pathOf(item.uri) ?? spelledAsOnDisk(written), new OrderedDocument(item)];
    for (const { uri, version, changes, arrival } of this.early) {
      const isRecent = performance.now() - arrival < MOST_EARLY.milliseconds;
      if (uri === item.uri && version > item.version && isRecent) document.change(version, changes);
    }
    this.early = this.early.filter(({ uri }) => uri !== item.uri);
    this.byWrittenPath.set(written, { absolute, document });
    this.byPath.set(absolute, document);
    return absolute;
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): string | undefined {
    const open = this.byWrittenPath.get(writtenPathOf(uri));
    if (!open) {
      this.early = [...this.early, { uri, version, changes, arrival: performance.now() }].slice(-MOST_EARLY.edits);
      return undefined;
    }
    open.document.change(version, changes);
    this.byPath.set(open.absolute, open.document);
    return open.absolute;
  }

  close(uri: string): string | undefined {
    const absolute = this.pathOf(uri);
    if (absolute === undefined) return undefined;
    this.byWrittenPath.delete(writtenPathOf(uri));
    const twin = [...this.byWrittenPath.values()].find((open) => open.absolute === absolute);
    if (twin) this.byPath.set(absolute, twin.document);
    else this.byPath.delete(absolute);
    return absolute;
  }
}
