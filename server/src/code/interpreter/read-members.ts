// The members that a read's value ends up in, as facts.
import type { Member } from '../../facts/read.ts';
import { RUNTIMES } from '../../knowledge/runtimes.ts';
import { doesWithoutArguments } from '../../knowledge/tolerant-calls.ts';
import { baseName, folderOf } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { termsAround, unwrapped } from '../syntax/term.ts';
import type { Reading } from './readings.ts';
import type { Run } from './run.ts';
import { fieldMember, type StoredMember } from './settings.ts';
import type { Literal, Span } from './value.ts';

/** `isOffered` says whether other files can import a constant. */
export function storedMembersOf(reading: Reading, isOffered: (member: StoredMember) => boolean): StoredMember[] {
  const field = declaringField(reading);
  const all = [...(field ? [field] : []), ...reading.members.filter(({ id }) => id !== field?.id)];
  return all.filter((member) => (member.kind === 'constant' ? isOffered(member) : !isOption(member)));
}

/** The member, and the same under the name of each getter that it may have. */
export function memberFacts(member: StoredMember, { semantics }: Run, placeOf: (span: Span) => Place): Member[] {
  const { span, ...named } = member;
  const own = { ...named, ...placeOf(span), holders: holdersOf(member) };
  const getters = (member.kind === 'field' && semantics.gettersOf?.(member.name)) || [];
  return [own, ...getters.map((name) => ({ ...own, name }))];
}

/** The field whose name, tag or annotation makes a library read the variable. */
function declaringField({ written, outer, options }: Reading): StoredMember | undefined {
  if (options.via === 'direct' || options.via === 'helper') return undefined;
  const field = fieldAround(written, options.declared);
  const through = outer?.flatMap((piece) => fieldAround(piece, true)?.name ?? []).at(-1);
  return field && through ? { ...field, through } : field;
}

function fieldAround({ span, usedAt }: Literal, isDeclared = false): StoredMember | undefined {
  const { parsed, start } = usedAt ?? span;
  const around = termsAround(start, parsed.statements);
  const at = around.findLastIndex(({ kind }, depth) => kind === 'declare' && around[depth - 1]?.kind === 'class');
  if (at < 0) return undefined;
  const [type, field, part] = [around[at - 1]!, around[at]!, around[at + 1]];
  const names = field.items ?? (field.name ? [field.name] : []);
  const name = names.find((one) => one === part) ?? names[0];
  if (!name?.text || !(isDeclared || field.annotations?.includes(part!))) return undefined;
  const member = fieldMember(parsed.file, type, name.text, { parsed, start: name.start, end: name.end });
  return name === part ? { ...member, givesName: true } : member;
}

const KEEPERS = ['declare', 'assign', 'export', 'return', 'class'];
const LITERALS = ['record', 'entry', 'list', 'same', 'spread'];

/**
 * A record that is only handed to a call holds its options. Where the result is kept, as `defineConfig`'s is, it may hold
 * settings, unless the callee is known to do without them.
 */
function isOption({ kind, givesName, span }: StoredMember): boolean {
  if (kind !== 'key' || givesName) return false;
  const around = termsAround(span.start, span.parsed.statements);
  const user = around.findLastIndex((term, at) => at < around.length - 1 && !LITERALS.includes(term.kind));
  const isResult = ['return', 'function'].includes(around[user - 1]?.kind ?? '');
  const isKept = !around.some((term) => term.kind === 'function') && around.some(({ kind }) => KEEPERS.includes(kind));
  const callee = around[user]?.kind === 'call' && (around[user].target ?? around[user]);
  if (!callee) return false;
  return (!isResult && !isKept) || doesWithoutArguments(span.parsed.text.slice(callee.start, callee.end));
}

function holdersOf({ name, span: { parsed, start } }: StoredMember): string[] {
  const names = termsAround(start, parsed.statements)
    .reverse()
    .flatMap((term) => {
      const named = ['entry', 'declare', 'function', 'class', 'export'].includes(term.kind) ? term.name : undefined;
      return (named && unwrapped(named).text) ?? [];
    });
  const stem = baseName(parsed.file).replace(/\.\w+$/, '');
  const module = RUNTIMES.some(({ folderModule }) => folderModule === stem) ? baseName(folderOf(parsed.file)) : stem;
  return [...new Set([...(names[0] === name ? names.slice(1) : names), module])].filter((word) => /\w/.test(word));
}
