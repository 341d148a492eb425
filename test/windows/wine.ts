// The tests run on Linux, and envls on Windows, where drive Z: is the Linux root.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Editor, ENTRY } from '../support/editor.ts';
import { folderWith, writeFiles, type Files } from '../support/project.ts';

const BRIDGE = fileURLToPath(new URL('bridge.mjs', import.meta.url));

function projectWith(files: Files) {
  const root = path.join(folderWith({}), 'My Café');
  writeFiles(root, files);
  return root;
}

export function commandLineOnWindows(files: Files) {
  const root = projectWith(files);
  const envls = (args: string[], env = {}) =>
    new Promise<{ code: unknown; output: string }>((resolve) => {
      const options = { cwd: root, env: { ...process.env, ...env } };
      execFile(process.execPath, ['--', BRIDGE, ENTRY, ...args], options, (error, output) =>
        resolve({ code: error?.code ?? 0, output }),
      );
    });
  /** As in `missing DB_URL src/a.js`. */
  async function drift(...args: string[]) {
    const { findings } = JSON.parse((await envls(['check', '--format', 'json', ...args])).output);
    return (findings as Record<string, string>[])
      .filter(({ rule }) => rule === 'missing' || rule === 'unused')
      .map(({ rule, name, file }) => `${rule} ${name} ${file}`);
  }
  return { root, envls, drift, read: (file: string) => fs.readFileSync(path.join(root, file), 'utf8') };
}

/** It spells URIs as VS Code does, as in `file:///z%3A/tmp/My%20Caf%C3%A9/a.js`. */
export async function editorOnWindows(files: Files, folders = ['.']) {
  const editor = new Editor(projectWith(files), { node: [BRIDGE] });
  editor.uri = (file) => `file:///z%3A${editor.path(file).split('/').map(encodeURIComponent).join('/')}`;
  editor.file = (uri) => path.relative(editor.root, decodeURIComponent(uri.replace('file:///z%3A', '')));
  // A process of Linux has no id there.
  await editor.start({ folders, processId: 0 });
  return editor;
}
