// Finds the uses of settings objects on demand: a text search gives the candidates, and a trace of each confirms them.
import { isTestFile } from '../code/file-kinds.ts';
import { computedKeysIn, isDistinctive, type MemberUse } from '../code/flow/member-uses.ts';
import type { SoughtMember } from '../code/flow/tracer.ts';
import { relaxed } from '../facts/name-matching.ts';
import type { Member, Read } from '../facts/read.ts';
import type { DoubtfulUse, Use } from '../facts/use.ts';
import { groupBy } from '../group-by.ts';
import { lastingMemo, memo } from '../incremental/memo.ts';
import { LineIndex } from '../text/line-index.ts';
import { occurrencesOf } from '../text/occurrences.ts';
import { comparePlaces, contains, type Place, type Position } from '../text/position.ts';
import { wordProbe } from '../text/word-filter.ts';
import type { Inputs } from './inputs.ts';
import { isLikelyUser } from './likely-uses.ts';

export interface Uses {
  /** Its own, or those that a framework binds to its property. */
  membersOf(read: Read): Member[];
  /** The files that hold the member's name; past a limit, the likely ones. Nothing is parsed for this. */
  filesThatMayUse(member: Member): string[];
  /** The same for all the members of these reads. */
  filesToSearch(reads: readonly Read[]): string[];
  usesOf(reads: readonly Read[], files?: readonly string[]): Use[];
  doubtfulUsesOf(reads: readonly Read[]): DoubtfulUse[];
  /** False where a name is too common for every file that holds it to be searched. */
  isSearchWhole(reads: readonly Read[]): boolean;
  usesIn(file: string): readonly Use[];
  usesAt(file: string, position: Position): Use[];
}

interface Held {
  read: Read;
  member: Member;
}

/** As much of a member as the text search needs. */
type Clues = Pick<Member, 'name' | 'kind' | 'file' | 'givesName' | 'holders'>;

/** Where more files than this hold a name as common as `url`, only those that look like users are searched. */
const MOST_NAMESAKES = 40;

const isSamePlace = (a: Place, b: Place): boolean => comparePlaces(a, b) === 0;

const soughtFor = ({ read, member: { id, name } }: Held): SoughtMember => ({ id, name, variable: read.name });

export function usesOver({ files, flow, reads, code, options }: Inputs): Uses {
  const bindings = memo(() =>
    groupBy(
      code.entries().flatMap(([, facts]) => facts.bindings ?? []),
      ({ property }) => relaxed(property),
    ),
  );
  const membersOf = ({ members = [], property }: Read): Member[] =>
    property === undefined ? members : (bindings().get(relaxed(property)) ?? []);
  const heldBy = (some: readonly Read[]): Held[] =>
    some.flatMap((read) => membersOf(read).map((member) => ({ read, member })));
  const allByWord = memo(() => groupBy(heldBy(reads.all()), ({ member }) => member.name), Object.is);
  const allWords = memo(() => [...allByWord().keys()].sort());
  const heldUnder = memo((word: string) => allByWord().get(word) ?? []);
  const takesShortcuts = options.textFilter !== false;
  const holdersOf = memo((word: string) => files.holdersOf(takesShortcuts ? word : ''));
  const probes = memo(() => allWords().map((word) => ({ word, probe: wordProbe(word) })));
  const holds = (file: string, word: string): boolean => occurrencesOf(word, files.textOf(file) ?? '').length > 0;

  const isClosed = memo((file: string) => takesShortcuts && flow.exportsNothing(file));
  const holdsInCode = (file: string, word: string): boolean => flow.shareLanguage(file, file) && holds(file, word);
  const isWidespread = memo((word: string): boolean => {
    let count = 0;
    return holdersOf(word).some((file) => holdsInCode(file, word) && (count += 1) > MOST_NAMESAKES);
  });
  const isPastLimit = ({ name, givesName }: Clues): boolean => !givesName && !isDistinctive(name) && isWidespread(name);

  /** For a file that holds the member's name. */
  function mayUse(file: string, member: Clues): boolean {
    if (!flow.shareLanguage(file, member.file)) return false;
    if (file === member.file) return true;
    // A test's settings are no part of the application.
    if (isClosed(member.file) || (isTestFile(member.file) && !isTestFile(file))) return false;
    return !isPastLimit(member) || isLikelyUser(files.textOf(file) ?? '', member);
  }
  const heldFor = (file: string, word: string): Held[] => heldUnder(word).filter(({ member }) => mayUse(file, member));

  const wordsIn = memo((file: string): string[] =>
    probes()
      .filter(({ word, probe }) => (!takesShortcuts || files.mayHold(file, probe)) && holds(file, word))
      .map(({ word }) => word),
  );
  const soughtIn = memo((file: string) => wordsIn(file).flatMap((word) => heldFor(file, word).map(soughtFor)));
  /** One trace serves every member that the file may use. */
  const tracedIn = lastingMemo((file: string) => flow.usesIn(file, soughtIn(file)));

  const allSought = memo(() => [...allByWord().values()].flat().map(soughtFor));
  const exportAccessesIn = lastingMemo((file: string) => flow.exportAccessesIn(file, wordsIn(file)));
  const membersOfExport = lastingMemo((module: string, name: string) =>
    flow.membersOfExport(module, name, allSought()),
  );

  /** Undefined where only a trace can tell. */
  function plainUsesIn(file: string, word: string): MemberUse[] | undefined {
    const accesses = takesShortcuts ? exportAccessesIn(file).get(word) : undefined;
    if (!accesses?.every(({ module, exported }) => membersOfExport(module, exported))) return undefined;
    return accesses.flatMap(({ module, exported, use }) =>
      [...new Set(membersOfExport(module, exported)!.get(word))].map((id) => ({ ...use, id })),
    );
  }

  const usesOfWordIn = memo((file: string, sought: string): Use[] => {
    const named = heldFor(file, sought);
    if (named.length === 0) return [];
    const uses = plainUsesIn(file, sought) ?? tracedIn(file).uses;
    return uses.flatMap(({ id, word, after, ...found }) => {
      const all = named.filter(({ member }) => member.id === id && word === sought);
      const onPath = all.filter(({ member }) => after !== undefined && member.through === after);
      const held = onPath.length > 0 ? onPath : all;
      if (held.some(({ read, member }) => isSamePlace(found, member) || isSamePlace(found, read))) return [];
      // A variable may be read several times for one member, as where it is tested first.
      const byName = new Map(held.toReversed().map((one) => [one.read.name, one]));
      return [...byName].map(([name, one]) => ({ ...found, ...one, name }));
    });
  });
  const usesOfWordsIn = (file: string, words: readonly string[]): Use[] =>
    words.flatMap((word) => usesOfWordIn(file, word)).sort(comparePlaces);

  const candidates = memo((word: string, key: string): string[] => {
    const member = JSON.parse(key) as Clues;
    const holders = isClosed(member.file) ? [member.file] : holdersOf(word);
    return holders.filter((file) => holdsInCode(file, word) && mayUse(file, member));
  });
  const candidatesFor = ({ name, kind, file, givesName, holders }: Member): string[] =>
    candidates(name, JSON.stringify({ name, kind, file, givesName, holders }));

  const filesToSearch = (own: readonly Read[]): string[] =>
    [...new Set(heldBy(own).flatMap(({ member }) => candidatesFor(member)))].sort();

  function usesOf(own: readonly Read[], searched: readonly string[] = filesToSearch(own)): Use[] {
    const held = heldBy(own);
    const keys = new Set(held.map(({ read, member }) => `${read.name} ${member.id}`));
    const words = new Set(held.map(({ member }) => member.name));
    const ownWordsIn = (file: string): string[] => wordsIn(file).filter((word) => words.has(word));
    for (const file of searched) if (ownWordsIn(file).some((word) => !plainUsesIn(file, word))) flow.expect(file);
    return searched
      .flatMap((file) => usesOfWordsIn(file, ownWordsIn(file)))
      .filter(({ name, member }) => keys.has(`${name} ${member.id}`));
  }

  const hasComputedKeys = memo((file: string) => computedKeysIn(files.textOf(file) ?? '').length > 0);
  const computingWith = memo((holder: string) => holdersOf(holder).filter((file) => hasComputedKeys(file)));

  /** A computed key does not name the member, so its file is found by the name of the object. */
  const computedIn = lastingMemo((file: string) => flow.usesIn(file, allSought()).computed);

  function doubtsAbout(member: Member): DoubtfulUse[] {
    const declared = heldUnder(member.name).flatMap(({ read, member: other }) => [read, other]);
    const unresolved = candidatesFor(member)
      .flatMap((file) => tracedIn(file).unresolved)
      .filter((place) => place.word === member.name && !declared.some((other) => isSamePlace(place, other)));
    const computed = [...new Set([...member.holders, 'settings'].flatMap((word) => computingWith(word)))]
      .filter((file) => flow.shareLanguage(file, member.file))
      .flatMap((file) => computedIn(file).filter(({ ids }) => ids.includes(member.id)));
    return [
      ...unresolved.map(({ file, range }): DoubtfulUse => ({ file, range, member, doubt: 'unresolved' })),
      ...computed.map(({ file, range }): DoubtfulUse => ({ file, range, member, doubt: 'computed' })),
    ];
  }

  return {
    usesOf,
    membersOf,
    filesThatMayUse: candidatesFor,
    filesToSearch,
    isSearchWhole: (own) => !heldBy(own).some(({ member }) => isPastLimit(member)),
    usesIn: memo((file: string) => usesOfWordsIn(file, wordsIn(file))),
    doubtfulUsesOf: (own) =>
      [...new Map(heldBy(own).map(({ member }) => [member.id, member])).values()]
        .flatMap(doubtsAbout)
        .sort(comparePlaces),
    usesAt(file, position) {
      // Most words that the cursor rests on are no member's name, and need no trace.
      const line = new LineIndex(files.textOf(file) ?? '').lineText(position.line);
      const words = wordsIn(file).filter((word) => line.includes(word));
      return usesOfWordsIn(file, words).filter(({ range }) => contains(range, position));
    },
  };
}
