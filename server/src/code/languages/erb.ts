// ERB: Ruby between `<%` and `%>`, in views and in the YAML files that Rails runs through it.
import spec from '../../../../grammars-queries/erb/language.json';
import type { Language } from './language.ts';
import { ruby } from './ruby.ts';

/** A tag, a YAML comment line with any tags in it, or other text. */
const PART = /<%(?![%#])([=-]?)([^]*?)(-?%>|$(?![^]))|^[ \t]*#.*|<%[%#]?|[^<\n\r]+|</gm;
const OPENS_BLOCK = /(\bdo|\{)\s*(\|[^|]*\|\s*)?$/;

const blank = (text: string): string => ' '.repeat(text.length);

/** The Ruby alone, with every offset kept. */
function rubyIn(text: string): string {
  return text.replace(PART, (whole, marker: string | undefined, code: string, closing: string) => {
    if (marker === undefined) return blank(whole);
    // Printing nil gives a blank and no failure, so a printed value counts as one that is only tested.
    const isPrinted = marker === '=' && closing !== '' && !OPENS_BLOCK.test(code.slice(-100));
    const [before, after] = isPrinted ? [';!(', '\n)'] : [';', '\n'];
    return before.padEnd('<%'.length + marker.length) + code + after.padEnd(closing.length).slice(0, closing.length);
  });
}

export const erb: Language = { ...ruby, spec, split: (text) => [{ start: 0, end: text.length, text: rubyIn(text) }] };
