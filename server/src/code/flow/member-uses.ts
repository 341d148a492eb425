// Where one file takes some members from their settings objects.
import type { Use } from '../../facts/use.ts';
import { groupBy } from '../../group-by.ts';
import type { Place } from '../../text/position.ts';
import { spanOf } from '../interpreter/frame.ts';
import { fieldOf, membersOf, type Access } from '../interpreter/settings.ts';
import { forced, type Span, type Value } from '../interpreter/value.ts';
import { termsAround, type ParsedFile, type Term } from '../syntax/term.ts';
import { occurrencesOf, parsedFileOf, traceFile, type CodeAccess, type SoughtMember } from './tracer.ts';

export interface MemberUse extends Place, Pick<Use, 'shorthand' | 'isQuoted' | 'isWrite'> {
  /** The member's. */
  id: string;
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
  for (const { value } of accesses) forced(value);
  const accessesAt = groupBy(accesses, ({ span }) => span.start);

  for (const { word, start } of named) {
    const span = { parsed, start, end: start + word.length };
    const here = accessesAt.get(start) ?? [];
    const taken = new Set(here.flatMap((access) => idsTakenBy(access)).filter((id) => ids.has(id)));
    for (const id of taken) found.uses.push({ ...placeOf(span), id, ...spellingAmong(here, span) });
    if (taken.size === 0 && isUnresolved(here, span)) found.unresolved.push({ ...placeOf(span), word });
  }
  for (const { span, holder } of computed) {
    const held = idsIn(forced(holder), members);
    if (held.length > 0) found.computed.push({ ...placeOf(span), ids: held });
  }
  return found;
}

const idsTakenBy = ({ name, value }: Access): string[] =>
  membersOf(forced(value)).flatMap((member) => (member.name === name ? member.id : []));

function spellingAmong(accesses: Access[], { parsed, start }: Span): Partial<MemberUse> {
  const shorthand = accesses.find((access) => access.shorthand)?.shorthand;
  return {
    ...(shorthand && { shorthand }),
    ...(termsAround(start, parsed.statements).at(-1)?.kind === 'text' && { isQuoted: true }),
    ...(accesses.some(({ isWrite }) => isWrite) && { isWrite: true }),
  };
}

const SETTINGS_WORD = String.raw`(?:env|conf|config|cfg|settings)\w*(?:\(\))?`;
const COMPUTED_KEY = new RegExp(
  String.raw`${SETTINGS_WORD}(?:\?\.)?\[(?!['"\d\]])|getattr\(\s*[\w.]*${SETTINGS_WORD}`,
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

const isUnknown = ({ kind }: Value): boolean => kind === 'unknown' || kind === 'parameter' || kind === 'either';

function isUnresolved(accesses: Access[], { parsed, start, end }: Span): boolean {
  const holders = accesses.flatMap(({ holder }) => (holder ? forced(holder) : []));
  if (holders.length > 0) return holders.every(isUnknown) && mayBeSettings(parsed, start, end);
  const around = termsAround(start, parsed.statements);
  return accesses.length === 0 && namesMember(around, start, end) && mayBeSettings(parsed, start, end);
}

/** Whether the word is a member, a key or a whole string, and no name of its own, comment or part of a message. */
function namesMember(around: Term[], start: number, end: number): boolean {
  const [parent, term] = [around.at(-2), around.at(-1)];
  if (term?.kind === 'text') return term.start >= start - 1 && term.end <= end + 1;
  // Markup has no terms.
  if (term?.kind !== 'name') return term?.kind !== 'comment';
  return parent?.name === term && ['member', 'entry'].includes(parent.kind);
}

const NEAR_SETTINGS = /env|conf|cfg|settings|opt|props|validator/i;

/** Any object may have a `port`. Few have a `DATABASE_URL` or a `database_url` of their own. */
function mayBeSettings({ text }: ParsedFile, start: number, end: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', start) + 1, start).slice(-60);
  return isDistinctive(text.slice(start, end)) || NEAR_SETTINGS.test(line);
}

export const isDistinctive = (word: string): boolean => /[^_]_[^_]|^[A-Z\d]{4,}$/.test(word);
