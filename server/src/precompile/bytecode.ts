// A step of the build: checks a sample project, and saves the bytecode of all that this ran.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';
import { BYTECODE_FILE, loadEngine } from '../host/bytecode.ts';
import { SAMPLE } from './sample.ts';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'envls-'));
for (const [file, text] of Object.entries(SAMPLE)) {
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), text);
}

// Bytecode is accepted only under the flags that it was saved with, and a start has the default ones.
v8.setFlagsFromString = () => {};
const { engine, script } = loadEngine();
void engine.start(['check', folder, '--fail-on', 'never']).then(() => {
  fs.writeFileSync(BYTECODE_FILE, script.createCachedData());
  fs.rmSync(folder, { recursive: true });
});
