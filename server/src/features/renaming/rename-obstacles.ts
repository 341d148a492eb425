import { relaxed } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { documentedKeysOf } from '../../knowledge/image-keys.ts';
import type { Index } from '../../model/index.ts';
import { hasMergeConflict } from '../../text/merge-conflict.ts';
import { identityOfPlace, spellingPlaceOf } from '../reading/occurrences.ts';
import { namingMemberOf } from './members.ts';
import { dynamicReadsAround, scopesAround } from './other-readers.ts';
import type { Renaming } from './rename.ts';
import { at, lineAt, textAt, textFor } from './site.ts';

const MAKES_MEMBERS = /\b(setattr|instance_variable_set|define_(singleton_)?method)\b|\[\w+\.toLowerCase\(\)\] =/;

/** Whether code reads the variable because a table of its own has the name as a key. */
export function isKeyOfTable(read: Read, index: Index): boolean {
  if (read.foundIn === undefined || (read.via !== 'direct' && read.via !== 'helper')) return false;
  const place = spellingPlaceOf(read);
  const line = lineAt(place, index);
  const [before, after] = [line.slice(0, place.range.start.character), line.slice(place.range.end.character)];
  return /(^|[{,])\s*["']?$/.test(before) && /^["']?(:| =>)/.test(after) && !/\}\s*=/.test(after);
}

/** What would break whatever the new name is. It completes "cannot be renamed, because …". */
export function obstacleToRenaming(plan: Omit<Renaming, 'scans'>, seenFrom: string, index: Index): string | undefined {
  if (!index.complete) return 'its other uses are known only in a fully scanned workspace folder';
  if ([seenFrom, ...plan.reads.map(({ file }) => file)].some((file) => index.isPlatformName(plan.name, file)))
    return 'it belongs to the platform';
  for (const read of plan.reads) {
    if (read.spelling?.kind === 'fixed' && !namingMemberOf(read)) return `${read.spelling.reason} (${at(read)})`;
    if (isKeyOfTable(read, index) && MAKES_MEMBERS.test(index.textOf(read.foundIn!) ?? ''))
      return `${read.foundIn} may make a member of the same key (${at(read)})`;
  }
  return inDeployments(plan, index) ?? inScopes(plan, index);
}

/** Whether each text can be changed, and stands for this variable alone. */
export function obstacleInSites(
  { name, reads, sites }: Pick<Renaming, 'name' | 'reads' | 'sites'>,
  index: Index,
): string | undefined {
  const conflicted = [...new Set(sites.map(({ file }) => file))].find((file) => hasMergeConflict(index.textOf(file)));
  if (conflicted !== undefined) return `${conflicted} has a merge conflict`;
  for (const site of sites) {
    const [written, expected] = [textAt(site, index), textFor(name, site)];
    const isSame = site.casing ? relaxed(written) === relaxed(expected) : written === expected;
    if (!isSame) return `${at(site)} spells it in another way`;
  }
  const edited = new Set(sites.map(identityOfPlace));
  const other = index
    .files()
    .flatMap((file) => index.readsIn(file))
    .find((read) => !reads.includes(read) && edited.has(identityOfPlace(spellingPlaceOf(read))));
  return other && `${at(other)} makes "${other.name}" from the same text`;
}

function inDeployments({ name, definitions, sites }: Omit<Renaming, 'scans'>, index: Index): string | undefined {
  const [edited, ours] = [new Set(sites.map(identityOfPlace)), new Set(definitions.map(identityOfPlace))];
  const passedOn = index.definitionsOf(name).map((place) => [place, identityOfPlace(place)] as const);
  const stock = passedOn.find(([, identity]) => edited.has(identity) && !ours.has(identity))?.[0];
  if (stock) return `${at(stock)} passes it on to a program that is not built here`;

  const files = new Set(definitions.map(({ file }) => file));
  const mayRead = ({ image }: { image: string | undefined }): boolean =>
    (image && documentedKeysOf(image)?.(name)) !== false;
  const load = index.deployments().loads.find(({ path, recipients }) => files.has(path) && recipients.some(mayRead));
  return load && `${at(load)} gives ${load.path} to a program that is not built here`;
}

function inScopes({ name, sites }: Omit<Renaming, 'scans'>, index: Index): string | undefined {
  const unread = scopesAround(sites, index)
    .flatMap(({ files }) => files)
    .find(({ document }) => !document);
  if (unread) return `${unread.file} cannot be read, and may set it`;
  const fitting = dynamicReadsAround(sites, index).find(
    ({ prefix, suffix }) => (prefix || suffix) && name.startsWith(prefix) && name.endsWith(suffix),
  );
  return fitting && `${at(fitting)} computes a name that may be this one`;
}
