// Objects that hold variables under their names without reading them, as in an installer that writes an env file.
import { termsAround, type Term } from '../../code/syntax/term.ts';
import type { Index } from '../../model/index.ts';
import { ENVIRONMENT_WORD, isUnmistakable, type Mention } from './mention.ts';

/** One other name may be chance. */
const FEWEST_OTHERS = 2;

/**
 * Whether the name is given a value beside other variables of the project: in a record that is called an environment, or
 * on an object on which the file sets them one by one. To read `answer.DB_URL` shows nothing, as others may fill that.
 */
export function isSetAmongVariables(mention: Mention, statements: readonly Term[], index: Index): boolean {
  const { name, text, start } = mention;
  if (!isUnmistakable(name)) return false;
  const sourceOf = (term: Term | undefined): string => (term ? text.slice(term.start, term.end) : '');
  const hasOthers = (names: string[]): boolean =>
    [...new Set(names)].filter((one) => one !== name && isUnmistakable(one) && index.readsOf(one).length > 0).length >=
    FEWEST_OTHERS;
  const setsOthersOn = (object: string): boolean =>
    /^(?!(this|self|cls|window|global|globalThis|exports)$)[a-z]\w*$/.test(object) &&
    hasOthers(text.match(new RegExp(`(?<=\\b${object}\\.)\\w+(?=\\s*=[^=])`, 'g')) ?? []);

  const around = termsAround(start, statements).filter(({ kind }) => kind !== 'same');
  const [holder, outer, parent, term] = [-4, -3, -2, -1].map((depth) => around.at(depth));
  if (parent?.kind === 'member' && parent.name === term)
    return /^\s*=(?!=)/.test(mention.after) && setsOthersOn(sourceOf(parent.target));
  const isKey = parent?.kind === 'entry' && (parent.name ?? parent.key) === term && outer?.kind === 'record';
  // What is exported may be used where a rename does not look.
  const isExported = around[0]?.kind === 'public' && !around.some(({ kind }) => kind === 'function');
  if (!isKey || holder?.kind !== 'declare' || isExported) return false;
  const keys = (outer.items ?? []).map((item) => sourceOf(item.name ?? item.key).replace(/["']/g, ''));
  const isEnvironment = ENVIRONMENT_WORD.test(sourceOf(holder.name) + sourceOf(holder.type));
  return (isEnvironment && hasOthers(keys)) || setsOthersOn(sourceOf(holder.name));
}
