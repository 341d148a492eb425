// The forms of value that are known to be harmless. Anything else may be a password that a person chose.
import { PROSE_WORDS, SETTING_WORDS, TOP_LEVEL_DOMAINS, URL_SETTINGS } from '../knowledge/plain-words.ts';
import { isPrivateHost } from './hosts.ts';
import { wordSet, wordsOf } from './names.ts';

const UNIT = '(ms|s|sec|m|min|h|d|w|y|[kmgt]i?b?|b|%|px|(second|minute|hour|day|week|month|year)s?)';

const FIXED_FORMS = [
  // A longer number may be a PIN, unless it is round.
  new RegExp(`^-?(\\d{1,5}|\\d{1,4}0{3,9})(\\.\\d{1,4})?( ?${UNIT}|/${UNIT})?$`, 'i'),
  /^(\d{1,3}[hms]){2,3}$|^\d{1,2}:\d\d(:\d\d)?$|^:\d{2,5}$|^\d{4}-\d\d-\d\d(-preview)?$/,
  /^[v^~]?\d{1,3}(\.(\d{1,3}|x)){0,3}(-(alpha|beta|rc)[.\d]{0,3})?$/,
  /^(\d{1,3}\.){3}\d{1,3}(\/\d{1,2}|:\d{1,5})?$|^\[?::1?\]?(:\d{1,5})?$/,
  // A locale, a time zone, a cloud's region, a cron schedule, a colour, and what holds nothing.
  /^[a-z]{2}([-_][A-Z]{2})?(\.UTF-8)?$/,
  /^(Africa|America|Asia|Atlantic|Australia|Europe|Pacific|Etc)\/[A-Z][A-Za-z_]+$/,
  /^[a-z]{2,12}-(north|south|east|west|central){1,2}-?\d$/,
  /^([\d*/,?-]{1,12} ){4,5}[\d*/,?-]{1,12}$/,
  /^#([\da-f]{3}){1,2}$/i,
  /^(\*|\/|\.|\[\]|\{\})$/,
];

/** Last in a variable's name, these say that its value names or labels something. */
const LABELS =
  wordSet(`NAME USER USERNAME DB DATABASE SCHEMA TABLE COLLECTION INDEX BUCKET QUEUE VHOST NAMESPACE PREFIX SUFFIX
  HOST HOSTS HOSTNAME DOMAIN ENV ENVIRONMENT STAGE MODE LEVEL TYPE KIND FORMAT DRIVER PROVIDER BACKEND ADAPTER TRANSPORT
  STRATEGY METHOD THEME LANGUAGE LOCALE PROJECT ORG REPO BRANCH MODULE SCOPE SCOPES ROLE PATH DIR FOLDER FILE DIRECTORY`);
/** These name a product, whose name may hold its version: `gpt-4o-mini`, `node:20-alpine`. */
const PRODUCTS = wordSet('MODEL MODELS ENGINE IMAGE TAG VERSION REGION ZONE LOCATION ALGORITHM');
const TEXTS = wordSet('NAME REPLY TITLE LABEL DESCRIPTION MESSAGE SUBJECT GREETING TEXT');
const QUANTITIES =
  wordSet(`SIZE BYTES LIMIT MAX MIN LENGTH COUNT TIMEOUT TTL INTERVAL DELAY AGE EXPIRY EXPIRES EXPIRATION
  LIFETIME DURATION MS SECONDS TOKENS`);

/** Whether the form of the value shows that it is no secret. The name may say what kind of thing a word in it is. */
export function isPlainValue(name: string, value: string): boolean {
  const words = wordsOf(name).filter((word) => !/^\d/.test(word));
  const subject = words.at(-1) ?? '';
  const isPlainItem = (item: string): boolean =>
    hasPlainForm(item) ||
    (/^\d{1,12}$/.test(item) && words.some((word) => QUANTITIES.has(word))) ||
    (LABELS.has(subject) && isLabel(item.replace(/:\d{2,5}$/, ''))) ||
    (PRODUCTS.has(subject) && isProduct(item));
  if (isPlainItem(value) || (TEXTS.has(subject) && /^\p{L}+([ '-]\p{L}+)*$/u.test(value))) return true;
  // `bob,walnut` is a list of labels too, so only a plural name may have one.
  const items = value.replace(/^\[(.*)\]$/, '$1').split(/, ?/);
  const isItem = subject.endsWith('S') ? isPlainItem : hasPlainForm;
  return items.every((item) => isItem(item.replace(/^(["'])(.*)\1$/, '$2')));
}

/** Harmless under any name, and in a comment. */
export function hasPlainForm(text: string): boolean {
  return (
    FIXED_FORMS.some((form) => form.test(text)) ||
    isChoice(text) ||
    isDomain(text.replace(/^\*?\.|:\d{1,5}$/g, '')) ||
    /^localhost:\d{1,5}$/.test(text) ||
    isMailbox(text) ||
    isPlainUrl(text) ||
    isPlainPath(text)
  );
}

export function isKnownWord(word: string): boolean {
  const lower = word.toLowerCase();
  const stems = [lower, lower.replace(/ie[sd]$/, 'y'), lower.replace(/[sd]$/, ''), lower.replace(/ing$/, 'e')];
  stems.push(lower.replace(/(es|ed|ing|ly|er)$/, ''));
  return stems.some((stem) => PROSE_WORDS.has(stem) || SETTING_WORDS.has(stem));
}

function isChoice(text: string): boolean {
  return text.split(/[-_]/).every((word, at) => SETTING_WORDS.has(word.toLowerCase()) || (at > 0 && /^\d$/.test(word)));
}

/** Words in one case, as names of databases and buckets are. `shop2` is one, and `saffron42` is not. */
function isLabel(text: string): boolean {
  const isWord = (word: string): boolean => /^([A-Z]?[a-z]+\d?|[A-Z]+|\d{1,2}[a-z]?|)$/.test(word) || isKnownWord(word);
  return text.split(/[-_./]/).every(isWord) && !/^(admin|root)\//.test(text);
}

/** What follows a colon is a version, or else it may be a password. */
function isProduct(text: string): boolean {
  const [, tag = '0'] = text.split(':');
  const isTagged = /^v?\d/.test(tag) || isChoice(tag);
  return isTagged && /^([A-Za-z]+\/)?[a-z\d./:-]+$/.test(text) && !/[a-z]{4}\d\d/.test(text);
}

function isDomain(text: string): boolean {
  const ending = /^(?:[a-z\d-]+\.)+([a-z]+)$/.exec(text)?.[1] ?? '';
  return (ending.length === 2 || TOP_LEVEL_DOMAINS.has(ending)) && isLabel(text);
}

function isMailbox(text: string): boolean {
  const [, user, host = ''] = /^(?:[\p{L} ]+<(?=.*>$))?([a-z.+_-]+\d?)@([^>]+)>?$/u.exec(text) ?? [];
  return user !== undefined && (host === 'localhost' || isDomain(host));
}

function isPlainUrl(text: string): boolean {
  const url = /^([a-z][a-z\d+:]*):\/\/([^/?#:]*|\[::1?\])(?::\d{1,5})?(\/[^?#]*)?(?:\?([^#]*))?$/.exec(text);
  if (!url) return /^(file|sqlite):/.test(text) && isLabel(text.replace(/^\w+:/, ''));
  const [, scheme = '', host = '', path = '', query] = url;
  if (!isLabel(host) && !hasPlainForm(host)) return false;
  const isSetting = (parameter: string): boolean => {
    const [key = '', value = ''] = parameter.split(/=(.*)/);
    return URL_SETTINGS.test(key) && (hasPlainForm(value) || isLabel(value));
  };
  if (query !== undefined && !query.split('&').every(isSetting)) return false;
  // On the internet, a word in the path may be all that guards a hook or a feed. A store's path is its database.
  const isStore = /sql|postgres|mongo|redis|amqp|file|s3/.test(scheme);
  return isStore || (isPrivateHost(host) && !/hook/i.test(path)) ? isLabel(path) : isMadeOfKnownWords(path);
}

function isMadeOfKnownWords(path: string): boolean {
  return path.split(/[-_./]/).every((word) => /^(v?\d{1,2}|[a-z]{0,2})$/.test(word) || isKnownWord(word));
}

function isPlainPath(text: string): boolean {
  const path = /^(?:\.{0,2}|~|[A-Z]:)[\\/](.+)$/.exec(text)?.[1];
  if (path !== undefined) return isLabel(path.replaceAll('\\', '/'));
  return /\.(json|ya?ml|toml|txt|log|db|sqlite|pem|crt|key|html|png|svg|env)$/.test(text) && isLabel(text);
}
