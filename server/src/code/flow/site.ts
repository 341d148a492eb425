// Where a place lies in its file's structure: which function or class must be used for it to run.
import type { Condition } from '../../facts/condition.ts';
import { OPT_IN_ANNOTATION } from '../../knowledge/file-roles.ts';
import type { Place } from '../../text/position.ts';
import { DEFAULT } from '../interpreter/modules.ts';
import type { Semantics } from '../languages/language.ts';
import { unwrapped, walk, type ParsedFile, type Term } from '../syntax/term.ts';

/** A function, class or constant, named as other code refers to it. */
export interface Named {
  file: string;
  /** `default` for a module's default export. */
  name: string;
  /** A `local` one is seen only inside its function, and a `member` through the object that holds it. */
  kind: 'local' | 'top-level' | 'member';
  /** The offsets of the function that a local one lies in. */
  within?: [number, number];
  /** What it lies in. Undefined for the module itself. */
  holder?: Named;
  /** A decorator or an annotation may hand it to a framework, which then calls it. */
  isAnnotated?: boolean;
  /** An extension method, whose callers do not name its class. */
  isExtension?: boolean;
  /** It is no function or class, and may hold a variable's value. */
  isConstant?: boolean;
}

/** A place in a file, with what decides whether it runs. */
export interface Site extends Place {
  /** Inside its owner. */
  condition: Condition;
  /** Undefined at the top level of the module, which runs on import. */
  owner?: Named;
  /** It lies in a function with no name, which may run much later than its owner, or never. */
  isInCallback?: boolean;
  /** It runs only where this file is the one that is started. */
  isInMainBlock?: boolean;
  /** A failure here is caught, and the program goes on. */
  isCaught?: boolean;
}

/** `around` are the terms that hold the place, the outermost first. */
export function structureOf(
  around: Term[],
  parsed: ParsedFile,
  semantics: Semantics,
): Omit<Site, keyof Place | 'condition'> {
  const isMainBlock = ({ kind, start }: Term): boolean =>
    kind === 'same' && semantics.mainBlock?.test(parsed.text.slice(start, start + 60)) === true;
  const { owner, depth } = ownerAmong(around, parsed.file, semantics);
  const inside = around.slice(depth + 1);
  const runsLater = (term: Term, at: number): boolean =>
    term.kind === 'function' && !term.annotations?.includes(inside[at + 1]!) && !isCalledAtOnce(around, depth + 1 + at);
  return {
    ...(owner && { owner }),
    ...((inside.some(runsLater) || isHandlerInTable(around, depth)) && { isInCallback: true }),
    ...(!owner && around.some(isMainBlock) && { isInMainBlock: true }),
    ...(inside.some((term, at) => catchesFailureIn(term, inside[at + 1])) && { isCaught: true }),
  };
}

/** As in `router({ list: procedure.query(() => …) })`. Using the table does not run its functions. */
function isHandlerInTable(around: Term[], at: number): boolean {
  const wrapper = parentIndex(around, at);
  return around[wrapper]?.kind === 'call' && around[parentIndex(around, wrapper)]?.kind === 'entry';
}

/** The annotations that make something around the place exist only under a condition. */
export function optInsAmong(around: Term[], { text }: ParsedFile): Term[] {
  return around.flatMap(({ annotations = [] }) =>
    annotations.filter(({ start, end }) => OPT_IN_ANNOTATION.test(text.slice(start, end))),
  );
}

function catchesFailureIn({ kind, items: handlers = [] }: Term, part: Term | undefined): boolean {
  const fails = (handler: Term): boolean => {
    let isFound = false;
    walk([handler], (term) => void (isFound ||= term.kind === 'throw'));
    return isFound;
  };
  return kind === 'try' && part !== undefined && !handlers.includes(part) && !handlers.every(fails);
}

/** The index of the nearest term around this one that is more than parentheses or a cast. */
export function parentIndex(around: Term[], at: number): number {
  const isWrapper = ({ kind, items }: Term): boolean => kind === 'same' || (kind === 'tuple' && items?.length === 1);
  do at -= 1;
  while (at >= 0 && isWrapper(around[at]!));
  return at;
}

function isCalledAtOnce(around: Term[], at: number): boolean {
  const parent = around[parentIndex(around, at)];
  return parent?.kind === 'call' && parent.target !== undefined && unwrapped(parent.target) === around[at];
}

/** The innermost function or class that has a name, and its index among the terms. */
function ownerAmong(around: Term[], file: string, semantics: Semantics): { owner?: Named; depth: number } {
  for (let depth = around.length - 1; depth >= 0; depth -= 1) {
    const { kind, annotations } = around[depth]!;
    // A decorator runs where the declaration stands.
    if (annotations?.includes(around[depth + 1]!) && !(kind === 'class' && semantics.registersClassesByHand)) continue;
    const isInBody =
      kind === 'class' && semantics.runsClassBodies && !around[depth]!.bases?.includes(around[depth + 1]!);
    if ((kind !== 'function' && kind !== 'class') || isInBody || isCalledAtOnce(around, depth)) continue;
    const owner = namedAt(around, depth, file, semantics);
    if (owner) return { owner, depth };
  }
  return { depth: -1 };
}

const nameIn = (term: Term | undefined): string | undefined => term && unwrapped(term).text;

/** The function or class at this index, if there is a name by which code can refer to it. */
function namedAt(around: Term[], depth: number, file: string, semantics: Semantics): Named | undefined {
  const term = around[depth]!;
  const above = parentIndex(around, depth);
  const parent = around[above];
  // JavaScript's frameworks are handed their classes, where Java's search for them.
  const annotated =
    term.annotations?.length && !(term.kind === 'class' && semantics.registersClassesByHand)
      ? { isAnnotated: true }
      : {};
  const name = nameIn(term.name);
  const type = nameIn(term.receiver?.type) ?? (parent?.kind === 'extension' ? nameIn(parent.name) : undefined);
  if (name && type)
    return { file, name, kind: 'member', holder: { file, name: type, kind: 'top-level' }, ...annotated };
  if (parent?.kind === 'export' && !parent.name) return { file, name: DEFAULT, kind: 'top-level', ...annotated };
  if (name && parent?.kind === 'record') return memberOfRecord(name, around, above, file, semantics);
  if (name) return declaredAs(name, around, depth, file, semantics, annotated);
  if (parent?.kind === 'entry' && around[above - 1]?.kind === 'record')
    return memberOfRecord(nameIn(parent.name) ?? '', around, above - 1, file, semantics);
  return holderOfValue(around, depth, file, semantics);
}

/** The term at this index declares the name, as a member of the class around it or in the scope around it. */
function declaredAs(
  name: string,
  around: Term[],
  depth: number,
  file: string,
  semantics: Semantics,
  marks = {},
): Named {
  const outer = around.findLastIndex(({ kind }, at) => at < depth && (kind === 'function' || kind === 'class'));
  const container = around[outer];
  if (!container) return { file, name, kind: 'top-level', ...marks };
  if (container.kind === 'function') {
    const { owner: holder } = ownerAmong(around.slice(0, outer + 1), file, semantics);
    return { file, name, kind: 'local', within: [container.start, container.end], holder, ...marks };
  }
  const holder = namedAt(around, outer, file, semantics);
  const isConstructor =
    (semantics.constructorNames ?? [holder?.name]).includes(name) && around[depth]!.kind === 'function';
  if (isConstructor && holder) return holder;
  return { file, name, kind: 'member', holder, ...marks, ...(around[depth]!.wildcard && { isExtension: true }) };
}

/** A function in a record that goes straight into a call is a callback like any other. */
function memberOfRecord(
  name: string,
  around: Term[],
  record: number,
  file: string,
  semantics: Semantics,
): Named | undefined {
  if (around[parentIndex(around, record)]?.kind === 'call') return undefined;
  const holder = holderOfValue(around, record, file, semantics);
  if (!holder) return undefined;
  // `module.exports = { name() {} }`
  if (holder.name === DEFAULT && name) return { file, name, kind: 'top-level' };
  return name ? { file, name, kind: 'member', holder } : holder;
}

/** What the value at this index is stored under. At the top level it may be wrapped first, as in `cache(() => …)`. */
function holderOfValue(around: Term[], depth: number, file: string, semantics: Semantics): Named | undefined {
  const isTopLevel = !around.slice(0, depth).some(({ kind }) => kind === 'function');
  for (let at = parentIndex(around, depth); at >= 0; at = parentIndex(around, at)) {
    const { kind, name, left, items } = around[at]!;
    const declared = nameIn(name ?? items?.[0]);
    if (kind === 'export') return { file, name: nameIn(name) ?? DEFAULT, kind: 'top-level' };
    if (kind === 'declare' && declared) return declaredAs(declared, around, at, file, semantics);
    if (kind === 'assign' && left?.name?.text) {
      const { owner: holder } = ownerAmong(around.slice(0, at), file, semantics);
      return { file, name: left.name.text, kind: 'member', holder };
    }
    if (!['entry', 'record', 'list'].includes(kind) && !(kind === 'call' && isTopLevel)) return undefined;
  }
  return undefined;
}
