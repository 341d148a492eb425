// Tracks each computation's dependencies, so that a change repeats only the computations that it affects. A change
// marks its dependants, and nothing runs until it is asked for. A result equal to the last one stops the change there.

interface Source {
  readonly dependants: Set<Cell<unknown>>;
  /** Brings the source up to date, which marks its dependants stale if it changed. */
  refresh(): void;
  /** Nothing depends on it any longer. */
  release(): void;
}

let running: Set<Source> | undefined;

/** Lets computations depend on state that is kept elsewhere: call `observe` on a read, and `changed` on a write. */
export class Signals {
  private readonly sources = new Map<string, Source>();

  observe(key = ''): void {
    if (!running) return;
    let source = this.sources.get(key);
    if (!source) {
      source = { dependants: new Set(), refresh() {}, release: () => void this.sources.delete(key) };
      this.sources.set(key, source);
    }
    running.add(source);
  }

  changed(key = ''): void {
    for (const cell of this.sources.get(key)?.dependants ?? []) cell.mark('stale');
  }

  changedAll(): void {
    for (const key of this.sources.keys()) this.changed(key);
  }

  observedKeys(): Iterable<string> {
    return this.sources.keys();
  }
}

/** One cached result, with its dependencies. */
export class Cell<T> implements Source {
  readonly dependants = new Set<Cell<unknown>>();
  private sources = new Set<Source>();
  private state: 'fresh' | 'doubtful' | 'stale' | 'running' = 'stale';
  private result: { value: T } | { error: unknown } | undefined;

  constructor(
    private readonly compute: () => T,
    private readonly hooks: { onDoubt?(): void; onRelease?(): void; equals?(a: T, b: T): boolean } = {},
  ) {}

  get(): T {
    if (this.state === 'running') throw new Error('a computation depends on itself');
    if (this.state !== 'fresh') this.refresh();
    running?.add(this);
    if ('error' in this.result!) throw this.result.error;
    return this.result!.value;
  }

  mark(state: 'doubtful' | 'stale'): void {
    const wasFresh = this.state === 'fresh';
    if (wasFresh || this.state === 'doubtful') this.state = state;
    if (!wasFresh) return;
    for (const cell of this.dependants) cell.mark('doubtful');
    this.hooks.onDoubt?.();
  }

  refresh(): void {
    for (const source of this.state === 'doubtful' ? this.sources : []) {
      source.refresh();
      if (this.state === 'stale') break;
    }
    if (this.state === 'stale') this.run();
    else if (this.state === 'doubtful') this.state = 'fresh';
  }

  release(): void {
    this.hooks.onRelease?.();
    this.state = 'stale';
    this.dependOn(new Set());
  }

  private run(): void {
    const [outer, before] = [running, this.result];
    const sources = (running = new Set<Source>());
    this.state = 'running';
    try {
      const value = this.compute();
      const isSame = before && 'value' in before && (this.hooks.equals ?? isSameData)(before.value, value);
      if (!isSame) this.result = { value };
    } catch (error) {
      this.result = { error };
    }
    running = outer;
    this.dependOn(sources);
    this.state = 'fresh';
    if (this.result !== before) for (const cell of this.dependants) cell.mark('stale');
  }

  private dependOn(sources: Set<Source>): void {
    const former = this.sources;
    this.sources = sources;
    for (const source of sources) source.dependants.add(this);
    for (const source of former) {
      if (sources.has(source)) continue;
      source.dependants.delete(this);
      if (source.dependants.size === 0) unneeded.add(source);
    }
  }
}

const unneeded = new Set<Source>();

/** Frees the results that nothing depends on any longer. It must not be called from inside a computation. */
export function releaseUnneeded(): void {
  for (const source of unneeded) {
    unneeded.delete(source);
    if (source.dependants.size === 0) source.release();
  }
}

/** `compute` must be pure, but for what it observes. It takes at most two arguments, which hold no NUL. */
export function memo<Keys extends [] | [string] | [string, string], T>(
  compute: (...keys: Keys) => T,
  equals?: (a: T, b: T) => boolean,
): (...keys: Keys) => T {
  const cells = new Map<string, Cell<T>>();

  const arity = compute.length;
  const create = (key: string, keys: Keys): Cell<T> => {
    const cell: Cell<T> = new Cell(() => compute(...keys), {
      equals,
      onDoubt: () => cell.dependants.size === 0 && unneeded.add(cell),
      onRelease: () => cells.get(key) === cell && cells.delete(key),
    });
    cells.set(key, cell);
    return cell;
  };
  const recall = (first = '', second = ''): T => {
    // As a callback of `map` or `filter` it is handed more than its own arguments.
    const key = arity === 0 ? '' : arity === 1 ? first : `${first}\0${second}`;
    return (cells.get(key) ?? create(key, [first, second].slice(0, arity) as Keys)).get();
  };
  return recall as (...keys: Keys) => T;
}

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
