// Assumes that a memoising helper's cache misses, so that its read is unconditional.
import { unwrapped, type Term } from '../syntax/term.ts';
import { textOf, type Frame } from './frame.ts';

const LOOK_UP =
  /^(?<not>!|not )?(?:(?<map>[\w.#@]+)\.(?:has|containsKey|contains_key|key\?)\(&?\w+\)|\w+ (?<notIn>not )?in (?<within>[\w.#]+))$/;
const STORES = ['.set(', '.put(', '.insert('];

/** The condition's outcome on a first call, where it asks a map that the helper itself fills. */
export function outcomeOfCacheMiss(condition: Term | undefined, frame: Frame): boolean | undefined {
  const helper = frame.followed.at(-1)?.callee;
  const found = helper && condition && LOOK_UP.exec(textOf(unwrapped(condition), frame))?.groups;
  if (!found) return undefined;
  const map = found.map ?? found.within!;
  const after = textOf(helper, frame).split(map).slice(1);
  const isFilled = after.some((text) => STORES.some((store) => text.startsWith(store)) || /^\[\w+\] *=[^=]/.test(text));
  return isFilled ? Boolean(found.not) !== Boolean(found.notIn) : undefined;
}
