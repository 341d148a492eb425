import { parse } from 'jsonc-parser';

/** Takes comments and trailing commas, and gives what it can of a malformed text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parse(text, [], { allowTrailingComma: true });
  }
}
