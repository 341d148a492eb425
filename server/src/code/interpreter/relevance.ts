// Which functions of a file can have to do with the environment: those that hold a trigger, those that name a
// declaration that holds one, and so on. The others are looked into only when a relevant one needs their result.
import type { Semantics } from '../languages/language.ts';
import { termsAround, type Kind, type ParsedFile, type Term } from '../syntax/term.ts';
import { namesIn } from './bindings.ts';

const GIVES_NAMES = new Set<Kind>(['declare', 'assign', 'function', 'class', 'parameter', 'import']);

const isWordLetter = (letter: string | undefined): boolean => letter !== undefined && /[\w$]/.test(letter);

/** The names that a term gives a value to, and whether code outside its block can use them. */
function namesGivenBy(term: Term): { names: string[]; isMember: boolean } {
  switch (term.kind) {
    case 'declare':
    case 'assign': {
      const places = term.items ?? [term.name ?? term.left];
      const members = places.flatMap((place) => (place?.kind === 'member' ? namesIn(place.name) : []));
      const holders = places.flatMap((place) =>
        place?.kind === 'member' || place?.kind === 'index' ? namesIn(place.target) : [],
      );
      const names = [
        ...places.flatMap(namesIn),
        ...members,
        ...holders.filter((name) => name !== 'this' && name !== 'self'),
      ];
      return { names, isMember: term.kind === 'assign' || members.length > 0 };
    }
    case 'function':
    case 'class':
    case 'parameter':
      return { names: namesIn(term.name), isMember: term.kind === 'parameter' && term.operator !== undefined };
    default:
      return { names: [], isMember: false };
  }
}

/** A module of settings is followed again for each file that imports it, nearly always with the same hits. */
const lastAnswers = new WeakMap<ParsedFile, { hits: number[]; relevant: ReadonlySet<Term> }>();

/** `hits` are the offsets of the file's triggers, and `importedBy` gives the names that an import binds. */
export const relevantFunctions: typeof functionsAround = (parsed, semantics, hits, importedBy) => {
  const last = lastAnswers.get(parsed);
  if (last?.hits.length === hits.length && last.hits.every((hit, at) => hit === hits[at])) return last.relevant;
  const relevant = functionsAround(parsed, semantics, hits, importedBy);
  lastAnswers.set(parsed, { hits, relevant });
  return relevant;
};

function functionsAround(
  parsed: ParsedFile,
  { variableSigil, selfName = '', superName = 'super' }: Semantics,
  hits: number[],
  importedBy: (term: Term) => string[],
): ReadonlySet<Term> {
  const { text } = parsed;
  const relevant = new Set<Term>();
  const visited = new Set<Term>();
  const searched = new Set<string>();
  const waiting = [...hits];

  /** A field is written both with a variable's sigil and without. */
  const search = (name: string, start: number, end: number): void => {
    const bare = variableSigil && name.replace(variableSigil, '');
    for (const spelling of bare ? [bare, variableSigil + bare] : [name]) searchFor(spelling, start, end);
  };
  const searchFor = (name: string, start: number, end: number): void => {
    if (name === '' || searched.has(`${name} ${start}`)) return;
    searched.add(`${name} ${start}`);
    const within = text.slice(start, end);
    for (let at = within.indexOf(name); at >= 0; at = within.indexOf(name, at + name.length)) {
      if (!isWordLetter(within[at - 1]) && !isWordLetter(within[at + name.length])) waiting.push(start + at);
    }
  };

  for (let offset; (offset = waiting.pop()) !== undefined;) {
    let start = 0;
    let end = text.length;
    for (const term of termsAround(offset, parsed.statements)) {
      if (GIVES_NAMES.has(term.kind) && !visited.has(term)) {
        visited.add(term);
        const { names, isMember } =
          term.kind === 'import' ? { names: importedBy(term), isMember: true } : namesGivenBy(term);
        for (const name of names) search(name, isMember ? 0 : start, isMember ? text.length : end);
      }
      // What a class inherits is used through `this`.
      if (term.bases?.some((base) => base.start <= offset && offset < base.end)) {
        for (const name of ['this', 'self', selfName, superName]) search(name, term.start, term.end);
      }
      if (term.kind === 'function') {
        relevant.add(term);
        ({ start, end } = term);
      }
    }
  }
  return relevant;
}
