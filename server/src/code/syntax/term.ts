// The language-neutral form of a source file. grammars-queries/README.md describes each kind and its parts.

export const KINDS = [
  'name',
  'text',
  'same',
  'member',
  'index',
  'call',
  'annotation',
  'entry',
  'spread',
  'list',
  'tuple',
  'record',
  'binary',
  'not',
  'declare',
  'assign',
  'function',
  'parameter',
  'class',
  'extension',
  'block',
  'sequence',
  'if',
  'match',
  'case',
  'loop',
  'try',
  'return',
  'throw',
  'unwrap',
  'break',
  'import',
  'export',
  'public',
  'embedded',
  'comment',
  'ignored',
] as const;
export type Kind = (typeof KINDS)[number];

export const SINGLE_PARTS = [
  'target',
  'name',
  'key',
  'value',
  'type',
  'left',
  'operator',
  'right',
  'condition',
  'consequence',
  'alternative',
  'body',
  'receiver',
  'module',
  'wildcard',
] as const;
export type SinglePart = (typeof SINGLE_PARTS)[number];

export const LISTED_PARTS = ['items', 'annotations', 'bases', 'setup'] as const;
export type ListedPart = (typeof LISTED_PARTS)[number];

export interface Term extends Partial<Record<SinglePart, Term>>, Partial<Record<ListedPart, Term[]>> {
  kind: Kind;
  /** Offsets in the file's text, in UTF-16 units. */
  start: number;
  end: number;
  /** The source of a term with nothing inside it. */
  text?: string;
  /** The terms inside it that are none of its parts; for a block, its statements. */
  inner?: Term[];
}

/** One file's terms. They depend on its path and text alone. */
export interface ParsedFile {
  file: string;
  text: string;
  statements: Term[];
}

export function childrenOf(term: Term): Term[] {
  const children: Term[] = [];
  for (const role in term) {
    const part = term[role as keyof Term];
    if (Array.isArray(part)) for (const child of part) children.push(child);
    else if (typeof part === 'object') children.push(part);
  }
  return children;
}

/** Visits each term, an outer one first. Returning false keeps the walk out of that term. */
export function walk(terms: readonly Term[], visit: (term: Term) => boolean | void): void {
  const waiting = terms.toReversed();
  for (let term; (term = waiting.pop());) {
    if (visit(term) === false) continue;
    for (const child of childrenOf(term).sort((a, b) => b.start - a.start)) waiting.push(child);
  }
}

/** Looks through parentheses, casts and the like. */
export function unwrapped(term: Term): Term {
  while (term.kind === 'same' && term.value) term = term.value;
  return term;
}

/** The names of the methods of a class that code calls without naming that class. */
export function extensionMethodsOf({ kind, inner }: Term): string[] {
  const members = kind === 'class' ? (inner ?? []) : [];
  return members.flatMap((member) => (member.kind === 'function' && member.wildcard && member.name?.text) || []);
}

/** An annotation lies before its declaration, and is a part of it. */
const holds = (term: Term, offset: number): boolean =>
  offset < term.end && Math.min(term.start, term.annotations?.[0]?.start ?? Infinity) <= offset;

/** `terms` are in the order of the source. */
function termAt(terms: readonly Term[], offset: number): Term | undefined {
  let low = 0;
  let high = terms.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (terms[middle]!.end <= offset) low = middle + 1;
    else high = middle;
  }
  return low < terms.length && holds(terms[low]!, offset) ? terms[low] : undefined;
}

function partAt(term: Term, offset: number): Term | undefined {
  for (const role in term) {
    const part = term[role as keyof Term];
    const found = Array.isArray(part) ? termAt(part, offset) : typeof part === 'object' && holds(part, offset) && part;
    if (found) return found;
  }
  return undefined;
}

/** The terms that hold an offset, the outermost first. */
export function termsAround(offset: number, statements: readonly Term[]): Term[] {
  const around: Term[] = [];
  for (let term = termAt(statements, offset); term; term = partAt(term, offset)) around.push(term);
  return around;
}
