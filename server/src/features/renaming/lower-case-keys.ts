// Keys that code turns into a variable's name by upper-casing them, as viper does with `GetString("db_url")`.
import { isSourceFile } from '../../code/file-kinds.ts';
import type { Read } from '../../facts/read.ts';
import type { Index } from '../../model/index.ts';
import { identityOfPlace, spellingPlaceOf } from '../reading/occurrences.ts';
import { isQuoted, mentionsIn } from './mention.ts';
import { at, textAt, type Site } from './site.ts';

export const isInLowerCase = ({ spelling }: Read): boolean =>
  spelling?.kind === 'text' && spelling.inLowerCase === true;

const OTHER_TAG = /\b(?!mapstructure)\w+:"$/;
const GIVEN_TO_VIPER = /\b(viper|v)\.\w+\("$/;

/** Such a key may also name a flag, or an entry in a file of settings, which would no longer be found. */
export function lowerCaseKeysOf(
  reads: readonly Read[],
  known: readonly Site[],
  seenFrom: string,
  index: Index,
): { sites: Site[]; obstacle?: string } {
  const places = new Set(reads.filter(isInLowerCase).map((read) => identityOfPlace(spellingPlaceOf(read))));
  const keys = new Map(
    known.filter((site) => places.has(identityOfPlace(site))).map((site) => [textAt(site, index), site]),
  );
  const sites: Site[] = [];
  for (const [key, site] of keys) {
    const mentions = index
      .filesMentioning(key, seenFrom)
      .flatMap((file) => mentionsIn(file, index.textOf(file) ?? '', key));
    for (const mention of mentions.filter((one) => !places.has(identityOfPlace(one)))) {
      const { file, range, before, after } = mention;
      const isKey = isSourceFile(file) ? isQuoted(mention) : /^[\s"']*$/.test(before) && /^["']?\s*[:=]/.test(after);
      if (!isKey || OTHER_TAG.test(before) || /(openapi|swagger)[^/]*$/i.test(file)) continue;
      if (!GIVEN_TO_VIPER.test(before))
        return { sites, obstacle: `${at(mention)} has its key "${key}" too, and may mean it` };
      sites.push({ ...site, file, range });
    }
  }
  return { sites };
}
