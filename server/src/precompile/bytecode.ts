// A step of the build: checks the project that its argument names, and saves the bytecode of all that this ran.
import fs from 'node:fs';
import v8 from 'node:v8';
import { BYTECODE_FILE, loadEngine } from '../host/bytecode.ts';

// Bytecode is accepted only under the flags that it was saved with, and a start has the default ones.
v8.setFlagsFromString = () => {};
const { engine, script } = loadEngine();
void engine.start(['check', process.argv[2]!, '--fail-on', 'never']).then(() => {
  fs.writeFileSync(BYTECODE_FILE, script.createCachedData());
});
