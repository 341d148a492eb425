// Svelte, Vue and Astro: markup with TypeScript inside.
import astroSpec from '../../../../grammars-queries/astro/language.json';
import svelteSpec from '../../../../grammars-queries/svelte/language.json';
import svelteQuery from '../../../../grammars-queries/svelte/terms.scm';
import vueSpec from '../../../../grammars-queries/vue/language.json';
import vueQuery from '../../../../grammars-queries/vue/terms.scm';
import type { Term } from '../syntax/term.ts';
import { javascript, javascriptSemantics, typescript } from './javascript.ts';
import type { Fragment, Language } from './language.ts';

const FRONT_MATTER = /^\s*---[^\S\r\n]*[\r\n]/;

/** An expression is captured as its own value, and a script block is not. */
function fragmentOf({ start, end, value }: Term, text: string): Fragment {
  if (!value) return { start, end };
  // In `{#if x}`, `{:else if x}` and `v-show="x"` it is a condition.
  const isCondition = /[#:](else )?if\s+$|v-show=.$/.test(text.slice(Math.max(start - 12, 0), start));
  return isCondition ? { start, end, before: '!(', after: ')' } : { start, end };
}

const markup = { query: svelteQuery, semantics: javascriptSemantics, embeds: typescript, fragmentOf };

export const svelte: Language = { ...markup, spec: svelteSpec };
export const vue: Language = { ...markup, spec: vueSpec, query: vueQuery };
export const astro: Language = {
  ...markup,
  spec: astroSpec,
  // Its expressions can hold JSX.
  embeds: javascript,
  split(text) {
    const start = FRONT_MATTER.exec(text)?.[0].length;
    const length = start === undefined ? -1 : text.slice(start).search(/^---/m);
    if (start === undefined) return [{ start: 0, end: text.length }];
    const end = length < 0 ? text.length : start + length;
    return [
      { start, end, language: javascript },
      { start: end, end: text.length },
    ];
  },
};
