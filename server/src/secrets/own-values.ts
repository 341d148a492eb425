// The secrets of a project's private env files, to be searched for in the files that git takes. That finds a pasted
// secret whatever its format.
import { PUBLISHABLE } from '../knowledge/token-formats.ts';
import type { Config } from '../sources/config.ts';
import { parseEnvDocument } from '../sources/dotenv/document.ts';
import { valueOf } from '../sources/dotenv/values.ts';
import { matchesName } from '../text/name-patterns.ts';
import { secretIn } from './detect.ts';
import { shownName } from './disclosure.ts';
import { isPublicName, isSurelySecret, soundsSecret, wordsOf } from './names.ts';
import { isKnownWord } from './plain-values.ts';
import { isPatterned, looksRandom } from './randomness.ts';
import { isMadeUp, isOpaque, isPath } from './stand-ins.ts';
import { isCommonPassword } from './strength.ts';

/** A shorter one is in other texts by chance. */
const SHORTEST = 8;
const LONGEST = 4096;

export interface EnvText {
  file: string;
  text: string;
}

/** The key whose value a secret is. */
export interface Owner {
  file: string;
  name: string;
}

/** Where in a text the secrets stand. */
export type OwnValueSearch = (text: string) => { start: number; secret: string; owner: Owner }[];

export function searchForOwnValues(privateFiles: EnvText[], templates: EnvText[], config: Config): OwnValueSearch {
  const owners = new Map<string, Owner>();
  for (const { file, text } of privateFiles) {
    for (const [secret, name] of secretsIn(text, templates, config))
      if (!owners.has(secret)) owners.set(secret, { file, name: shownName(name) });
  }
  if (owners.size === 0) return () => [];
  const longestFirst = [...owners.keys()].sort((a, b) => b.length - a.length);
  const alternatives = longestFirst.map((secret) => secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`(?<![A-Za-z\\d])(?:${alternatives.join('|')})(?![A-Za-z\\d])`, 'g');
  return (text) =>
    [...text.matchAll(pattern)].map(({ 0: secret, index }) => ({ start: index, secret, owner: owners.get(secret)! }));
}

/** Each with the name of its key. */
function secretsIn(text: string, templates: EnvText[], { secrets }: Config): [secret: string, name: string][] {
  const { assignments, commentedOut } = parseEnvDocument(text);
  const keys = [...assignments, ...commentedOut].map((assignment) => {
    const { name, written, quote } = assignment;
    const isListed = (patterns: string[]): boolean => patterns.some((pattern) => matchesName(pattern, name));
    const values = new Set([quote ? written.slice(1, -1) : written, valueOf(assignment).value]);
    return { name, values: [...values], isMarked: isListed(secrets.names), isAllowed: isListed(secrets.allow) };
  });
  // A password for development is often the name of the database or the project too, or came with the template.
  const open = new Set(keys.flatMap(({ name, values, isMarked }) => (isMarked || soundsSecret(name) ? [] : values)));
  const isDefault = (value: string): boolean =>
    open.has(value) || (/^[a-z_-]+$/i.test(value) && templates.some((template) => template.text.includes(value)));

  return keys.flatMap(({ name, values, isMarked, isAllowed }) => {
    if (isAllowed || (isPublicName(name) && !isMarked)) return [];
    const found = values.flatMap((value) => {
      const password = /:\/\/[^\s:/@]*:([^\s/@]+)@/.exec(value)?.[1];
      if (password !== undefined) return isChosen(password) && !isDefault(password) ? password : [];
      if (secretIn(name, value, isMarked)) return value;
      return (isMarked || isSurelySecret(name)) && isChosen(value) && !isDefault(value) ? value : [];
    });
    return found
      .filter((secret) => secret.length >= SHORTEST && secret.length <= LONGEST)
      .map((secret): [string, string] => [secret, name]);
  });
}

/** Someone picked it to be a secret, unlike `changeme`, `postgres` or `local-dev-key`. */
function isChosen(value: string): boolean {
  if (isOpaque(value) || isMadeUp(value) || isPath(value) || PUBLISHABLE.test(value) || value.includes('://'))
    return false;
  if (looksRandom(value)) return true;
  return !isCommonPassword(value) && !isPatterned(value) && !wordsOf(value).every(isKnownWord);
}
