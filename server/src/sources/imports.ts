const IMPORT = /^[ \t]*(?:from|import) +([\w.]+)|\b(?:from|import|require)[ (]*["']([^"'\n]{1,200})["']/gm;

/** The packages that a Python, JavaScript or Ruby file seems to import, by its text alone. */
export function importsIn(text: string): string[] {
  return [...text.matchAll(IMPORT)].map((match) => match[1] ?? match[2]!).filter((name) => !name.startsWith('.'));
}
