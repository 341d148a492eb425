// The members of settings objects. One whose name gives the variable's changes with it, at every use. Any other stays.
import { isTestFile } from '../../code/file-kinds.ts';
import { isDistinctive } from '../../code/flow/member-uses.ts';
import { termsAround, type Term } from '../../code/syntax/term.ts';
import { relaxed } from '../../facts/name-matching.ts';
import type { Member, Read } from '../../facts/read.ts';
import type { DoubtfulUse } from '../../facts/use.ts';
import { runtimeOfSource } from '../../knowledge/runtimes.ts';
import type { Index } from '../../model/index.ts';
import { onceEach } from '../../once-each.ts';
import { commentsIn } from '../../sources/comments.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';
import { identityOfPlace, spellingPlaceOf } from '../reading/occurrences.ts';
import { statementsOf } from './code-mentions.ts';
import { mentionsIn } from './mention.ts';
import { at, lineAt, textAt, type Casing, type Site } from './site.ts';
import { standInAt } from './stand-ins.ts';
import { hasRival, isTakenFromNamesake } from './untyped-settings.ts';

export interface MemberChanges {
  /** The members that change, and their uses. */
  sites: Site[];
  /** The uses of the members that keep their names. */
  staying: Place[];
  /** A member of the variable's very name changes. */
  renamesMember: boolean;
  /** Where the members are declared whose names do not give the variable's. */
  otherMembers: Place[];
  /** What may be a use of a member that changes. */
  doubts: DoubtfulUse[];
}

/** The member from whose name the read's is made. */
export function namingMemberOf(read: Read): Member | undefined {
  const { members = [], name, spelling } = read;
  // `process.env.X` may fill the schema's key `X`, and is still spelt by itself.
  const isSpeltBy = (member: Member): boolean =>
    spelling?.kind === 'fixed' || identityOfPlace(member) === identityOfPlace(spellingPlaceOf(read));
  return members.find(
    (member) => member.givesName && isSpeltBy(member) && relaxed(name).endsWith(relaxed(member.name)),
  );
}

export function memberChangesOf(name: string, reads: Read[], index: Index): MemberChanges {
  const declared = new Map<string, Site>();
  for (const read of reads) {
    const member = namingMemberOf(read);
    if (member) declared.set(member.id, siteOfMember(member, read, index));
  }
  const siteAt = ({ file, range, member }: Place & { member: Member }): Site => ({
    ...declared.get(member.id)!,
    file,
    range,
    declaresMember: false,
  });

  const uses = index.usesOf({ reads });
  const changing = uses.filter(({ member }) => declared.has(member.id));
  const all = (declared.size > 0 ? index.doubtfulUsesOf({ reads }) : []).filter(({ member }) =>
    declared.has(member.id),
  );
  const isAskedForByKey = [...changing, ...all].some((place) => /\(["'`]$/.test(beforeOf(place, index)));
  const parsed = new Map(
    [...new Set(all.map(({ file }) => file))].map((file) => [file, statementsOf(file, index.textOf(file) ?? '')]),
  );
  const standInOf = (doubt: DoubtfulUse) =>
    doubt.doubt === 'unresolved' ? standInAt(doubt, parsed.get(doubt.file) ?? [], index) : undefined;
  const mockedExports = all.filter((doubt) => standInOf(doubt) === 'export');
  const doubts = all
    .filter((doubt) => !mockedExports.includes(doubt))
    .filter((doubt) =>
      doubt.doubt === 'computed'
        ? mayMakeName(doubt, index) && !takesWrittenKeys(doubt, isAskedForByKey, index)
        : !isInComment(doubt, index) && !isKeyOfOtherObject(doubt, parsed.get(doubt.file) ?? [], index),
    );
  const declarations = new Set([...declared.values()].map(identityOfPlace));
  const isOnlyOne = onceEach((member: Member) => !hasRival(member, declarations, index));
  const settled = doubts.filter(
    (doubt) =>
      isSurelyUse(doubt, index) ||
      standInOf(doubt) === 'settings' ||
      (isTakenFromNamesake(doubt, index) && isOnlyOne(doubt.member)),
  );
  return {
    sites: [
      ...changing.map((use) => ({ ...siteAt(use), separator: use.shorthand })),
      ...settled.map(siteAt),
      ...reads.flatMap((read) => patchedIn(namingMemberOf(read), index)).map(siteAt),
      // A second list of the keys, such as t3-env's `runtimeEnv`, has reads of its own.
      ...reads.flatMap((read) => {
        const member = namingMemberOf(read);
        return member && textAt(read, index) === member.name ? siteAt({ ...read, member }) : [];
      }),
      ...declared.values(),
    ],
    staying: [...uses.filter((use) => !changing.includes(use)), ...mockedExports],
    renamesMember: reads.some((read) => namingMemberOf(read)?.name === name),
    otherMembers: reads.flatMap(({ members = [] }) => members.filter(({ id }) => !declared.has(id))),
    doubts: doubts.filter((doubt) => !settled.includes(doubt)),
  };
}

export function describeDoubt(doubt: DoubtfulUse): string {
  const { name } = doubt.member;
  return doubt.doubt === 'computed'
    ? `${at(doubt)} takes a setting by a computed key, which may be "${name}"`
    : `${at(doubt)} may use the setting "${name}", and envls cannot tell`;
}

function siteOfMember(member: Member, read: Read, index: Index): Site {
  let start = read.name.length;
  while (relaxed(read.name.slice(start)) !== relaxed(member.name)) start -= 1;
  const [prefix, part] = [read.name.slice(0, start), read.name.slice(start)];
  const casing =
    read.matching === 'sections' ? 'any' : member.name === part ? undefined : casingOf(member, read, part, index);
  return { file: member.file, range: member.range, prefix, suffix: '', casing, declaresMember: true };
}

function casingOf(member: Member, { via }: Read, part: string, index: Index): Casing {
  const isJoined = part.includes('_') && !member.name.includes('_');
  if (/^[A-Z]/.test(member.name)) {
    const splitsWords = isJoined || via.includes('caarlos0') || /split_words:"true"/.test(lineAt(member, index));
    return splitsWords ? 'pascal' : 'capitalised';
  }
  // One word does not show how two would be joined, but the language does.
  return isJoined || (!part.includes('_') && !runtimeOfSource(member.file)?.hasSnakeCaseFields) ? 'camel' : 'lower';
}

const beforeOf = (place: Place, index: Index): string => lineAt(place, index).slice(0, place.range.start.character);

/** pydantic's validators name their fields, and a test's stand-in for the settings has the members of the real ones. */
function isSurelyUse(doubt: DoubtfulUse, index: Index): boolean {
  if (doubt.doubt === 'computed') return false;
  const before = beforeOf(doubt, index);
  if (doubt.file === doubt.member.file && /^\s*@\w*(validator|serializer)\(.*["']$/.test(before)) return true;
  return isTestFile(doubt.file) && /settings\w*(\(\)|\.return_value)?(\.|, *["'])$/i.test(before);
}

/** Where a test names the member at the end of a path, as in `patch('shop.config.settings.db_url')`. */
function patchedIn(member: Member | undefined, index: Index): (Place & { member: Member })[] {
  if (!member) return [];
  return index
    .filesMentioning(member.name, member.file)
    .filter((file) => isTestFile(file) && runtimeOfSource(file) === runtimeOfSource(member.file))
    .flatMap((file) => mentionsIn(file, index.textOf(file) ?? '', member.name))
    .filter(({ before, after }) => /["'](\w+\.)+settings\.$/.test(before) && /^["']/.test(after))
    .map(({ file, range }) => ({ file, range, member }));
}

function isInComment({ file, range }: Place, index: Index): boolean {
  const text = index.textOf(file) ?? '';
  const offset = new LineIndex(text).offsetAt(range.start);
  return [...commentsIn(file, text)].some(([start, end]) => start <= offset && offset < end);
}

const MAKES_SETTINGS = /env|conf|settings|parse|validat|copy|replace|assign|update|construct|mock|\.\.\.|\*\*/i;

/** `connect(db_url=…)` and `const row = { db_url: … }` name a part of something else, unless that may become the settings. */
function isKeyOfOtherObject({ file, range, member }: DoubtfulUse, statements: readonly Term[], index: Index): boolean {
  const text = index.textOf(file) ?? '';
  const around = termsAround(new LineIndex(text).offsetAt(range.start), statements);
  const [outer, holder, entry, key] = [-4, -3, -2, -1].map((depth) => around.at(depth));
  if (entry?.kind !== 'entry' || (entry.name ?? entry.key) !== key || outer?.name === holder) return false;
  if (holder?.kind === 'record' && isTestFile(file)) return false;
  const call = holder?.kind === 'call' ? holder : around.slice(-5, -3).findLast(({ kind }) => kind === 'call');
  const spreads = holder?.items?.filter(({ kind }) => kind === 'spread') ?? [];
  const cast = outer?.kind === 'same' ? text.slice(holder!.end, outer.end) : '';
  const clues = [call?.target, call?.name, holder?.type, outer?.type, ...spreads].map((term) =>
    term ? text.slice(term.start, term.end) : '',
  );
  return ![cast, ...clues].some(
    (clue) => MAKES_SETTINGS.test(clue) || member.holders.some((word) => clue.endsWith(word)),
  );
}

/** A key such as `${provider}_API_KEY` or `'smtp_' + part` can be only those members that have its fixed start and end. */
function mayMakeName(doubt: DoubtfulUse, index: Index): boolean {
  const statements = statementsOf(doubt.file, index.textOf(doubt.file) ?? '') ?? [];
  const lines = new LineIndex(index.textOf(doubt.file) ?? '');
  const [start, end] = [lines.offsetAt(doubt.range.start), lines.offsetAt(doubt.range.end)];
  const term = termsAround(start, statements).find((one) => one.start === start && one.end === end);
  const isJoined = term?.kind === 'binary' && term.operator && lines.text[term.operator.start] === '+';
  if (term?.kind !== 'text' && !isJoined) return true;
  const key = lines.text.slice(start, end);
  const [prefix = '', suffix = ''] = [/^f?["'`](\w*)/, /(?:\}|\+\s*["'`])(\w*)["'`]$/].map(
    (part) => part.exec(key)?.[1],
  );
  return doubt.member.name.startsWith(prefix) && doubt.member.name.endsWith(suffix);
}

/**
 * Whether the keys that reach a computed look-up are written out, as in `config.get('DB_URL')` or a list beside it.
 * Each such string is then a use or a doubt of its own.
 */
function takesWrittenKeys(doubt: DoubtfulUse, isAskedForByKey: boolean, index: Index): boolean {
  const key = lineAt(doubt, index).slice(doubt.range.start.character, doubt.range.end.character);
  if (/[+`{]|upper|lower/i.test(key)) return false;
  const text = index.textOf(doubt.file) ?? '';
  const siblings = index.readsIn(doubt.member.file).flatMap((read) => namingMemberOf(read) ?? []);
  const isWrittenHere = ({ name }: Member): boolean => ['"', "'"].some((quote) => text.includes(quote + name + quote));
  if (isAskedForByKey || siblings.some(isWrittenHere)) return true;
  // A key that is only passed on may come from a list in any file.
  const isPassedOn = /^[\w.]+$/.test(key);
  return isPassedOn && siblings.some((sibling) => isListedElsewhere(sibling, siblings, index));
}

/** Whether other code has it in a list of the settings' names, as in `required=['DB_URL', 'DB_USER']`. */
function isListedElsewhere({ name, file: home }: Member, siblings: Member[], index: Index): boolean {
  if (!isDistinctive(name)) return false;
  const pair = new RegExp(`["']${name}["'],\\s*["'](\\w+)["']`);
  return index.filesMentioning(name, home).some((file) => {
    const next = runtimeOfSource(file) && !isTestFile(file) && pair.exec(index.textOf(file) ?? '')?.[1];
    return !!next && siblings.some((sibling) => sibling.name === next);
  });
}
