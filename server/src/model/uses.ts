// Finds the uses of settings objects on demand: a text search gives the candidates, and a trace of each confirms them.
import { isTestFile } from '../code/file-kinds.ts';
import { computedKeysIn, isDistinctive, type MemberUses } from '../code/flow/member-uses.ts';
import { occurrencesOf, type SoughtMember } from '../code/flow/tracer.ts';
import { relaxed } from '../facts/name-matching.ts';
import type { Member, Read } from '../facts/read.ts';
import type { DoubtfulUse, Use } from '../facts/use.ts';
import { groupBy } from '../group-by.ts';
import { Cell, memo } from '../incremental/memo.ts';
import { LineIndex } from '../text/line-index.ts';
import { comparePlaces, contains, type Place, type Position } from '../text/position.ts';
import { wordProbe } from '../text/word-filter.ts';
import type { Inputs } from './inputs.ts';

export interface Uses {
  /** Its own, or those that a framework binds to its property. */
  membersOf(read: Read): Member[];
  /** The files that hold the member's name, in a place where it may be that member. Nothing is parsed for this. */
  filesThatMayUse(member: Member): string[];
  /** The same for all the members of these reads. */
  filesToSearch(reads: readonly Read[]): string[];
  usesOf(reads: readonly Read[]): Use[];
  doubtfulUsesOf(reads: readonly Read[]): DoubtfulUse[];
  usesIn(file: string): readonly Use[];
  usesAt(file: string, position: Position): Use[];
}

interface Held {
  read: Read;
  member: Member;
}

/** As much of a member as the text search needs. */
type Clues = Pick<Member, 'name' | 'kind' | 'file' | 'givesName' | 'holders'>;

const NEAR_SETTINGS = /env|conf|cfg|settings|opts|options|props|properties/i;
/** What stands before a key that is taken from a record, with the expression that it is taken from. */
const BEFORE_KEY = /[\w$.?!()<>'"`[\]:-]*([.'"`>]|[[(]:)$/;
/** What follows a name in a destructuring pattern, up to the end of what is destructured. */
const AFTER_PATTERN = /^[^;()]{0,300}?\}\s*(=[^>=][^;\n]*|:\s*[A-Z]\w*)/;

const isSamePlace = (a: Place, b: Place): boolean => comparePlaces(a, b) === 0;

export function usesOver({ files, flow, reads, code }: Inputs): Uses {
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
  const holdersOf = memo((word: string) => files.holdersOf(word));

  /** A name as common as `url` is looked up only where something around it may lead to the member. */
  function mayUse(file: string, member: Clues): boolean {
    const text = files.textOf(file) ?? '';
    const offsets = occurrencesOf(member.name, text);
    if (offsets.length === 0) return false;
    if (file === member.file) return true;
    if (isTestFile(member.file) && !isTestFile(file)) return false;
    if (member.givesName || isDistinctive(member.name)) return true;
    const contexts = offsets.flatMap((at) => {
      const before = text.slice(Math.max(at - 40, 0), at);
      if (member.kind !== 'key') return before;
      const after = text.slice(at + member.name.length, at + 400);
      return (
        BEFORE_KEY.exec(before.replace(/\s+(?=\??\.)|(?<=\()\s+/g, ''))?.[0] ?? AFTER_PATTERN.exec(after)?.[1] ?? []
      );
    });
    if (contexts.some((context) => NEAR_SETTINGS.test(context))) return true;
    return contexts.length > 0 && member.holders.some((word) => occurrencesOf(word, text).length > 0);
  }

  const wordsIn = memo((file: string): string[] => {
    const words = new Set(files.textOf(file)?.match(/[\w$]+/g));
    return allWords().filter((word) => words.has(word) || (/\W/.test(word) && files.mayHold(file, wordProbe(word))));
  });

  const soughtIn = memo((file: string): SoughtMember[] =>
    wordsIn(file)
      .flatMap(heldUnder)
      .filter(({ member }) => flow.shareLanguage(file, member.file) && mayUse(file, member))
      .map(({ read, member: { id, name } }) => ({ id, name, variable: read.name })),
  );
  /**
   * One trace serves every member that the file may use. A memo would be freed by any edit that only might change it,
   * and the side bar would then have every file traced again after each keystroke.
   */
  const traces = new Map<string, Cell<MemberUses>>();
  function foundIn(file: string): MemberUses {
    if (!traces.has(file)) traces.set(file, new Cell(() => flow.usesIn(file, soughtIn(file))));
    return traces.get(file)!.get();
  }

  const usesIn = memo((file: string): Use[] => {
    return foundIn(file)
      .uses.flatMap(({ id, word, after, ...found }) => {
        const all = heldUnder(word).filter(({ member }) => member.id === id);
        const onPath = all.filter(({ member }) => after !== undefined && member.through === after);
        const held = onPath.length > 0 ? onPath : all;
        if (held.some(({ read, member }) => isSamePlace(found, member) || isSamePlace(found, read))) return [];
        // A variable may be read several times for one member, as where it is tested first.
        const byName = new Map(held.toReversed().map((one) => [one.read.name, one]));
        return [...byName].map(([name, one]) => ({ ...found, ...one, name }));
      })
      .sort(comparePlaces);
  });

  const candidates = memo((word: string, key: string): string[] => {
    const member = JSON.parse(key) as Clues;
    return holdersOf(word).filter((file) => flow.shareLanguage(file, member.file) && mayUse(file, member));
  });
  const candidatesFor = ({ name, kind, file, givesName, holders }: Member): string[] =>
    candidates(name, JSON.stringify({ name, kind, file, givesName, holders }));

  const filesToSearch = (own: readonly Read[]): string[] =>
    [...new Set(heldBy(own).flatMap(({ member }) => candidatesFor(member)))].sort();

  function usesOf(own: readonly Read[]): Use[] {
    const keys = new Set(heldBy(own).map(({ read, member }) => `${read.name} ${member.id}`));
    const searched = filesToSearch(own);
    for (const file of searched) if (!traces.has(file)) flow.expect(file);
    return searched.flatMap((file) => usesIn(file).filter(({ name, member }) => keys.has(`${name} ${member.id}`)));
  }

  const hasComputedKeys = memo((file: string) => computedKeysIn(files.textOf(file) ?? '').length > 0);
  const computingWith = memo((holder: string) => holdersOf(holder).filter((file) => hasComputedKeys(file)));

  /** A computed key does not name the member, so its file is found by the name of the object. */
  const computedIn = memo((file: string, word: string): MemberUses['computed'] => {
    const sought = heldUnder(word).map(({ read, member }) => ({ id: member.id, name: word, variable: read.name }));
    return flow.usesIn(file, sought).computed;
  });

  function doubtsAbout(member: Member): DoubtfulUse[] {
    const declared = heldUnder(member.name).flatMap(({ read, member: other }) => [read, other]);
    const unresolved = candidatesFor(member)
      .flatMap((file) => foundIn(file).unresolved)
      .filter((place) => place.word === member.name && !declared.some((other) => isSamePlace(place, other)));
    const computed = [...new Set([...member.holders, 'settings'].flatMap((word) => computingWith(word)))]
      .filter((file) => flow.shareLanguage(file, member.file))
      .flatMap((file) => computedIn(file, member.name).filter(({ ids }) => ids.includes(member.id)));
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
    usesIn,
    doubtfulUsesOf: (own) =>
      [...new Map(heldBy(own).map(({ member }) => [member.id, member])).values()]
        .flatMap(doubtsAbout)
        .sort(comparePlaces),
    usesAt(file, position) {
      // Most words that the cursor rests on are no member's name, and need no trace.
      const line = new LineIndex(files.textOf(file) ?? '').lineText(position.line);
      if (!wordsIn(file).some((word) => line.includes(word))) return [];
      return usesIn(file).filter(({ range }) => contains(range, position));
    },
  };
}
