import { holdersAmong, type FilterList, type WordFilter } from '../text/word-filter.ts';

/** The filter of each file that was read. */
export class WordFilters {
  private readonly list: FilterList = { files: [], filters: [], lastSlots: [] };
  private readonly places = new Map<string, number>();

  get(file: string): WordFilter | undefined {
    const at = this.places.get(file);
    return at === undefined ? undefined : this.list.filters[at];
  }

  set(file: string, filter: WordFilter | undefined): void {
    const { files } = this.list;
    const at = this.places.get(file);
    if (filter) this.put(at ?? files.length, file, filter);
    else if (at !== undefined) this.remove(at);
  }

  holdersOf(phrase: string): string[] {
    return holdersAmong(this.list, phrase);
  }

  private put(at: number, file: string, filter: WordFilter): void {
    const { files, filters, lastSlots } = this.list;
    files[at] = file;
    filters[at] = filter;
    lastSlots[at] = filter.length - 1;
    this.places.set(file, at);
  }

  /** The last file moves into the gap. */
  private remove(at: number): void {
    const { files, filters, lastSlots } = this.list;
    const file = files[at]!;
    this.put(at, files.at(-1)!, filters.at(-1)!);
    for (const column of [files, filters, lastSlots]) column.pop();
    this.places.delete(file);
  }
}
