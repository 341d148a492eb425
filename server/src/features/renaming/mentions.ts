// Decides which mentions of a name a rename takes along. Each file's are read alone first, and then weighed together.
import { isTestFile } from '../../code/file-kinds.ts';
import type { Index } from '../../model/index.ts';
import { isWithin } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { identityOfPlace, spellingPlaceOf } from '../reading/occurrences.ts';
import { meaningInCode, meaningInType, statementsOf } from './code-mentions.ts';
import { foreignMeaningOf } from './foreign-names.ts';
import type { MemberChanges } from './members.ts';
import { isQuoted, isUnmistakable, mentionsIn, OTHER, VARIABLE, type Meaning, type Mention } from './mention.ts';
import { dynamicReadsAround, isByCode, scopesAround } from './other-readers.ts';
import { isKeyOfTable } from './rename-obstacles.ts';
import type { Renaming } from './rename.ts';
import { meaningInText } from './text-mentions.ts';
import { isSetAmongVariables } from './variable-lists.ts';

type MemberFates = Pick<MemberChanges, 'staying' | 'renamesMember' | 'otherMembers'>;

interface Situation extends MemberFates {
  /** What the rename changes already. */
  sites: readonly Place[];
  /** Code reads names in ways that envls could not work out, so any string may be one. */
  hasDynamicReads: boolean;
  /** A file in each of the variable's scopes. */
  viewpoints: readonly string[];
}

export interface Weighed {
  toRename: (Place & { separator?: string })[];
  obstacles: (Place & { reason: string })[];
}

type Explained = Mention & { meaning: Meaning; isListed: boolean };

const isProperty = ({ meaning }: Explained): boolean => meaning.kind === 'namesake' && meaning.isProperty;

const IN_APP_CONFIG = /app\.config(\.get\(|\[)["']$/;
const UNSURE = 'may mean it, and envls cannot tell';

/** Throws `GrammarNeeded`. */
export function weighMentions(
  renaming: Pick<Renaming, 'name' | 'reads' | 'sites'>,
  members: MemberFates,
  index: Index,
): Weighed {
  const { name, reads, sites } = renaming;
  const targets = scopesAround(sites, index).map(({ target }) => target);
  const situation: Situation = {
    ...members,
    sites,
    hasDynamicReads: dynamicReadsAround(sites, index).length > 0 || !reads.some(isByCode),
    viewpoints: targets.length > 0 ? targets : sites.slice(0, 1).map(({ file }) => file),
  };
  const mentions = withListsSettled(explainedMentions(name, situation, index), members);
  const namesakes = mentions.filter(({ meaning }) => meaning.kind === 'namesake');
  const weighed: Weighed = { toRename: [], obstacles: [] };
  // Where the name is a key of a table of defaults, what is declared beside it may well be filled from that table.
  // Where envls sees no read, a key or a field of this name may be one, in the schema of a library that it does not know.
  const isOfTable = reads.some((read) => isKeyOfTable(read, index));
  if (isOfTable || !reads.some(isByCode)) {
    const properties = namesakes.filter(isProperty).filter(({ file }) => isOfTable || !isTestFile(file));
    weighed.obstacles.push(...properties.map(({ file, range }) => ({ file, range, reason: UNSURE })));
  }
  const paths = mentions.flatMap(({ before }) => /\b[\w-]+\/$/.exec(before) ?? []);
  for (const mention of mentions) {
    const { file, range } = mention;
    const verdict = verdictOn(mention, namesakes, situation);
    if (verdict.kind === 'variable' && mayEndPath(mention, paths))
      weighed.obstacles.push({ file, range, reason: 'may also make a path that keeps the old name' });
    else if (verdict.kind === 'variable') weighed.toRename.push({ file, range, separator: verdict.separator });
    else if (verdict.kind === 'obstacle') weighed.obstacles.push({ file, range, reason: verdict.reason });
  }
  return weighed;
}

/** The keys of lists of variables change only where nothing else has the name, so that all their uses change too. */
function withListsSettled(mentions: Explained[], { otherMembers }: MemberFates): Explained[] {
  const members = new Set(otherMembers.map(identityOfPlace));
  const hasRival = mentions.some((one) =>
    members.has(identityOfPlace(one))
      ? one.meaning.kind !== 'variable'
      : one.meaning.kind === 'namesake' && !one.isListed,
  );
  return hasRival ? mentions : mentions.map((one) => (one.isListed ? { ...one, meaning: VARIABLE } : one));
}

/** `secrets/DB_URL` names an entry of a store, and stays. Code that puts a string after `secrets/` must still find it. */
function mayEndPath({ meaning, file, text }: Explained, paths: readonly string[]): boolean {
  if (meaning.kind !== 'string' || isTestFile(file)) return false;
  return paths.some((path) => new RegExp(`\\b${path}([$#]?\\{|%s|["'] *\\+)`).test(text));
}

function explainedMentions(name: string, { sites, staying, viewpoints }: Situation, index: Index): Explained[] {
  const [changed, kept] = [new Set(sites.map(identityOfPlace)), new Set(staying.map(identityOfPlace))];
  const scopes = new Set(viewpoints.flatMap((file) => index.scopesOf(file)).map(({ folder }) => folder));
  const declarations = index
    .filesEndingIn('.d.ts')
    .filter((file) => scopes.size === 0 || index.scopesOf(file).some(({ folder }) => scopes.has(folder)));
  // The configuration may call it a secret, and its new name must stay one.
  const changesEverywhere = index.definitionsOf(name).every((one) => changed.has(identityOfPlace(one)));
  const configs = changesEverywhere ? sites.flatMap(({ file }) => index.configOf(file).file ?? []) : [];
  const others = [
    ...viewpoints.flatMap((viewpoint) => index.filesMentioning(name, viewpoint)),
    ...sites.flatMap(({ file }) => (index.envFile(file) ? [] : file)),
  ];
  // A package with env files of its own has a variable of its own, though it lies inside the scope.
  const edited = new Set(sites.map(({ file }) => file));
  const isOfOtherScope = (file: string): boolean => {
    const own = index.scopesOf(file).map(({ folder }) => folder);
    const isAround = own.length === 0 || own.some((folder) => [...scopes].some((ours) => isWithin(ours, folder)));
    return !edited.has(file) && (!isAround || index.readsIn(file).some((read) => read.name === name));
  };
  const files = [...new Set([...others.filter((file) => !isOfOtherScope(file)), ...declarations, ...configs])];
  const changes = { includes: (place: Place) => changed.has(identityOfPlace(place)), files };

  return files.flatMap((file) => {
    const text = index.textOf(file) ?? '';
    const facts = [...index.readsIn(file).map(spellingPlaceOf), ...index.definitionsIn(file)];
    const known = new Set(facts.map(identityOfPlace));
    const mentions = mentionsIn(file, text, name).filter(
      (one) => !changes.includes(one) && !known.has(identityOfPlace(one)),
    );
    const statements = mentions.length > 0 ? statementsOf(file, text) : undefined;
    const mocksExport =
      isTestFile(file) && mentions.some((one) => kept.has(identityOfPlace(one)) && one.after.startsWith(':'));
    const meaningOf = (mention: Mention): Meaning => {
      if (configs.includes(file)) return isQuoted(mention) ? VARIABLE : OTHER;
      if (declarations.includes(file)) return meaningInType(mention) ?? OTHER;
      const own =
        foreignMeaningOf(mention, changes, index) ??
        (statements ? meaningInCode(mention, statements) : meaningInText(mention));
      const isKept = kept.has(identityOfPlace(mention)) && own.kind !== 'namesake';
      // A test's type for a mocked module has the names of that module's exports.
      if (own.kind === 'typed' && !own.isOfEnvironment && mocksExport) return OTHER;
      return isKept && (own.kind !== 'variable' || mention.before.endsWith('.')) ? OTHER : own;
    };
    return mentions.map((mention) => {
      const meaning = meaningOf(mention);
      const isOpen = meaning.kind === 'access' || meaning.kind === 'namesake';
      return {
        ...mention,
        meaning,
        isListed: isOpen && !!statements && isSetAmongVariables(mention, statements, index),
      };
    });
  });
}

function verdictOn(mention: Explained, namesakes: Explained[], situation: Situation): Meaning {
  const { meaning, file, name } = mention;
  const { renamesMember, hasDynamicReads } = situation;
  const properties = namesakes.filter(isProperty);
  // Beside a member that changes, a local variable of its name was only taken from it.
  const rivals = renamesMember ? properties : namesakes;
  const isAlone = rivals.length === 0 && isUnmistakable(name);
  const unsure: Meaning = { kind: 'obstacle', reason: UNSURE };
  switch (meaning.kind) {
    case 'message':
      return isAlone ? VARIABLE : OTHER;
    case 'field-name':
      return renamesMember && properties.length === 0 ? VARIABLE : OTHER;
    case 'key':
      return properties.length === 0 ? VARIABLE : OTHER;
    case 'typed':
      return properties.length === 0 && (meaning.isOfEnvironment || (renamesMember && isAlone)) ? VARIABLE : OTHER;
    case 'access':
      if (meaning.isOfEnvironment && properties.length === 0) return rivals.length === 0 ? VARIABLE : unsure;
      if (!isAlone) return OTHER;
      return isTestFile(file) ? VARIABLE : unsure;
    case 'string':
      if (meaning.isOfEnvironment && (isUnmistakable(name) || rivals.length === 0)) return VARIABLE;
      if (isAlone)
        return hasDynamicReads || renamesMember || isTestFile(file) || !/[(]["'`]$/.test(mention.before)
          ? VARIABLE
          : OTHER;
      // Flask's `config['DB_URL']` has the fields of a class, which keep their names.
      if (!renamesMember && properties.length > 0 && IN_APP_CONFIG.test(mention.before)) return OTHER;
      return hasDynamicReads && !isTestFile(file) && !/attr\(|setting/i.test(mention.before) ? unsure : OTHER;
    default:
      return meaning;
  }
}
