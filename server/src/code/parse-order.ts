import { messageOf } from '../user-error.ts';
import { languageOf } from './file-kinds.ts';
import { withGrammars } from './syntax/grammar.ts';
import { LimitError } from './syntax/lowering.ts';
import { Parse } from './syntax/parse.ts';
import type { ParseOrder, ParseResult } from './syntax/parser-elsewhere.ts';

/** What the parser's thread does with an order. */
export async function fulfil({ file, firstLine, text }: ParseOrder): Promise<ParseResult> {
  try {
    return { terms: await withGrammars(() => new Parse(languageOf(file, firstLine)!, text).statements()) };
  } catch (error) {
    return error instanceof LimitError ? { limit: error.message } : { failure: messageOf(error) };
  }
}
