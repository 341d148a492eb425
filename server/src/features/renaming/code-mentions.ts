// What a mention means in code, by the syntax around it.
import { firstLineOf, isTestFile, languageOf } from '../../code/file-kinds.ts';
import { LimitError } from '../../code/syntax/lowering.ts';
import { Parse } from '../../code/syntax/parse.ts';
import { termsAround, type Term } from '../../code/syntax/term.ts';
import { isFileForPeople } from '../../sources/text-for-people.ts';
import {
  ENVIRONMENT_WORD,
  headingsOf,
  isAssignment,
  isExpansion,
  isPartOfPath,
  isQuoted,
  isTakenFromEnvironment,
  isUnmistakable,
  OTHER,
  VARIABLE,
  type Meaning,
  type Mention,
} from './mention.ts';

/** Undefined for a shell script, a template and all that envls cannot parse. Throws `GrammarNeeded`. */
export function statementsOf(file: string, text: string): Term[] | undefined {
  const language = languageOf(file, firstLineOf(text));
  if (!language || !('libraries' in language.semantics) || language.spec.isTemplate) return undefined;
  try {
    return new Parse(language, text).statements();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function meaningInCode(mention: Mention, statements: readonly Term[]): Meaning {
  const { before, start } = mention;
  const around = termsAround(start, statements);
  const [parent, term] = [around.at(-2), around.at(-1)];
  if (term?.kind === 'comment') return OTHER;
  if (isTakenFromEnvironment(mention) || isKeyForEnvFile(mention)) return VARIABLE;
  if (term?.kind === 'text' && !isQuoted(mention) && !/^:?\w+:?$/.test(sourceOf(term, mention)))
    return meaningInString(mention);
  if (/(?<!\.)\.$|::$/.test(before)) return accessTo(mention);

  const entry = around.slice(-3).find((one) => one.kind === 'entry' && holds(one.name ?? one.key, start));
  if (entry) return meaningOfKey(mention, around.slice(0, around.indexOf(entry)));
  if (term?.kind === 'name' && parent?.kind === 'record') return meaningOfKey(mention, around.slice(0, -1), ': ');
  const typed = meaningInType(mention);
  if (typed) return typed;
  if (term?.kind === 'text') return namesOtherField(mention, around) ? NAMES_FIELD : meaningOfString(mention, around);
  if (term?.kind !== 'name') return /\bimport\b|\bexport\b|\btypeof\b/.test(before) ? OTHER : asMessage(mention);
  const isField = parent?.kind === 'declare' && parent.name === term && around.at(-3)?.kind === 'class';
  return { kind: 'namesake', isProperty: isField };
}

const holds = (term: Term | undefined, offset: number): boolean => !!term && term.start <= offset && offset < term.end;
const sourceOf = (term: Term | undefined, { text }: Mention): string => (term ? text.slice(term.start, term.end) : '');
const asMessage = ({ name }: Mention): Meaning => (isUnmistakable(name) ? { kind: 'message' } : OTHER);

const EDITS_ENV_FILE = /env_?(file)?(editor|writer|manager)|(write|save|update|set)(To)?Env/i;

/** An installer in PHP collects its answers in an array, as `$answers['DB_HOST']`, and writes that into `.env`. */
function isKeyForEnvFile(mention: Mention): boolean {
  const { name, before, after, text } = mention;
  const isKey = /\$[\w>-]+\[['"]$/.test(before) || /^['"]\s*=>/.test(after);
  return isKey && isQuoted(mention) && isUnmistakable(name) && text.includes('<?php') && EDITS_ENV_FILE.test(text);
}

function accessTo(mention: Mention): Meaning {
  const isNamedSo = /env(?!elop)\w*(\(\)| as \w+\))?[!?]?\.$/i.test(mention.before);
  return { kind: 'access', isOfEnvironment: isNamedSo || isOfParsedEnvFile(mention) };
}

const PARSES_ENV_FILE = /(\bdotenv\.parse|(parse|read|load)_?(dot_?)?env(_?file\w*|sync)?)\(/i;

/** Whether the file gives the object no other value than a parsed env file, as in `const old = parseEnvFile(path)`. */
function isOfParsedEnvFile({ before, text }: Mention): boolean {
  const object = /(?<![\w.])(\w+)[!?]?(\.|(\.get\(|\[)["'])$/.exec(before)?.[1];
  const values = object && text.match(new RegExp(`(?<![\\w.])${object}\\s*(:[^=\\n]*)?=(?![=>]).*`, 'g'));
  return !!values && values.every((value) => PARSES_ENV_FILE.test(value));
}

/** A command, a line of an env file, a path to a member, or a message. */
function meaningInString(mention: Mention): Meaning {
  if (isExpansion(mention) || isAssignment(mention)) return VARIABLE;
  if (/\w\.$/.test(mention.before)) return accessTo(mention);
  return isPartOfPath(mention) ? OTHER : asMessage(mention);
}

const NAMES_FIELD: Meaning = { kind: 'field-name' };

/** A validator on one field may name another of its class, as `@RequiredWith('MAIL_HOST')` does. */
function namesOtherField({ name, start }: Mention, around: Term[]): boolean {
  const at = around.findLastIndex(({ kind }) => kind === 'class');
  const [type, field] = [around[at], around[at + 1]];
  const isInAnnotation = field?.annotations?.some((annotation) => holds(annotation, start));
  return !!isInAnnotation && !!type?.inner?.some((other) => other !== field && other.name?.text === name);
}

/** What is kept under such a key outlives the code. */
const STORED_UNDER = /(cookies?|storage|headers|params)(\(\))?(\.\w+\(|\[)\s*["'`]$/i;

/** A default or a flag under the variable's key. */
const GIVEN_TO_VIPER = /\b(viper|v)\.(SetDefault|BindPFlag|Set)\("$/;

function meaningOfString(mention: Mention, around: Term[]): Meaning {
  if (STORED_UNDER.test(mention.before) || isFileForPeople(mention.file)) return OTHER;
  const holder = around.findLast(({ kind }) => ['call', 'declare', 'assign', 'entry'].includes(kind));
  const head = mention.text.slice(holder?.start ?? mention.start, mention.start);
  const isNamedSo = ENVIRONMENT_WORD.test(/^.*/.exec(head)![0].replace(/(["'`]).*/, ''));
  return {
    kind: 'string',
    isOfEnvironment: isNamedSo || GIVEN_TO_VIPER.test(mention.before) || isOfParsedEnvFile(mention),
  };
}

/** With a `separator`, the key is also the name of a local variable. */
function meaningOfKey(mention: Mention, around: Term[], separator?: string): Meaning {
  const [outer, holder] = [around.findLast((one, at) => at < around.length - 1 && one.kind !== 'same'), around.at(-1)];
  if (isEnvironmentLiteral(holder, outer, mention)) return { kind: 'variable', separator };
  if (separator) return { kind: 'namesake', isProperty: !holds(outer?.name, mention.start) };
  // A test's stand-in for an object has the keys of the real one.
  return isTestFile(mention.file) ? asMessage(mention) : { kind: 'namesake', isProperty: true };
}

const WHOLE_ENVIRONMENT = /^(\.\.\.|\*\*)?(\w+\.)*(process\.env|environ|ENV)(\.copy\(\))?$/;

/** Whether the record, or the call with named arguments, makes the environment of a child process, a build or a test. */
function isEnvironmentLiteral(holder: Term | undefined, outer: Term | undefined, mention: Mention): boolean {
  const source = (term: Term | undefined): string => sourceOf(term, mention).replace(/["']/g, '');
  const extendsEnvironment = (term: Term | undefined): boolean =>
    term?.items?.some((item) => WHOLE_ENVIRONMENT.test(source(item))) ?? false;
  const setsEnvironment = (call: Term | undefined): boolean =>
    call?.kind === 'call' &&
    (extendsEnvironment(call) || ENVIRONMENT_WORD.test(source(call.target).replace(/\(.*\)/s, '') + source(call.name)));
  if (extendsEnvironment(holder) || setsEnvironment(holder) || setsEnvironment(outer)) return true;
  if (outer?.kind === 'entry') return /env(iron(ment)?|_?var(iable)?s|s)?$/i.test(source(outer.name ?? outer.key));
  if (outer?.kind === 'return')
    return (
      isQuoted(mention) &&
      ENVIRONMENT_WORD.test(headingsOf(mention).find((line) => /\b(func|def|function)\b/.test(line)) ?? '')
    );
  if (outer?.kind !== 'declare' && outer?.kind !== 'assign') return false;
  const place = source(outer.name ?? outer.left ?? outer.items?.[0]);
  if (WHOLE_ENVIRONMENT.test(place) || /ProcessEnv\b/.test(source(outer.type))) return true;
  // Unlike an object, a map is seldom a program's own settings.
  if (isQuoted(mention) && ENVIRONMENT_WORD.test(place)) return true;
  // `const childEnv = {…}`, which is then given as `env: childEnv`.
  const isGiven = new RegExp(
    `\\benv(: *|=)(\\{ *(\\.\\.\\.|\\*\\*))?${place}\\b(?!\\.)|(spawn|exec|fork)\\w*\\(.*[{,] *${place} *[,}]`,
  );
  return /^\w+$/.test(place) && isGiven.test(mention.text);
}

/** A member of a TypeScript interface or object type. Undefined for anything else. */
export function meaningInType(mention: Mention): Meaning | undefined {
  const { before, after } = mention;
  if (!/(^|[{;,])\s*(readonly )?["']?$/.test(before) || !/^["']?\??:/.test(after)) return undefined;
  const headings = [before, ...headingsOf(mention)];
  const type = headings.map((line) => /\b(?:interface|type) (\w+)/.exec(line)?.[1]).find(Boolean);
  if (!type) return undefined;
  if (/^(ProcessEnv|ImportMetaEnv)$/.test(type)) return VARIABLE;
  return { kind: 'typed', isOfEnvironment: /Env(?!elop)|Bindings/.test(type) };
}
