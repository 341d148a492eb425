const isWordLetter = (letter = ''): boolean => /[\w$]/.test(letter);

/** The offsets at which the text has this whole word. */
export function occurrencesOf(word: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isWordLetter(text[at - 1]) && !isWordLetter(text[at + word.length])) offsets.push(at);
  }
  return offsets;
}
