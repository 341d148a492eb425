// Whether a variable that can be renamed can have this new name.
import { asMatched, covers } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { browserPrefixOf } from '../../knowledge/browser-prefixes.ts';
import { isAnyPlatformsName } from '../../knowledge/platform-names.ts';
import { runtimeOfSource } from '../../knowledge/runtimes.ts';
import type { Index } from '../../model/index.ts';
import { isSecretVariable } from '../../secrets/disclosure.ts';
import type { Renaming } from './rename.ts';
import { at, leadsBackTo, textFor } from './site.ts';

/** It completes "cannot be renamed to …, because …". */
export function obstacleToName(newName: string, renaming: Renaming, index: Index): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(newName)) return 'a name has only letters, digits and "_", and starts with no digit';
  const { reads, definitions } = renaming;
  const files = [...new Set([...definitions, ...reads].map(({ file }) => file))];
  const isBuiltIn = reads.some(({ accessor }) => accessor === 'import.meta.env') && isAnyPlatformsName(newName);
  if (isBuiltIn || files.some((file) => index.isPlatformName(newName, file)))
    return 'that name belongs to the platform';

  for (const file of files) {
    const taken = index.variable(newName, file);
    const place = [...taken.definitions, ...taken.reads].find((one) => !reads.includes(one as Read));
    if (place) return `${at(place)} already has that name`;
  }
  const lost = renaming.scans.find((scan) => !covers(scan, newName));
  return (
    inSites(newName, renaming, index) ??
    inBrowser(newName, renaming, files, index) ??
    (lost && `${lost.file} takes only the names that start with "${lost.prefix}"`)
  );
}

function inSites(newName: string, { name, sites }: Renaming, index: Index): string | undefined {
  for (const site of sites) {
    const { file, prefix, suffix } = site;
    const matching = site.casing === 'colons' || site.casing === 'any' ? 'sections' : 'exact';
    if (!asMatched(newName, matching).startsWith(asMatched(prefix, matching)))
      return `the code puts "${prefix}" before the name in ${file}`;
    if (!newName.endsWith(suffix)) return `the code puts "${suffix}" after the name in ${file}`;
    const text = textFor(newName, site);
    const isWritable = /^\d/.test(textFor(name, site)) ? /^\w/ : /^[A-Za-z_]/;
    if (!isWritable.test(text)) return `too little is left of it to write in ${file}`;
    if (!leadsBackTo(newName, site)) return `${at(site)} would spell it "${text}", which gives another name`;
    if (!site.declaresMember) continue;
    if (runtimeOfSource(file)?.keywords?.test(text)) return `"${text}" is a keyword, and can be no field in ${file}`;
    const declaresIt = new RegExp(String.raw`^[ \t]+(def |pub |get )?${text}\b *[^\s.,)]|^func \(.*\) ${text}\(`, 'm');
    if (declaresIt.test(index.textOf(file) ?? '')) return `${file} already has a member "${text}"`;
  }
  return undefined;
}

function inBrowser(
  newName: string,
  { name, reads, definitions }: Renaming,
  files: string[],
  index: Index,
): string | undefined {
  for (const file of files) {
    const [before, after] = [name, newName].map((one) => browserPrefixOf(one, index.dependenciesOf(file)));
    if (before !== undefined && after !== before) return `without "${before}" it would no longer reach the browser`;
    if (after === before) continue;
    const isSecret = isSecretVariable({ name, reads, definitions, requirement: 'optional' }, index);
    if (isSecret) return `"${after}" would send a secret to the browser`;
    const privateRead = reads.find(({ accessor }) => accessor?.endsWith('/private'));
    if (privateRead) return `${privateRead.accessor} holds no names that start with "${after}"`;
  }
  return undefined;
}
