import type { Node, QueryCapture } from 'web-tree-sitter';
import { LIMITS } from '../../limits.ts';
import { LISTED_PARTS, type Kind, type ListedPart, type SinglePart, type Term } from './term.ts';

export const TOO_DEEP = `its code is nested more than ${LIMITS.codeDepth} levels deep`;
const NAME = /^[@#]?[\p{L}_$][\p{L}\d_$]*[?!]?$/u;
const LONGEST_LEAF = 200;
const ANNOTATED = new Set<Kind>(['declare', 'function', 'class']);

/** The file is past a limit. The message completes "skipped because …". */
export class LimitError extends Error {}

/** What a capture's name says: `@call` marks a construct, `@call.target` a part of it, and `@_x` serves a predicate. */
export type Capture = { kind: Kind; part: undefined } | { kind: undefined; part: SinglePart | ListedPart } | undefined;

interface Part {
  role: SinglePart | ListedPart;
  id: number;
  start: number;
  end: number;
  /** The construct that this node is, filled in once all matches are collected. */
  construct: Construct | undefined;
}

/** Terms come in many shapes, which makes them slow to look into, so this repeats what the steps below need. */
interface Construct {
  term: Term;
  kind: Kind;
  start: number;
  end: number;
  pattern: number;
  parts: Part[];
  children: Construct[];
  /** The construct that it is a part of. One with the same range is preferred, or the two would contain each other. */
  whole: Construct | undefined;
}

/** Turns a query's matches into terms. `shift` moves offsets from `source` to the file that holds it. */
export class Lowering {
  private readonly byNode = new Map<number, Construct>();

  constructor(
    private readonly meanings: ReadonlyMap<string, Capture>,
    private readonly source: string,
    private readonly shift: number,
  ) {}

  /** Matches of one node add up. Where they disagree about its kind, the pattern that stands first wins. */
  add(pattern: number, captures: QueryCapture[]): void {
    const marked = captures.findLast(({ name }) => this.meanings.get(name)?.kind);
    if (!marked) return;
    const [whole, kind] = [marked.node, this.meanings.get(marked.name)!.kind!];
    let construct = this.byNode.get(whole.id);
    if (construct?.kind !== kind) {
      if (construct && construct.pattern <= pattern) return;
      this.byNode.set(whole.id, (construct = constructAt(whole, kind, pattern, this.shift)));
    }
    construct.pattern = Math.min(construct.pattern, pattern);
    for (const { name, node } of captures) {
      const role = this.meanings.get(name)?.part;
      if (role)
        construct.parts.push({ role, id: node.id, start: node.startIndex, end: node.endIndex, construct: undefined });
    }
  }

  outermost(): Term[] {
    const constructs = [...this.byNode.values()];
    constructs.forEach((construct) => link(construct, this.byNode));
    const outermost = nest(constructs);
    constructs.forEach((construct) => assemble(construct, this.source, this.shift));
    return outermost.map(termOf);
  }
}

const termOf = ({ term }: Construct): Term => term;

function constructAt(
  { startIndex: start, endIndex: end }: Node,
  kind: Kind,
  pattern: number,
  shift: number,
): Construct {
  const term = { kind, start: start + shift, end: end + shift };
  const parts: Part[] = [];
  const children: Construct[] = [];
  return { term, kind, start, end, pattern, parts, children, whole: undefined };
}

function link(construct: Construct, byNode: Map<number, Construct>): void {
  for (let at = 0; at < construct.parts.length; at += 1) {
    const part = construct.parts[at]!;
    const known = (part.construct = byNode.get(part.id));
    if (known && known !== construct && !(known.whole && isAlike(known.whole, known))) known.whole = construct;
  }
}

const isAlike = (a: Construct, b: Construct): boolean => a.start === b.start && a.end === b.end;

/** How many constructs of the very same range it lies in. */
function wholesAlike(construct: Construct): number {
  const { whole } = construct;
  return whole && isAlike(whole, construct) ? 1 + wholesAlike(whole) : 0;
}

const isContainer = ({ kind }: Construct): number => Number(kind === 'block' || kind === 'sequence');
const outerFirst = (a: Construct, b: Construct): number =>
  a.start - b.start ||
  b.end - a.end ||
  wholesAlike(a) - wholesAlike(b) ||
  isContainer(b) - isContainer(a) ||
  Number(b.whole !== undefined) - Number(a.whole !== undefined) ||
  b.parts.length - a.parts.length;

/** By range, so that what lies in a syntax error, or in a node that no pattern knows, is still found. */
function nest(constructs: Construct[]): Construct[] {
  const outermost: Construct[] = [];
  const open: Construct[] = [];
  constructs.toSorted(outerFirst).forEach((construct) => {
    if (construct.kind === 'comment') return;
    while (open.length > 0 && open.at(-1)!.end < construct.end) open.pop();
    const parent = open.at(-1);
    const siblings = parent?.children ?? outermost;
    while (ANNOTATED.has(construct.kind) && isAnnotationOfNext(siblings.at(-1), parent)) {
      (construct.term.annotations ??= []).unshift(siblings.pop()!.term);
    }
    siblings.push(construct);
    if (open.push(construct) > LIMITS.codeDepth) throw new LimitError(TOO_DEEP);
  });
  return outermost;
}

/** An annotation belongs to the declaration after it, unless it stands before the name of the one around it. */
function isAnnotationOfNext(previous: Construct | undefined, parent: Construct | undefined): boolean {
  if (previous?.kind !== 'annotation') return false;
  return !parent?.parts.some(({ role, start }) => role === 'name' && start > previous.start);
}

const byStart = (a: Part, b: Part): number => a.start - b.start;

function assemble(construct: Construct, source: string, shift: number): void {
  const { term, kind, parts, children } = construct;
  if (kind === 'name') term.text = source.slice(construct.start, construct.end);
  if (parts.some((part, at) => at > 0 && part.start < parts[at - 1]!.start)) parts.sort(byStart);
  const inner: Term[] = [];
  let next = 0;
  let previousId: number | undefined;
  let part = term;
  for (let at = 0; at < parts.length; at += 1) {
    const { role, id, start, end, construct: known } = parts[at]!;
    if (known?.kind === 'comment') continue;
    const repeated = previousId === id;
    while (next < children.length && children[next]!.end <= start) inner.push(children[next++]!.term);
    const first = next;
    while (next < children.length && children[next]!.start < end) next += 1;

    if (!repeated)
      part =
        known && known !== construct ? known.term : unnamed(children.slice(first, next), source, start, end, shift);
    previousId = id;
    if (!isListed(role)) {
      if (!term[role]) term[role] = part;
      else if (!repeated) inner.push(part);
    } else if (!term[role]) term[role] = [part];
    else if (term[role].at(-1) !== part) term[role].push(part);
  }
  // Python's `self` is no ordinary parameter.
  if (kind === 'function' && term.receiver && term.items)
    term.items = term.items.filter((item) => item !== term.receiver);
  while (next < children.length) inner.push(children[next++]!.term);
  while ((ANNOTATED.has(kind) || kind === 'parameter') && inner[0]?.kind === 'annotation')
    (term.annotations ??= []).push(inner.shift()!);
  if (inner.length > 0 && kind !== 'ignored') term.inner = inner;
}

const LISTED = new Set<string>(LISTED_PARTS);
const isListed = (role: string): role is ListedPart => LISTED.has(role);

/** A part that no pattern names: a name or a literal where it looks like one, else whatever terms it holds. */
function unnamed(overlapping: Construct[], source: string, start: number, end: number, shift: number): Term {
  const inside = overlapping.filter((child) => child.start >= start && child.end <= end);
  const only = inside.length === 1 ? inside[0]! : undefined;
  if (only?.start === start && only.end === end) return only.term;
  if (inside.length > 0) return { kind: 'sequence', start: start + shift, end: end + shift, inner: inside.map(termOf) };
  const text = end - start > LONGEST_LEAF ? '' : source.slice(start, end);
  return { kind: NAME.test(text) ? 'name' : 'sequence', start: start + shift, end: end + shift, text };
}
