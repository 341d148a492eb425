import type { Value } from '../../interpreter/value.ts';
import { unwrapped } from '../../syntax/term.ts';

/** With `#` for the parameter, and with no white space or parentheses. */
const BLANK = String.raw`(?:typeof#===?["']string["']&&)?#(?:\.trim)?===?(?:""|'')`;
const FILTER = new RegExp(String.raw`^(?:#\|\|undefined|${BLANK}\?undefined:#)$`);

/** Whether it is a function such as `(text) => text || undefined`, which drops a blank and changes nothing else. */
export function isBlankFilter(value: Value | undefined): boolean {
  if (value?.kind !== 'function' || !value.term.body || value.term.items?.length !== 1) return false;
  const { text } = value.module.parsed;
  const [parameter, body] = [value.term.items[0]!, unwrapped(value.term.body)];
  const name = /^[\w$]+/.exec(text.slice(parameter.start, parameter.end))?.[0];
  // A default would fill in what is absent.
  if (parameter.value) return false;
  const outline = text
    .slice(body.start, body.end)
    .replace(/[\w$]+/g, (word) => (word === name ? '#' : word))
    .replace(/(""|''|"[^"]*"|'[^']*')|[\s()]/g, '$1');
  return FILTER.test(outline);
}
