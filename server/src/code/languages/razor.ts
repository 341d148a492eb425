// Razor's pages and Blazor's components: https://learn.microsoft.com/aspnet/core/mvc/views/razor
import spec from '../../../../grammars-queries/razor/language.json';
import { csharp, withPlainComparisons } from './csharp.ts';
import type { Fragment, Language } from './language.ts';

const PART = new RegExp(
  [
    String.raw`@\*[^]*?(?:\*@|$)|@@`,
    String.raw`@(?<using>using +[\w. =]+)(?=;?[ \t]*(?:[\r\n]|$))`,
    String.raw`@inject +(?<injected>[\w.<>, ?]+ \w+)`,
    String.raw`@(?:code|functions)\s*(?<members>\{)`,
    String.raw`@(?<statements>\{)`,
    String.raw`(?<!\w)@(?:(?:if|switch|while|await)\b *)?(?<shown>\w+|(?=\())`,
  ].join('|'),
  'dg',
);
const BRACKET = /"(?:[^"\\\r\n]|\\.)*"|'\\?.'|(?<!:)\/\/.*|[()[\]{}]/g;
const NEXT_MEMBER = /[?!]?\.\w+(?:<[\w?]+>(?=\())?|[?!]?(?=[([])/y;
/** Among statements, such a line is markup. */
const MARKUP = /^[ \t]*(<[/!a-zA-Z]|@).*/gm;

/** Just after the bracket that closes the one at `start`, or the end of the text. */
function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  BRACKET.lastIndex = start;
  for (let token; (token = BRACKET.exec(text)?.[0]);) {
    if ('([{'.includes(token)) depth += 1;
    else if (')]}'.includes(token) && (depth -= 1) === 0) return BRACKET.lastIndex;
  }
  return text.length;
}

/** An expression in markup goes on through members, calls and indices. */
function endOfExpression(text: string, from: number): number {
  let end = from;
  while (((NEXT_MEMBER.lastIndex = end), NEXT_MEMBER.test(text))) {
    end = NEXT_MEMBER.lastIndex;
    if (text[end] === '(' || text[end] === '[') end = endOfBrackets(text, end);
  }
  return end;
}

/** Markup shows a blank for an absent value, and the conditions around a block are not followed. So only `@code` needs one. */
function fragmentsIn(text: string): Fragment[] {
  const fragments: Fragment[] = [];
  const codeIn = (start: number, end: number): Fragment => ({
    start,
    end,
    text: withPlainComparisons(text.slice(start, end).replace(MARKUP, (line) => ' '.repeat(line.length))),
  });
  // Brackets that nothing closes are searched to the end of the text, so nothing of their kind is looked for inside them.
  const reached = { block: 0, expression: 0 };
  for (const { index, indices } of text.matchAll(PART)) {
    const { using, injected, members, statements, shown } = indices!.groups!;
    const [line, block] = [using ?? injected, members ?? statements];
    if (line) fragments.push({ start: line[0], end: line[1], after: ';' });
    else if (block && index >= reached.block) {
      reached.block = endOfBrackets(text, block[0]);
      fragments.push({ ...codeIn(block[0], reached.block), before: members ? 'class _ ' : 'if (_) ' });
    } else if (shown && index >= reached.expression) {
      reached.expression = endOfExpression(text, shown[1]);
      if (/[([]|\.Value\./.test(text.slice(shown[0], reached.expression)))
        fragments.push({ ...codeIn(shown[0], reached.expression), before: 'if (_) Console.Write(', after: ');' });
    }
  }
  return fragments;
}

export const razor: Language = { ...csharp, spec, split: fragmentsIn };
