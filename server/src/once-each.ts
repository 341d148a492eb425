/** Remembers what was worked out of an object that never changes, for as long as that object lives. */
export function onceEach<Source extends object, T>(work: (source: Source) => T): (source: Source) => T {
  const known = new WeakMap<Source, T>();
  return (source) => {
    if (!known.has(source)) known.set(source, work(source));
    return known.get(source)!;
  };
}
