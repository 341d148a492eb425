// The build saves the engine's bytecode, which spares each start the compiling. Any other Node compiles the source.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import type * as Engine from '../engine.ts';

const ENGINE = 'engine.cjs';
const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** V8 checks its own version and flags, but not the system that the bytecode was made on. */
export const BYTECODE_FILE = beside(`engine-${process.version}-${process.platform}-${process.arch}.bytecode`);

export function loadEngine(): { engine: typeof Engine; script: Script } {
  const filename = beside(ENGINE);
  const cachedData = fs.existsSync(BYTECODE_FILE) ? fs.readFileSync(BYTECODE_FILE) : undefined;
  const source = `(function (module, require, __filename, __dirname) {${fs.readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename: ENGINE, cachedData });
  const module = { exports: {} as typeof Engine };
  script.runInThisContext()(module, createRequire(filename), filename, beside('.'));
  return { engine: module.exports, script };
}
