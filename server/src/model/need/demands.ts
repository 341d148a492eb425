// Follows a variable's value from its read to the places that need it, across files.
import { isTestFile } from '../../code/file-kinds.ts';
import type { Flow } from '../../code/flow/flow.ts';
import { isDistinctive } from '../../code/flow/member-uses.ts';
import type { DemandSite, Fate } from '../../code/flow/value-fates.ts';
import { allOf } from '../../facts/condition.ts';
import type { Read } from '../../facts/read.ts';
import type { Uses } from '../uses.ts';

/** A value is followed through this many modules that only pass it on. */
const MOST_HOPS = 3;
/** Past this many files, a setting is so widely shared that the first ones have shown how it is used. */
const MOST_USERS = 40;

export interface Demands {
  sites: DemandSite[];
  /** Some code tests the value or has a fallback for it, so its author expects that it may be absent. */
  isHandled: boolean;
}

/**
 * Undefined where the interpreter did not find the read, as in a shell script or a settings file. With `isBlank` the
 * variable is set, to nothing of use, so a read that only wants it to exist needs no more.
 */
export function demandsOn(read: Read, flow: Flow, uses: Uses, isBlank: boolean): Demands | undefined {
  const own = flow.fateOf(read);
  if (!own) return undefined;
  const fates = [own];
  const demandsIn = ({ demands }: Fate): DemandSite[] =>
    demands.filter(({ kind }) => !isBlank || kind !== 'strict-read');
  // A value that is tested or fails where it is read needs no further look.
  const isSettled = own.isHandled || demandsIn(own).some(({ kind }) => kind !== 'handed-on');
  const seen = new Set<string>();
  let holders = isSettled ? [] : [{ file: read.foundIn!, fate: own }];
  for (let hop = 0; hop < MOST_HOPS; hop += 1) {
    holders = holders.flatMap(({ file: home, fate: { outlets } }) =>
      outlets.flatMap((outlet) =>
        flow.usersOf(home, outlet).flatMap((file) => {
          const key = `${file} ${outlet.word}`;
          if (isTestFile(file) || file === read.foundIn || seen.size >= MOST_USERS || seen.has(key)) return [];
          seen.add(key);
          const fate = flow.fateIn(file, outlet.word, read.name);
          return fate ? { file, fate } : [];
        }),
      ),
    );
    fates.push(...holders.map(({ fate }) => fate));
  }
  const sites = fates.flatMap(demandsIn);
  const isHandled = fates.some((fate) => fate.isHandled);
  // Code gets at the settings of Nest, Nuxt or Django, and at a typed parameter, with no import of this file.
  const hasOtherUsers = read.members?.some(
    ({ kind, isAskedForByFile }) => !isAskedForByFile && (kind === 'field' || seen.size === 0),
  );
  if (sites.length === 0 && !isHandled && hasOtherUsers) {
    const ofMember = demandsOnMember(read, flow, uses);
    // The member gets the value only where the read is made.
    const isMade = own.origin?.condition ?? true;
    const guarded = ofMember.sites.map((site) => ({ ...site, condition: allOf([isMade, site.condition]) }));
    if (guarded.length > 0 || ofMember.isHandled) return { ...ofMember, sites: guarded };
  }
  // A value with no use in sight may go to code that envls cannot see, or its use is about to be typed.
  const isUnaccounted = sites.length === 0 && !isHandled && seen.size === 0 && !own.isKept && !own.origin?.isInCallback;
  // A class of settings has a getter for each, be it called or not.
  const isIdleGetter = own.origin?.owner?.kind === 'member' && own.outlets.length > 0;
  return {
    sites: isUnaccounted && !isIdleGetter && own.origin ? [{ ...own.origin, kind: 'handed-on' }] : sites,
    isHandled,
  };
}

/** The same for a setting that a library puts in a member, and leaves empty where the variable is unset. */
export function demandsOnMember(read: Read, flow: Flow, uses: Uses): Demands {
  const users = uses.membersOf(read).flatMap((member) => {
    const files = uses.filesThatMayUse(member).filter((file) => !isTestFile(file));
    // With a name as common as `project`, the first files would hold only namesakes.
    if (files.length > MOST_USERS && !isDistinctive(member.name)) return [];
    return files.slice(0, MOST_USERS).map((file) => ({ file, member }));
  });
  const fates = users.flatMap(
    ({ file, member: { id, name } }) => flow.fateOfMemberIn(file, { id, name, variable: read.name }) ?? [],
  );
  const sites = fates.flatMap(({ demands }) => demands);
  // Code that fills the member itself gives it a default.
  const fills = ({ file, member }: (typeof users)[number]): boolean =>
    uses.usesIn(file).some((use) => use.isWrite && use.name === read.name && use.member.id === member.id);
  if (sites.length > 0 && users.some(fills)) return { sites: [], isHandled: true };
  return { sites, isHandled: fates.some(({ isHandled }) => isHandled) };
}
