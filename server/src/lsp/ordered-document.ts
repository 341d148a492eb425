import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { TextDocumentItem } from 'vscode-languageserver/node';

/** How far back a late edit can still be put in its place. Helix is late by a few keys. */
const MOST_KEPT = { edits: 256, characters: 1_000_000 };

export interface Edit {
  version: number;
  changes: TextDocumentContentChangeEvent[];
}

/**
 * An open file whose edits take effect in the order of their versions. Helix can send them out of order, and it also
 * skips numbers, so a gap is no reason to wait: each edit is applied at once, and a late one replays those after it.
 */
export class OrderedDocument {
  current: TextDocument;
  /** The text before the edits that are kept. */
  private readonly base: TextDocument;
  private readonly kept: Edit[] = [];
  private keptCharacters = 0;

  constructor({ uri, languageId, version, text }: TextDocumentItem) {
    this.base = TextDocument.create(uri, languageId, version, text);
    this.current = copyOf(this.base);
  }

  change(version: number, changes: TextDocumentContentChangeEvent[]): void {
    const edit = { version, changes };
    // An edit that is older than all that are kept has no place among them, so it is taken as the newest.
    const place = version > this.base.version ? this.kept.findIndex((later) => later.version > version) : -1;
    if (place < 0) {
      apply(this.current, edit);
      this.kept.push(edit);
    } else {
      this.current = this.kept.toSpliced(place, 0, edit).reduce(apply, copyOf(this.base));
      this.kept.splice(place, 0, edit);
    }
    this.keptCharacters += charactersIn(edit);
    while (this.kept.length > MOST_KEPT.edits || this.keptCharacters > MOST_KEPT.characters) {
      const oldest = this.kept.shift()!;
      this.keptCharacters -= charactersIn(oldest);
      apply(this.base, oldest);
    }
  }
}

function apply(document: TextDocument, { changes, version }: Edit): TextDocument {
  return TextDocument.update(document, changes, version);
}

function copyOf(document: TextDocument): TextDocument {
  return TextDocument.create(document.uri, document.languageId, document.version, document.getText());
}

function charactersIn({ changes }: Edit): number {
  return changes.reduce((sum, { text }) => sum + text.length, 0);
}
