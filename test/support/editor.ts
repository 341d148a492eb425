// A small LSP client. By default it offers as little as the plainest editors do.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { applyEdits } from '../../server/src/text/edit.ts';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { folderWith, writeFiles, type Files } from './project.ts';

/* eslint-disable @typescript-eslint/no-explicit-any -- Tests look at messages as the JSON that they are. */
type Json = any;

export const ENTRY = process.env.ENVLS_BIN ?? fileURLToPath(new URL('../../dist/envls.cjs', import.meta.url));

export const PATIENTLY = { timeout: 20_000, interval: 10 };

const ACTION_LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } };

export interface EditorOptions {
  folders?: string[];
  workspace?: object;
  textDocument?: object;
  window?: object;
  initializationOptions?: object;
  processId?: number;
  /** The action that the user takes when the server asks. */
  choice?: string;
  /** Arguments for Node itself. */
  node?: string[];
  env?: Record<string, string>;
  /** Runs before the server starts. */
  prepare?(root: string): void;
}

export class Editor {
  readonly server: ChildProcessWithoutNullStreams;
  readonly exited: Promise<unknown[]>;
  readonly diagnostics = new Map<string, Json[]>();
  /** Every message from the server. */
  readonly received: Json[] = [];
  /** The answer to `workspace/configuration`. */
  configuration: Json = null;
  private readonly buffers = new Map<string, string>();
  private readonly waiting = new Map<number, (response: Json) => void>();
  private readonly choice: string | undefined;
  private counter = 0;
  private input = Buffer.alloc(0);

  constructor(
    readonly root: string,
    { node = [], env, choice }: EditorOptions = {},
  ) {
    this.choice = choice;
    this.server = spawn(process.execPath, [...node, ENTRY, '--stdio'], { env: { ...process.env, ...env } });
    this.exited = once(this.server, 'exit');
    this.server.stdin.on('error', () => {});
    this.server.stdout.on('data', (chunk) => this.receive(chunk));
    this.server.stderr.pipe(process.stderr);
    onTestFinished(() => void this.server.kill('SIGKILL'));
  }

  path = (file: string) => path.join(this.root, file);
  uri = (file: string) => pathToFileURL(this.path(file)).href;
  file = (uri: string) => path.relative(this.root, fileURLToPath(uri)).replaceAll('\\', '/');
  onDisk = (file: string) => (fs.existsSync(this.path(file)) ? fs.readFileSync(this.path(file), 'utf8') : undefined);
  text = (file: string) => this.buffers.get(file) ?? this.onDisk(file) ?? '';
  isOpen = (file: string) => this.buffers.has(file);
  write = (files: Files) => writeFiles(this.root, files);
  notify = (method: string, params?: Json) => this.send({ method, params });
  /** The parameters of each message with this method. */
  heard = (method: string) => this.received.filter((message) => message.method === method).map(({ params }) => params);
  said = () => this.heard('window/showMessage').map(({ message }) => message);
  execute = (command: string, argument?: object) =>
    this.request('workspace/executeCommand', { command: `envls.${command}`, arguments: argument && [argument] });

  async start({ folders = ['.'], workspace, textDocument, window, initializationOptions, processId }: EditorOptions) {
    const result = await this.request('initialize', {
      processId: processId ?? process.pid,
      workspaceFolders: folders.map((name) => ({ name, uri: this.uri(name) })),
      initializationOptions,
      capabilities: {
        window,
        workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] }, ...workspace },
        textDocument: { hover: { contentFormat: ['markdown'] }, codeAction: ACTION_LITERALS, ...textDocument },
      },
    });
    this.notify('initialized', {});
    return result;
  }

  request(method: string, params?: Json, id = (this.counter += 1)): Promise<Json> {
    this.send({ id, method, params });
    return new Promise((resolve, reject) =>
      this.waiting.set(id, ({ result, error }) =>
        error ? reject(Object.assign(new Error(), error)) : resolve(result),
      ),
    );
  }

  /** A request about a file, with the cursor at the end of the first `needle`. */
  ask(method: string, file: string, needle = '', params = {}) {
    const position = this.positionAfter(file, needle);
    const range = { start: position, end: position };
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(file) },
      position,
      range,
      ...params,
    });
  }

  /** The language id is unhelpful on purpose: editors disagree about it. */
  open(file: string, text = this.text(file)) {
    this.buffers.set(file, text);
    const textDocument = { uri: this.uri(file), languageId: 'plaintext', version: (this.counter += 1), text };
    this.notify('textDocument/didOpen', { textDocument });
  }

  /** Types at the end of the first `needle`. */
  type(file: string, needle: string, text: string) {
    const position = this.positionAfter(file, needle);
    this.edit(file, [{ range: { start: position, end: position }, newText: text }], true);
  }

  replace(file: string, text: string) {
    this.buffers.set(file, text);
    this.changed(file, [{ text }]);
  }

  close(file: string) {
    this.buffers.delete(file);
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** The text that each file would have after a workspace edit. */
  preview(edit: Json): Record<string, string> {
    return Object.fromEntries(this.changesOf(edit).map(([file, edits]) => [file, applyEdits(this.text(file), edits)]));
  }

  /** As editors do: a new file is made empty, and every edit stays in a buffer. */
  apply(edit: Json) {
    for (const { kind, uri } of edit.documentChanges ?? []) if (kind === 'create') this.write({ [this.file(uri)]: '' });
    for (const [file, edits] of this.changesOf(edit)) {
      if (!this.isOpen(file)) this.open(file);
      this.edit(file, edits, false);
    }
  }

  /** As in `missing DB_URL src/a.js`. */
  shown(...rules: string[]) {
    return [...this.diagnostics]
      .flatMap(([file, all]) =>
        all.map(({ code, message }) => `${code} ${/"(\w+)"/.exec(message)?.[1] ?? '*'} ${file}`),
      )
      .filter((line) => rules.includes(line.split(' ')[0]!))
      .sort();
  }

  /** Waits until the missing and unused diagnostics are exactly these. */
  expectDrift(...expected: string[]) {
    return expect.poll(() => this.shown('missing', 'unused'), PATIENTLY).toEqual(expected.toSorted());
  }

  /** Resolves once the server has worked off all that it was told. */
  async settled() {
    await this.request('workspace/symbol', { query: '\0' });
  }

  /** As in `.env:3`. */
  places(locations: Json[]) {
    return locations.map(({ uri, range }) => `${this.file(uri)}:${range.start.line + 1}`);
  }

  send(message: object) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private positionAfter(file: string, needle: string) {
    const text = this.text(file);
    if (!text.includes(needle)) throw new Error(`${file} lacks ${needle}`);
    return new LineIndex(text).positionAt(text.indexOf(needle) + needle.length);
  }

  private changesOf({ changes, documentChanges }: Json): [string, Json[]][] {
    const all = documentChanges?.flatMap(({ textDocument, edits }: Json) => (edits ? [[textDocument.uri, edits]] : []));
    return (all ?? Object.entries(changes)).map(([uri, edits]: Json) => [this.file(uri), edits]);
  }

  private edit(file: string, edits: Json[], isIncremental: boolean) {
    const text = applyEdits(this.text(file), edits);
    this.buffers.set(file, text);
    this.changed(file, isIncremental ? edits.map(({ range, newText }) => ({ range, text: newText })) : [{ text }]);
  }

  private changed(file: string, contentChanges: object[]) {
    const textDocument = { uri: this.uri(file), version: (this.counter += 1) };
    this.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  private receive(chunk: Buffer) {
    this.input = Buffer.concat([this.input, chunk]);
    for (let end; (end = this.input.indexOf('\r\n\r\n')) >= 0;) {
      const stop = end + 4 + Number(/^Content-Length: (\d+)$/.exec(this.input.toString('latin1', 0, end))![1]);
      if (this.input.length < stop) return;
      const message = JSON.parse(this.input.toString('utf8', end + 4, stop));
      this.input = this.input.subarray(stop);
      this.received.push(message);
      this.handle(message);
    }
  }

  private handle({ id, method, params, ...response }: Json) {
    if (method === undefined) this.waiting.get(id)?.(response);
    else if (method === 'textDocument/publishDiagnostics')
      this.diagnostics.set(this.file(params.uri), params.diagnostics);
    else if (method === 'workspace/applyEdit') {
      this.apply(params.edit);
      this.send({ id, result: { applied: true } });
    } else if (method === 'window/showMessageRequest')
      this.send({ id, result: this.choice ? { title: this.choice } : null });
    else if (id !== undefined) this.send({ id, result: params?.items?.map(() => this.configuration) ?? null });
  }
}

/** A server on these files, in a folder whose name needs escaping in a URI. It ends with the test. */
export async function editorOn(files: Files, options: EditorOptions = {}) {
  const root = path.join(folderWith({}), 'my [café] app');
  fs.mkdirSync(root);
  writeFiles(root, files);
  options.prepare?.(root);
  const editor = new Editor(root, options);
  await editor.start(options);
  return editor;
}
