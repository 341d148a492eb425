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
  private readonly fileChanges = new Signals();
  private readonly listChanges = new Signals();

  /** The entries whose name matches if case and separators are ignored, in the order of their files. */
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

  /** Those of `near` that lie in any of these files. It walks whichever is shorter, the files or the name's entries. */
  nearIn(name: string, fileSets: readonly ReadonlySet<string>[]): T[] {
    const key = relaxed(name);
    this.changes.observe(key);
    const groups = this.byKey.get(key);
    if (!groups) return [];
    const found = new Set<string>();
    for (const files of fileSets) {
      for (const file of files.size < groups.size ? files : groups.keys()) {
        if (files.has(file) && groups.has(file)) found.add(file);
      }
    }
    return [...found].sort().flatMap((file) => groups.get(file)!);
  }

  /** Each name under the loosest matching. It changes only when a name comes or goes. */
  keys(): string[] {
    this.keyChanges.observe();
    return [...this.byKey.keys()];
  }

  in(file: string): T[] {
    this.fileChanges.observe(file);
    return this.entriesOf(file);
  }

  all(): T[] {
    this.anyChange.observe();
    return this.files().flatMap((file) => this.entriesOf(file));
  }

  files(): string[] {
    this.listChanges.observe();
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
    if (this.byFile.has(file) !== (former !== undefined)) this.listChanges.changed();

    for (const key of new Set([...(former?.keys() ?? []), ...groups.keys()])) {
      const [group, files] = [groups.get(key), this.byKey.get(key) ?? new Map<string, T[]>()];
      const wasThere = this.byKey.has(key);
      if (group) this.byKey.set(key, files.set(file, group));
      else if (files.delete(file) && files.size === 0) this.byKey.delete(key);
      if (this.byKey.has(key) !== wasThere) this.keyChanges.changed();
      this.sorted.delete(key);
      if (isSameData(group, former?.get(key))) continue;
      this.changes.changed(key);
      this.fileChanges.changed(file);
      this.anyChange.changed();
    }
  }

  private entriesOf(file: string): T[] {
    return [...new Set([...(this.byFile.get(file)?.values() ?? [])].flat())];
  }
}
