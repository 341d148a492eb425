import { relaxed } from '../facts/name-matching.ts';
import { isSameData, Signals } from '../incremental/memo.ts';

interface Named {
  name: string;
  alternatives?: string[];
}

/** Every file's reads, or definitions, by name. A change to a file disturbs only the names whose entries differ. */
export class NameTable<T extends Named> {
  private readonly byFile = new Map<string, Map<string, T[]>>();
  private readonly byKey = new Map<string, Map<string, T[]>>();
  private readonly sorted = new Map<string, T[]>();
  private readonly changes = new Signals();
  private readonly anyChange = new Signals();
  private readonly keyChanges = new Signals();

  /** All that the loosest matching takes for this name, in the order of their files. */
  near(name: string): readonly T[] {
    const key = relaxed(name);
    this.changes.observe(key);
    const files = this.byKey.get(key);
    if (!files) return [];
    if (!this.sorted.has(key))
      this.sorted.set(
        key,
        [...files.keys()].sort().flatMap((file) => files.get(file)!),
      );
    return this.sorted.get(key)!;
  }

  /** Each name under the loosest matching. It changes only when a name comes or goes. */
  keys(): string[] {
    this.keyChanges.observe();
    return [...this.byKey.keys()];
  }

  all(): T[] {
    this.anyChange.observe();
    return this.files().flatMap((file) => [...new Set([...this.byFile.get(file)!.values()].flat())]);
  }

  files(): string[] {
    this.anyChange.observe();
    return [...this.byFile.keys()].sort();
  }

  set(file: string, items: readonly T[]): void {
    const former = this.byFile.get(file);
    const groups = new Map<string, T[]>();
    for (const item of items) {
      for (const key of new Set([item.name, ...(item.alternatives ?? [])].map(relaxed))) {
        if (!groups.get(key)?.push(item)) groups.set(key, [item]);
      }
    }
    if (groups.size > 0) this.byFile.set(file, groups);
    else this.byFile.delete(file);

    for (const key of new Set([...(former?.keys() ?? []), ...groups.keys()])) {
      const [group, files] = [groups.get(key), this.byKey.get(key) ?? new Map<string, T[]>()];
      const wasThere = this.byKey.has(key);
      if (group) this.byKey.set(key, files.set(file, group));
      else if (files.delete(file) && files.size === 0) this.byKey.delete(key);
      if (this.byKey.has(key) !== wasThere) this.keyChanges.changed();
      this.sorted.delete(key);
      if (isSameData(group, former?.get(key))) continue;
      this.changes.changed(key);
      this.anyChange.changed();
    }
  }
}
