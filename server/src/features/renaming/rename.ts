import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { browserPrefixOf } from '../../knowledge/browser-prefixes.ts';
import { isAnyPlatformsName } from '../../knowledge/platform-names.ts';
import type { Index } from '../../model/index.ts';
import { isSecretVariable } from '../../secrets/disclosure.ts';
import type { FileEdit } from '../../text/edit.ts';
import type { Place, Position, Range } from '../../text/position.ts';
import { UserError } from '../../user-error.ts';
import { distinctPlaces, identityOfPlace, occurrencesAt, spellingPlaceOf } from '../reading/occurrences.ts';
import { mentionsToRename } from './rename-mentions.ts';
import { obstacleToRenaming } from './rename-obstacles.ts';

/** A text to replace. It is the name without `prefix` and `suffix`. */
export interface Site extends Place {
  prefix: string;
  suffix: string;
  /** The old text stays behind this, as the local name. */
  separator?: string;
}

export interface RenamePlan {
  name: string;
  /** Where the cursor is. */
  file: string;
  range: Range;
  reads: Read[];
  definitions: Definition[];
  sites: Site[];
}

/** Undefined where no variable is at the position. A `UserError` says why no new name would keep the program working. */
export function planRename(index: Index, file: string, position: Position): RenamePlan | undefined {
  const [occurrence] = occurrencesAt(index, file, position);
  if (!occurrence) return undefined;
  const { name, range } = occurrence;
  const { reads, definitions } = allThatBelongsTo(name, file, index);
  const known = [
    ...definitions.map((place) => ({ ...place, prefix: place.prefix ?? '', suffix: '' })),
    ...reads.map(siteOf),
  ];
  const mentioned = mentionsToRename(name, known, index).map((place) => ({ ...place, prefix: '', suffix: '' }));
  const sites = distinctPlaces([...mentioned, ...known]);
  const plan = { name, file, range, reads, definitions, sites };
  const obstacle = obstacleToRenaming(plan, index);
  if (obstacle) throw new UserError(`"${name}" cannot be renamed, because ${obstacle}.`);
  return plan;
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
  { name, reads, definitions, sites }: RenamePlan,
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
  return undefined;
}
