// A program that starts another may hand it variables of its own making, as in `fork('worker.js', { env: { ID: id } })`.
import { isSourceFile, isTestFile } from '../../code/file-kinds.ts';
import { baseName } from '../../text/path.ts';
import type { Inputs } from '../inputs.ts';

const STARTS_PROCESS =
  /\b(spawn|fork|execa|exec|execFile|Worker|Process|Popen|proc_open|subprocess\.\w+|Command)(Sync)?\(/;

/** Whether some code starts the program by its file's name, and has this variable as a key of what it hands over. */
export function isSetByParent(name: string, program: string, { files }: Inputs): boolean {
  const stem = baseName(program).replace(/\.\w+$/, '');
  if (!/^\w+$/.test(name) || !/^[\w.-]+$/.test(stem)) return false;
  const namesProgram = new RegExp(`['"\`/ ]${stem.replaceAll('.', '\\.')}(\\.\\w+)?['"\` ]`);
  // `NAME: process.env.NAME` only passes on what the parent was given.
  const setsName = new RegExp(`\\b${name}(['"]?\\s*(:|=>)|['"]\\]\\s*=(?!=)|=)(?![^\\n]*\\b${name}\\b)`);
  return files.holdersOf(`${name} ${stem}`).some((file) => {
    const text = file !== program && isSourceFile(file) && !isTestFile(file) ? (files.textOf(file) ?? '') : '';
    return STARTS_PROCESS.test(text) && /\benv\b/i.test(text) && namesProgram.test(text) && setsName.test(text);
  });
}
