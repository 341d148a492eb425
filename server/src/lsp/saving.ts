// No editor saves an edit to a file that is not on screen. The warning would go, and the program would still fail.
import fs from 'node:fs';
import path from 'node:path';
import { MessageType, type Command } from 'vscode-languageserver/node';
import { readRegularFile } from '../host/regular-file.ts';
import { OWNER_ONLY, writeText } from '../host/write.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { decode } from '../text/decode.ts';
import { applyEdits, type FileEdit } from '../text/edit.ts';
import { refuseMergeConflict } from '../text/merge-conflict.ts';
import { UserError } from '../user-error.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import { COMMANDS, DID_EDIT, type AfterEditArgument } from './protocol.ts';
import { toWorkspaceEdit } from './to-protocol.ts';
import { pathOfUri } from './uris.ts';

export class Saving {
  /** What each file of the last rename will hold, by absolute path. */
  private renamed = new Map<string, string>();

  constructor(private readonly editor: Editor) {}

  /** For a code action. The file that the user is looking at is theirs to save. */
  commandAfter(project: Project, edits: readonly FileEdit[], onScreen: string): Command | undefined {
    const others = edits.filter(({ file }) => file !== onScreen);
    if (others.length === 0) return undefined;
    return { title: 'Save', command: COMMANDS.afterEdit, arguments: [this.argumentFor(project, others)] };
  }

  afterEdit({ uris, unsaved = [], created = [] }: AfterEditArgument): void {
    for (const file of created.flatMap((uri) => pathOfUri(uri) ?? [])) {
      const stats = fs.lstatSync(file, { throwIfNoEntry: false });
      if (stats?.isFile() && isPrivate(file)) fs.chmodSync(file, OWNER_ONLY);
    }
    const { editor } = this;
    if (editor.savesEdits && uris.length > 0) editor.send(editor.connection.sendNotification(DID_EDIT, { uris }));
    this.askToSave(editor.savesEdits ? unsaved : [...uris, ...unsaved]);
  }

  /** No command follows a rename, so a file is saved when the editor shows that it holds the result. */
  afterRename(project: Project, edits: readonly FileEdit[], onScreen: string): void {
    const others = edits.filter(({ file }) => file !== onScreen);
    const toSave = others.filter(({ file }) => this.editor.savesEdits && !this.isDirty(project.pathOf(file)));
    const textAfter = ({ file, edits }: FileEdit): string => applyEdits(project.index.textOf(file) ?? '', edits);
    this.renamed = new Map(toSave.map((edit) => [project.pathOf(edit.file), evened(textAfter(edit))]));
    this.askToSave(others.filter((edit) => !toSave.includes(edit)).map(({ file }) => project.uriOf(file)));
  }

  bufferChanged(absolute: string): void {
    const [expected, document] = [this.renamed.get(absolute), this.editor.documents.get(absolute)];
    if (expected === undefined || !document || evened(document.getText()) !== expected) return;
    this.renamed.delete(absolute);
    this.afterEdit({ uris: [document.uri] });
  }

  /** For a command. An open file changes in the editor, where that can be undone, and any other on disk. */
  async apply(project: Project, edits: readonly FileEdit[], label: string): Promise<void> {
    const { editor } = this;
    for (const { file } of edits) refuseMergeConflict(file, project.index.textOf(file));
    const open = edits.filter(({ file }) => editor.documents.has(project.pathOf(file)));
    const viaEditor = editor.capabilities.workspace?.applyEdit ? open : [];
    for (const { file, edits: changes } of edits.filter((edit) => !viaEditor.includes(edit))) {
      const [absolute, before] = [project.pathOf(file), project.index.textOf(file)];
      if (this.isDirty(absolute)) throw new UserError(`${file} has unsaved changes. Save it first.`);
      writeText(absolute, before, applyEdits(before ?? '', changes), isPrivate(file) ? OWNER_ONLY : undefined);
      project.diskChanged(file);
    }
    if (viaEditor.length === 0) return;
    const argument = this.argumentFor(project, viaEditor);
    const edit = toWorkspaceEdit(editor, project, viaEditor);
    const { applied, failureReason } = await editor.connection.workspace.applyEdit({ label, edit });
    if (!applied) throw new UserError(`The editor did not apply the edit${failureReason ? `: ${failureReason}` : '.'}`);
    this.afterEdit(argument);
  }

  /** Whether the file is open, with changes that the disk lacks. */
  isDirty(absolute: string): boolean {
    const text = this.editor.documents.get(absolute)?.getText();
    if (text === undefined) return false;
    try {
      return evened(text) !== evened(decode(readRegularFile(absolute) ?? Buffer.alloc(0))?.text ?? '');
    } catch {
      return true;
    }
  }

  private argumentFor(project: Project, edits: readonly FileEdit[]): AfterEditArgument {
    const urisOf = (some: readonly FileEdit[]): string[] => some.map(({ file }) => project.uriOf(file));
    const dirty = edits.filter(({ file }) => this.isDirty(project.pathOf(file)));
    return {
      uris: urisOf(edits.filter((edit) => !dirty.includes(edit))),
      unsaved: urisOf(dirty),
      created: urisOf(edits.filter(({ create }) => create)),
    };
  }

  private askToSave(uris: readonly string[]): void {
    const names = [...new Set(uris.map((uri) => path.basename(pathOfUri(uri) ?? uri)))];
    const subject = names.length > 3 ? `the ${uris.length} changed files` : names.join(', ');
    if (names.length > 0) this.editor.say(`Save ${subject} for the change to take effect.`, MessageType.Warning);
  }
}

function isPrivate(file: string): boolean {
  return envFileNameOf(path.basename(file))?.role === 'values';
}

/** Editors even out line ends, and Neovim adds a last one. */
function evened(text: string): string {
  return text.replace(/\r\n?/g, '\n').trimEnd();
}
