// Tells plain prose from a note that may hold a password, such as `# staging: bob / Sorrel2024!`.
import { hasPlainForm, isKnownWord, isPlainValue } from './plain-values.ts';

/** Near one of these, any word that is not known may be the credential itself. */
const CREDENTIAL =
  /\b(pass(w\w*|phrase|code|e)?|pwd?|pin|secrets?|tokens?|keys?|cred(ential)?s?|log[ -]?(in|on)|sign[ -]?in|unlock\w*|kennwort|contrase\w*|senha|clave)\b|密码|пароль|パスワード/i;
/** Gives a password, though that be an everyday word: `password: admin`, `pw secret`, `login admin / admin`. */
const GIVES_PASSWORD =
  /\b(pass(w\w*|phrase|code)?|pwd?|pin)\b(.*(\b(is|was)\b|[:=])|\s)\s*(?!(required|optional|set|empty|settings?|reset|policy)\b)[^\s:=]+$|\w \/ \w/i;
/** What follows one of these is a value, not prose: `use X`, `bob: X`, `-a X`, `bob@acme.io X`. */
const LEADS_TO_VALUE = /^(uses?|try|type|enter|value|old|previously|formerly|admin|root|-\w+|.*[:=/>]|.*@.*)$/i;
/** And so is what follows one of these and ends its clause: `the wifi is X`. */
const LEADS_TO_LAST_VALUE = /^(is|was|with|as|to|now|user|.*,)$/i;
/** Endings of the long words of technical prose, which people do not choose for passwords. */
const ABSTRACT_WORD =
  /^[A-Za-z][a-z]{3,}([ts]ions?|it(y|ies)|[ai]ble|ments?|ally|[ae]tely|(at|i[sz]|ur|ct)(ed|ing)|[ae]nces?)$/;
const DOCUMENTATION_URL =
  /^https:\/\/((docs?|developers?|console|platform|learn|support|help)\.[a-z.-]+|github\.com|[a-z.-]+(?=\/docs\/))(\/[A-Za-z/#._-]*)?$/;
const HEADING = /^\S+ (config(uration)?|settings|options|integration|api|ai|oauth)$/i;

export interface CommentContext {
  /** The words in the names of the file's keys, in upper case. They head its sections: `# Stripe`. */
  keyWords: ReadonlySet<string>;
  /** It stands above or beside a key whose value may be a secret. */
  isBesideSecret: boolean;
}

/** For each line of one comment, whether it is plain prose that says nothing of a password. */
export function plainLinesOf(lines: string[], { keyWords, isBesideSecret }: CommentContext): boolean[] {
  const texts = lines.map((line) => line.replace(/^[\s#]+|[\s#.]+$/g, ''));
  return texts.map((text, at) => {
    const isNearCredential = isBesideSecret || CREDENTIAL.test(`${texts[at - 1] ?? ''} ${text}`);
    const isAnnounced = /\b(pass\w*|pwd?|pin)\W*[:=]$/i.test(texts[at - 1] ?? '');
    if (isAnnounced || (isNearCredential && GIVES_PASSWORD.test(text))) return false;
    const tokens = text.split(/\s+/).filter((token) => /[\p{L}\p{N}]/u.test(token) || /^(\/|[-=]>|=)$/.test(token));
    const unknown = tokens.flatMap((token, place) => (isKnown(token, keyWords, isNearCredential) ? [] : place));
    if (unknown.length === 0) return true;
    const isSentence = tokens.length >= 3 && unknown.length <= tokens.length / 2;
    if (isNearCredential || !(isSentence || HEADING.test(text))) return false;
    return unknown.every((place) => isProseWord(tokens[place]!) && !standsAsValue(tokens, place));
  });
}

function standsAsValue(tokens: string[], place: number): boolean {
  const before = tokens[place - 1] ?? '';
  const endsClause = place === tokens.length - 1 || /\W$/.test(tokens[place]!);
  const isComplement = /^(is|was)$/i.test(before) && !/(ed|ing|ly)\W?$/.test(tokens[place]!);
  return isComplement || LEADS_TO_VALUE.test(before) || (endsClause && LEADS_TO_LAST_VALUE.test(before));
}

function isKnown(token: string, keyWords: ReadonlySet<string>, isNearCredential: boolean): boolean {
  const bare = token.replace(/^[("'`[<*]+|[)"'`\]>*.,:;?!]+$/g, '');
  if (/^\d{4,}$/.test(bare)) return !isNearCredential && hasPlainForm(bare);
  const [, name, value] = /^([A-Z][A-Z\d_]*)=["']?(.*)$/.exec(bare) ?? [];
  if (name !== undefined) return value === '' || isPlainValue(name, value!);
  // A script other than Latin is seldom in a password, and has no list of words here.
  const words = bare.replace(/(n['’]t|['’](s|re|ll|ve))$/, '').split(/[-_/.|(—–]|[^\0-\u024f]+/);
  const isWord = (word: string): boolean =>
    /^(\d{0,2}|don|won|ca)$/.test(word) ||
    isKnownWord(word) ||
    ABSTRACT_WORD.test(word) ||
    keyWords.has(word.toUpperCase());
  return words.every(isWord) || hasPlainForm(bare) || DOCUMENTATION_URL.test(bare);
}

/** Letters alone, and not set off in quotes as a value would be. */
function isProseWord(token: string): boolean {
  return /^\(?\p{L}+([-'’]\p{L}+)*\)?[.,:;?]?$/u.test(token);
}
