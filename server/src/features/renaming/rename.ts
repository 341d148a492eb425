import { withGrammars } from '../../code/syntax/grammar.ts';
import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { browserPrefixOf } from '../../knowledge/browser-prefixes.ts';
import { isAnyPlatformsName } from '../../knowledge/platform-names.ts';
import type { Index } from '../../model/index.ts';
import { isSecretVariable } from '../../secrets/disclosure.ts';
import type { FileEdit } from '../../text/edit.ts';
import type { Place, Position } from '../../text/position.ts';
import { UserError } from '../../user-error.ts';
import { distinctPlaces, identityOfPlace, occurrencesAt, spellingPlaceOf } from '../reading/occurrences.ts';
import { weighMentions } from './mentions.ts';
import { otherReadersOf } from './other-readers.ts';
import { at, obstacleToRenaming } from './rename-obstacles.ts';

/** A text to replace. It is the name without `prefix` and `suffix`. */
export interface Site extends Place {
  prefix: string;
  suffix: string;
  /** The old text stays behind this, as the local name. */
  separator?: string;
}

/** All that changes with one name. */
export interface Renaming {
  name: string;
  reads: Read[];
  definitions: Definition[];
  sites: Site[];
  /** Code takes all names with one of these starts from the environment, and the new name must keep it. */
  scannedPrefixes: { prefix: string; file: string }[];
}

/** The place is where the cursor is. */
export type RenamePlan = Renaming & Place;

/** Undefined where no variable is at the position. A `UserError` says why no new name would keep the program working. */
export function planRename(index: Index, file: string, position: Position): Promise<RenamePlan | undefined> {
  return withGrammars(() => {
    const [occurrence] = occurrencesAt(index, file, position);
    return occurrence && { ...planFor(occurrence.name, file, index), file, range: occurrence.range };
  });
}

function planFor(name: string, seenFrom: string, index: Index): Renaming {
  const refuseFor = (obstacle: string | undefined): void => {
    if (obstacle) throw new UserError(`"${name}" cannot be renamed, because ${obstacle}.`);
  };
  const { reads, definitions } = allThatBelongsTo(name, seenFrom, index);
  const known = [
    ...definitions.map((place) => ({ ...place, prefix: place.prefix ?? '', suffix: '' })),
    ...reads.map(siteOf),
  ];
  const others = otherReadersOf({ name, reads, definitions }, index);
  const renaming = { name, reads, definitions, sites: distinctPlaces(known), scannedPrefixes: others.prefixes };
  refuseFor(obstacleToRenaming(renaming, seenFrom, index) ?? others.obstacle);

  const { toRename, obstacles } = weighMentions(renaming, { staying: [], renamesMember: false }, index);
  refuseFor(obstacles[0] && `${at(obstacles[0])} ${obstacles[0].reason}`);
  const mentioned = toRename.map((place) => ({ ...place, prefix: '', suffix: '' }));
  return { ...renaming, sites: distinctPlaces([...mentioned, ...known]) };
}

export function renameEdits(index: Index, plan: RenamePlan, newName: string): FileEdit[] {
  if (newName === plan.name) return [];
  const obstacle = obstacleToName(newName, plan, index);
  if (obstacle)
    throw new UserError(`"${plan.name}" cannot be renamed to ${JSON.stringify(newName)}, because ${obstacle}.`);

  const byFile = new Map<string, FileEdit>();
  for (const site of plan.sites) {
    const { file, range, separator } = site;
    const newText = textFor(newName, site) + (separator === undefined ? '' : separator + textFor(plan.name, site));
    if (!byFile.get(file)?.edits.push({ range, newText })) byFile.set(file, { file, edits: [{ range, newText }] });
  }
  // An editor would apply the edit once for each link to a file.
  const isChosenPath = (file: string): boolean => {
    const paths = index.pathsOf(file).filter((path) => byFile.has(path));
    return file === (paths.includes(plan.file) ? plan.file : paths[0]);
  };
  return [...byFile.values()].filter(({ file }) => isChosenPath(file));
}

function textFor(name: string, { prefix, suffix }: Site): string {
  return name.slice(prefix.length, name.length - suffix.length);
}

/** A shared package, a workflow, a link or a constant ties several scopes to one name, and they must change together. */
function allThatBelongsTo(name: string, start: string, index: Index): { reads: Read[]; definitions: Definition[] } {
  const [reads, definitions, files] = [new Set<Read>(), new Set<Definition>(), new Set([start])];
  const spelt = new Set<string>();
  // A stock image's key may be filled from ours, but its name is the image's own.
  const isStockKey = (definition: Definition): boolean =>
    index.deploymentFacts(definition.file) !== undefined && index.deployments().reachOf(definition).length === 0;
  for (const file of files) {
    const variable = index.variable(name, file);
    for (const definition of variable.definitions) {
      if (isStockKey(definition)) continue;
      definitions.add(definition);
      for (const path of index.pathsOf(definition.file)) files.add(path);
    }
    for (const read of variable.reads.filter((one) => !reads.has(one))) {
      reads.add(read);
      files.add(read.file);
      spelt.add(identityOfPlace(spellingPlaceOf(read)));
    }
    for (const read of index.readsOf(name)) {
      if (read.spelling && spelt.has(identityOfPlace(spellingPlaceOf(read)))) files.add(read.file);
    }
  }
  return { reads: [...reads], definitions: [...definitions] };
}

function siteOf(read: Read): Site {
  const { spelling } = read;
  const { prefix = '', suffix = '' } = spelling?.kind === 'text' ? spelling : {};
  return {
    ...spellingPlaceOf(read),
    prefix,
    suffix,
    ...(spelling?.kind === 'shorthand' && { separator: spelling.separator }),
  };
}

function obstacleToName(
  newName: string,
  { name, reads, definitions, sites, scannedPrefixes }: RenamePlan,
  index: Index,
): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(newName)) return 'a name has only letters, digits and "_", and starts with no digit';
  const files = [...new Set([...definitions, ...reads].map(({ file }) => file))];
  const isBuiltIn = reads.some(({ accessor }) => accessor === 'import.meta.env') && isAnyPlatformsName(newName);
  if (isBuiltIn || files.some((file) => index.isPlatformName(newName, file)))
    return 'that name belongs to the platform';

  for (const file of files) {
    const taken = index.variable(newName, file);
    const [place] = [...taken.definitions, ...taken.reads];
    if (place) return `${place.file}:${place.range.start.line + 1} already has that name`;
  }
  for (const site of sites) {
    const { file, prefix, suffix } = site;
    if (!newName.startsWith(prefix)) return `the code puts "${prefix}" before the name in ${file}`;
    if (!newName.endsWith(suffix)) return `the code puts "${suffix}" after the name in ${file}`;
    const isWritable = /^\d/.test(textFor(name, site)) ? /^\w/ : /^[A-Za-z_]/;
    if (!isWritable.test(textFor(newName, site))) return `too little is left of it to write in ${file}`;
  }
  for (const file of files) {
    const [before, after] = [name, newName].map((one) => browserPrefixOf(one, index.dependenciesOf(file)));
    if (before !== undefined && after !== before) return `without "${before}" it would no longer reach the browser`;
    if (after === before) continue;
    const isSecret = isSecretVariable({ name, reads, definitions, requirement: 'optional' }, index);
    if (isSecret) return `"${after}" would send a secret to the browser`;
    const privateRead = reads.find(({ accessor }) => accessor?.endsWith('/private'));
    if (privateRead) return `${privateRead.accessor} holds no names that start with "${after}"`;
  }
  const lost = scannedPrefixes.find(({ prefix }) => !newName.toUpperCase().startsWith(prefix.toUpperCase()));
  return lost && `${lost.file} takes only the names that start with "${lost.prefix}"`;
}
