// Finds `env.NAME`, where `env` is an import, without a parse. Any other way to write the name is left to a trace.
import { occurrencesOf } from '../../text/occurrences.ts';
import { COMMENT_MASK, LITERAL_MASK, maskedScript } from './javascript-masking.ts';
import type { ImportedName, PlainAccess } from './language.ts';

const NAMED_IMPORT = /^[ \t]*import\s*(?:[\w$]+\s*,\s*)?\{([^{}]*)\}\s*from\s*("+)/dgm;
const IMPORT_ITEM = /^\s*([\w$]+)(?:\s+as\s+([\w$]+))?\s*$/;

/** Each of these is tried at the start of a name, or at its end. */
const NO_MEMBER = String.raw`(?<![\w$#\x80-\uffff]|(?<!\.\.)\.\s*)`;
const CAST = String.raw`(?<=(?:[;{}(=,!&|]|\breturn)\s*)\(([\w$]+) as \w+\)`;
const HOLDER = new RegExp(
  String.raw`(?<=(?:${NO_MEMBER}(?<!\b(?:typeof|delete)[\s(]+)([\w$]+)|${CAST})!?\s*\??\.\s*)`,
  'y',
);
const ENVIRONMENT = new RegExp(String.raw`(?<=${NO_MEMBER}(process|import\.meta)\.env\s*\??\.\s*)`, 'y');
const ASSIGNMENT = /\s*=(?![=>])/y;
/** A call, an assignment with an operator, or the head of a loop. */
const MORE_THAN_TAKEN = /[\x80-\uffff]|!?\s*((\?\.)?\(|([-+*/%&|^?]+|<<|>>+)=|\+\+|--|(of|in)\b)/y;
/** It may be a target of `[a.b, c] = …`. */
const IN_PATTERN = /(?<=[[,:.]\s*[\w$]+\.[\w$]+)\s*(?=[,\]}=])((?!\b(const|let|var)\b)[^;])*?[\]}]\s*=(?![=>])/y;
/** A name in capitals, next to a word that is not. A list of names that the code splits does not look like this. */
const IN_SENTENCE = /(?<=[a-z]{2}[:,]? [("'`]?)[A-Z\d_]+\b|[A-Z\d_]+[)"'`]? [a-z]{2}/y;
/** Where a name stands like this, it is not being declared. */
const BEFORE_REFERENCE = /(?<=(?:(?<!\.\.)\.|=|\btypeof)\s*)/y;
const AFTER_REFERENCE = /\s*(\??\.|\[|as\s|\)\s*[;),&|?])/y;

function matchAt(pattern: RegExp, code: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

/** By their local names. `rest` is the code without those imports. */
function namedImportsIn(code: string, text: string): { imports: Map<string, ImportedName>; rest: string } {
  const imports = new Map<string, ImportedName>();
  for (const { 1: items, indices } of code.matchAll(NAMED_IMPORT)) {
    const [start, end] = indices![2]!;
    for (const item of items!.split(',')) {
      const [, name, local = name] = IMPORT_ITEM.exec(item) ?? [];
      if (name) imports.set(local!, { specifier: text.slice(start + 1, end - 1), name });
    }
  }
  return { imports, rest: code.replace(NAMED_IMPORT, (whole) => whole.replace(/\{[^]*\}/, '')) };
}

export function plainAccessesIn(text: string, file: string, words: readonly string[]): Map<string, PlainAccess[]> {
  const found = new Map<string, PlainAccess[]>();
  const code = /\.[cm]?[jt]sx?$/.test(file) ? maskedScript(text, !/\.[cm]?ts$/.test(file)) : undefined;
  if (code === undefined) return found;
  const { imports, rest } = namedImportsIn(code, text);

  const verdicts = new Map<string, boolean>();
  function isNeverDeclared(name: string): boolean {
    const isReference = (at: number): boolean =>
      Boolean(matchAt(AFTER_REFERENCE, rest, at + name.length) ?? matchAt(BEFORE_REFERENCE, rest, at));
    if (!verdicts.has(name)) verdicts.set(name, occurrencesOf(name, rest).every(isReference));
    return verdicts.get(name)!;
  }

  /** Empty where the word is surely no use, and undefined where only a trace can tell. */
  const accessAt = (start: number, end: number): PlainAccess[] | undefined => {
    if (code[start] === COMMENT_MASK) return [];
    if (code[start] === LITERAL_MASK) return matchAt(IN_SENTENCE, text, start) ? [] : undefined;
    const [, global] = matchAt(ENVIRONMENT, code, start) ?? [];
    if (global) return !imports.has(global) && isNeverDeclared(global) ? [] : undefined;
    const [, bare, cast] = matchAt(HOLDER, code, start) ?? [];
    const local = bare ?? cast ?? '';
    const holder = imports.get(local);
    if (!holder || !isNeverDeclared(local)) return undefined;
    if (matchAt(MORE_THAN_TAKEN, code, end) ?? matchAt(IN_PATTERN, code, end)) return undefined;
    return [{ start, holder, ...(matchAt(ASSIGNMENT, code, end) && { isWrite: true }) }];
  };

  for (const word of words) {
    const accesses = occurrencesOf(word, text).map((start) => accessAt(start, start + word.length));
    if (accesses.every((one) => one !== undefined)) found.set(word, accesses.flat());
  }
  return found;
}
