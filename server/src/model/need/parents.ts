// A program that starts another may hand it variables of its own making, as in `fork('worker.js', { env: { ID: id } })`.
import { isSourceFile, isTestFile } from '../../code/file-kinds.ts';
import { baseName } from '../../text/path.ts';
import type { Inputs } from '../inputs.ts';

const STARTS_PROCESS =
  /\b(spawn|fork|execa|exec|execFile|Worker|Process|Popen|proc_open|subprocess\.\w+|Command)(Sync)?\(/;

/** Whether some code passes the variable on a command line, as in `docker run -e NAME=…`, or in a list such as Go's `cmd.Env`. */
function isPassedAsWord(name: string, text: string): boolean {
  return new RegExp(`(['"]-e['"],\\s*|['"]--env['"],\\s*|\\.Env\\b[^\\n]*)(f|fmt\\.Sprintf\\()?['"\`]${name}=`).test(
    text,
  );
}

/** Whether some code starts the program by its file's name, and has this variable among what it hands over. */
export function isSetByParent(name: string, program: string, { files }: Inputs): boolean {
  const stem = baseName(program).replace(/\.\w+$/, '');
  if (!/^\w+$/.test(name) || !/^[\w.-]+$/.test(stem)) return false;
  const namesProgram = new RegExp(`['"\`/ ]${stem.replaceAll('.', '\\.')}(\\.\\w+)?['"\` ]`);
  // `NAME: process.env.NAME` only passes on what the parent was given.
  const setsName = new RegExp(
    `\\b${name}(['"]?\\s*(:|=>)|['"]\\]\\s*=(?!=)|=)(?![^\\n]*env\\w*\\W+(get\\W+)?${name}\\b)`,
  );
  return files.holdersOf(name).some((file) => {
    const text = file !== program && isSourceFile(file) && !isTestFile(file) ? (files.textOf(file) ?? '') : '';
    if (isPassedAsWord(name, text)) return true;
    return STARTS_PROCESS.test(text) && /\benv\b/i.test(text) && namesProgram.test(text) && setsName.test(text);
  });
}
