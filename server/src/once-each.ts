/** Remembers what was worked out of an object that never changes, for as long as that object lives. */
export function onceEach<Source extends object, T>(work: (source: Source) => T): (source: Source) => T {
  const known = new WeakMap<Source, T>();
  return (source) => {
    if (!known.has(source)) known.set(source, work(source));
    return known.get(source)!;
  };
}

const MOST_PATHS = 50_000;

/** For a pure function of a path, which many queries ask of the same files. */
export function onceEachPath<T>(compute: (path: string) => T): (path: string) => T {
  const known = new Map<string, T>();
  return (path) => {
    const cached = known.get(path);
    if (cached !== undefined || known.has(path)) return cached as T;
    if (known.size >= MOST_PATHS) known.clear();
    const value = compute(path);
    known.set(path, value);
    return value;
  };
}
