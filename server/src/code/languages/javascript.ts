import javascriptSpec from '../../../../grammars-queries/javascript/language.json';
import assertions from '../../../../grammars-queries/typescript/assertions.scm';
import typescriptSpec from '../../../../grammars-queries/typescript/language.json';
import query from '../../../../grammars-queries/typescript/terms.scm';
import { JAVASCRIPT_LIBRARIES } from '../libraries/javascript/all.ts';
import { plainAccessesIn } from './javascript-accesses.ts';
import { resolveScript } from './javascript-imports.ts';
import type { EnvExport, Imports, Language, Semantics, WrittenImport } from './language.ts';

const IMPORTS =
  /\b(?:import|export)\b([^;'"`()=]{0,4000}?)\bfrom\s*['"]([^'"\n]*)|\b(?:require|import)\s*\(\s*['"`]([^'"`\n]*)/g;
const EXPORTED_NAMES = /\b(?:export|module\.exports\s*=)\s*\{([^{}]*)\}/g;
const PASSED_ON =
  /\bexport\s*\*[\s\w$]*?from\s*['"]([^'"\n]*)|(?:\bexports\s*=|\.\.\.|__exportStar\()\s*require\s*\(\s*['"]([^'"\n]*)/g;

/** Helpers have names like `get` and `env`, which most files hold for other reasons, so their imports decide. */
function mayUse({ word, file: home }: EnvExport, file: string, text: string, { resolve, offers }: Imports): boolean {
  const leadsHome = (specifier: string): boolean =>
    resolve(specifier, file)?.files.some((module) => offers(module, home)) === true;
  const isMember = new RegExp(`\\.\\s*${word.replaceAll('$', '\\$')}\\b`).test(text);
  return [...text.matchAll(IMPORTS)].some(([whole, clause, from, required]) => {
    const mayBring = isMember || !clause?.includes('{') || whole.includes(word);
    return mayBring && leadsHome((from ?? required)!);
  });
}

const ANY_IMPORT = new RegExp(`${IMPORTS.source}|\\bimport\\s*['"]([^'"\\n]*)`, 'g');

/** Only one that starts its line, since a string may hold the same marks. */
const COMMENT = /^[ \t]*(\/\/.*|\/\*[^]*?(\*\/|$(?![^])))/gm;

function importsIn(source: string): WrittenImport[] {
  const text = source.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  return [...text.matchAll(ANY_IMPORT)].flatMap(({ 0: whole, 1: clause, 2: from, 3: called, 4: bare, index }) => {
    if (/^\s*type\s/.test(clause ?? '')) return [];
    const isSpread =
      called !== undefined && /(exports[\w.]*\s*=|\.\.\.)\s*$/.test(text.slice(Math.max(index - 60, 0), index));
    // The pattern may start at an earlier statement that has no semicolon.
    const keyword = [...whole.matchAll(/\b(import|export|require)\b/g)].at(clause ? -1 : 0)!;
    return {
      specifier: (from ?? called ?? bare)!,
      offset: index + keyword.index,
      isPassedOn: keyword[0] === 'export' || isSpread,
      isHoisted: called === undefined,
    };
  });
}

export const javascriptSemantics: Semantics = {
  libraries: JAVASCRIPT_LIBRARIES,
  hasExplicitExports: true,
  mayExport: /\bexports?\b/,
  resolvesByFolder: true,
  environmentHasMembers: true,
  hasJsx: true,
  callTakesThis: true,
  capitalisesTypes: true,
  initialisersNeedThis: true,
  registersClassesByHand: true,
  superName: 'super',
  constructorNames: ['constructor'],
  libraryPath: (specifier) => specifier.replace(/^(node|npm|jsr):/, '').replace(/(?<=\w)@[\d^~][^/]*/, ''),
  resolveImport: resolveScript,
  passesOn: PASSED_ON,
  importsIn,
  quotesSpecifiers: true,
  passesOnName: (word, text) =>
    [...text.matchAll(EXPORTED_NAMES)].some(([, names]) => names!.split(/[\s,:]+/).includes(word)),
  mainBlock: /^if\s*\((require\.main ===? module|import\.meta\.main)\)/,
  mayUse,
  plainAccessesIn,
};

export const javascript: Language = { spec: javascriptSpec, query, semantics: javascriptSemantics };
export const typescript: Language = {
  ...javascript,
  spec: typescriptSpec,
  query: query + assertions,
};
