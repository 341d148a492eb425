// Where one file takes some members from their settings objects.
import type { Use } from '../../facts/use.ts';
import { groupBy } from '../../group-by.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import type { Place } from '../../text/position.ts';
import { spanOf } from '../interpreter/frame.ts';
import { fieldOf, membersOf, type Access } from '../interpreter/settings.ts';
import { forced, type Span, type Value } from '../interpreter/value.ts';
import { termsAround, type ParsedFile } from '../syntax/term.ts';
import { parsedFileOf, traceFile, type CodeAccess, type SoughtMember } from './tracer.ts';

export interface MemberUse extends Place, Pick<Use, 'shorthand' | 'isQuoted' | 'isWrite'> {
  /** The member's. */
  id: string;
  word: string;
  /** The name that stands before it, as `db` does in `config.db.url`. */
  after?: string;
}

export interface MemberUses {
  uses: MemberUse[];
  /** Where the file has a member's name, and what it is a member of could not be worked out. */
  unresolved: (Place & { word: string })[];
  /** Where it takes a member by a computed key from an object that has these. */
  computed: (Place & { ids: string[] })[];
}

export function memberUsesIn(file: string, members: SoughtMember[], code: CodeAccess): MemberUses {
  const found: MemberUses = { uses: [], unresolved: [], computed: [] };
  const parsed = members.length > 0 ? parsedFileOf(file, code) : undefined;
  if (!parsed) return found;
  const ids = new Set(members.map(({ id }) => id));
  const words = [...new Set(members.map(({ name }) => name))];
  const named = words.flatMap((word) => occurrencesOf(word, parsed.text).map((start) => ({ word, start })));
  const offsets = [...named.map(({ start }) => start), ...computedKeysIn(parsed.text)];
  const { trace, placeOf } = traceFile(parsed, code, { offsets, members });
  const { accesses, computed } = trace.uses!;
  // Working out one value may follow more of the file, which adds to the list.
  for (const { value } of accesses) optionsOf(value);
  const accessesAt = groupBy(accesses, ({ span }) => span.start);

  for (const { word, start } of named) {
    const span = { parsed, start, end: start + word.length };
    const here = accessesAt.get(start)?.filter(({ name }) => name === word) ?? [];
    const taken = new Set(here.flatMap((access) => idsTakenBy(access)).filter((id) => ids.has(id)));
    for (const id of taken) found.uses.push({ ...placeOf(span), id, word, ...spellingAmong(here, span) });
    if (taken.size === 0 && isUnresolved(here, span)) found.unresolved.push({ ...placeOf(span), word });
  }
  for (const { span, holder } of computed) {
    const held = optionsOf(holder).flatMap((one) => idsIn(one, members));
    if (held.length > 0) found.computed.push({ ...placeOf(span), ids: held });
  }
  return found;
}

const DEEPEST_CHOICE = 4;

/** All that the value may be, with the work on each done. */
export function optionsOf(value: Value, depth = 0): Value[] {
  const known = forced(value);
  return known.kind === 'either' && depth < DEEPEST_CHOICE
    ? known.options.flatMap((option) => optionsOf(option, depth + 1))
    : [known];
}

export const idsTakenBy = ({ name, value }: Pick<Access, 'name' | 'value'>): string[] =>
  optionsOf(value)
    .flatMap(membersOf)
    .flatMap((member) => (member.name === name ? member.id : []));

export const nameBefore = (offset: number, text: string): string | undefined =>
  /\b(\w+)\s*\??\.\s*$/.exec(text.slice(Math.max(offset - 80, 0), offset))?.[1];

function spellingAmong(accesses: Access[], { parsed, start }: Span): Partial<MemberUse> {
  const shorthand = accesses.find((access) => access.shorthand)?.shorthand;
  return {
    ...(shorthand && { shorthand }),
    after: nameBefore(start, parsed.text),
    ...(termsAround(start, parsed.statements).at(-1)?.kind === 'text' && { isQuoted: true }),
    ...(accesses.some(({ isWrite }) => isWrite) && { isWrite: true }),
  };
}

const SETTINGS_WORD = String.raw`(?:env|conf|config|cfg|settings)\w*(?:\(\))?`;
const COMPUTED_KEY = new RegExp(
  String.raw`${SETTINGS_WORD}(?:\?\.)?\[(?!['"][^'"]*['"]\s*\]|[\d\]])|getattr\(\s*[\w.]*${SETTINGS_WORD}`,
  'gi',
);

/** The offsets at which the text may take a member of a settings object by a computed key. */
export const computedKeysIn = (text: string): number[] => [...text.matchAll(COMPUTED_KEY)].map(({ index }) => index);

function idsIn(holder: Value, sought: SoughtMember[]): string[] {
  const held =
    holder.kind === 'native'
      ? [...(holder.settings?.values() ?? [])].flatMap(membersOf)
      : holder.kind === 'object'
        ? sought.map(({ name }) => fieldOf(holder, name, spanOf(holder.term, holder.module.frame)))
        : [];
  const ids = new Set(held.map(({ id }) => id));
  return sought.flatMap(({ id }) => (ids.has(id) ? id : []));
}

const isUnknown = ({ kind }: Value): boolean => kind === 'unknown' || kind === 'parameter' || kind === 'nothing';

function isUnresolved(accesses: Access[], { parsed, start, end }: Span): boolean {
  const holders = accesses.flatMap(({ holder }) => (holder ? optionsOf(holder) : []));
  if (holders.length > 0) return holders.every(isUnknown) && mayBeSettings(parsed, start, end);
  return accesses.length === 0 && namesMember(parsed, start, end) && mayBeSettings(parsed, start, end);
}

/** Whether the word is a member, a key or a whole string, and no name of its own, comment or part of a message. */
function namesMember({ text, statements }: ParsedFile, start: number, end: number): boolean {
  const around = termsAround(start, statements);
  const [parent, term] = [around.at(-2), around.at(-1)];
  if (term?.kind === 'text') return term.start >= start - 1 && term.end <= end + 1;
  // Comments have no terms, and nor have types and some markup.
  if (term?.kind !== 'name') return /[.['"]/.test(text[start - 1] ?? '') && !IN_COMMENT.test(lineBefore(text, start));
  return parent?.name === term && ['member', 'entry'].includes(parent.kind);
}

const IN_COMMENT = /(^|\s)(\/\/|\/\*|# )|^\s*\*/;
const lineBefore = (text: string, offset: number): string => text.slice(text.lastIndexOf('\n', offset) + 1, offset);

const NEAR_SETTINGS = /(env|conf|cfg|settings|opt|props|validator)[\w.?]*(\(\))?\W{1,3}$/i;

/** Any object may have a `port`. Few have a `DATABASE_URL` or a `database_url` of their own. */
function mayBeSettings({ text }: ParsedFile, start: number, end: number): boolean {
  return isDistinctive(text.slice(start, end)) || NEAR_SETTINGS.test(lineBefore(text, start).slice(-60));
}

export const isDistinctive = (word: string): boolean => /[^_]_[^_]|^[A-Z\d]{4,}$/.test(word);
