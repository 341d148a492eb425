import type { ValueType } from '../facts/constraint.ts';
import {
  basePrefixed,
  decimal,
  digits,
  either,
  email,
  filledNumber,
  host,
  ip,
  ipv4,
  json,
  matching,
  numeral,
  port,
  trimmed,
  url,
  uuid,
  where,
  whole,
  words,
  wordsInAnyCase,
  type ValueSyntax,
} from './spellings.ts';

/** A type that is absent is not checked: nearly anything passes there, or envls cannot tell what does. */
export type TypeSpellings = Partial<Record<ValueType, ValueSyntax>> & {
  /** A blank is validated like any other value, and does not bring in the default. */
  validatesBlank?: boolean;
};

const parsedInteger: ValueSyntax = (value) => parseInt(value);
const javascript: TypeSpellings = { number: Number, integer: whole(Number), port: port(Number, 0), url, json };

const python: TypeSpellings = {
  integer: trimmed(numeral(/^[+-]?\p{Nd}+(_\p{Nd}+)*$/u)),
  number: trimmed(
    numeral(/^[+-]?((\d+(_\d+)*(\.(\d+(_\d+)*)?)?|\.\d+(_\d+)*)(e[+-]?\d+(_\d+)*)?|inf(inity)?|nan|\p{Nd}+)$/iu),
  ),
  json: (value) => json(value.replace(/-?Infinity|NaN/g, '0')),
  uuid: (value) => /^[\da-f]{32}$/i.test(value.replace(/urn:|uuid:|[{}-]/g, '')),
  ip,
};

const go: TypeSpellings = {
  integer: digits,
  number: numeral(/^([+-]?((\d+(_\d+)*(\.[\d_]*)?|\.\d[\d_]*)(e[+-]?\d+)?|inf(inity)?|0x[\da-f_.]+p[+-]?\d+)|nan)$/i),
  boolean: words('true false 1 0 t f T F TRUE FALSE True False'),
  duration: matching(/^[+-]?(0|((\d+(\.\d*)?|\.\d+)(ns|us|µs|μs|ms|s|m|h))+)$/),
  port: port(digits, 0),
  json,
  ip,
};

const rust: TypeSpellings = {
  integer: digits,
  number: either(numeral(/^[+-]?(inf(inity)?|nan)$/i), decimal),
  boolean: words('true false'),
  port: port(digits, 0),
  url,
  json,
  ip,
};

const java: TypeSpellings = {
  integer: numeral(/^[+-]?\p{Nd}+$/u),
  number: trimmed(
    numeral(/^[+-]?(((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|0[xX][\da-fA-F.]+[pP][+-]?\d+)[fFdD]?|Infinity|NaN)$/),
  ),
  duration: matching(/^[+-]?P(?!$)([+-]?\d+D)?(T(?!$)([+-]?\d+H)?([+-]?\d+M)?([+-]?\d+([.,]\d{0,9})?S)?)?$/i),
  uuid: matching(/^[\da-f]+(-[\da-f]+){4}$/i),
};

const csharp: TypeSpellings = { integer: trimmed(digits), boolean: trimmed(wordsInAnyCase('true false')) };

const joiNumber = where(trimmed(decimal), (number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER);
const yupNumber: ValueSyntax = (value) => filledNumber(value.replace(/\s/g, ''));
const plainInteger: ValueSyntax = (value) => String(parseInt(value, 10)) === value && Number(value);
const pydanticInteger = trimmed(numeral(/^[+-]?\d+(_\d+)*(\.0+)?$/));

/** By `Constraint.dialect`. Where versions of a library differ, a value that any of them accepts passes. */
export const DIALECTS = new Map<string, TypeSpellings>(
  Object.entries({
    javascript,
    parseInt: { integer: parsedInteger, number: parsedInteger, port: port(parsedInteger, 0) },
    parseFloat: { number: parseFloat },
    python,
    go,
    rust,
    java,
    csharp,
    '.NET configuration': {
      ...csharp,
      integer: trimmed(either(digits, (value) => /^(0x|#|&h)[\da-f]+$/i.test(value))),
    },
    ruby: {
      integer: trimmed(
        basePrefixed(/^[+-]?(0x[\da-f]+(_[\da-f]+)*|0b[01]+(_[01]+)*|0o?[0-7_]*|(0d\d|[1-9])\d*(_\d+)*)$/i),
      ),
      number: trimmed(numeral(/^[+-]?((\d+(_\d+)*(\.[\d_]*)?|\.\d[\d_]*)(e[+-]?\d+)?|0x[\da-f.]+(p[+-]?\d+)?)$/i)),
    },

    zod: {
      ...javascript,
      boolean: wordsInAnyCase('true false 1 0 yes no on off y n enabled disabled'),
      email: matching(/^(?!\.)(?!.*\.\.)[\w'+.-]*[\w+-]@([a-z\d][a-z\d-]*\.)+[a-z]{2,}$/i),
      uuid,
      ip,
      host,
      validatesBlank: true,
    },
    valibot: {
      ...javascript,
      email: matching(/^[\w+-]+(\.[\w+-]+)*@[\da-z]+([.-][\da-z]+)*\.[a-z]{2,}$/i),
      uuid,
      ip,
      validatesBlank: true,
    },
    joi: {
      number: joiNumber,
      integer: whole(joiNumber),
      port: port(joiNumber, 0),
      boolean: trimmed(wordsInAnyCase('true false')),
      url: matching(/^[a-z][a-z\d+.-]*:[\w.~:/?#[\]@!$&'()*+,;=%-]+$/i),
      email,
      uuid: (value) => /^[\da-f]{32}$/i.test(value.replace(/[{}[\]():-]/g, '')),
      ip: (value) => ip(value.replace(/\/\d{1,3}$/, '')),
      host,
      validatesBlank: true,
    },
    yup: {
      number: yupNumber,
      integer: whole(yupNumber),
      boolean: wordsInAnyCase('true false 1 0'),
      url: matching(/^$|^((https?|ftp):)?\/\/[^\s/.]+\.\S+$/i),
      email: matching(/^$|^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d-]+(\.[a-z\d-]+)*$/i),
      uuid,
      validatesBlank: true,
    },
    envalid: {
      number: parseFloat,
      port: port(plainInteger),
      boolean: words('true false 1 0 t f yes no on off'),
      url,
      email,
      host,
      json,
      validatesBlank: true,
    },
    'env-var': {
      integer: plainInteger,
      number: (value) => !Number.isNaN(Number(value)) && parseFloat(value),
      port: port(plainInteger, 0),
      boolean: wordsInAnyCase('true false 1 0'),
      url,
      email,
      json,
      validatesBlank: true,
    },
    // convict reads every text but "false" as true, and takes NaN for a number.
    convict: { integer: (value) => parseInt(value, 10), port: port(parsedInteger, 0), email, ip },
    adonis: {
      number: Number,
      boolean: words('true false 1 0'),
      url: matching(/^\S+$/),
      email,
      uuid,
      host,
    },
    astro: { number: parseFloat, integer: whole(parseFloat), boolean: words('true false'), url },
    // Its options, and the conversions that class-transformer adds, decide what a URL or a boolean is.
    'class-validator': { number: Number, integer: whole(Number), port: port(digits, 0), email, uuid, ip, json },
    envguard: {
      number: filledNumber,
      integer: whole(filledNumber),
      port: port(filledNumber),
      boolean: wordsInAnyCase('true false 1 0 yes no on off t f y n'),
      url,
      email,
      host,
      uuid,
      json,
    },
    'env-safe': {
      number: filledNumber,
      integer: whole(filledNumber),
      port: port(filledNumber),
      boolean: wordsInAnyCase('true false 1 0 yes no on off'),
      url,
      email,
      json,
    },
    // It has no types: only choices, patterns and strength.
    'secure-env-check': {},
    'env-types': { number: filledNumber, boolean: wordsInAnyCase('true false'), url, json },

    pydantic: {
      ...python,
      integer: pydanticInteger,
      port: port(pydanticInteger, 0),
      boolean: wordsInAnyCase('true false 1 0 yes no on off t f y n'),
      // A database's URL may list several hosts, which is more than the URL standard allows.
      url: (value) => url(value.replace(/,[^/]*/, '')),
      email: (value) => email(/<([^<>]*)>$/.exec(value)?.[1] ?? value.trim()),
      validatesBlank: true,
    },
    // django-environ reads any unknown word as false, and drops what is not part of a float.
    'django-environ': { integer: python.integer, number: matching(/\p{Nd}/u), json: python.json, validatesBlank: true },
    decouple: {
      ...python,
      boolean: either(words(''), wordsInAnyCase('true false 1 0 yes no on off t f y n')),
      validatesBlank: true,
    },
    environs: {
      ...python,
      boolean: words('true false 1 0 yes no on off t f y n True False TRUE FALSE Yes No YES NO On Off ON OFF T F Y N'),
      url: matching(/^[a-z][a-z\d+.-]*:\/\/\S+$/i),
      validatesBlank: true,
    },
    starlette: { ...python, boolean: wordsInAnyCase('true false 1 0'), validatesBlank: true },

    envconfig: {
      ...go,
      integer: basePrefixed(/^[+-]?(0x(_?[\da-f])+|0b(_?[01])+|0o(_?[0-7])+|0(_?[0-7])*|[1-9](_?\d)*)$/i),
    },
    // Which words a flag takes depends on its value parser, and on clap's version.
    clap: { ...rust, boolean: wordsInAnyCase('true false 1 0 yes no on off t f y n') },
    phpdotenv: {
      integer: numeral(/^\d+$/),
      boolean: trimmed(wordsInAnyCase('true false 1 0 yes no on off')),
      validatesBlank: true,
    },
    symfony: {
      number: trimmed(decimal),
      json: (value) => /^\s*(null|[[{])/.test(value) && json(value),
      validatesBlank: true,
    },
    spring: {
      integer: (value) => numeral(/^([+-]?\d+|-?(0x|#)[\da-f]+)$/i)(value.replace(/\s/g, '')),
      number: java.number,
      boolean: trimmed(wordsInAnyCase('true false 1 0 yes no on off')),
      duration: either(matching(/^[+-]?\d+(ns|us|ms|s|m|h|d)?$/i), java.duration!),
    },

    /** Schema files with a line or an object for each key. */
    schema: {
      number: filledNumber,
      integer: digits,
      port: port(digits),
      boolean: wordsInAnyCase('true false 1 0 yes no'),
      url,
      email,
      host,
      ip: ipv4,
      uuid,
      json,
    },
    varlock: {
      number: parseFloat,
      integer: parseFloat,
      port: port(parseFloat, 0),
      boolean: trimmed(wordsInAnyCase('true false 1 0 yes no on off t f')),
      url,
      email,
      ip,
      uuid,
      json,
    },
  } satisfies Record<string, TypeSpellings>),
);
