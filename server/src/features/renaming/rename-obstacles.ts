import { documentedKeysOf } from '../../knowledge/image-keys.ts';
import type { Index } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import { hasMergeConflict } from '../../text/merge-conflict.ts';
import type { Place } from '../../text/position.ts';
import { identityOfPlace, spellingPlaceOf } from '../reading/occurrences.ts';
import { dynamicReadsAround, scopesAround } from './other-readers.ts';
import type { Renaming } from './rename.ts';

/** What would break whatever the new name is. It completes "cannot be renamed, because …". */
export function obstacleToRenaming(plan: Renaming, seenFrom: string, index: Index): string | undefined {
  if (!index.complete) return 'its other uses are known only in a fully scanned workspace folder';
  if ([seenFrom, ...plan.reads.map(({ file }) => file)].some((file) => index.isPlatformName(plan.name, file)))
    return 'it belongs to the platform';
  const conflicted = [...new Set(plan.sites.map(({ file }) => file))].find((file) =>
    hasMergeConflict(index.textOf(file)),
  );
  if (conflicted !== undefined) return `${conflicted} has a merge conflict`;
  return inSpellings(plan, index) ?? inDeployments(plan, index) ?? inScopes(plan, index);
}

export const at = ({ file, range }: Place): string => `${file}:${range.start.line + 1}`;

function inSpellings({ name, reads, sites }: Renaming, index: Index): string | undefined {
  for (const read of reads) if (read.spelling?.kind === 'fixed') return `${read.spelling.reason} (${at(read)})`;

  let lines = new LineIndex('');
  for (const site of sites) {
    const text = index.textOf(site.file) ?? '';
    if (lines.text !== text) lines = new LineIndex(text);
    const written = text.slice(lines.offsetAt(site.range.start), lines.offsetAt(site.range.end));
    if (site.prefix + written + site.suffix !== name) return `${at(site)} spells it in another way`;
  }
  const edited = new Set(sites.map(identityOfPlace));
  const other = index
    .files()
    .flatMap((file) => index.readsIn(file))
    .find((read) => !reads.includes(read) && edited.has(identityOfPlace(spellingPlaceOf(read))));
  return other && `${at(other)} makes "${other.name}" from the same text`;
}

function inDeployments({ name, definitions, sites }: Renaming, index: Index): string | undefined {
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

function inScopes({ name, sites }: Renaming, index: Index): string | undefined {
  const unread = scopesAround(sites, index)
    .flatMap(({ files }) => files)
    .find(({ document }) => !document);
  if (unread) return `${unread.file} cannot be read, and may set it`;
  const fitting = dynamicReadsAround(sites, index).find(
    ({ prefix, suffix }) => (prefix || suffix) && name.startsWith(prefix) && name.endsWith(suffix),
  );
  return fitting && `${at(fitting)} computes a name that may be this one`;
}
