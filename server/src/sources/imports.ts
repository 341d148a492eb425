import { commentsIn } from './comments.ts';

const IMPORT = /^[ \t]*(?:from|import) +([\w.]+)|\b(?:from|import|require)[ (]*["']([^"'\n]{1,200})["']/gm;

/** The packages that a Python, JavaScript or Ruby file seems to import, by its text alone. */
export function importsIn(file: string, text: string): string[] {
  const comments = commentsIn(file, text);
  let comment: [start: number, end: number] = [0, 0];
  return [...text.matchAll(IMPORT)].flatMap(({ 1: bare, 2: quoted, index }) => {
    while (comment[1] <= index) comment = comments.next().value ?? [Infinity, Infinity];
    const name = bare ?? quoted!;
    return index >= comment[0] || name.startsWith('.') ? [] : name;
  });
}
