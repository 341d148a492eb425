// Code that runs on both the server and the browser often asks which of them it is on.
import { unwrapped, type Term } from '../syntax/term.ts';

const ASKS_FOR_SIDE =
  /\btypeof\s+(window|document|self|navigator|process|globalThis)\b|\.env\.(SSR|NEXT_RUNTIME)\b|\bprocess\.(browser|server|client)\b|\b(is|IS_)(server|browser|client|node|ssr)(_?side)?\b|\(!?(browser|(ctx\.|context\.)?re[qs])\)|\b(window|globalThis)\b[^;\n]{0,40}env/i;
const ON_SERVER = /^typeof (window|document) ===? .undefined.$/;
const IN_BROWSER = /^typeof (window|document) !==? .undefined.($| &&[^|]*$)/;

/** Whether a test of the side may keep the browser from the place, or give it the value in another way. */
export function mayBeServerOnly(around: Term[], text: string): boolean {
  const sourceOf = (term: Term): string => text.slice(term.start, term.end);
  const passes = (test: RegExp, { kind, condition }: Term): boolean =>
    kind === 'if' && condition !== undefined && test.test(sourceOf(unwrapped(condition)));
  const leavesServer = (term: Term): boolean =>
    passes(ON_SERVER, term) && /^\{?\s*return\b/.test(term.consequence ? sourceOf(term.consequence) : '');
  const isSurelyInBrowser = around.some((term, at) => {
    const part = around[at + 1];
    if (!part) return false;
    if (term.kind === 'block') return term.inner?.some((one) => one.end <= part.start && leavesServer(one));
    return passes(IN_BROWSER, term) ? part === term.consequence : passes(ON_SERVER, term) && part === term.alternative;
  });
  // The keys of a settings object, and the methods of a class, have nothing to do with each other.
  const extent = around.find(({ kind }) => kind === 'function' || kind === 'entry' || kind === 'if') ?? around[0];
  return !isSurelyInBrowser && extent !== undefined && ASKS_FOR_SIDE.test(sourceOf(extent));
}
