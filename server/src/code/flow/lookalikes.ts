// A word that is spelt like a variable, where it is neither a read nor a use. Its file may show that it is something else.
import type { Place } from '../../text/position.ts';
import { firstLineOf, languageOf } from '../file-kinds.ts';
import type { Access } from '../interpreter/settings.ts';
import { isLiteral, plainStringOf } from '../interpreter/text.ts';
import { forced, type Value } from '../interpreter/value.ts';
import { grammarOf } from '../syntax/grammar.ts';
import type { Term } from '../syntax/term.ts';
import { parsedFileOf, termsAroundPlace, traceFile, type CodeAccess } from './tracer.ts';

/** `member`: of an object that could not be worked out. `text`: in a string or a comment, or in a file that is no code. */
export type Lookalike = 'member' | 'text';

/** Undefined for a name of the code's own, and for a member that is seen to hold something else. Throws `GrammarNeeded`. */
export function lookalikeAt(place: Place, word: string, code: CodeAccess): Lookalike | undefined {
  const language = languageOf(place.file, firstLineOf(code.files.textOf(place.file) ?? ''));
  if (!language || !code.semanticsOf(place.file)) return 'text';
  // The scan has loaded no grammar for a language in which nothing reads the environment.
  grammarOf(language);
  const parsed = parsedFileOf(place.file, code);
  if (!parsed) return undefined;
  const around = termsAroundPlace(place, parsed);
  const term = around.at(-1);
  if (term?.kind !== 'name' && term?.kind !== 'text') return 'text';
  const start = parsed.text.indexOf(word, term.start);
  const members = [{ id: '', name: word, variable: word }];
  const { accesses } = traceFile(parsed, code, { offsets: [start], members }).trace.uses!;
  const here = accesses.filter(({ span, holder }) => holder && span.start === start);
  if (here.some(isOfSomethingElse)) return undefined;
  if (here.length > 0) return 'member';
  return term.kind === 'text' && !isKey(term, around.at(-2)) ? 'text' : undefined;
}

const isKey = (term: Term, parent: Term | undefined): boolean =>
  parent?.kind === 'entry' && (parent.name ?? parent.key) === term;

function isOfSomethingElse({ name, holder, value }: Access): boolean {
  // A table of the variables' names, such as `Keys.DB_URL = 'DB_URL'`.
  if (plainStringOf(forced(value)) === name) return false;
  const owner = forced(holder);
  const isEnum = owner.kind === 'object' && owner.term.operator !== undefined;
  return isEnum || isFixed(forced(value));
}

/** Whether the code writes the value out, so that no variable can have given it. */
function isFixed(value: Value): boolean {
  if (value.kind === 'text') return value.pieces.every(isLiteral);
  if (value.kind === 'list') return value.items.length > 0 && value.items.every(isFixed);
  return ['constant', 'record', 'function', 'object'].includes(value.kind);
}
