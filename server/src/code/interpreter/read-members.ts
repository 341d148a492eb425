// The members that a read's value ends up in, as facts.
import type { Member } from '../../facts/read.ts';
import { RUNTIMES } from '../../knowledge/runtimes.ts';
import { doesWithoutArguments } from '../../knowledge/tolerant-calls.ts';
import { baseName, folderOf } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { termsAround, unwrapped } from '../syntax/term.ts';
import type { Reading } from './readings.ts';
import type { Run } from './run.ts';
import { constantMember, fieldMember, type StoredMember } from './settings.ts';
import type { Literal, Span } from './value.ts';

/** `isOffered` says whether other files can import a constant. */
export function storedMembersOf(reading: Reading, isOffered: (member: StoredMember) => boolean): StoredMember[] {
  const field = declaringField(reading) ?? holderOfSameName(reading);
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

/** `PORT = convert(getenv('PORT'))` holds the variable, even where its value is lost on the way through `convert`. */
function holderOfSameName({ name, written, members }: Reading): StoredMember | undefined {
  if (members.some((member) => member.name === name)) return undefined;
  const { parsed, start } = written.usedAt ?? written.span;
  const around = termsAround(start, parsed.statements).filter(({ kind }) => kind !== 'public');
  const at = around.findLastIndex(({ kind }) => ['declare', 'assign', 'function'].includes(kind));
  const [outer, holder, part] = [around[at - 1], around[at], around[at + 1]];
  const own = holder?.kind === 'function' ? undefined : (holder?.name ?? holder?.left);
  if (own?.kind !== 'name' || own.text !== name || own === part) return undefined;
  const span = { parsed, start: own.start, end: own.end };
  if (outer?.kind === 'class') return fieldMember(parsed.file, outer, name, span);
  return outer ? undefined : constantMember(parsed.file, name, span);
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
