// Builds envls.vsix, which carries the server. Usage: build.mjs [FILE]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { writeLicences } from '../../../server/scripts/licences.mjs';

const extension = fileURLToPath(new URL('..', import.meta.url));
const root = path.join(extension, '../..');
const dist = path.join(extension, 'dist');

fs.rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [path.join(root, 'server/scripts/build.mjs'), path.join(dist, 'server')]);
for (const file of ['LICENSE', 'server/envls.schema.json', 'docs/images/vscode.png', 'docs/images/table.png']) {
  fs.copyFileSync(path.join(root, file), path.join(dist, path.basename(file)));
}

const { metafile } = await build({
  entryPoints: [path.join(extension, 'src/extension.ts')],
  outfile: path.join(dist, 'extension.cjs'),
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  metafile: true,
  logLevel: 'warning',
});
writeLicences(path.join(dist, 'THIRD-PARTY-LICENSES.txt'), Object.keys(metafile.inputs));

// An extension's page takes pictures only from the web, where these are not. The walkthrough shows them instead.
const page = fs.readFileSync(path.join(extension, 'README.md'), 'utf8');
fs.writeFileSync(path.join(dist, 'page.md'), page.replace(/^!\[.*\r?\n\r?\n/gm, ''));

await createVSIX({
  cwd: extension,
  packagePath: path.resolve(process.argv[2] ?? path.join(root, 'envls.vsix')),
  dependencies: false,
  readmePath: 'dist/page.md',
  allowMissingRepository: true,
  // The licence is in dist/, where vsce does not look for it.
  skipLicense: true,
});
