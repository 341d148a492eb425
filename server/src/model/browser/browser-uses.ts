// Whether the browser's code gets to a read. A module that both sides import often has parts for each, so an import
// is not enough: the walk follows the function, the constant or the member that holds the value.
import type { Named } from '../../code/flow/site.ts';
import { DEFAULT } from '../../code/interpreter/modules.ts';
import type { Read } from '../../facts/read.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import type { Place } from '../../text/position.ts';
import type { Inputs } from '../inputs.ts';
import type { Uses } from '../uses.ts';
import type { BrowserCode } from './browser-code.ts';

export interface BrowserUse extends Place {
  /** The read is written as `process.env.NAME`, which is what a bundler looks for. */
  isSpeltOut: boolean;
  /** The source of the chain of fallbacks that the read is a part of. */
  alternatives: string;
}

/** A walk that has not found its answer by then reports nothing. */
const MOST_STEPS = 30;
const IMPORTED_NAMES = /\b(import|export)\b[^;'"{}]{0,80}\{[^{}]*\}|\{[^{}]*\}\s*=\s*(require|await import)\(/g;
const NAMESPACES = /\bimport \* as (\w+)/g;
const CONFIG_FILE = /(^|\/)(app|next|vite)\.config\.\w+$/;
const COMPONENT_FILE = /\.(svelte|vue)$/;

/** The place in the browser's code that wants the read's value. */
export function browserUseOf(
  read: Read,
  { flow, files, reads }: Inputs,
  browser: BrowserCode,
  uses: Uses,
): BrowserUse | undefined {
  const visited = new Set<string>();

  function runsWhole(file: string): boolean {
    const { bundler, files: way } = browser.wayTo(file)!;
    const hasServerPart = (files.textOf(file)?.match(/(?<=\b(function|const|\w\.) ?)\w+/g) ?? []).some((word) =>
      bundler.serverExports?.test(word),
    );
    return COMPONENT_FILE.test(file) || (way.length === 1 && !hasServerPart);
  }

  function fromPlace(place: Place): Place | undefined {
    const way = browser.wayTo(place.file);
    const placement = way && flow.placementAt(place);
    if (!placement || placement.mayBeServerOnly) return undefined;
    if (runsWhole(place.file)) return place;
    const { holder } = placement;
    // A bare statement in a shared module may be there for the server alone.
    if (!holder) return !way.bundler.rendersOnServer || read.fatal ? place : undefined;
    // A record of settings is imported for its other members too.
    return fromNamed(holder, place, placement.isStored);
  }

  function fromNamed(named: Named, from: Place, onlyAsArgument = false): Place | undefined {
    const key = JSON.stringify(named);
    if (visited.size > MOST_STEPS || visited.has(key)) return undefined;
    visited.add(key);
    const { bundler, files: way } = browser.wayTo(named.file)!;
    if (bundler.serverExports?.test(named.name)) return undefined;
    if (named.name === DEFAULT && way.length === 1) return from;
    for (const file of flow.mayReferTo(named)) {
      if (!isImportedInto(file, named) || !browser.wayTo(file)) continue;
      const { references, aliases } = flow.referencesIn(file, named);
      const wanted = references.filter((one) => !onlyAsArgument || flow.placementAt(one)?.isArgument);
      const found = firstOf(wanted, fromPlace) ?? firstOf(aliases, (alias) => fromNamed(alias, from, onlyAsArgument));
      if (found) return found;
    }
    return undefined;
  }

  /** A file that imports something else from the module may have a name of its own that is spelt the same. */
  function isImportedInto(file: string, { file: home, kind, name }: Named): boolean {
    if (file === home || kind !== 'top-level' || name === DEFAULT) return true;
    const text = files.textOf(file) ?? '';
    const namespaces = [...text.matchAll(NAMESPACES)].map(([, namespace]) => `${namespace}.${name}`);
    return (
      occurrencesOf(name, text.match(IMPORTED_NAMES)?.join() ?? '').length > 0 ||
      namespaces.some((member) => text.includes(member))
    );
  }

  /** It holds a schema, or the build's configuration imports it too. Much of such a module is not meant for the browser. */
  const isSettingsModule = (file: string): boolean =>
    reads.in(file).some(({ declared }) => declared) ||
    [...flow.importersOf(file)].some((importer) => CONFIG_FILE.test(importer));

  function fromMembers(): Place | undefined {
    const candidates = new Set(uses.membersOf(read).flatMap(uses.filesThatMayUse));
    const usesIn = (file: string): Place[] =>
      browser.wayTo(file) ? uses.usesIn(file).filter(({ name, isWrite }) => name === read.name && !isWrite) : [];
    return firstOf(candidates, (file) => firstOf(usesIn(file), fromPlace));
  }

  const asking = browser.wayTo(read.file) && flow.askingOf(read);
  const placement = asking && flow.placementAt(asking.place);
  if (!placement || asking.helperTestsSide || placement.mayBeServerOnly || !browser.wayTo(asking.place.file))
    return undefined;
  const { holder, isStored, alternatives } = placement;
  // What a loader reads reaches the browser as data.
  if (holder && browser.wayTo(holder.file)?.bundler.serverExports?.test(outermost(holder).name)) return undefined;
  let found: Place | undefined;
  if (read.declared) found = fromMembers();
  else if (!holder || runsWhole(holder.file)) found = fromPlace(asking.place);
  else if (isSettingsModule(holder.file)) found = fromMembers();
  else found = isStored ? (fromMembers() ?? fromNamed(holder, asking.place, true)) : fromPlace(asking.place);
  // A schema's key is filled from a record somewhere else in its file.
  const isSpeltOut = read.declared
    ? new RegExp(`process\\.env\\W{1,2}${read.name}\\b`).test(files.textOf(read.foundIn!) ?? '')
    : asking.isSpeltOut;
  return found && { file: found.file, range: found.range, isSpeltOut, alternatives };
}

const outermost = (named: Named): Named => (named.holder ? outermost(named.holder) : named);

function firstOf<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
