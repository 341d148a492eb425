import type { Node, Point, Tree } from 'web-tree-sitter';
import type { Language } from '../languages/language.ts';
import { Parse } from './parse.ts';
import { walk, type Term } from './term.ts';

/** The syntax tree of an open document. After an edit, only the statements around it are parsed and queried again. */
export class OpenSyntax {
  private last: { text: string; tree: Tree; statements: Term[] } | undefined;

  constructor(private readonly language: Language) {}

  /** The statements of an earlier call are reused, and so are no longer valid. */
  statementsOf(text: string): Term[] {
    const parse = new Parse(this.language, text);
    if (this.language.split || this.language.embeds || this.language.rewrite) return parse.statements();
    const { last } = this;
    this.last = undefined;
    let tree: Tree | undefined;
    try {
      const edit = last && applyDifference(last.tree, last.text, text);
      tree = parse.tree(last?.tree);
      // Recovery from an error depends on what is reused, and the result must be that of a fresh parse.
      const reusable =
        last && edit && !this.language.fragmentOf && !tree.rootNode.hasError && !last.tree.rootNode.hasError;
      if (last && tree.rootNode.hasError) {
        tree.delete();
        tree = undefined;
        tree = parse.tree();
      }
      const statements = reusable ? patched(parse, last, tree, edit) : parse.termsOf(tree.rootNode);
      this.last = { text, tree, statements };
      return statements;
    } finally {
      last?.tree.delete();
      if (!this.last) tree?.delete();
    }
  }

  dispose(): void {
    this.last?.tree.delete();
    this.last = undefined;
  }
}

interface Edit {
  start: number;
  newEnd: number;
  growth: number;
}

function pointAt(text: string, offset: number): Point {
  const lineEnd = /\r\n?|\n/g;
  let [row, lineStart] = [0, 0];
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) [row, lineStart] = [row + 1, lineEnd.lastIndex];
  return { row, column: offset - lineStart };
}

function applyDifference(tree: Tree, before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before.charCodeAt(start) === after.charCodeAt(start)) start += 1;
  // Whether a CR ends a line depends on what follows it.
  if (before[start - 1] === '\r') start -= 1;
  let [oldEnd, newEnd] = [before.length, after.length];
  while (oldEnd > start && newEnd > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)) {
    oldEnd -= 1;
    newEnd -= 1;
  }
  tree.edit({
    startIndex: start,
    oldEndIndex: oldEnd,
    newEndIndex: newEnd,
    startPosition: pointAt(before, start),
    oldEndPosition: pointAt(before, oldEnd),
    newEndPosition: pointAt(after, newEnd),
  });
  return { start, newEnd, growth: newEnd - oldEnd };
}

function patched(parse: Parse, last: { tree: Tree; statements: Term[] }, tree: Tree, edit: Edit): Term[] {
  // The changed ranges miss an edit inside a token, and the edit misses what it does to the code after it.
  const ranges = last.tree.getChangedRanges(tree);
  let start = Math.min(edit.start, ...ranges.map((range) => range.startIndex));
  let end = Math.max(edit.newEnd, ...ranges.map((range) => range.endIndex));
  const touched: Node[] = [];
  for (let node = tree.rootNode.firstChildForIndex(Math.max(start - 1, 0)); node; node = node.nextSibling) {
    if (node.startIndex > end) break;
    touched.push(node);
  }
  start = Math.min(start, touched[0]?.startIndex ?? start);
  end = Math.max(end, touched.at(-1)?.endIndex ?? end);

  const kept = last.statements.filter((term) => term.end <= start && term.end < edit.start);
  const moved = last.statements.filter((term) => term.start + edit.growth >= end && term.start >= edit.start);
  if (edit.growth !== 0) move(moved, edit.growth);
  return [...kept, ...touched.flatMap((node) => parse.termsOf(node)), ...moved];
}

const flattened = new WeakMap<Term, Term[]>();

function move(statements: Term[], distance: number): void {
  for (const statement of statements) {
    if (!flattened.has(statement)) {
      // A term can be a part of two others.
      const terms = new Set<Term>();
      walk([statement], (term) => void terms.add(term));
      flattened.set(statement, [...terms]);
    }
    for (const term of flattened.get(statement)!) {
      term.start += distance;
      term.end += distance;
    }
  }
}
