import { folderOf } from '../text/path.ts';
import { isSameData, Signals } from './memo.ts';

/** One value for each of some files. A computation that reads it depends only on the entries that it read. */
export class Table<T> {
  private readonly values = new Map<string, T>();
  private readonly byFolder = new SetsByKey();
  private readonly valueChanges = new Signals();
  private readonly anyChange = new Signals();
  private sorted: [string, T][] | undefined;

  get(file: string): T | undefined {
    this.valueChanges.observe(file);
    return this.values.get(file);
  }

  /** In the order of their paths, as is every list here, so that no result depends on the order of changes. */
  entries(): readonly [string, T][] {
    this.anyChange.observe();
    return (this.sorted ??= [...this.values].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  filesIn(folder: string): string[] {
    return this.byFolder.get(folder);
  }

  /** An equal value changes nothing. */
  set(file: string, value: T | undefined): void {
    if (isSameData(this.values.get(file), value)) return;
    if (value === undefined) this.values.delete(file);
    else this.values.set(file, value);
    this.byFolder.set(folderOf(file), file, value !== undefined);
    this.sorted = undefined;
    this.valueChanges.changed(file);
    this.anyChange.changed();
  }
}

/** A set of strings under each key. */
export class SetsByKey {
  private readonly sets = new Map<string, Set<string>>();
  private readonly changes = new Signals();

  get(key: string): string[] {
    this.changes.observe(key);
    return [...(this.sets.get(key) ?? [])].sort();
  }

  has(key: string): boolean {
    this.changes.observe(key);
    return this.sets.has(key);
  }

  /** Whether that changed anything. */
  set(key: string, member: string, isMember: boolean): boolean {
    const members = this.sets.get(key);
    if ((members?.has(member) ?? false) === isMember) return false;
    if (isMember) this.sets.set(key, (members ?? new Set<string>()).add(member));
    else if (members!.delete(member) && members!.size === 0) this.sets.delete(key);
    this.changes.changed(key);
    return true;
  }
}
