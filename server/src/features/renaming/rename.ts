import { withGrammars } from '../../code/syntax/grammar.ts';
import type { Definition } from '../../facts/definition.ts';
import type { ImplicitUse, Read } from '../../facts/read.ts';
import { TEST_FOLDER } from '../../knowledge/folder-kinds.ts';
import type { Index } from '../../model/index.ts';
import type { FileEdit } from '../../text/edit.ts';
import { baseName, folderOf } from '../../text/path.ts';
import type { Place, Position } from '../../text/position.ts';
import { UserError } from '../../user-error.ts';
import { distinctPlaces, identityOfPlace, namesAt, occurrencesAt, spellingPlaceOf } from '../reading/occurrences.ts';
import { isInLowerCase, lowerCaseKeysOf } from './lower-case-keys.ts';
import { describeDoubt, memberChangesOf, namingMemberOf } from './members.ts';
import { weighMentions } from './mentions.ts';
import { obstacleToName } from './new-name.ts';
import { otherReadersOf } from './other-readers.ts';
import { obstacleInSites, obstacleToRenaming } from './rename-obstacles.ts';
import { at, textAt, textFor, type Site } from './site.ts';

/** All that changes with one name. */
export interface Renaming {
  name: string;
  reads: Read[];
  definitions: Definition[];
  sites: Site[];
  /** Code takes the variable along with all that have a prefix, which the new name must keep. */
  scans: (ImplicitUse & { prefix: string })[];
}

/** The place is where the cursor is. */
export type RenamePlan = Renaming & Place;

/** Undefined where no variable is at the position. A `UserError` says why no new name would keep the program working. */
export function planRename(index: Index, file: string, position: Position): Promise<RenamePlan | undefined> {
  return withGrammars(() => {
    const [occurrence] = namesAt(index, file, position);
    if (!occurrence) return undefined;
    const { name, seenFrom, range } = occurrence;
    const renaming = withCompanions(planFor(name, seenFrom, index), seenFrom, index);
    refuse(name, obstacleInSites(renaming, index));
    return { ...renaming, file, range };
  });
}

/** True at a member that keeps its name, such as `config.db.url`. To rename that is the job of its language's own server. */
export function isAtStayingMember(index: Index, file: string, position: Position): boolean {
  if (occurrencesAt(index, file, position).length > 0) return false;
  return !index.usesAt(file, position).some(({ member }) => member.givesName);
}

function refuse(name: string, obstacle: string | undefined): void {
  if (obstacle) throw new UserError(`"${name}" cannot be renamed, because ${obstacle}.`);
}

/** A helper that reads `X` and `X_FILE` from one text has both change together. */
function withCompanions(renaming: Renaming, seenFrom: string, index: Index): Renaming {
  const { name, reads, sites } = renaming;
  const edited = new Set(sites.map(identityOfPlace));
  const names = [...new Set(reads.map(({ file }) => file))]
    .flatMap((file) => index.readsIn(file))
    .flatMap((read) =>
      read.name.startsWith(`${name}_`) && edited.has(identityOfPlace(spellingPlaceOf(read))) ? read.name : [],
    );
  const companions = [...new Set(names)].map((other) => planFor(other, seenFrom, index));
  const starts = companions
    .flatMap((companion) => companion.sites)
    .filter((site) => !edited.has(identityOfPlace(site)))
    .map((site) => {
      const { start } = site.range;
      const end = { ...start, character: start.character + textFor(name, { ...site, suffix: '' }).length };
      return { ...site, range: { start, end }, suffix: '' };
    });
  return {
    ...renaming,
    reads: [...reads, ...companions.flatMap((one) => one.reads)],
    sites: distinctPlaces([...sites, ...starts]),
  };
}

function planFor(name: string, seenFrom: string, index: Index): Renaming {
  const { reads, definitions } = allThatBelongsTo(name, seenFrom, index);
  const written = [
    ...definitions.map((definition) => siteOfDefinition(definition, name, reads)),
    ...reads.filter((read) => !namingMemberOf(read)).map(siteOf),
  ];
  const others = otherReadersOf({ name, reads, definitions }, index);
  refuse(
    name,
    obstacleToRenaming({ name, reads, definitions, sites: distinctPlaces(written) }, seenFrom, index) ??
      others.obstacle,
  );

  const members = memberChangesOf(name, reads, index);
  const keys = lowerCaseKeysOf(reads, written, seenFrom, index);
  const known = distinctPlaces([...keys.sites, ...written, ...members.sites]);
  const { toRename, obstacles } = weighMentions({ name, reads, sites: known }, members, index);
  const sites = distinctPlaces([...toRename.map((place) => ({ ...place, prefix: '', suffix: '' })), ...known]);

  const changed = new Set(sites.map(identityOfPlace));
  const doubt = members.doubts.find((one) => !changed.has(identityOfPlace(one)));
  refuse(
    name,
    keys.obstacle ?? (obstacles[0] && `${at(obstacles[0])} ${obstacles[0].reason}`) ?? (doubt && describeDoubt(doubt)),
  );

  return { name, reads, definitions, sites, scans: others.scans };
}

export function renameEdits(index: Index, plan: RenamePlan, newName: string): FileEdit[] {
  if (newName === plan.name) return [];
  const obstacle = obstacleToName(newName, plan, index);
  if (obstacle)
    throw new UserError(`"${plan.name}" cannot be renamed to ${JSON.stringify(newName)}, because ${obstacle}.`);

  const byFile = new Map<string, FileEdit>();
  for (const site of plan.sites) {
    const { file, range, separator } = site;
    const newText = textFor(newName, site) + (separator === undefined ? '' : separator + textAt(site, index));
    if (!byFile.get(file)?.edits.push({ range, newText })) byFile.set(file, { file, edits: [{ range, newText }] });
  }
  // An editor would apply the edit once for each link to a file.
  const isChosenPath = (file: string): boolean => {
    const paths = index.pathsOf(file).filter((path) => byFile.has(path));
    return file === (paths.includes(plan.file) ? plan.file : paths[0]);
  };
  return [...byFile.values()].filter(({ file }) => isChosenPath(file));
}

/** A shared package, a workflow, a link or a constant ties several scopes to one name, and they must change together. */
function allThatBelongsTo(name: string, start: string, index: Index): { reads: Read[]; definitions: Definition[] } {
  const [reads, definitions, files] = [new Set<Read>(), new Set<Definition>(), new Set([start])];
  const spelt = new Set<string>();
  // A stock image's key may be filled from ours, but its name is the image's own.
  const isStockKey = (definition: Definition): boolean =>
    definition.isForStockImage ??
    (index.deploymentFacts(definition.file) !== undefined && index.deployments().reachOf(definition).length === 0);
  // A package's tests run its code with their own env file, though that lies in a scope of its own.
  const ofTests = index
    .definitionsOf(name)
    .filter(({ file }) => index.envFile(file) && TEST_FOLDER.test(`${baseName(folderOf(file))}/`));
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
      for (const key of ofTests) if (index.packageOf(key.file) === index.packageOf(read.file)) files.add(key.file);
      spelt.add(identityOfPlace(spellingPlaceOf(read)));
    }
    for (const read of index.readsOf(name)) {
      if (read.spelling && spelt.has(identityOfPlace(spellingPlaceOf(read)))) files.add(read.file);
    }
  }
  return { reads: [...reads], definitions: [...definitions] };
}

const isOfSections = ({ matching }: Read): boolean => matching === 'sections';

/** A library that takes a key in any case lets an env file have it in lower case. */
function siteOfDefinition(definition: Definition, name: string, reads: Read[]): Site {
  const { file, range, prefix = '', name: written, isShorthand } = definition;
  return {
    file,
    range,
    prefix,
    suffix: '',
    ...(isShorthand && { separator: ': ' }),
    ...(written !== name && reads.some(isOfSections) && { casing: written.includes(':') ? 'colons' : 'any' }),
    ...(written !== name && written === name.toLowerCase() && { casing: 'lower' }),
  };
}

function siteOf(read: Read): Site {
  const { spelling } = read;
  const { prefix = '', suffix = '' } = spelling?.kind === 'text' ? spelling : {};
  return {
    ...spellingPlaceOf(read),
    prefix,
    suffix,
    ...(isInLowerCase(read) && { casing: 'lower' }),
    ...(isOfSections(read) && { casing: 'colons' }),
    ...(spelling?.kind === 'shorthand' && { separator: spelling.separator }),
  };
}
