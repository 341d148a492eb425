import type { Node, Tree } from 'web-tree-sitter';
import { LIMITS } from '../../limits.ts';
import type { Fragment, Language } from '../languages/language.ts';
import { deadlineAfter } from './deadline.ts';
import { grammarOf } from './grammar.ts';
import { LimitError, Lowering, TOO_DEEP } from './lowering.ts';
import { isFarTooDeep } from './nesting.ts';
import { walk, type Term } from './term.ts';

const TOO_SLOW = `parsing it took more than ${LIMITS.parseMilliseconds / 1000} seconds`;
const DEEPEST_FRAGMENT = 8;

/** The parse of one text. Its methods throw `GrammarNeeded`, and a `LimitError` for a text that is too much. */
export class Parse {
  private readonly isLate = deadlineAfter(LIMITS.parseMilliseconds);

  constructor(
    private readonly language: Language,
    private readonly text: string,
  ) {}

  /** The caller deletes the tree. */
  tree(previous?: Tree): Tree {
    return this.treeOf(this.language, this.text, previous);
  }

  /** The terms of one node of that tree. */
  termsOf(node: Node): Term[] {
    return this.lowered(this.language, node, this.text, 0, 0);
  }

  statements(): Term[] {
    const fragments = this.language.split?.(this.text) ?? [{ start: 0, end: this.text.length }];
    const statements = fragments.flatMap((fragment) => this.fragment(fragment, this.language, 0));
    return this.language.rewrite?.(statements, this.text) ?? statements;
  }

  private fragment(fragment: Fragment, fallback: Language, depth: number): Term[] {
    const { start, end, before = '', after = '', language = fallback } = fragment;
    const source = before + (fragment.text ?? this.text.slice(start, end)) + after;
    return this.termsIn(language, source, start - before.length, depth);
  }

  private termsIn(language: Language, source: string, shift: number, depth: number): Term[] {
    const tree = this.treeOf(language, source);
    try {
      return this.lowered(language, tree.rootNode, source, shift, depth);
    } finally {
      tree.delete();
    }
  }

  private treeOf(language: Language, source: string, previous?: Tree): Tree {
    const { parser } = grammarOf(language);
    // The grammars know LF and CRLF only. A lone CR becomes LF, which moves no offset.
    const lines = source.replace(/\r(?!\n)/g, '\n');
    const tree = parser.parse(lines, previous, { progressCallback: this.isLate });
    if (tree) return tree;
    parser.reset();
    throw new LimitError(TOO_SLOW);
  }

  private lowered(language: Language, node: Node, source: string, shift: number, depth: number): Term[] {
    const { query, captures } = grammarOf(language);
    if (isFarTooDeep(node, language.query)) throw new LimitError(TOO_DEEP);
    const lowering = new Lowering(captures, source, shift);
    for (const match of query.matches(node, { progressCallback: this.isLate }))
      lowering.add(match.patternIndex, match.captures);
    // A cancelled query returns what it has, and does not say so.
    if (this.isLate()) throw new LimitError(TOO_SLOW);
    const terms = lowering.outermost();
    const { fragmentOf } = language;
    if (!fragmentOf || depth > DEEPEST_FRAGMENT) return terms;
    walk(terms, (term) => {
      if (term.kind !== 'embedded') return true;
      const fragment = fragmentOf(term, this.text);
      term.inner = fragment ? this.fragment(fragment, language.embeds ?? language, depth + 1) : [];
      return false;
    });
    return terms;
  }
}
