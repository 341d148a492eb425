// Bundles the server and command line, with the grammars that they load. Usage: build.mjs [FOLDER]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const out = path.resolve(process.argv[2] ?? path.join(root, 'dist'));
const require = createRequire(import.meta.url);
const PRELUDE = "'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;";

const bundle = (entry, name, { shebang = '', minifyWhitespace = false } = {}) =>
  build({
    entryPoints: [path.join(root, 'server/src', entry)],
    outfile: path.join(out, name),
    bundle: true,
    minifyWhitespace,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // Code that is loaded from bytecode has no `import()`, and web-tree-sitter's other build cannot do without it.
    supported: { 'dynamic-import': false },
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
    mainFields: ['module', 'main'],
    loader: { '.scm': 'text' },
    define: { 'import.meta.url': 'bundleUrl', BUNDLED: 'true' },
    banner: { js: shebang + PRELUDE },
    metafile: true,
    logLevel: 'warning',
  });

async function runStep(entry) {
  const step = path.join(out, 'step.cjs');
  await bundle(entry, path.basename(step));
  // A preload could print, and a V8 flag would tie the bytecode to itself.
  const env = { ...process.env, NODE_OPTIONS: '' };
  try {
    execFileSync(process.execPath, [step], { stdio: ['ignore', 'ignore', 'inherit'], env });
  } finally {
    fs.rmSync(step);
  }
}

const languages = path.join(root, 'grammars-queries');
const manifests = fs.readdirSync(languages).map((folder) => path.join(languages, folder, 'language.json'));
const grammars = manifests
  .filter(fs.existsSync)
  .flatMap((file) => JSON.parse(fs.readFileSync(file, 'utf8')).grammar ?? []);
fs.mkdirSync(path.join(out, 'grammars'), { recursive: true });
const wasmFiles = [...new Set(['web-tree-sitter/tree-sitter.wasm', ...grammars])].map((wasm) => require.resolve(wasm));
for (const wasm of wasmFiles) fs.copyFileSync(wasm, path.join(out, 'grammars', path.basename(wasm)));

// V8 would take an earlier build's bytecode for this one's, if their sources were of one length.
for (const name of fs.readdirSync(out)) if (/^engine-.*\.bytecode$/.test(name)) fs.rmSync(path.join(out, name));

// Less to read at each start. Names stay, for the traces in the server's log.
const { metafile } = await bundle('engine.ts', 'engine.cjs', { minifyWhitespace: true });
// One character outside ASCII would double the room that the source takes, and the time to read it.
const engine = path.join(out, 'engine.cjs');
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync(engine, fs.readFileSync(engine, 'utf8').replace(/[\x80-\uffff]/g, escaped));
await bundle('main.ts', 'envls.cjs', { shebang: '#!/usr/bin/env node\n' });
await runStep('precompile/bytecode.ts').catch(() =>
  console.warn('No bytecode was saved, so envls starts more slowly.'),
);

// The packages that collect grammars do not carry their authors' notices.
const grammarNotice = fs.readFileSync(new URL('grammar-licences.txt', import.meta.url), 'utf8').trim();
const bundled = [...Object.keys(metafile.inputs), ...wasmFiles];
writeLicences(path.join(out, 'THIRD-PARTY-LICENSES.txt'), bundled, [grammarNotice]);
