// Laravel's templates: https://laravel.com/docs/12.x/blade
import spec from '../../../../grammars-queries/blade/language.json';
import type { Fragment, Language } from './language.ts';
import { php } from './php.ts';

const PART = new RegExp(
  [
    String.raw`\{\{--[^]*?(?:--\}\}|$)|@verbatim\b[^]*?(?:@endverbatim|$)|@\{\{|@@\w+`,
    String.raw`(?:@php\b(?!\s*\()|<\?php\b)(?<statements>[^]*?)(?:@endphp|\?>|$)`,
    String.raw`(?:\{\{|\{!!|<\?=)(?<shown>[^]*?)(?:\}\}|!!\}|\?>|$)`,
    String.raw`\s:[\w.-]+="(?<attribute>[^"]*)"`,
    String.raw`\B@\w+[ \t]*\(`,
  ].join('|'),
  'dg',
);
const PARENTHESIS = /'[^'\n]*'|"[^"\n]*"|[()]/g;
const LONGEST_DIRECTIVE = 4000;

function endOfArguments(text: string, start: number): number {
  let depth = 1;
  for (const { 0: token, index } of text.slice(start, start + LONGEST_DIRECTIVE).matchAll(PARENTHESIS)) {
    if (token === '(') depth += 1;
    else if (token === ')' && (depth -= 1) === 0) return start + index;
  }
  return start;
}

/** A view shows a blank for an absent value, and the directives around a block are not followed. So none is needed. */
function fragmentsIn(text: string): Fragment[] {
  return [...text.matchAll(PART)].flatMap(({ 0: whole, index, indices }): Fragment[] => {
    const { statements, shown, attribute } = indices!.groups!;
    if (statements) return [{ start: statements[0], end: statements[1], before: '<?php if ($_) {', after: '\n}' }];
    const opened = index + whole.length;
    const [start, end] = shown ??
      attribute ?? [opened, /^@\w+\s*\($/.test(whole) ? endOfArguments(text, opened) : opened];
    const isWorthParsing = /[([]|->|::/.test(text.slice(start, end));
    return isWorthParsing ? [{ start, end, before: '<?php if ($_) isset(', after: '\n);' }] : [];
  });
}

export const blade: Language = { ...php, spec, split: fragmentsIn };
