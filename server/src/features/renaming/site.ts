// How a variable's name is written at one place, and so what a new name becomes there.
import { withWordsApart } from '../../code/libraries/naming.ts';
import type { Index } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';

/**
 * For `DB_URL`: `db_url`, `dbUrl`, `DbUrl`, and `Db_Url` where a library puts no `_` between words by itself. .NET takes
 * `Db__Url` in any case, which is `Db:Url` with `colons`, and `any` without.
 */
export type Casing = 'lower' | 'camel' | 'pascal' | 'capitalised' | 'colons' | 'any';

/** A text to replace. It is the name without `prefix` and `suffix`. */
export interface Site extends Place {
  prefix: string;
  suffix: string;
  casing?: Casing;
  /** The old text stays behind this, as the local name. */
  separator?: string;
  /** It declares a member of a settings object. */
  declaresMember?: boolean;
}

export const at = ({ file, range }: Place): string => `${file}:${range.start.line + 1}`;

export function lineAt({ file, range }: Place, index: Index): string {
  return linesOf(index.textOf(file) ?? '').lineText(range.start.line);
}

export const textAt = (place: Place, index: Index): string =>
  lineAt(place, index).slice(place.range.start.character, place.range.end.character);

/** Sites come in the order of their files, so the last file's lines are kept. */
let lastLines = new LineIndex('');
const linesOf = (text: string): LineIndex => (lastLines.text === text ? lastLines : (lastLines = new LineIndex(text)));

const partAt = (name: string, { prefix, suffix }: Site): string =>
  name.slice(prefix.length, name.length - suffix.length);

export function textFor(name: string, site: Site): string {
  const part = partAt(name, site);
  if (!site.casing || site.casing === 'any') return part;
  if (site.casing === 'colons') return part.replaceAll('__', ':');
  if (site.casing === 'lower') return part.toLowerCase();
  const words = part.split('_').map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  const joined = words.join(site.casing === 'capitalised' ? '_' : '');
  return site.casing === 'camel' ? joined.charAt(0).toLowerCase() + joined.slice(1) : joined;
}

/** Whether the code would make this very name from its text at the site. `A_B` as `AB` gives another. */
export function leadsBackTo(name: string, site: Site): boolean {
  if (!site.casing || site.casing === 'colons') return true;
  // A property is one part of a key's path.
  if (site.casing === 'any') return !site.declaresMember || !textFor(name, site).includes('__');
  const text = textFor(name, site);
  const isJoined = site.casing === 'camel' || site.casing === 'pascal';
  return (isJoined ? withWordsApart(text) : text).toUpperCase() === partAt(name, site);
}
