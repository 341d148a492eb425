// Tracks each computation's dependencies, so that a change repeats only the computations that it affects. A change
// marks its dependants, and nothing runs until it is asked for. A result equal to the last one stops the change there.

/** A cell's dependency on a source. A large workspace has so many that a linked list is much cheaper than a set. */
interface Edge {
  source: Source;
  cell: Dependant;
  /** Its neighbours among the source's edges. */
  previous: Edge | undefined;
  next: Edge | undefined;
}

interface Dependant {
  mark(state: 'doubtful' | 'stale'): void;
}

/** The computation that is running, and what it has read so far. */
let running: { id: number; cell: Dependant; edges: Edge[] } | undefined;
let runs = 0;

const unneeded = new Set<Source>();

abstract class Source {
  private firstEdge: Edge | undefined = undefined;
  /** The run that read it last. It spares most repeated edges, and the rest do no harm. */
  private lastReader = 0;

  /** Brings the source up to date, which marks its dependants stale if it changed. */
  abstract refresh(): void;
  /** Nothing depends on it any longer. */
  abstract release(): void;

  get isNeeded(): boolean {
    return this.firstEdge !== undefined;
  }

  observe(): void {
    if (!running || running.id === this.lastReader) return;
    const edge: Edge = { source: this, cell: running.cell, previous: undefined, next: this.firstEdge };
    if (edge.next) edge.next.previous = edge;
    this.firstEdge = edge;
    this.lastReader = running.id;
    running.edges.push(edge);
  }

  markDependants(state: 'doubtful' | 'stale'): void {
    for (let edge = this.firstEdge; edge; edge = edge.next) edge.cell.mark(state);
  }

  unlink({ previous, next }: Edge): void {
    if (previous) previous.next = next;
    else this.firstEdge = next;
    if (next) next.previous = previous;
    if (!this.firstEdge) unneeded.add(this);
  }
}

class Signal extends Source {
  constructor(
    private readonly table: Map<string, Signal>,
    private readonly key: string,
  ) {
    super();
  }

  refresh(): void {}

  release(): void {
    this.table.delete(this.key);
  }
}

/** Lets computations depend on state that is kept elsewhere: call `observe` on a read, and `changed` on a write. */
export class Signals {
  private readonly signals = new Map<string, Signal>();

  observe(key = ''): void {
    if (!running) return;
    let signal = this.signals.get(key);
    if (!signal) this.signals.set(key, (signal = new Signal(this.signals, key)));
    signal.observe();
  }

  changed(key = ''): void {
    this.signals.get(key)?.markDependants('stale');
  }

  changedAll(): void {
    for (const key of this.signals.keys()) this.changed(key);
  }

  observedKeys(): Iterable<string> {
    return this.signals.keys();
  }
}

interface Hooks<T> {
  onDoubt?(cell: Cell<T>): void;
  onRelease?(cell: Cell<T>): void;
  equals?(a: T, b: T): boolean;
  lasts?: boolean;
}

const NO_EDGES: readonly Edge[] = [];

/** One cached result, with its dependencies. `compute` is given the two keys. */
export class Cell<T> extends Source {
  private edges = NO_EDGES;
  private state: 'fresh' | 'doubtful' | 'stale' | 'running' = 'stale';
  private result: { value: T } | { error: unknown } | undefined = undefined;

  constructor(
    private readonly compute: (first: string, second: string) => T,
    private readonly hooks: Hooks<T> = {},
    readonly first = '',
    readonly second = '',
  ) {
    super();
  }

  get(): T {
    if (this.state === 'running') throw new Error('a computation depends on itself');
    if (this.state !== 'fresh') this.refresh();
    this.observe();
    if ('error' in this.result!) throw this.result.error;
    return this.result!.value;
  }

  mark(state: 'doubtful' | 'stale'): void {
    const wasFresh = this.state === 'fresh';
    if (wasFresh || this.state === 'doubtful') this.state = state;
    if (this.hooks.lasts && this.state === 'stale') unneeded.add(this);
    if (!wasFresh) return;
    this.markDependants('doubtful');
    this.hooks.onDoubt?.(this);
  }

  refresh(): void {
    for (let at = 0; this.state === 'doubtful' && at < this.edges.length; at += 1) this.edges[at]!.source.refresh();
    if (this.state === 'stale') this.run();
    else if (this.state === 'doubtful') this.state = 'fresh';
  }

  release(): void {
    if (this.hooks.lasts && this.state !== 'stale') return;
    this.hooks.onRelease?.(this);
    this.state = 'stale';
    this.replaceEdges(NO_EDGES);
  }

  private run(): void {
    const outer = running;
    const before = this.result;
    const edges: Edge[] = [];
    running = { id: (runs += 1), cell: this, edges };
    this.state = 'running';
    try {
      const value = this.compute(this.first, this.second);
      const isSame = before && 'value' in before && (this.hooks.equals ?? isSameData)(before.value, value);
      if (!isSame) this.result = { value };
    } catch (error) {
      this.result = { error };
    }
    running = outer;
    // A copy has no spare room.
    this.replaceEdges(edges.slice());
    this.state = 'fresh';
    if (this.result !== before) this.markDependants('stale');
  }

  private replaceEdges(edges: readonly Edge[]): void {
    for (const edge of this.edges) edge.source.unlink(edge);
    this.edges = edges;
  }
}

/** Frees the results that nothing depends on any longer. It must not be called from inside a computation. */
export function releaseUnneeded(): void {
  for (const source of unneeded) {
    unneeded.delete(source);
    if (!source.isNeeded) source.release();
  }
}

/** `compute` must be pure, but for what it observes. It takes at most two arguments. */
export function memo<Keys extends [] | [string] | [string, string], T>(
  compute: (...keys: Keys) => T,
  equals?: (a: T, b: T) => boolean,
  lasts = false,
): (...keys: Keys) => T {
  const arity = compute.length;
  /** By the second key and then the first, since joining the two would copy and hash them at each call. */
  const tables = new Map<string, Map<string, Cell<T>>>();
  const hooks: Hooks<T> = {
    equals,
    lasts,
    onDoubt: (cell) => cell.isNeeded || unneeded.add(cell),
    onRelease(cell) {
      const cells = tables.get(cell.second);
      if (cells?.get(cell.first) === cell && cells.delete(cell.first) && cells.size === 0) tables.delete(cell.second);
    },
  };
  const recall = (first: string, second: string): T => {
    let cells = tables.get(second);
    if (!cells) tables.set(second, (cells = new Map()));
    let cell = cells.get(first);
    if (!cell) cells.set(first, (cell = new Cell(compute as (...keys: string[]) => T, hooks, first, second)));
    return cell.get();
  };
  // As a callback of `map` or `filter` it is handed more than its own arguments.
  return ((first = '', second = '') => recall(arity > 0 ? first : '', arity > 1 ? second : '')) as (...keys: Keys) => T;
}

/** For a costly result. With no dependants it still outlives a doubt, and is freed only once a dependency has changed. */
export const lastingMemo: typeof memo = (compute, equals) => memo(compute, equals, true);

/** Compares plain data: objects, arrays, maps and sets. An instance of any other class equals only itself. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a)) {
    return a.length === (b as unknown[]).length && a.every((item, at) => isSameData(item, (b as unknown[])[at]));
  }
  if (a instanceof Map || a instanceof Set) return isSameData([...a], [...(b as Iterable<unknown>)]);
  if (Object.getPrototypeOf(a) !== Object.prototype) return false;
  const keys = Object.keys(a);
  const [left, right] = [a, b] as Record<string, unknown>[];
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSameData(left![key], right![key]));
}
