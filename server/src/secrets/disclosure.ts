// The one place that decides what may be shown or copied. No list of the shapes of secrets is ever complete, so what
// comes from a private file must have a form that is known to be harmless. What is committed, and so open to everyone
// who has the project, is hidden only where it looks like a secret.
import type { Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import type { Index, Variable } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { findSecrets, secretIn } from './detect.ts';
import { isExampleHost, isPrivateHost } from './hosts.ts';
import { isMarkedSecret } from './marks.ts';
import { isAttributeName, nameKind, soundsSecret, wordsOf } from './names.ts';
import { plainLinesOf } from './plain-comments.ts';
import { isPlainValue } from './plain-values.ts';
import { looksRandom, mayHoldRandom } from './randomness.ts';
import { isPath, isPlaceholder } from './stand-ins.ts';
import { isCutShort, lineOf, namesReferredToBy } from './surroundings.ts';

export type Reveal = 'none' | 'safe' | 'all';

/** What stands for a hidden value. Its length says nothing about the value's. */
export const MASK = '********';

/** By its name, a schema's word, the configuration or its value. Without an index, by name and value alone. */
export function isSecret(name: string, value?: string, index?: Index): boolean {
  if (soundsSecret(name) || isMarkedSecret(name, index)) return true;
  return value !== undefined && (URL_PASSWORD.test(value) || secretIn(name, value) !== undefined);
}

/** Whether any of its definitions or fallbacks makes it a secret. */
export function isSecretVariable({ name, reads, definitions }: Variable, index?: Index): boolean {
  const values = [...definitions.map(({ value }) => value), ...reads.map(({ fallback }) => fallback)];
  if (definitions.some(({ inSecret }) => inSecret)) return true;
  return isSecret(name, undefined, index) || values.some((value) => isSecret(name, value));
}

/** Git does not track it, and it is no template, which is written to be committed. */
export function isPrivateFile(file: string, index: Index): boolean {
  return index.gitStatus(file) !== 'tracked' && index.envFile(file)?.role !== 'template';
}

/** A value in code or in a schema if it may be shown, else undefined. For a definition use `shownValueOf`. */
export function shownValue(name: string, value: string | undefined, reveal: Reveal, index?: Index): string | undefined {
  if (reveal === 'none' || value === undefined) return undefined;
  return reveal === 'all' || isHarmless(name, value, index) ? value : undefined;
}

/** As `shownValue`, with more care for a private file, and hidden too where `${…}` brought a secret into the value. */
export function shownValueOf(definition: Definition, reveal: Reveal, index: Index): string | undefined {
  if (reveal !== 'safe') return reveal === 'all' ? definition.value : undefined;
  const isHidden = !isHarmlessDefinition(definition, index) || (definition.value && refersToSecret(definition, index));
  return isHidden ? undefined : definition.value;
}

/** Whether a value from code or a committed file may go into a template or other generated file, which git will take. */
export function isSafeDefault(name: string, value: string, index?: Index): boolean {
  return isHarmless(name, value, index);
}

/** As `isSafeDefault`, for a value from a private file. */
export function isSafePrivateValue(name: string, value: string, index: Index): boolean {
  if (!isHarmless(name, value, index)) return false;
  return value === '' || isPlainValue(name, value) || isPlaceholder(value) || isPublished(name, value, index);
}

/** Whether a value that stands in this file may be shown, or copied to another. */
export function isSafeValueIn(file: string, name: string, value: string, index: Index): boolean {
  return (isPrivateFile(file, index) ? isSafePrivateValue : isSafeDefault)(name, value, index);
}

/**
 * Whether a template's value may go into the private file that the template stands for. That is more than a safe
 * default: the password in the address of a local service is no secret, and a fresh clone needs it to start.
 */
export function isLocalDefault(name: string, value: string, index: Index): boolean {
  return !isSecret(name, undefined, index) && isDevelopmentValue(name, value, index);
}

/** As `isLocalDefault`, and a made-up password too, such as `DB_PASSWORD=postgres`. Only a new file takes those. */
export function isDevelopmentValue(name: string, value: string, index: Index): boolean {
  if (secretIn(name, value, isMarkedSecret(name, index))) return false;
  const hosts = [...value.matchAll(/:[^\s@]{1,256}@(?:tcp\()?(\[[^\]]{0,45}\]|[^\s/:?,)]{1,256})/g)];
  return hosts.every(([, host = '']) => isPrivateHost(host) || isExampleHost(host));
}

/** A comment or a description without the lines that may hold a secret; undefined where none is left. */
export function shownComment(comment: string | undefined, reveal: Reveal = 'safe', index?: Index): string | undefined {
  if (comment === undefined || reveal === 'all') return comment;
  const lines = comment.split(/\r\n?|\n/);
  // The short last line of a key looks like any word.
  const firstHidden = comment.includes('-----BEGIN')
    ? lines.findIndex((line) => line.includes('-----BEGIN'))
    : Infinity;
  return lines.filter((line, at) => at < firstHidden && !mayHoldSecret(line, index)).join('\n') || undefined;
}

/** As `shownComment`, for one in a private file that has these keys. `subject` is the key that it stands above or beside. */
export function shownPrivateComment(
  comment: string,
  keys: readonly { name: string }[],
  subject: { name: string; value?: string } | undefined,
  index: Index,
): string | undefined {
  const lines = comment.split(/\r\n?|\n/);
  const isBesideSecret = subject !== undefined && !isSafePrivateValue(subject.name, subject.value ?? '-', index);
  const isPlain = plainLinesOf(lines, {
    keyWords: wordsInNames(keys),
    isBesideSecret: isBesideSecret || isSecret(subject?.name ?? '', undefined, index),
  });
  const unsuspected = new Set(shownComment(comment, 'safe', index)?.split('\n'));
  return lines.filter((line, at) => isPlain[at] && unsuspected.has(line)).join('\n') || undefined;
}

/** A definition's comment, without what stands beside a secret: in `PASSWORD=ab#cd` that is the rest of it. */
export function shownCommentOf(definition: Definition, reveal: Reveal, index: Index): string | undefined {
  const { name, value = '', comment, file, range, valueRange = range } = definition;
  if (comment === undefined || reveal === 'all') return comment;
  const isOpen = !isSecret(name, value, index) && isSafeValueIn(file, name, value, index);
  const ownLine = isOpen ? '' : lineOf(file, valueRange.end.line, index);
  const kept = comment
    .split('\n')
    .filter((line) => !ownLine.includes(line.trim()))
    .join('\n');
  return isPrivateFile(file, index)
    ? shownPrivateComment(kept, index.definitionsIn(file), definition, index)
    : shownComment(kept, reveal, index);
}

/** Whether `shownCommentOf` leaves out a line that no committed file has either. */
export function hasHiddenComment(definition: Definition, reveal: Reveal, index: Index): boolean {
  const { name, comment } = definition;
  if (shownCommentOf(definition, reveal, index) === comment) return false;
  const isShownThere = (other: Definition): boolean =>
    other.comment === comment && shownCommentOf(other, reveal, index) === comment;
  return !index.definitionsOf(name).some(isShownThere);
}

/** False for a "name" that may be a line of a pasted key or certificate. */
export function isShowableName(name: string): boolean {
  if (/^[A-Z\d]*_[A-Z\d_]*$/.test(name)) return !name.split('_').some((part) => part.length >= 20 && looksRandom(part));
  const isMixed = /[a-z]/.test(name) && /[A-Z]/.test(name);
  return !/[+/]/.test(name) && !((isMixed || name.length >= 16) && mayHoldRandom(name));
}

/** True where code passes the secret itself for its name, as in `getenv("sk-…")`. */
export function isPastedSecret(name: string): boolean {
  return !isShowableName(name) && (looksRandom(name) || findSecrets(name).length > 0);
}

export function shownName(name: string): string {
  return isShowableName(name) ? name : MASK;
}

/** False where `$name` in this variable's value may be the rest of a secret, as in `PASSWORD=ab$cd`. */
export function isShowableReference(name: string, owner: string, rawValue: string, index?: Index): boolean {
  if (!isShowableName(name)) return false;
  const isDeliberate = /^[A-Z][A-Z\d_]{2,}$/.test(name) && (rawValue.includes(`\${${name}`) || rawValue === `$${name}`);
  const endsWord = !name.includes('_') && new RegExp(`[A-Za-z\\d]\\$${name}`).test(rawValue);
  return isDeliberate || (!endsWord && isHarmless(owner, rawValue, index));
}

const URL_PASSWORD = /:\/\/[^\s:/@]{0,128}:[^\s@]{1,256}@/;
/** A user or a password before a host, as in a URL, Go's `a:b@tcp(host)` or Oracle's `a/b@host`; or a "port" that is no number. */
const USER_INFO = /:\/\/[^\s/]{0,256}@|:[^\s@]{1,256}@|\w\/[^\s/@]{1,256}@(?![\d^~])|:\/\/[\w.-]{0,128}:(?![\d$<{[])\S/;
const LABELLED = /(?<![\w.-])([A-Za-z_][\w.-]{0,80})\\?["']?\s{0,8}[=:]\s{0,8}(?=(\S{1,80}))/g;
const SETTING = /^(true|false|yes|no|on|off|none|null|\d{1,7}(\.\d{1,3})?\s?[a-z]{0,7})$/i;
const LONGEST_SHOWN = 300;

const wordsInNames = onceEach(
  (keys: readonly { name: string }[]) => new Set(keys.flatMap(({ name }) => [...wordsOf(name), ...name.split('_')])),
);

function isHarmlessDefinition(definition: Definition, index: Index): boolean {
  const { file, name, value = '', inSecret } = definition;
  return !inSecret && isSafeValueIn(file, name, value, index) && !(value && isCutShort(definition, index));
}

/** The code, a schema or a committed file gives the variable this very value. */
function isPublished(name: string, value: string, index: Index): boolean {
  const isInCode = ({ file, fallback, example, constraint }: Read): boolean =>
    [fallback, example, ...(constraint?.choices ?? [])].includes(value) && index.gitStatus(file) !== 'ignored';
  return (
    index.readsOf(name).some(isInCode) ||
    index.definitionsOf(name).some((other) => other.value === value && !isPrivateFile(other.file, index))
  );
}

function isHarmless(name: string, value: string, index?: Index): boolean {
  if (value === '') return true;
  if (value.length > LONGEST_SHOWN || /[\r\n]/.test(value)) return false;
  if (isSecret(name, value, index) || !isShowableName(name) || mayHoldSecret(value, index)) return false;
  if (/\b(bearer|basic) \S|(^|\s)(-p\S|(-u|--user)[ =]?\S+:|--?\S{0,20}(pass|secret|token|key))/i.test(value))
    return false;
  if (/(^|_)(BASIC|LOGINS?|USERS?|ACCOUNTS?)(_|$)/i.test(name) && /\w:[^\s\d/]/.test(value)) return false;
  if (nameKind(name) === 'plain' || isAttributeName(name)) return true;
  return SETTING.test(value) || isPath(value) || /^https?:\/\/[^/?]*\/?$/.test(value);
}

function mayHoldSecret(line: string, index?: Index): boolean {
  if (line.length > 10 * LONGEST_SHOWN || line.includes('-----') || USER_INFO.test(line)) return true;
  if (mayHoldRandom(line) || findSecrets(line).length > 0) return true;
  return [...line.matchAll(LABELLED)].some(([whole, label = '', text = '']) => {
    if (isPlaceholder(text) || /^(https?:)?\/\//.test(text)) return false;
    const isFormer = /^(old|was|previous|former|prod|production|staging)$/i.test(label);
    return isFormer || isSecret(label, undefined, index) || (whole.includes('=') && nameKind(label) === 'related');
  });
}

function refersToSecret(start: Definition, index: Index): boolean {
  const reached = new Set([start]);
  for (const holder of reached) {
    for (const name of namesReferredToBy(holder, index)) {
      if (isSecret(name, undefined, index)) return true;
      for (const definition of index.definitionsOf(name)) {
        if (!isHarmlessDefinition(definition, index)) return true;
        reached.add(definition);
      }
    }
  }
  return false;
}
